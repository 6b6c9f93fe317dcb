"""Each way to be wrong has its exception, and a message that names the cause and the place."""

import math
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import tourkit
from cases import one_way, output_of, points, symmetric


def changed(row, column, value, order="C"):
    matrix = np.array(symmetric(4), order=order)
    matrix[row, column] = value
    return matrix


FOUR = {"matrix": symmetric(4)}
NAMED = {**FOUR, "names": ["Ayr", "Bath", "Cork", "Cork"]}
APART = nx.Graph([("a", "b"), ("c", "d")])

WRONG_VALUES = [
    ({"matrix": []}, "a problem needs at least one city"),
    ({"matrix": np.zeros((0, 0))}, "a problem needs at least one city"),
    ({"points": []}, "a problem needs at least one city"),
    ({"problem": nx.Graph()}, "a problem needs at least one city"),
    ({"matrix": points(5)}, "shape (5, 2); for coordinates, use points"),
    ({"matrix": np.zeros((2, 2, 2))}, "must be square"),
    ({"matrix": sparse.csr_array((4, 5))}, "must be square"),
    ({"matrix": 5}, "must be square"),
    ({"matrix": [[0, 1], [1]]}, "row 1 has 1 entries, but row 0 has 2"),
    ({"matrix": [1, 2, 3, 4]}, "4 entries, but a condensed vector"),
    ({"matrix": [1, 2, 3], "directed": True}, "directed needs a square matrix"),
    ({"matrix": [1, -2, 3]}, "from city 0 to city 2 is -2"),
    ({"matrix": [[0, 10**400], [1, 0]]}, "matrix[0, 1] is too large"),
    ({"matrix": changed(3, 1, -1)}, "from city 3 to city 1 is -1; allow negative costs"),
    ({"matrix": changed(3, 1, -1, "F")}, "from city 3 to city 1 is -1"),
    ({"matrix": changed(0, 2, math.nan)}, "(no_link=math.nan)"),
    ({"matrix": changed(0, 2, -math.inf), "allow_negative": True}, "(no_link=-math.inf)"),
    ({**NAMED, "matrix": changed(1, 0, -5)}, "(allow_negative=True, or no_link=-5) (city 1 is 'Bath', 0 is 'Ayr')"),
    ({"matrix": sparse.eye(20001)}, "20001 cities are more than the limit of 20000"),
    ({"matrix": pd.DataFrame([["a", 0, 1], ["b", 1, 0]], columns=["town", "a", "b"])}, "'town' holds the names"),
    ({"matrix": pd.DataFrame([[0, 1], [1, 0]], ["a", "b"], ["a", "c"])}, "no column has the label of the row 'b'"),
    ({"points": [1, 2, 3]}, "a row for each city"),
    ({"points": points(3, 4)}, "points have 4 coordinates; they must have 2 or 3"),
    ({"points": [(0, 0), (1, math.nan)]}, "city 1 has the coordinate NaN"),
    ({"points": np.ma.masked_equal([(0, 0), (1, 9)], 9)}, "city 1 has the coordinate NaN"),
    ({"points": pd.DataFrame({"lat": [1], "lon": [2]})}, "give it as latlon"),
    ({"points": pd.DataFrame({"id": [1], "east": [2], "north": [3]})}, "name two of them x and y"),
    ({"latlon": pd.DataFrame(columns=["from_lat", "from_lon", "to_lat", "to_lon"])}, "name two of them lat and lon"),
    ({"points": points(3), "metric": "taxi"}, 'metric: there is no metric "taxi"; the metrics are euclidean'),
    ({"latlon": [(0, 0), (139.7, 35.7)]}, "a latitude lies between -90 and 90"),
    ({"latlon": points(3, 3)}, "must have 2 on a sphere"),
    ({"latlon": points(3), "radius": 0}, "the radius is 0"),
    ({"latlon": pd.DataFrame({"x": [1], "y": [2]})}, "name two of them lat and lon"),
    ({"problem": APART, "revisit": True}, "cannot be reached from city 0 (city 2 is 'c', 0 is 'a')"),
    ({**FOUR, "names": "abc"}, "3 names were given for 4 cities"),
    ({**FOUR, "method": "best"}, 'there is no method "best"; the methods are auto'),
    ({**FOUR, "seed": -1}, "seed: -1 is not from 0 to"),
    ({**FOUR, "seed": 2**64}, "seed: 18446744073709551616 is not"),
    ({**FOUR, "threads": 5000}, "5000 threads are more than the limit of 1024"),
    ({**FOUR, "time_limit": -1}, "time_limit: -1 is not a number of seconds"),
    ({**FOUR, "time_limit": math.nan}, "time_limit: NaN is not"),
    ({**FOUR, "target": math.nan}, "the target cost is not a number"),
    ({**FOUR, "gap": 0.1, "method": "eax"}, "a gap needs a bound"),
    ({**FOUR, "start": 4}, "the start names city 4, but there are only 4 cities"),
    ({**FOUR, "end": -1}, "end: -1 is not from 0 to"),
    ({**NAMED, "start": "bath"}, "start: no city is named 'bath'; try 'Bath'"),
    ({**NAMED, "end": "Cork"}, "end: cities 2 and 3 are both named 'Cork'"),
    ({**FOUR, "open": True, "start": 1, "end": 1}, "cannot start and end at the same city"),
    ({**FOUR, "revisit": True, "maximize": True}, "revisit cannot go with maximize"),
    ({**FOUR, "initial_tours": [[0, 1, 1, 2]]}, "the tour visits city 1 twice"),
    ({**FOUR, "initial_tours": [[0, 1]]}, "the tour has 2 cities but the problem has 4"),
    ({**FOUR, "fixed_edges": [(0, 9)]}, "a fixed edge names city 9"),
    ({**FOUR, "string_length": 2}, "the string length is 2"),
    ({**FOUR, "rounds": 0}, "the number of rounds is 0"),
    ({**FOUR, "probability": 1}, "the probability is 1"),
    ({"matrix": one_way(30), "method": "anneal"}, "needs a symmetric problem"),
    ({"matrix": symmetric(30), "method": "dynamic"}, "30 cities are more than dynamic's limit of 24"),
]

WRONG_TYPES = [
    ({}, "exactly one of"),
    ({**FOUR, "points": points(4)}, "exactly one of"),
    ({"problem": symmetric(3)}, "say which it is with matrix="),
    ({"problem": "places.csv"}, "tourkit.read"),
    ({"matrix": "places.csv"}, "matrix must hold real numbers, and is str"),
    ({"matrix": {"a": {"b": 1}}}, "and is dict"),
    ({"matrix": [[0, "1"], [1, 0]]}, "matrix[0, 1] is '1', which is not a real number"),
    ({"matrix": pd.DataFrame([[0, "x"], [1, 0]])}, "matrix[0, 1] is 'x'"),
    ({"matrix": np.zeros((2, 2), complex)}, "an array of complex128"),
    ({"matrix": np.zeros((2, 2), "m8[s]")}, "an array of timedelta64[s]"),
    ({"points": pd.DataFrame({"x": [1], "y": ["2"], "demand": [3]})}, "points[0, 1] is '2'"),
    ({"points": iter([(0, 0)])}, "points must hold real numbers"),
    ({"problem": nx.Graph([(0, 1, {"weight": "3"})])}, "the attribute 'weight' of every edge must be a number"),
    ({"points": points(3), "no_link": 0}, "are for a matrix"),
    ({**FOUR, "weight": "km"}, "weight is only for a networkx graph"),
    ({**FOUR, "metric": "euclidean"}, "metric is only for points"),
    ({"points": points(3), "radius": 1}, "radius is only for latlon"),
    ({**FOUR, "timelimit": 1}, "timelimit"),
    ({**FOUR, "time_limit": "1"}, "time_limit: "),
    ({**FOUR, "seed": 1.5}, "seed: "),
    ({**FOUR, "maximize": "no"}, "maximize: "),
    ({**FOUR, "no_link": "none"}, "no_link: "),
    ({**FOUR, "method": 3}, "method: "),
    ({**FOUR, "start": "Ayr"}, "start: "),
    ({**FOUR, "initial_tours": [0, 1, 2, 3]}, "initial_tours: "),
    ({**FOUR, "fixed_edges": [0, 1]}, "fixed_edges must hold pairs"),
    ({**FOUR, "progress": "yes"}, "progress must be True, False or a function"),
]


@pytest.mark.parametrize(("arguments", "message"), WRONG_VALUES, ids=[message for _, message in WRONG_VALUES])
def test_a_wrong_value(arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        tourkit.solve(**arguments)


@pytest.mark.parametrize(("arguments", "message"), WRONG_TYPES, ids=[message for _, message in WRONG_TYPES])
def test_a_wrong_type(arguments, message):
    with pytest.raises(TypeError, match=re.escape(message)):
        tourkit.solve(**arguments)


def test_running_out_of_memory_is_an_exception_and_the_next_call_works():
    script = """
        import io, resource, numpy as np, scipy.sparse, tourkit
        from tourkit.nag import rand
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (200 << 20),) * 2)
        chain = "from,to,km\\n" + "".join(f"c{city},c{city + 1},1\\n" for city in range(15000))
        for call in (
            lambda: tourkit.solve(scipy.sparse.eye(15000)),
            lambda: tourkit.solve(points=np.random.default_rng(0).random((24, 2)), method="dynamic"),
            lambda: tourkit.read(io.StringIO(chain)),
            lambda: rand.dist_uniform01(2**62, rand.init_repeat(1, [1])),
        ):
            try:
                call()
            except MemoryError as error:
                print(error)
        print(tourkit.solve(points=[(0, 0), (3, 4)]).cost)
    """
    assert output_of(script).splitlines() == [*["out of memory"] * 3, "Memory could not be allocated.", "10.0"]

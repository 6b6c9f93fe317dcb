"""Each way to give a dense matrix, against brute force."""

import math
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import tourkit
from cases import assert_optimal, euclidean, length, one_way, output_of, points, shortest, symmetric, uk21

NAMES = ["Ayr", "Bath", "Cork", "Derry", "Ely", "Fife", "Goole"]


def unaligned(matrix):
    return np.frombuffer(b"\0" + matrix.tobytes(), offset=1).reshape(matrix.shape)


FORMS = {
    "lists": lambda matrix: matrix.astype(int).tolist(),
    "tuples": lambda matrix: tuple(map(tuple, matrix.tolist())),
    "rows of arrays": list,
    "by rows": np.ascontiguousarray,
    "by columns": np.asfortranarray,
    "integers by columns": lambda matrix: np.asfortranarray(matrix, dtype=np.int32),
    "strided": lambda matrix: np.repeat(np.repeat(matrix, 2, 0), 3, 1)[::2, ::3],
    "backwards": lambda matrix: matrix[::-1, ::-1].copy()[::-1, ::-1],
    "unaligned": unaligned,
    "fractions": lambda matrix: [[Fraction(cost) for cost in row] for row in matrix.tolist()],
    "decimals": lambda matrix: [[Decimal(cost) for cost in row] for row in matrix.tolist()],
    "frame": pd.DataFrame,
    "frame of objects": lambda matrix: pd.DataFrame(matrix, dtype=object),
    "frame of nullable integers": lambda matrix: pd.DataFrame(matrix).astype("Int64"),
}
for dtype in ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "g", ">f8", ">i4"]:
    FORMS[dtype] = lambda matrix, dtype=dtype: matrix.astype(dtype)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("make", [symmetric, one_way])
def test_any_container_dtype_and_order_gives_the_optimum(form, make):
    matrix = make(7)
    solution = tourkit.solve(matrix=FORMS[form](matrix))
    assert_optimal(solution, matrix)
    assert solution.names is None


@pytest.mark.parametrize("form", FORMS)
def test_a_large_matrix_is_copied_in_blocks(form, monkeypatch):
    monkeypatch.setattr(tourkit._arrays, "_BLOCK_CELLS", 15)
    assert_optimal(tourkit.solve(matrix=FORMS[form](one_way(7))), one_way(7))


def test_blocks_may_differ_in_dtype_but_not_in_width(monkeypatch):
    monkeypatch.setattr(tourkit._arrays, "_BLOCK_CELLS", 2)
    assert tourkit.solve(matrix=[[0, 1], [2.5, 0]]).cost == 3.5
    assert tourkit.solve(matrix=np.array([1, 2, 4], dtype=np.int8)).cost == 7
    with pytest.raises(ValueError, match="row 1 has 1 entries"):
        tourkit.solve(matrix=[[0, 1], [2]])


def test_the_21_cities():
    solution = tourkit.solve(matrix=uk21())
    assert (solution.cost, solution.lower_bound, solution.gap, solution.status) == (131580, 131580, 0, "optimal")
    assert solution.tour[:3] == [0, 17, 19] and solution.seconds > 0


@pytest.mark.parametrize("cities", range(1, 8))
def test_the_smallest_problems(cities):
    assert_optimal(tourkit.solve(matrix=symmetric(cities)), symmetric(cities))
    assert_optimal(tourkit.solve(matrix=one_way(cities)), one_way(cities))
    assert_optimal(tourkit.solve(matrix=pdist(points(cities))), euclidean(points(cities)))


@pytest.mark.parametrize("make", [symmetric, one_way])
def test_the_tour_depends_on_neither_order_nor_scale(make):
    matrix = make(60)
    solution = tourkit.solve(matrix=matrix)
    assert solution.cost == length(matrix, solution.tour)
    assert tourkit.solve(matrix=np.asfortranarray(matrix)).tour == solution.tour
    for scale in (2.0**-30, 2.0**30):
        assert tourkit.solve(matrix=matrix * scale).cost == solution.cost * scale


@pytest.mark.parametrize("form", [np.ascontiguousarray, np.asfortranarray, squareform, pd.DataFrame])
def test_numpy_makes_no_copy_of_contiguous_doubles(form):
    given = form(euclidean(points(600)))
    tracemalloc.start()
    try:
        tourkit.solve(matrix=given, time_limit=0)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 600 * 600


def test_nor_does_the_library():
    """The process has no room for a copy, and is shown to have none."""
    script = """
        import resource, numpy as np, tourkit
        matrix = np.abs(np.subtract.outer(np.arange(3000.0), np.arange(3000.0)))
        matrix.flags.writeable = False
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + matrix.nbytes // 2,) * 2)
        print(len(tourkit.solve(matrix=matrix, time_limit=0).tour))
        try:
            matrix.copy()
        except MemoryError:
            print("no room")
    """
    assert output_of(script) == "3000\nno room"


def test_the_diagonal_is_not_read():
    matrix = one_way(6)
    for value in (math.nan, -1, math.inf):
        assert_optimal(tourkit.solve(matrix=np.where(np.eye(6), value, matrix)), matrix)


def test_booleans_are_zeros_and_ones():
    is_far = ~np.roll(np.eye(6, dtype=bool), 2, axis=1)
    assert tourkit.solve(matrix=is_far, no_link=math.inf).cost == shortest(is_far)


@pytest.mark.parametrize("make", [symmetric, one_way])
@pytest.mark.parametrize(("marker", "dtype"), [(-1, int), (0, int), (math.nan, float), (1e30, "f4"), (9999.9, "f4")])
def test_a_marker_is_a_missing_link(make, marker, dtype):
    matrix = make(7)
    is_missing = (matrix < 20) & ~np.eye(7, dtype=bool)
    marked = np.where(is_missing, marker, matrix).astype(dtype)
    assert_optimal(tourkit.solve(matrix=marked, no_link=marker), np.where(is_missing, math.inf, matrix))
    # A marker that went unseen would be the longest leg.
    longest = tourkit.solve(matrix=marked, no_link=marker, maximize=True)
    assert longest.cost == -shortest(np.where(is_missing, math.inf, -matrix))


def test_a_masked_cell_is_a_missing_link():
    matrix = one_way(7)
    assert_optimal(tourkit.solve(matrix=np.ma.masked_less(matrix, 20)), np.where(matrix < 20, math.inf, matrix))


def test_a_matrix_with_no_tour_is_infeasible():
    star = np.full((5, 5), math.inf)
    star[0, :] = star[:, 0] = 1
    solution = tourkit.solve(matrix=star)
    assert (solution.status, solution.cost, solution.gap) == ("infeasible", math.inf, None)


def test_negative_costs_on_request():
    matrix = one_way(7) - 50
    assert_optimal(tourkit.solve(matrix=matrix, allow_negative=True), matrix)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize(("half", "empty"), [(np.triu, "below"), (np.tril, "above")])
def test_a_half_of_zeros_is_padding_unless_directed(half, empty, order):
    triangle = np.array(half(symmetric(7)), order=order)
    with pytest.warns(UserWarning, match=f"empty {empty} the diagonal.*directed=True") as caught:
        assert_optimal(tourkit.solve(matrix=triangle), symmetric(7))
    assert caught[0].filename == __file__
    assert_optimal(tourkit.solve(matrix=triangle, directed=True, no_link=math.inf), triangle)


def test_a_half_of_missing_links_is_read_as_it_stands():
    onward = np.where(np.tri(5), math.inf, symmetric(5))
    with pytest.warns(UserWarning, match="no way back"):
        assert tourkit.solve(matrix=onward, open=True).tour == [0, 1, 2, 3, 4]


def test_the_zeros_of_an_adjacency_matrix_get_a_warning():
    matrix = np.where(symmetric(20) < 60, 0, symmetric(20))
    with pytest.warns(UserWarning, match="no_link=0") as caught:
        tourkit.solve(matrix=matrix)
    assert caught[0].filename == __file__


def test_a_frames_labels_come_back_as_names():
    matrix = one_way(7)
    solution = tourkit.solve(matrix=pd.DataFrame(matrix, index=NAMES, columns=NAMES), start="Cork")
    assert_optimal(solution, matrix)
    assert solution.names == [NAMES[city] for city in solution.tour] and solution.names[0] == "Cork"
    assert tourkit.solve(matrix=pd.DataFrame(matrix, columns=NAMES)).problem.names == tuple(NAMES)
    assert tourkit.solve(matrix=pd.DataFrame(matrix, index=NAMES)).problem.names == tuple(NAMES)


@pytest.mark.parametrize("labels", [NAMES, list(range(7)), [70, 10, 30, 20, 60, 50, 40]])
def test_a_frames_columns_are_matched_to_its_rows(labels):
    matrix = one_way(7)
    frame = pd.DataFrame(matrix, index=labels, columns=labels).iloc[:, [3, 0, 6, 1, 5, 2, 4]]
    assert_optimal(tourkit.solve(matrix=frame), matrix)
    frame.to_csv("matrix.csv")
    assert_optimal(tourkit.solve(matrix=pd.read_csv("matrix.csv", index_col=0)), matrix)


def test_a_pivot_table_with_gaps():
    rows = [("a", "b", 1), ("b", "c", 2), ("c", "a", 4), ("a", "c", 1)]
    table = pd.DataFrame(rows, columns=["from", "to", "km"]).pivot(index="from", columns="to", values="km")
    for frame in (table, table.astype("Int64")):
        solution = tourkit.solve(matrix=frame, no_link=math.nan)
        assert (solution.names, solution.cost) == (["a", "b", "c"], 7)

"""Points in the plane, in space and on the globe."""

import numpy as np
import pandas as pd
import pytest

import tourkit
from cases import assert_optimal, euclidean, haversine, points

PLACES = {
    "Oslo": (59.9, 10.8),
    "Rome": (41.9, 12.5),
    "Suva": (-18.1, 178.4),
    "Apia": (-13.8, -171.8),
    "Lima": (-12, -77),
}
GLOBE = haversine(list(PLACES.values()))


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("form", [np.ndarray.tolist, np.asfortranarray, pd.DataFrame, lambda rows: rows.astype("u1")])
def test_points_are_not_rounded(dimensions, form):
    places = (points(7, dimensions) * 9).round()
    assert_optimal(tourkit.solve(points=form(places)), euclidean(places))


def test_many_copies_of_one_point():
    solution = tourkit.solve(points=[(0, 0)] * 100 + [(3, 4)])
    assert (sorted(solution.tour), solution.cost) == (list(range(101)), 10)


@pytest.mark.parametrize(
    ("metric", "between"),
    [
        ("tsplib-euclidean", lambda places: np.floor(euclidean(places) + 0.5)),
        ("tsplib-ceiling", lambda places: np.ceil(euclidean(places))),
        ("tsplib-manhattan", lambda places: np.floor(np.abs(places[:, None] - places).sum(2) + 0.5)),
        ("tsplib-maximum", lambda places: np.floor(np.abs(places[:, None] - places).max(2) + 0.5)),
        ("tsplib-att", lambda places: np.ceil(euclidean(places) / 10**0.5)),
        ("tsplib-geom", lambda places: np.floor(haversine(places, 6378388) + 1)),
    ],
)
def test_tsplibs_metrics(metric, between):
    places = points(6) * 80
    assert_optimal(tourkit.solve(points=places, metric=metric), between(places))


def test_latitudes_and_longitudes_give_kilometres_or_the_unit_of_the_radius():
    solution = tourkit.solve(latlon=list(PLACES.values()))
    assert_optimal(solution, GLOBE)
    assert solution.problem.unit == "km"
    assert_optimal(tourkit.solve(latlon=PLACES, radius=3959), GLOBE * 3959 / 6371)


def test_a_dict_and_names_name_the_cities():
    assert tourkit.solve(latlon=PLACES, start="Lima", end="Oslo").names[::4] == ["Lima", "Oslo"]
    assert tourkit.solve(points=points(3), names=np.array(["a", "b", "c"]), start="c").names[0] == "c"


def test_a_frames_headings_choose_its_columns():
    frame = pd.DataFrame([(7, lon, name, lat) for name, (lat, lon) in PLACES.items()])
    frame.columns = ["demand", "Longitude", "town", "stop_lat"]
    for given in (frame, frame.set_index("town"), frame.set_axis([9, 7, 5, 3, 1])):
        solution = tourkit.solve(latlon=given)
        assert_optimal(solution, GLOBE)
        assert solution.problem.names == tuple(PLACES)

    places = points(6)
    frame = pd.DataFrame({"id": range(100, 106), "y": places[:, 1], "x": places[:, 0]})
    assert_optimal(tourkit.solve(points=frame), euclidean(places))
    assert_optimal(tourkit.solve(points=pd.DataFrame(places, columns=["east", "north"])), euclidean(places))
    assert tourkit.solve(points=frame.set_index("id"), start=103).tour[0] == 3

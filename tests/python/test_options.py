"""Each option reaches the library, and the progress callback and bar report on the search."""

import inspect
import itertools
import math
import re
import threading

import numpy as np
import pytest

import tourkit
from cases import PROJECT, length, one_way, points, shortest, symmetric, uk21


def test_every_option_of_the_library_is_a_keyword():
    struct = (PROJECT / "src/solve/options.rs").read_text().split("pub struct Options {")[1].split("\n}")[0]
    fields = set(re.findall(r"pub (\w+):", struct))
    assert len(fields) >= 20 and fields <= set(inspect.signature(tourkit.solve).parameters)


@pytest.mark.parametrize(
    "method", ["auto", "anneal", "lin-kernighan", "eax", "three-opt", "traveler", "dynamic", "exact"]
)
def test_each_method(method):
    solution = tourkit.solve(matrix=symmetric(7), method=method)
    assert shortest(symmetric(7)) <= solution.cost == length(symmetric(7), solution.tour)
    assert bool(solution.rounds) == (method == "three-opt")


def test_the_seed_decides_the_tour_on_any_number_of_threads():
    def tour(**options):
        return tourkit.solve(points=points(80), **options).tour

    assert tour(seed=2**64 - 1, threads=1) == tour(seed=np.uint64(2**64 - 1), threads=2)
    short = {"method": "traveler", "iterations": 50}
    assert tour(**short) == tour(seed=1, **short) != tour(seed=2, **short)


def test_the_reasons_to_stop():
    assert tourkit.solve(points=points(2000), time_limit=0).status == "time_limit"
    assert tourkit.solve(matrix=uk21(), time_limit=math.inf).status == "optimal"
    assert tourkit.solve(points=points(300), target=100).status == "target_reached"
    close = tourkit.solve(points=points(150), gap=0.1)
    assert close.status == "target_reached"
    assert 0 < close.gap == pytest.approx(close.cost / close.lower_bound - 1) and close.gap <= 0.1


def test_paths_and_their_ends():
    matrix = one_way(7)
    assert tourkit.solve(matrix=matrix, open=True).cost == shortest(matrix, closed=False)
    path = tourkit.solve(matrix=matrix, start=np.int32(2), end=5)
    assert path.tour[::6] == [2, 5]
    assert path.cost == shortest(matrix, closed=False, keep=lambda tour: tour[::6] == (2, 5))


def test_the_longest_tour():
    solution = tourkit.solve(matrix=one_way(7), maximize=True)
    assert solution.cost == solution.upper_bound == -shortest(-one_way(7)) and solution.lower_bound is None


def test_fixed_edges_have_a_direction_only_if_the_problem_has():
    matrix, edges = symmetric(7), [(0, 1), (2, 1)]
    solution = tourkit.solve(matrix=matrix, fixed_edges=np.array(edges))
    assert solution.cost == shortest(matrix, keep=lambda tour: tour[:3] == (0, 1, 2))
    named = tourkit.solve(matrix=matrix, names="abcdefg", fixed_edges=iter([("a", "b"), ("c", 1)]))
    assert named.tour == solution.tour
    with pytest.raises(ValueError, match="no tour can keep the fixed edge"):
        tourkit.solve(matrix=matrix, fixed_edges=edges, directed=True)


def test_initial_tours_are_a_head_start():
    best = tourkit.solve(matrix=uk21()).tour
    idle = {"matrix": uk21(), "method": "traveler", "iterations": 1}
    assert tourkit.solve(**idle).cost > 131580
    assert tourkit.solve(**idle, initial_tours=[range(21), np.array(best)]).cost == 131580


def test_the_options_of_the_classic_methods():
    def solve(method, **options):
        return tourkit.solve(matrix=symmetric(40), method=method, **options)

    lin = solve("three-opt", rounds=3, tours_per_round=4, reduction=False, probability=0.5)
    assert [(row.cities, row.tours) for row in lin.rounds] == [(40, 4)] * 3
    assert lin.cost == min(row.best for row in lin.rounds)
    assert lin.estimated_tours == math.ceil(math.log(0.5) / math.log(1 - 2**-4))
    assert solve("three-opt", tours_per_round=3).rounds[-1].cities < 40
    assert solve("three-opt", almost_three_opt=False).rounds != solve("three-opt").rounds
    assert solve("traveler", improvements=1).cost > solve("traveler", iterations=500).cost > solve("traveler").cost
    assert solve("dynamic", string_length=6).status == "finished"


@pytest.mark.parametrize("cities", [8, 150])
def test_the_callback_gets_each_step_on_the_calling_thread(cities):
    steps, threads = [], set()

    def note(step):
        steps.append(step)
        threads.add(threading.current_thread())
        return len(steps)

    solution = tourkit.solve(points=points(cities), progress=note)
    assert threads == {threading.current_thread()} and solution.status != "cancelled"
    for before, after in itertools.pairwise(steps):
        assert before.cost >= after.cost and before.seconds <= after.seconds <= solution.seconds
    assert all(step.upper_bound is None and (step.lower_bound or 0) <= step.cost for step in steps)


@pytest.mark.parametrize("yes", [True, np.True_])
def test_true_from_the_callback_cancels(yes):
    steps = []
    solution = tourkit.solve(points=points(500), progress=lambda step: steps.append(step) or yes)
    assert (solution.status, len(steps), sorted(solution.tour)) == ("cancelled", 1, list(range(500)))


@pytest.mark.parametrize("time_limit", [None, 0, 0.2])
def test_the_bar_is_one_line_that_ends_with_the_result(capfd, time_limit):
    solution = tourkit.solve(matrix=uk21(), progress=True, time_limit=time_limit)
    out, err = capfd.readouterr()
    assert out == "" and err.count("\n") == 1 and err.count("\r") >= 1
    assert re.match(rf"\[#+\] [\d.]+ s  best {solution.cost:.0f}", err.split("\r")[-1])

"""Ctrl-C, threads, forks, pickles and the end of the program.

No test here reads a clock. Each search that must be stopped would otherwise last for hours.
"""

import _thread
import concurrent.futures
import copy
import gc
import multiprocessing
import pickle
import signal
import sys
import threading
import time
import traceback
import weakref
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import tourkit
from cases import PROJECT, euclidean, length, one_way, output_of, points, python, symmetric
from tourkit.nag import mip, rand

ENDLESS = {"method": "traveler", "iterations": 10**15}


def searches():
    """The other threads that are at work for tourkit."""
    stacks = [
        traceback.walk_stack(top) for thread, top in sys._current_frames().items() if thread != threading.get_ident()
    ]
    return [stack for stack in stacks if any(frame.f_code.co_name == "_perform" for frame, _ in stack)]


def wait_until(condition):
    while not condition():
        time.sleep(0.001)


@pytest.fixture(autouse=True)
def every_search_ends():
    yield
    wait_until(lambda: not searches())


def interrupt_once_searching(interrupt=_thread.interrupt_main):
    """This thread can only run if the search has let go of the GIL."""

    def watch():
        wait_until(searches)
        interrupt()

    threading.Thread(target=watch, daemon=True).start()


def send_sigint():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


@pytest.mark.parametrize("interrupt", [send_sigint, _thread.interrupt_main])
@pytest.mark.parametrize("cities", [5, 300])
def test_ctrl_c_raises_keyboard_interrupt_with_the_best_tour(interrupt, cities):
    matrix = symmetric(cities)
    interrupt_once_searching(interrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        tourkit.solve(matrix=matrix, **ENDLESS)
    best = caught.value.solution
    assert caught.type is KeyboardInterrupt and best.status == "cancelled"
    assert sorted(best.tour) == list(range(cities)) and best.cost == length(matrix, best.tour)


def test_ctrl_c_does_not_wait_for_a_search_that_is_slow_to_stop(monkeypatch):
    may_go_on, search = threading.Event(), tourkit._core.solve
    monkeypatch.setattr(tourkit._core, "solve", lambda *arguments: may_go_on.wait(120) and search(*arguments))
    interrupt_once_searching()
    with pytest.raises(KeyboardInterrupt) as caught:
        tourkit.solve(points=points(3000), threads=2, time_limit=10**6)
    assert searches()
    may_go_on.set()
    best = pickle.loads(pickle.dumps(caught.value.solution))
    assert (best.status, sorted(best.tour)) == ("cancelled", list(range(3000)))
    assert type(caught.value.solution) is tourkit.Solution and caught.value.solution == best


def test_ctrl_c_is_heard_at_any_moment_of_a_call():
    """The moments fall round the start of the second thread."""
    script = """
        import random, signal, tourkit
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        random.seed(1)
        places, statuses = [(city, city * city % 31) for city in range(20)], set()
        for call in range(500):
            try:
                signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-5, 5e-4) if call else 0.5)
                tourkit.solve(points=places, method="traveler", iterations=10**15)
            except KeyboardInterrupt as stop:
                solution = getattr(stop, "solution", None)
                statuses |= {solution.status} if solution else set()
        print(statuses)
    """
    assert output_of(script) == "{'cancelled'}"


def test_ctrl_c_before_the_search_has_no_tour():
    class Slow:
        def __array__(self, dtype=None, copy=None):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        tourkit.solve(matrix=Slow())
    assert caught.value.solution is None


def test_a_script_that_does_not_catch_ctrl_c_dies_of_it():
    script = """
        import os, signal, tourkit
        signal.signal(signal.SIGINT, signal.default_int_handler)
        ctrl_c = lambda step: os.kill(os.getpid(), signal.SIGINT)
        places = [(city, city % 7) for city in range(50)]
        tourkit.solve(points=places, method="traveler", iterations=10**15, progress=ctrl_c)
    """
    outcome = python(script)
    assert outcome.returncode == -signal.SIGINT and outcome.stderr.endswith("KeyboardInterrupt\n")


def test_ctrl_c_stops_nags_routine_and_leaves_its_state(monkeypatch):
    monkeypatch.setenv("TOURKIT_EFFORT", "best")
    statecomm = rand.init_repeat(1, [1])
    interrupt_once_searching()
    with pytest.raises(KeyboardInterrupt):
        mip.tsp_simann(euclidean(points(1500)), -1, -1, statecomm)
    assert np.array_equal(statecomm["state"], rand.init_repeat(1, [1])["state"])


def in_another_thread(call):
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        return pool.submit(call).result()


@pytest.mark.parametrize("where", [lambda call: call(), in_another_thread])
@pytest.mark.parametrize("kind", [ValueError, StopIteration, SystemExit, KeyboardInterrupt])
def test_an_exception_from_the_callback_comes_through(where, kind):
    error = kind("city 1")

    def fail(step):
        raise error

    def call():
        with pytest.raises(kind) as caught:
            tourkit.solve(points=points(50), names=range(50, 100), progress=fail, **ENDLESS)
        return caught

    caught = where(call)
    assert caught.value is error and error.args == ("city 1",) and caught.traceback[-1].name == "fail"
    assert kind is not KeyboardInterrupt or len(error.solution.tour) == 50


def test_a_callback_may_solve_too():
    inner = []
    tourkit.solve(
        points=points(50), progress=lambda step: not inner.append(tourkit.solve(points=points(20))), **ENDLESS
    )
    assert inner[0].status == "optimal"


def test_two_threads_are_inside_the_search_at_once():
    both = threading.Barrier(2, timeout=120)

    def meet(seed):
        return tourkit.solve(points=points(50), seed=seed, progress=lambda step: both.wait() >= 0, **ENDLESS).status

    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        assert list(pool.map(meet, [1, 2])) == ["cancelled"] * 2


def tour_of(seed, matrix=one_way(40)):  # noqa: B008 (the threads are to share it)
    return tourkit.solve(matrix=matrix, seed=seed, threads=2, method="lin-kernighan").tour


def test_each_of_many_threads_gets_what_it_would_alone():
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(tour_of, range(16))) == list(map(tour_of, range(16)))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_can_solve_after_a_fork_in_the_middle_of_a_search():
    found = []

    def fork(step):
        with multiprocessing.get_context("fork").Pool(2) as pool:
            found.extend(pool.map_async(tour_of, range(3)).get(120))
        return True

    tourkit.solve(points=points(500), threads=2, time_limit=10**6, progress=fork)
    assert found == list(map(tour_of, range(3)))


def test_the_program_may_end_during_a_search_or_solve_as_it_ends():
    script = """
        import atexit, threading, tourkit
        places, began = [(city, city * city % 31) for city in range(30)], threading.Event()
        options = dict(points=places, method="traveler", iterations=10**15, progress=lambda step: began.set())
        def solve_for_ever():
            while True:
                tourkit.solve(points=places[:5])
        threading.Thread(target=tourkit.solve, kwargs=options, daemon=True).start()
        threading.Thread(target=solve_for_ever, daemon=True).start()
        began.wait()
        atexit.register(lambda: print(tourkit.solve(points=places).status))
    """
    assert output_of(script) == "optimal"


def test_a_search_is_silent_and_leaves_nothing_behind(capfd):
    handler, matrix = signal.getsignal(signal.SIGINT), symmetric(30)
    watched = weakref.ref(matrix)
    gc.disable()
    try:
        tourkit.solve(matrix=matrix, threads=2, progress=lambda step: None)
        del matrix
        wait_until(lambda: not searches())
        assert watched() is None
    finally:
        gc.enable()
    assert capfd.readouterr() == ("", "") and not list(Path().iterdir())
    assert signal.getsignal(signal.SIGINT) is handler


@pytest.mark.parametrize(
    "solve",
    [
        lambda: tourkit.solve(matrix=np.asfortranarray(one_way(9)), names="abcdefghi", end="c"),
        lambda: tourkit.solve(matrix=pdist(points(9)), method="three-opt", initial_tours=[iter(range(9))]),
        lambda: tourkit.solve(latlon=points(9), maximize=True, progress=lambda step: None),
        lambda: tourkit.solve(nx.star_graph(4), revisit=True),
        lambda: tourkit.solve(tourkit.read(PROJECT / "examples/places.csv")),
    ],
)
def test_a_solution_pickles_whole(solve):
    solution = solve()
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        assert twin == solution and twin.names == solution.names and twin.draw() == solution.draw()


def test_the_first_releases_pickle_opens():
    """Never write this file anew: it stands for those that users have kept."""
    solution = pickle.loads((PROJECT / "tests/python/data/solution-v1.pickle").read_bytes())
    assert (solution.names, round(solution.cost), solution.status) == (["Oslo", "Bonn", "Rome"], 2111, "finished")
    assert solution.rounds[0].tours == 2 and "Bonn" in solution.draw()
    assert tourkit.solve(solution.problem, end="Rome").cost == solution.cost

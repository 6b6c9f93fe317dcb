"""The sections of the Python benchmark. main.rs installs what they need, and starts them.

usage: measure.py overhead SECONDS_FROM_RUST MATRIX...
       measure.py interrupt
       measure.py peers
"""

import math
import multiprocessing
import signal
import sys
import time
import timeit
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import elkai
import fast_tsp
import numpy as np
from numpy.typing import NDArray
from python_tsp.heuristics import solve_tsp_simulated_annealing

import tourkit

Matrix = NDArray[np.int64]

#: A solver with no tour after this many seconds is killed.
PATIENCE = 120
#: Seconds from the call to Ctrl-C. The first ones fall before there is any tour.
DELAYS = (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2)

#: Each as its own README shows it, with no option.
SOLVERS: dict[str, Callable[[Matrix], list[int]]] = {
    "tourkit": lambda matrix: tourkit.solve(matrix=matrix).tour,
    "elkai": lambda matrix: elkai.DistanceMatrix(matrix.tolist()).solve_tsp()[:-1],
    "fast-tsp": lambda matrix: fast_tsp.find_tour(matrix),
    "python-tsp": lambda matrix: solve_tsp_simulated_annealing(matrix)[0],
}


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(*columns: str) -> None:
    print()
    print_row(columns)
    print("|---|" + "--:|" * (len(columns) - 1))


def matrix_of(kind: str, cities: int) -> Matrix:
    """Whole costs below 65,536, which is all that fast-tsp takes."""
    generator = np.random.default_rng(cities)
    if kind == "map":
        places = generator.random((cities, 2)) * 40_000
        return np.linalg.norm(places[:, None] - places, axis=2).round().astype(np.int64)
    costs = generator.integers(1, 60_000, (cities, cities))
    np.fill_diagonal(costs, 0)
    return costs if kind == "one-way" else np.triu(costs) + np.triu(costs).T


def overhead(from_rust: str, *cells: str) -> None:
    matrix = np.array(cells, dtype=float).reshape(math.isqrt(len(cells)), -1)
    print_head("10 cities, given as", "Rust, µs", "Python, µs", "More, µs")
    forms: dict[str, Any] = {"float64": matrix, "int64": matrix.astype(np.int64), "lists": matrix.tolist()}
    for name, given in forms.items():
        timer = timeit.Timer("solve(matrix=given)", globals={"solve": tourkit.solve, "given": given})
        rust, python = float(from_rust) * 1e6, min(timer.repeat(25, 1000)) * 1e3
        print_row([name, *(f"{time:.0f}" for time in (rust, python, python - rust))])


def long_searches() -> Iterator[tuple[str, dict[str, Any]]]:
    generator = np.random.default_rng(1)
    for cities in (10_000, 1_000_000):
        yield f"{cities:,} points", {"points": generator.random((cities, 2))}
    for kind in ("random", "one-way"):
        yield f"a {kind} matrix of 5,000", {"matrix": matrix_of(kind, 5000).astype(float)}
    yield "the random one as lists", {"matrix": matrix_of("random", 5000).tolist()}
    yield "`exact` on a map of 2,000", {"matrix": matrix_of("map", 2000).astype(float), "method": "exact"}


def interrupt() -> None:
    # The timer's signal goes to the handler of Ctrl-C, so no other process or thread is needed to send it.
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    print_head("Search", "To KeyboardInterrupt, ms", "To the tour, ms")
    for name, arguments in long_searches():
        waits = [wait for delay in DELAYS for wait in waits_after(delay, arguments)]
        print_row([name, *(f"{1e3 * max(times):.0f}" for times in zip(*waits, strict=True))])


def waits_after(delay: float, arguments: dict[str, Any]) -> Iterator[tuple[float, float]]:
    """The seconds from the signal to the exception and to its tour. Nothing if the search ends first."""
    signalled = time.perf_counter() + delay
    signal.setitimer(signal.ITIMER_REAL, delay)
    try:
        tourkit.solve(**arguments)
        signal.setitimer(signal.ITIMER_REAL, 0)
    except KeyboardInterrupt as stop:
        raised = time.perf_counter()
        solution = vars(stop)["solution"]
        if solution is not None and len(solution.tour) != solution.problem.cities:
            sys.exit("an interrupted search gave no whole tour")
        yield raised - signalled, time.perf_counter() - signalled


def timed_call(solver: str, matrix: Matrix) -> tuple[float, list[int]]:
    began = time.perf_counter()
    tour = SOLVERS[solver](matrix)
    return time.perf_counter() - began, tour


def outcome_of(solver: str, matrix: Matrix) -> tuple[float, int] | str:
    """The seconds and the length, or why there are none. The process of its own lets a solver be killed."""
    if solver == "fast-tsp" and not np.array_equal(matrix, matrix.T):
        return "symmetric only"
    with multiprocessing.Pool(1) as pool:
        try:
            seconds, tour = pool.apply_async(timed_call, (solver, matrix)).get(PATIENCE)
        except multiprocessing.TimeoutError:
            return f"no tour in {PATIENCE} s"
    if sorted(tour) != list(range(len(matrix))):
        sys.exit(f"{solver} gave no tour of all the cities")
    return seconds, int(matrix[tour, np.roll(tour, -1)].sum())


def peers() -> None:
    print_head("Matrix", *SOLVERS)
    for cities in (100, 1000):
        for kind in ("map", "random", "one-way"):
            outcomes = [outcome_of(solver, matrix_of(kind, cities)) for solver in SOLVERS]
            best = min(outcome[1] for outcome in outcomes if not isinstance(outcome, str))
            cells = [
                outcome if isinstance(outcome, str) else f"{100 * (outcome[1] / best - 1):.3f} / {outcome[0]:.3g}"
                for outcome in outcomes
            ]
            print_row([f"{kind}, {cities:,}", *cells])


if __name__ == "__main__":
    sections: dict[str, Callable[..., None]] = {"overhead": overhead, "interrupt": interrupt, "peers": peers}
    sections[sys.argv[1]](*sys.argv[2:])

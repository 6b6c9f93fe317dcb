"""`solve`: from keywords to a problem and options, and from those to a solution."""

import dataclasses
import time
from collections.abc import Callable, Hashable, Iterable
from typing import Any, SupportsIndex

import numpy as np

from . import _core, _graphs, _inputs
from ._problem import Problem, Rules
from ._progress import Bar, Progress
from ._remarks import warn
from ._solution import AwaitedSolution, Round, Solution
from ._task import Task

#: Up to this size, auto is the dynamic programme alone. That ends within a millisecond, so it needs no thread.
_MOST_CITIES_IN_BRIEF = 12

OnStep = Callable[[Progress], object]


def solve(
    problem: Any = None,
    *,
    matrix: Any = None,
    points: Any = None,
    latlon: Any = None,
    names: Iterable[Hashable] | None = None,
    directed: bool = False,
    no_link: float | None = None,
    allow_negative: bool = False,
    weight: Hashable = "weight",
    metric: str | None = None,
    radius: float | None = None,
    fixed_edges: Iterable[tuple[Hashable, Hashable]] | None = None,
    method: str = "auto",
    seed: int | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    target: float | None = None,
    gap: float | None = None,
    maximize: bool = False,
    revisit: bool = False,
    open: bool = False,
    start: Hashable | None = None,
    end: Hashable | None = None,
    initial_tours: Iterable[Iterable[SupportsIndex]] | None = None,
    progress: bool | OnStep | None = False,
    string_length: int | None = None,
    rounds: int | None = None,
    tours_per_round: int | None = None,
    reduction: bool | None = None,
    almost_three_opt: bool | None = None,
    probability: float | None = None,
    iterations: int | None = None,
    improvements: int | None = None,
) -> Solution:
    """Finds the shortest tour. Give one of `problem`, `matrix`, `points` and `latlon`.

    >>> import tourkit
    >>> solution = tourkit.solve(matrix=[[0, 9, 1], [1, 0, 9], [9, 1, 0]])
    >>> solution.tour, solution.cost, solution.status
    ([0, 2, 1], 3.0, 'optimal')
    >>> tourkit.solve(latlon={"Oslo": (59.9, 10.8), "Rome": (41.9, 12.5), "Bonn": (50.7, 7.1)}, end="Rome").names
    ['Oslo', 'Bonn', 'Rome']

    Args:
        problem: a `Problem` from `read`, a networkx graph or a scipy sparse matrix.
        matrix: the cost from each row's city to each column's, symmetric or not: lists, an array, a DataFrame or a
            condensed `pdist` vector. Infinity is a missing link. A contiguous float64 array is read in place, and must
            not change during the call. A graph or a sparse matrix may be given here too.
        points: 2 or 3 coordinates for each city, as rows, a DataFrame, or a dict by name.
        latlon: likewise, latitude and longitude in degrees.
        names: one for each city, in place of any that the input has.
        directed: read a matrix as it stands, even if it is symmetric or has an empty half.
        no_link: a cost that marks a missing link, such as -1, 0 or NaN.
        allow_negative: accept costs below zero.
        weight: the attribute that holds the cost of a graph's edge.
        metric: for `points`: euclidean, or one of TSPLIB's rounded ones, such as tsplib-euclidean.
        radius: for `latlon`: that of the sphere, in the unit wanted. By default 6371, for kilometres.
        fixed_edges: pairs of cities that the tour must join, in place of any that a file has.
        method: auto, anneal, lin-kernighan, eax, three-opt, traveler, dynamic or exact.
        seed: without a time limit, the same seed gives the same tour. By default 1.
        threads: the most to use, or 0 for one on each processor. By default 1.
        time_limit: seconds from the call. The search uses them all, unless it has a reason to stop.
        target: stop at a tour that costs this much or less; with `maximize`, this much or more.
        gap: stop once the tour is proved within this fraction of the optimum.
        maximize: find the longest tour.
        revisit: let the route pass a city again. The solution's `walk` is the whole route.
        open: find a path that does not return to its first city.
        start: the first city. Here, in `end` and in `fixed_edges`, a city is a name, or else a number from 0.
        end: the last city, which makes the result an open path unless it is the start.
        initial_tours: tours to start from and recombine, each in numbers like a solution's `tour`.
        progress: True for a bar, or a function that gets each `Progress` on the calling thread, and returns True to
            stop.
        string_length: for dynamic, optimise each string of this many cities, and not the whole tour.
        rounds, tours_per_round, reduction, almost_three_opt, probability: for three-opt.
        iterations, improvements: for traveler.

    Raises:
        ValueError, TypeError: for a wrong input or option.
        MemoryError: if memory runs out.
        KeyboardInterrupt: on Ctrl-C. Its attribute `solution` has the best tour, or is None if the input was still
            being converted.
    """
    began = time.perf_counter()
    try:
        rules = Rules(directed, no_link, allow_negative)
        given = _problem_of(problem, matrix, points, latlon, rules, weight, maximize, metric, radius)
        given._check_goal(maximize)
        if names is not None:
            given = _named(given, tuple(names.tolist() if isinstance(names, np.ndarray) else names))
        if fixed_edges is not None:
            given = _with_fixed_edges(given, fixed_edges)
        options = {
            "method": method,
            "seed": seed,
            "threads": threads,
            "time_limit": time_limit,
            "target": target,
            "gap": gap,
            "maximize": maximize,
            "revisit": revisit,
            "open": open,
            "start": given._city(start, "start"),
            "end": given._city(end, "end"),
            # A generator may be tied to the caller's thread.
            "initial_tours": None if initial_tours is None else list(initial_tours),
            "string_length": string_length,
            "rounds": rounds,
            "tours_per_round": tours_per_round,
            "reduction": reduction,
            "almost_three_opt": almost_three_opt,
            "probability": probability,
            "iterations": iterations,
            "improvements": improvements,
        }
        if progress is True:
            return _search_with_bar(given, options, began)
        if progress is None or progress is False or callable(progress):
            return _search(given, options, began, progress if callable(progress) else None)
        raise TypeError(f"progress must be True, False or a function, and is {type(progress).__name__}")
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("solution", None)
        raise


def _problem_of(
    problem: Any,
    matrix: Any,
    points: Any,
    latlon: Any,
    rules: Rules,
    weight: Hashable,
    maximize: bool,
    metric: str | None,
    radius: float | None,
) -> Problem:
    if (problem is None) + (matrix is None) + (points is None) + (latlon is None) != 3:
        raise TypeError("solve needs exactly one of problem, matrix, points and latlon")
    if problem is not None and not isinstance(problem, Problem):
        if not (_graphs.is_graph(problem) or _graphs.is_sparse(problem)):
            raise TypeError(
                f"a {type(problem).__name__} is not a Problem; say which it is with matrix=, points= or latlon=, "
                "or open a file with tourkit.read"
            )
        matrix = problem
    is_graph = _graphs.is_graph(matrix)
    if matrix is None and rules != Rules():
        raise TypeError("directed, no_link and allow_negative are for a matrix, a graph or tourkit.read")
    if weight != "weight" and not is_graph:
        raise TypeError("weight is only for a networkx graph")
    if metric is not None and points is None:
        raise TypeError("metric is only for points")
    if radius is not None and latlon is None:
        raise TypeError("radius is only for latlon")
    if is_graph:
        return _inputs.from_graph(matrix, weight, maximize, rules)
    if matrix is not None:
        return _inputs.from_matrix(matrix, rules)
    if points is not None:
        return _inputs.from_points(points, metric)
    return problem if isinstance(problem, Problem) else _inputs.from_latlon(latlon, radius)


def _named(problem: Problem, names: tuple[Hashable, ...]) -> Problem:
    if len(names) != problem.cities:
        raise ValueError(f"{len(names)} names were given for {problem.cities} cities")
    return dataclasses.replace(problem, _labels=problem._labels._replace(names=names))


def _with_fixed_edges(problem: Problem, edges: Iterable[tuple[Hashable, Hashable]]) -> Problem:
    pairs = []
    for edge in edges:
        try:
            tail, head = edge
        except (TypeError, ValueError):
            raise TypeError(f"fixed_edges must hold pairs of cities, and has {edge!r}") from None
        pairs.append((problem._city(tail, "fixed_edges"), problem._city(head, "fixed_edges")))
    return dataclasses.replace(problem, _costs=problem._costs._replace(fixed_edges=pairs))


def _search_with_bar(problem: Problem, options: dict[str, Any], began: float) -> Solution:
    bar = Bar(options["time_limit"])
    try:
        solution = _search(problem, options, began, bar)
        bar.finish(solution.seconds, solution.cost, solution.lower_bound, solution.upper_bound)
        return solution
    finally:
        bar.close()


def _search(problem: Problem, options: dict[str, Any], began: float, on_step: OnStep | None) -> Solution:
    def work(task: Task[Solution]) -> Solution:
        def pass_warning(message: str) -> bool:
            return task.ask(lambda: warn(problem._with_names(message)))

        def pass_step(*fields: Any) -> bool:
            return on_step is not None and task.ask(lambda: _says_stop(on_step(Progress(*fields))))

        spent = time.perf_counter() - began
        try:
            fields, rounds = _core.solve(
                problem._costs, options, spent, task.stop, pass_warning, None if on_step is None else pass_step
            )
        except ValueError as error:
            raise ValueError(problem._with_names(str(error))) from None
        return Solution(*fields, [Round(*row) for row in rounds], problem, {**options, "initial_tours": None})

    task = Task(work)
    try:
        return task.run(is_brief=problem.cities <= _MOST_CITIES_IN_BRIEF and options["method"] == "auto")
    except KeyboardInterrupt as interrupt:
        # The exception keeps its own class: only that one ends a script with the status that a shell takes for Ctrl-C.
        if task.is_running():
            vars(interrupt)["solution"] = AwaitedSolution(task.result)
        elif task.has_result():
            vars(interrupt)["solution"] = task.result()
        raise


def _says_stop(answer: object) -> bool:
    """Not just any true value: `file.write` returns a count, and means nothing by it."""
    return answer is True or answer is np.True_

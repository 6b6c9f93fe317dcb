"""A `Problem` from each kind of input. Shapes and types are checked here, and values by the library."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _frames, _graphs
from ._arrays import Reals, as_stored, doubles, numbers, unmasked
from ._problem import Costs, Form, Labels, Problem, Rules

_EARTH_RADIUS_KM = 6371.0


def from_matrix(matrix: Any, rules: Rules) -> Problem:
    if _graphs.is_sparse(matrix):
        cities = _side(matrix.shape)
        return Problem(_edge_costs(_graphs.edges_of_sparse(matrix), cities, rules))
    cells, names = _frames.matrix_of(matrix) if _frames.is_frame(matrix) else (unmasked(matrix, math.inf), None)
    array = numbers(cells, "matrix")
    # An empty array is the `pdist` of one point, but an empty list is a matrix of no rows.
    if array.ndim == 1 and (array.size > 0 or isinstance(matrix, np.ndarray)):
        if rules.directed:
            raise ValueError("directed needs a square matrix, and this is a condensed vector")
        return Problem(_costs("condensed", _condensed_side(array.size), doubles(array), array, rules))
    cities = 0 if array.shape == (0,) else _side(array.shape)
    return Problem(_costs("square", cities, doubles(array), array, rules), Labels(names))


def from_graph(graph: Any, weight: Hashable, maximize: bool, rules: Rules) -> Problem:
    listed = _graphs.edges_of_graph(graph, weight)
    edges = _graphs.best_of_parallel(listed, maximize, rules) if graph.is_multigraph() else listed
    costs = _edge_costs(edges, len(graph), rules._replace(directed=rules.directed or graph.is_directed()))
    labels = Labels(tuple(graph), str(graph.name))
    if len(edges.costs) < len(listed.costs):
        return Problem(costs, labels, _kept_edges="dearest" if maximize else "cheapest")
    return Problem(costs, labels)


def from_points(points: Any, metric: str | None) -> Problem:
    cells, names = _frames.points_of(points) if _frames.is_frame(points) else _named(points)
    rows = _rows(cells, "points")
    return Problem(Costs("points", rows, len(rows), "euclidean" if metric is None else metric), Labels(names))


def from_latlon(latlon: Any, radius: float | None) -> Problem:
    cells, names = _frames.latlon_of(latlon) if _frames.is_frame(latlon) else _named(latlon)
    rows = _rows(cells, "latlon")
    costs = Costs("points", rows, len(rows), radius=_EARTH_RADIUS_KM if radius is None else radius)
    return Problem(costs, Labels(names, unit="km" if radius is None else None, places=rows, is_on_globe=True))


def _side(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        hint = "; for coordinates, use points or latlon" if len(shape) == 2 and shape[1] in (2, 3) else ""
        raise ValueError(f"matrix must be square, and has the shape {shape}{hint}")
    return shape[0]


def _condensed_side(entries: int) -> int:
    cities = (1 + math.isqrt(1 + 8 * entries)) // 2
    if cities * (cities - 1) // 2 != entries:
        raise ValueError(f"matrix has {entries} entries, but a condensed vector of n cities has n(n-1)/2")
    return cities


def _edge_costs(edges: _graphs.Edges, cities: int, rules: Rules) -> Costs:
    rows = np.ascontiguousarray(np.column_stack(edges), dtype=np.float64)
    return _costs("edges", cities, rows, edges.costs, rules)


def _costs(form: Form, cities: int, values: Reals, as_given: NDArray[Any], rules: Rules) -> Costs:
    marker = as_stored(rules.no_link, as_given)
    return Costs(form, values, cities, directed=rules.directed, no_link=marker, allow_negative=rules.allow_negative)


def _named(points: Any) -> tuple[Any, _frames.Names]:
    if isinstance(points, Mapping):
        return list(points.values()), tuple(points)
    return unmasked(points, math.nan), None


def _rows(cells: Any, name: str) -> Reals:
    """A copy, so that the solution can be drawn whatever becomes of the caller's array."""
    rows = np.array(numbers(cells, name), dtype=np.float64, order="C")
    if rows.shape == (0,):
        return rows.reshape(0, 2)
    if rows.ndim != 2:
        raise ValueError(f"{name} must have a row for each city, and has the shape {rows.shape}")
    return rows

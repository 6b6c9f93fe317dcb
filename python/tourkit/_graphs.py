"""scipy's sparse matrices and networkx's graphs, as edges from one city's number to another's."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_stored, is_a, numbers
from ._problem import Rules
from ._remarks import warn


class Edges(NamedTuple):
    tails: Any
    heads: Any
    costs: NDArray[Any]


def is_sparse(value: object) -> bool:
    return is_a(value, "scipy.sparse", "spmatrix", "sparray")


def is_graph(value: object) -> bool:
    return is_a(value, "networkx", "Graph")


def edges_of_sparse(matrix: Any) -> Edges:
    """As in `scipy.sparse.csgraph`, each stored entry is a link, even a zero, and repeated entries add up."""
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    # This format fills its blocks with zeros that nobody stored.
    if matrix.format == "bsr":
        entries.eliminate_zeros()
    return Edges(entries.row, entries.col, numbers(entries.data, "matrix"))


def edges_of_graph(graph: Any, weight: Hashable) -> Edges:
    """As in networkx, an edge without the attribute `weight` costs 1."""
    number = {node: city for city, node in enumerate(graph)}
    is_multigraph = graph.is_multigraph()
    # Three flat lists: a tuple for each of a million edges would keep the garbage collector busy.
    tails: list[int] = []
    heads: list[int] = []
    attributes: list[dict[Hashable, Any]] = []
    for node, neighbours in graph.adjacency():
        tail = number[node]
        for neighbour, between in neighbours.items():
            if (head := number[neighbour]) != tail:
                for of_edge in between.values() if is_multigraph else (between,):
                    tails.append(tail)
                    heads.append(head)
                    attributes.append(of_edge)
    if (bare := _first_without_weight(attributes, weight)) is not None:
        nodes = list(graph)
        _warn_of_missing_weight(nodes[tails[bare]], nodes[heads[bare]], attributes, weight)
    try:
        costs = numbers([of_edge.get(weight, 1) for of_edge in attributes], "weights")
    except TypeError as error:
        raise TypeError(f"the attribute {weight!r} of every edge must be a number: {error}") from None
    return Edges(numbers(tails, "tails"), numbers(heads, "heads"), costs)


def _first_without_weight(attributes: list[dict[Hashable, Any]], weight: Hashable) -> int | None:
    """A graph with no attributes at all is plainly unweighted. Any other may keep its costs under another name."""
    if weight is None or (weight == "weight" and not any(attributes)):
        return None
    return next((edge for edge, of_edge in enumerate(attributes) if weight not in of_edge), None)


def _warn_of_missing_weight(
    tail: Hashable, head: Hashable, attributes: list[dict[Hashable, Any]], weight: Hashable
) -> None:
    known = list(next(filter(None, attributes), {}))
    hint = f"; give weight= one of {known}, or None" if known and weight not in known else ""
    warn(f"the edge from {tail!r} to {head!r} has no attribute {weight!r}, and so costs 1{hint}")


def best_of_parallel(edges: Edges, maximize: bool, rules: Rules) -> Edges:
    tails, heads, costs = edges.tails, edges.heads, edges.costs.astype(np.float64)
    rank = -costs if maximize else costs.copy()
    # A bad cost comes first, so that the library refuses it, and a missing link last.
    rank[np.isnan(costs) | (costs == -np.inf) | ((costs < 0) & (not rules.allow_negative))] = -np.inf
    for marker in (np.inf, as_stored(rules.no_link, edges.costs)):
        if marker is not None:
            rank[np.isnan(costs) if np.isnan(marker) else costs == marker] = np.inf
    order = np.lexsort((rank, heads, tails))
    _, firsts = np.unique(np.column_stack([tails, heads])[order], axis=0, return_index=True)
    kept = order[firsts]
    return Edges(tails[kept], heads[kept], edges.costs[kept])

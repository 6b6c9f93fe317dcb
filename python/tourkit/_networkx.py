"""tourkit as the `method` of networkx's `traveling_salesman_problem`."""

import math
from collections.abc import Hashable
from typing import Any

from ._solve import solve


def networkx_method(graph: Any, weight: Hashable = "weight", source: Hashable = None, **options: Any) -> list[Any]:
    """The nodes of the shortest cycle through a graph, directed or not, with the first one again at the end.

    `source` is the first node, as for networkx's own methods. The other options are those of `solve`.

    >>> import networkx as nx, tourkit
    >>> nx.approximation.traveling_salesman_problem(nx.path_graph(3), method=tourkit.networkx_method, time_limit=1)
    [0, 1, 2, 1, 0]
    """
    if options.get("open") or options.get("end") is not None:
        raise TypeError("networkx_method returns a cycle; for a path, use tourkit.solve(graph, open=True)")
    if source is not None and source not in graph:
        raise ValueError(f"source: the graph has no node {source!r}")
    # Older releases of networkx, such as 3.4, pass on the user's name for the costs but store them as "weight".
    if weight is not None and all(attributes.keys() == {"weight"} for *_, attributes in graph.edges(data=True)):
        weight = "weight"
    solution = solve(graph, weight=weight, **{"start": source, **options})
    if solution.cost == math.inf:
        raise ValueError("no cycle through every node was found; give revisit=True to let it pass a node again")
    nodes = list(graph)
    return [nodes[city] for city in solution.walk or [*solution.tour, solution.tour[0]]]

"""Sparse matrices, networkx's graphs, and tourkit as a method of networkx."""

import io
import itertools
import json
import math
import pickle

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph

import tourkit
from cases import assert_optimal, length, one_way, output_of, shortest, symmetric


def thinned(matrix):
    """The links that cost 20 or more, as an adjacency matrix and as costs."""
    return np.where(matrix < 20, 0, matrix), np.where(matrix < 20, math.inf, matrix)


@pytest.mark.parametrize("make", [symmetric, one_way])
@pytest.mark.parametrize("container", [sparse.csr_array, sparse.csr_matrix])
@pytest.mark.parametrize("storage", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_what_a_sparse_matrix_does_not_store_is_a_missing_link(make, container, storage):
    adjacency, costs = thinned(make(6))
    stored = container(adjacency).tobsr((2, 2)) if storage == "bsr" else container(adjacency).asformat(storage)
    assert_optimal(tourkit.solve(matrix=stored), costs)
    assert_optimal(tourkit.solve(stored), costs)


def test_a_stored_zero_is_a_free_link_and_repeated_entries_add_up():
    entries = sparse.coo_array(([0, 2, 3, 4], ([0, 1, 1, 2], [1, 2, 2, 0])), shape=(3, 3))
    assert tourkit.solve(entries).cost == 9
    assert entries.nnz == 4


def test_a_sparse_triangle_holds_both_ways():
    adjacency, costs = thinned(symmetric(7))
    triangle = sparse.csr_array(np.triu(adjacency))
    with pytest.warns(UserWarning, match="empty below the diagonal"):
        assert_optimal(tourkit.solve(triangle), costs)
    assert tourkit.solve(triangle, directed=True).status == "infeasible"


def test_a_walk_through_a_tree():
    tree = csgraph.minimum_spanning_tree(symmetric(30))
    solution = tourkit.solve(tree + tree.T, revisit=True)
    assert solution.cost == 2 * tree.sum() == length((tree + tree.T).toarray(), solution.walk, closed=False)
    assert solution.walk[0] == solution.walk[-1] and len(solution.walk) == 59


@pytest.mark.parametrize(("kind", "make"), [(nx.Graph, symmetric), (nx.DiGraph, one_way)])
def test_a_graphs_nodes_come_back_as_names(kind, make):
    adjacency, costs = thinned(make(7))
    graph = nx.from_numpy_array(adjacency, create_using=kind, edge_attr="km")
    graph = nx.relabel_nodes(graph, {city: (city, "stop") for city in range(7)})
    graph.add_edge((0, "stop"), (0, "stop"))
    solution = tourkit.solve(graph, weight="km", start=(4, "stop"))
    assert_optimal(solution, costs)
    assert solution.names == [(city, "stop") for city in solution.tour] and solution.tour[0] == 4
    assert tourkit.solve(matrix=graph, weight="km").cost == solution.cost


def test_a_number_is_a_node_before_it_is_a_position():
    solution = tourkit.solve(nx.cycle_graph([3, 1, 2, 0]), start=0)
    assert (solution.names[0], solution.tour[0], solution.cost) == (0, 3, 4)


def test_a_directed_graph_keeps_its_direction_even_without_a_way_back():
    assert tourkit.solve(nx.path_graph(4, nx.DiGraph)).status == "infeasible"


def test_the_petersen_graph_has_no_tour_but_has_a_path():
    assert tourkit.solve(nx.petersen_graph()).status == "infeasible"
    assert tourkit.solve(nx.petersen_graph(), open=True).cost == 9


def test_of_parallel_edges_the_best_counts():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([(0, 1, 5), (1, 0, 2), (0, 1, -1), (1, 2, 1), (2, 0, 7), (2, 0, 9), (2, 0, math.inf)])
    assert tourkit.solve(graph, no_link=-1).cost == 2 + 1 + 7
    assert tourkit.solve(graph, no_link=-1, maximize=True).cost == 5 + 1 + 9
    with pytest.raises(ValueError, match="is -1"):
        tourkit.solve(graph, maximize=True)


@pytest.mark.parametrize(("maximize", "kept", "cost"), [(False, "cheapest", 4), (True, "dearest", 7)])
def test_a_problem_without_its_parallel_edges_refuses_the_other_goal(maximize, kept, cost):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([(0, 1, 2), (1, 2, 1), (2, 0, 1)])
    assert tourkit.solve(tourkit.solve(graph, maximize=maximize).problem, maximize=not maximize).cost == 4
    graph.add_edge(0, 1, weight=5)
    problem = pickle.loads(pickle.dumps(tourkit.solve(graph, maximize=maximize, names="abc").problem))
    assert tourkit.solve(problem, maximize=maximize).cost == cost
    with pytest.raises(ValueError, match=f"only the {kept} of its parallel edges"):
        tourkit.solve(problem, maximize=not maximize)


def test_a_file_with_parallel_edges_is_not_maximized_without_them():
    def as_read(graph):
        return tourkit.read(io.StringIO(json.dumps(nx.node_link_data(graph, edges="edges"))))

    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([(0, 1, 2), (0, 1, 2), (1, 2, 1), (2, 0, 1)])
    assert tourkit.solve(as_read(graph), maximize=True).cost == 4
    graph.add_edge(0, 1, weight=5)
    assert tourkit.solve(as_read(graph)).cost == 4
    with pytest.raises(ValueError, match="only the cheapest of its parallel edges"):
        tourkit.solve(as_read(graph), maximize=True)


def test_costs_under_another_name_get_a_warning():
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, 10, "length")
    with pytest.warns(UserWarning, match=r"no attribute 'weight'.*\['length'\]"):
        assert tourkit.solve(graph).cost == 4
    assert tourkit.solve(graph, weight=None).cost == 4


@pytest.mark.parametrize(("kind", "make"), [(nx.Graph, symmetric), (nx.DiGraph, one_way)])
@pytest.mark.parametrize("nodes", [None, [5, 0, 3, 2]])
def test_the_method_for_networkx(kind, make, nodes):
    adjacency, _ = thinned(make(7))
    graph = nx.from_numpy_array(adjacency, create_using=kind, edge_attr="km")
    solve = nx.approximation.traveling_salesman_problem
    walk = solve(graph, weight="km", nodes=nodes, method=tourkit.networkx_method, source=3, seed=2)
    wanted = nodes or range(7)
    assert walk[0] == walk[-1] == 3 and set(walk) >= set(wanted)
    assert nx.path_weight(graph, walk, "km") == shortest(csgraph.shortest_path(adjacency)[np.ix_(wanted, wanted)])
    path = solve(graph, weight="km", nodes=nodes, cycle=False, method=tourkit.networkx_method)
    assert set(path) >= set(wanted) and all(itertools.starmap(graph.has_edge, itertools.pairwise(path)))


def test_the_method_finds_the_costs_where_older_networkx_puts_them():
    graph = nx.from_numpy_array(symmetric(7))
    assert nx.path_weight(graph, tourkit.networkx_method(graph, weight="km"), "weight") == shortest(symmetric(7))


def test_the_method_returns_only_true_cycles():
    assert tourkit.networkx_method(nx.path_graph("abc"), revisit=True) == list("abcba")
    with pytest.raises(ValueError, match="no cycle"):
        tourkit.networkx_method(nx.path_graph("abc"))
    with pytest.raises(ValueError, match="no node 0"):
        tourkit.networkx_method(nx.cycle_graph("abc"), source=0)
    with pytest.raises(TypeError, match="returns a cycle"):
        tourkit.networkx_method(nx.cycle_graph(4), open=True)


def test_no_other_package_is_imported():
    script = """
        import sys, tourkit
        tourkit.solve(matrix=[[0, 1], [2, 0]]), tourkit.solve(points=[(0, 0)]), tourkit.solve(latlon=[(0, 0)])
        print(sorted({"numpy", "scipy", "pandas", "networkx"} & set(sys.modules)))
    """
    assert output_of(script) == "['numpy']"

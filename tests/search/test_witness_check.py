from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from qcgen.answers.curves import Curve, Witnesses
from qcgen.question import Conditions
from qcgen.search.witness_check import WitnessError, checked_components
from tests import brute


def drifting_curve(graph, seed):
    """Sets that grow by one vertex and now and then swap a few, with their subgraphs."""
    rng, whole = np.random.default_rng(seed), nx.Graph(graph.edges.tolist())
    whole.add_nodes_from(range(graph.n))
    order, sets = rng.permutation(graph.n), []
    for k in range(graph.n + 1):
        for i, j in rng.integers(graph.n, size=(rng.integers(3), 2)):
            order[[i, j]] = order[[j, i]]
        sets.append(order[:k].tolist())
    induced = [whole.subgraph(members) for members in sets]
    edges = np.array([each.number_of_edges() for each in induced])
    return Curve(edges, edges, Witnesses.from_sets(sets)), induced


@pytest.mark.parametrize("seed", range(30))
def test_components_equal_those_of_networkx(seed):
    graph = brute.random_graph(seed, 1 + 4 * seed, 0.04)
    curve, induced = drifting_curve(graph, seed)
    sizes = list(range(1, graph.n + 1, 1 + seed % 7))
    components = checked_components(graph, curve, sizes, connected=False)
    assert components[sizes].tolist() == [nx.number_connected_components(induced[k]) for k in sizes]


def test_components_are_right_also_where_every_set_is_drawn_anew():
    rng = np.random.default_rng(0)
    for seed in range(40):
        graph = brute.random_graph(seed, 20, (1 + seed % 5) / 20)
        sets = [rng.permutation(20)[:k].tolist() for k in range(21)]
        induced = [graph.to_networkx().subgraph(graph.nodes_of(members)) for members in sets]
        edges = np.array([each.number_of_edges() for each in induced])
        curve = Curve(edges, edges, Witnesses.from_sets(sets))
        components = checked_components(graph, curve, range(1, 21), connected=False)
        assert components.tolist() == [nx.number_connected_components(each) for each in induced]


def test_a_set_that_breaks_a_condition_or_is_missing_is_caught():
    path, edges = brute.make_graph(3, [(0, 1), (1, 2)]), np.array([0, 0, 1, -1])
    curve = Curve(edges, edges, Witnesses.from_sets([[], [0], [0, 1], []]))
    for k, conditions in (
        (2, Conditions(include=(2,))),
        (2, Conditions(exclude=(1,))),
        (3, Conditions()),
    ):
        with pytest.raises(WitnessError, match=f"k = {k}"):
            checked_components(path, curve, [k], connected=True, conditions=conditions)


def test_each_kind_of_false_witness_is_caught():
    path = brute.make_graph(3, [(0, 1), (1, 2)])
    edges = np.array([0, 0, 0, 2])
    ends = Curve(edges, edges, Witnesses.from_sets([[], [0], [0, 2], [0, 1, 2]]))
    assert checked_components(path, ends, [2], connected=False)[2] == 2
    short = Witnesses.from_sets([[], [0], [0], [0, 1, 2]])
    for curve, connected in (
        (ends, True),
        (replace(ends, edges=edges + 1, bound=edges + 1), False),
        (replace(ends, bound=edges - 1), False),
        (replace(ends, witnesses=short), False),
    ):
        with pytest.raises(WitnessError, match="k = 2"):
            checked_components(path, curve, [2], connected=connected)

from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from qcgen.formulations.cuts.components import connectivity_cuts
from qcgen.problems import Problem
from tests.brute import make_graph, random_graph


def holds(cut, chosen):
    terms = zip(cut.columns, cut.coefficients, strict=True)
    return sum(a for name, a in terms if int(name[2:]) - 1 in chosen) >= cut.lower


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("problem", [Problem.DCKS, Problem.MCQC])
def test_cuts_remove_the_disconnected_set_and_no_connected_one(problem, seed):
    graph = random_graph(seed, 7, 0.3)
    plain = nx.empty_graph(graph.n)
    plain.add_edges_from(graph.edges.tolist())
    sets = [set(s) for k in range(1, 8) for s in combinations(range(7), k)]
    connected = [s for s in sets if nx.is_connected(plain.subgraph(s))]
    for chosen in sets:
        parameter = len(chosen) if problem.takes_k else Fraction(1, 10)
        cuts = connectivity_cuts(graph, problem, parameter, sorted(chosen))
        assert bool(cuts) == (chosen not in connected)
        feasible = [s for s in connected if not problem.takes_k or len(s) == parameter]
        for cut in cuts:
            assert len(set(cut.columns)) == len(cut.columns)
            assert not holds(cut, chosen)
            assert all(holds(cut, other) for other in feasible)


def test_a_component_of_k_vertices_gives_no_cut():
    graph = make_graph(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    assert connectivity_cuts(graph, Problem.DCKS, 3, [0, 1, 2, 4]) == [(("x_4", "x_5"), (1, -1), 0)]

"""The search against optima from elsewhere: published tables, and a MIP solver."""

import csv
from decimal import Decimal

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from qcgen.graphs.conditions import make_conditions
from qcgen.graphs.load import load_graph
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.engine import search
from tests.brute import with_weights
from tests.search.support import TIMES, assert_both_proved, clusters

TABLES = ["Harvard500", "USAir97", "email", "geom", "homer", "netscience", "polbooks", "yeast"]
OTHERS = ["smallW", "erdos971", "celegans_metabolic", "EVA", "erdos02", "as-735", "ca-GrQc"]


def paper_graph(shared, name):
    paths = {path.stem.lower(): path for path in (shared / "graphs" / "paper").iterdir()}
    return load_graph(paths[name.lower()]).largest_component()


@pytest.mark.parametrize("name", [n for n in TABLES if TIMES > 1 or n not in ("email", "geom")])
def test_both_curves_equal_the_reference_table(shared, name):
    with open(shared / "optima" / f"{name}.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    optima = [[0, *(int(row[column]) for row in rows)] for column in ("edges", "connected_edges")]
    graph = paper_graph(shared, name)
    assert_both_proved(graph, search(graph, connected=True), optima)


def test_every_table_is_compared(shared):
    assert {path.stem for path in (shared / "optima").glob("*.csv")} == set(TABLES)


def mip_optimum(graph, k, *, connected=False, conditions=NO_CONDITIONS):
    """HiGHS on vertices x and edges y; if connected, one root sends a unit of flow to each."""
    n, m = graph.n, graph.m
    tail, head = (sparse.eye_array(n, format="csr")[ends] for ends in graph.edges.T)
    each_vertex, each_edge, total = sparse.eye_array(n), sparse.eye_array(m), np.ones((1, n))
    rows = [
        ([total, None, None, None], k, k),
        ([-tail, each_edge, None, None], -np.inf, 0),
        ([-head, each_edge, None, None], -np.inf, 0),
        ([None, None, total, np.zeros((1, m))], 0, int(connected)),
    ]
    if connected:
        rows += [
            ([-each_vertex, None, each_vertex, None], -np.inf, 0),
            ([None, -k * each_edge, None, each_edge], -np.inf, 0),
            ([None, -k * each_edge, None, -each_edge], -np.inf, 0),
            ([-each_vertex, None, k * each_vertex, (head - tail).T], 0, 0),
        ]
    heights = [next(part for part in row if part is not None).shape[0] for row, _, _ in rows]
    limits = np.repeat([row[1:] for row in rows], heights, axis=0).T
    widths = [n, m, n, m]
    lower, upper = np.repeat([0, 0, 0, -k], widths), np.repeat([1, 1, 1, k], widths)
    lower[list(conditions.include)], upper[list(conditions.exclude)] = 1, 0
    result = milp(
        np.concatenate([np.zeros(n), -graph.edge_values(conditions), np.zeros(n + m)]),
        constraints=LinearConstraint(sparse.block_array([row[0] for row in rows]), *limits),
        integrality=np.repeat([1, 0, 1, 0], widths),
        bounds=Bounds(lower, upper),
        options={"mip_rel_gap": 0},
    )
    assert result.status in (0, 2)
    return -1 if result.status == 2 else round(-result.fun)


@pytest.mark.parametrize("name", [*OTHERS, "California"] if TIMES > 1 else OTHERS[:3])
def test_sampled_sizes_equal_a_mip_solver(shared, name):
    graph = paper_graph(shared, name)
    # The solver needs minutes for sizes below those of the densest parts.
    sizes = np.random.default_rng(0).integers(graph.n // 4, graph.n, 1 + TIMES // 3).tolist()
    curve = search(graph, sizes=sizes).unconnected
    for k in sizes:
        assert curve.edges[k] == curve.bound[k] == mip_optimum(graph, k)


def test_connected_optima_beyond_brute_force_equal_a_mip_solver():
    compared = 0
    for seed in range(6 * TIMES):
        graph = clusters(seed, 32, largest=7).largest_component()
        answers = search(graph, connected=True)
        for k in np.flatnonzero(answers.connected.edges < answers.unconnected.edges)[::4].tolist():
            assert answers.connected.at_k(k)[:2] == (mip_optimum(graph, k, connected=True),) * 2
            compared += 1
    assert compared >= 3


def test_conditions_beyond_brute_force_equal_a_mip_solver():
    for seed in range(6 * TIMES):
        graph, rng = clusters(seed, 36, largest=7).largest_component(), np.random.default_rng(seed)
        graph, order = with_weights(graph, rng.integers(0, 100, graph.m)), rng.permutation(graph.n)
        fixed = (
            tuple(sorted(part.tolist())) for part in (order[: seed % 3], order[3 : 3 + seed % 2])
        )
        conditions, k = Conditions(True, *fixed), graph.n // 2
        answers = search(graph, connected=True, sizes=[k], conditions=conditions)
        for connected, curve in ((False, answers.unconnected), (True, answers.connected)):
            best = mip_optimum(graph, k, connected=connected, conditions=conditions)
            assert curve.at_k(k)[:2] == (best, best)


def test_the_heaviest_subgraphs_equal_the_reference_table(shared):
    folder = shared / "graphs" / "weighted"
    with open(folder / "optima.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        graph, k = load_graph(folder / row["graph"], weight=row["weight"]), int(row["k"])
        conditions = make_conditions(graph, weighted=True, include=row["include"] or None)
        answer = search(graph, sizes=[k], conditions=conditions).unconnected.at_k(k)
        assert answer.optimal and graph.weights.decimal(answer.value) == Decimal(row["heaviest"])

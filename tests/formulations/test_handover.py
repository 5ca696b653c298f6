"""Models in memory, solved by the real libraries."""

import re
from itertools import combinations

import networkx as nx
import numpy as np
import pulp
import pytest
from scipy.optimize import milp

import qcgen
from qcgen import formulate
from tests import brute, highs_oracle
from tests.conftest import ROOT
from tests.solvers.tasks import DUMBBELL, installed

NAMED = nx.relabel_nodes(nx.Graph(DUMBBELL.edges.tolist()), lambda v: ("node", 9 - v))


def solved(model, library, without=None):
    """The solved object of a library, with one node forbidden through its own variable."""
    if library == "scipy":
        arguments = model.to_scipy()
        if without:
            arguments["bounds"].ub[model.x[without]] = 0
        return milp(**arguments)
    if library == "gurobi":
        installed("gurobi")
    handed = getattr(model, f"to_{library}")()
    if without:
        add = handed.addConstraint if library == "pulp" else handed.addConstr
        add(model.variables(handed)[without] <= 0)
    if library == "pulp":
        handed.solve(pulp.HiGHS(msg=False))
    else:
        handed.run() if library == "highs" else handed.optimize()
    return handed


@pytest.mark.parametrize("library", ["scipy", "highs", "gurobi", "pulp"])
def test_each_library_finds_the_optimum_in_the_users_nodes(library):
    model = formulate(NAMED, "m1+star+whole+peaks", k=8)
    chosen = NAMED.subgraph(model.decode(solved(model, library)))
    assert nx.is_connected(chosen) and chosen.size() == brute.optimum(DUMBBELL, "DCKS", 8)
    # Without the middle of the path, no eight vertices are connected.
    with pytest.raises(qcgen.InputError, match="no point"):
        model.decode(solved(model, library, without=("node", 5)))
    # MPR has free columns, and entries that its rows share.
    model = formulate(NAMED, "f3+mpr", gamma="3/7")
    assert len(model.decode(solved(model, library))) == brute.optimum(DUMBBELL, "MCQC", "3/7")


def test_the_model_in_memory_is_that_of_the_file(tmp_path):
    [stored] = qcgen.build(DUMBBELL, "f2+peaks", gamma=0.4, exclude="3", out=tmp_path)
    formulate(DUMBBELL, "f2+peaks", gamma=0.4, exclude="3").to_highs().writeModel(
        str(copy := tmp_path / "copy.mps")
    )
    assert highs_oracle.columns(copy) == highs_oracle.columns(stored.path)
    for name, (lower, terms, upper) in highs_oracle.rows(stored.path).items():
        found = highs_oracle.rows(copy)[name]
        assert found == (pytest.approx(lower), pytest.approx(terms), pytest.approx(upper))


def test_weights_are_whole_units_and_edges_are_found_in_both_directions():
    edges = [("a", "b", 0.5), ("b", "c", 0.25), ("c", "d", 2.125)]
    model = formulate(edges, "m1", k=2, weighted=True)
    result = milp(**model.to_scipy())
    assert model.decode(result.x) == ["c", "d"] and -result.fun / model.scale == 2.125
    assert result.x[model.y["d", "c"]] == result.x[model.y["c", "d"]] == 1


@pytest.mark.parametrize("name", ["m1+lazy", "m1+cuts"])
def test_a_lazy_model_is_never_taken_for_a_complete_one(name):
    for library in ("scipy", "highs", "pulp"):
        with pytest.raises(qcgen.InputError, match=r"incomplete .* m1-lean\+star\+cliques\+peaks"):
            getattr(formulate(DUMBBELL, name, k=8), f"to_{library}")()
    model = formulate(DUMBBELL, name, k=8, incomplete=True)
    with pytest.raises(qcgen.InputError, match=r"not connected.*cuts"):
        model.decode(solved(model, "scipy"))


def test_what_is_no_solution_is_refused():
    model = formulate(DUMBBELL, "m1", k=3)
    for values, message in (
        ([1, 1, 1], "found 3"),
        (np.full(len(model.columns), 0.3), "x is 0.3"),
        (np.full(len(model.columns), np.nan), "x is nan"),
    ):
        with pytest.raises(qcgen.InputError, match=message):
            model.decode(values)
    with pytest.raises(qcgen.InputError, match="Give k=, and no gamma="):
        formulate(DUMBBELL, "m1", gamma=0.5)
    with pytest.raises(qcgen.InputError, match=r"f1 on .* of memory.* Take f3"):
        formulate(brute.make_graph(300_000, []), "f1", gamma=0.5)


def test_the_documented_budget_gives_the_best_set_within_it():
    page, names = (ROOT / "docs/models-in-memory.md").read_text("utf-8"), {}
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, names)
    club, cost = names["club"], names["cost"]
    sets = {frozenset([v]) for v in club}
    for _ in range(5):
        grown = {
            members | {w} for members in sets for v in members for w in club[v].keys() - members
        }
        sets = {members for members in grown if sum(map(cost.get, members)) <= 30}
    best = max(sum(club.has_edge(*pair) for pair in combinations(each, 2)) for each in sets)
    assert names["verdict"].edges == best < 14

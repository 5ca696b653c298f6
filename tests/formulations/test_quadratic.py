"""The quadratic models, against brute force: as text, in solvers, in memory and in an annealer."""

import json
import random
import sys
from itertools import combinations, product

import numpy as np
import pytest

import qcgen
from qcgen.solvers.registry import get_solver
from tests import brute
from tests.solvers.tasks import CBC_COMMAND, DUMBBELL, check_solves, installed, make_task

dimod = pytest.importorskip("dimod")


def instance(seed):
    """A small weighted graph with a k, and fixed vertices that leave a valid set."""
    rng = random.Random(seed)
    n = rng.randint(4, 8)
    pairs = [pair for pair in combinations(range(n), 2) if rng.random() < rng.choice([0.4, 0.9])]
    ties = [(i, j, rng.choice([1, 2, 7, 40])) for i, j in pairs or [(0, 1)]]
    nodes = sorted({v for tie in ties for v in tie[:2]})
    rng.shuffle(nodes)
    include, exclude = nodes[: rng.choice([0, 0, 1, 2])], nodes[2:][: rng.choice([0, 1])]
    k = rng.randint(max(len(include), 1), len(nodes) - len(exclude))
    return ties, k, {"weighted": rng.random() < 0.6, "include": include, "exclude": exclude}


def best_sets(ties, k, weighted, include, exclude):
    nodes = {v for tie in ties for v in tie[:2]} - set(exclude)
    sets = [frozenset(s) for s in combinations(nodes, k) if set(s) >= set(include)]
    worth = {s: sum(w if weighted else 1 for i, j, w in ties if {i, j} <= s) for s in sets}
    return max(worth.values()), {s for s in sets if worth[s] == max(worth.values())}


def test_the_lowest_states_of_a_qubo_are_exactly_the_optimal_sets():
    for seed in range(300):
        ties, k, conditions = instance(seed)
        model = qcgen.formulate(ties, "qubo", k=k, **conditions)
        lowest = dimod.ExactSolver().sample(model.to_dimod()).lowest()
        found = {frozenset(model.decode(sample)) for sample in lowest.samples()}
        assert (-lowest.first.energy, found) == best_sets(ties, k, **conditions), seed


@pytest.mark.parametrize("k", [1, 2, 4])
def test_a_clique_needs_all_of_the_penalty(k):
    bqm = qcgen.formulate(list(combinations(range(7), 2)), "qubo", k=k).to_dimod()
    energies = [bqm.energy({f"x_{v + 1}": int(v < size) for v in range(7)}) for size in (k, k + 1)]
    assert energies[1] - energies[0] == 1


@pytest.mark.parametrize(
    ("solver", "form"), [*product(["gurobi", "scip"], ["mps", "lp", "objsense"])]
)
@pytest.mark.parametrize("name", ["quadratic", "qubo"])
def test_solvers_find_the_optimum_in_the_files(solver, form, name, tmp_path):
    for seed in range(6):
        ties, k, conditions = instance(seed)
        graph = qcgen.load_graph(ties)
        check_solves(installed(solver), tmp_path, graph, name, k, form=form, conditions=conditions)


@pytest.mark.parametrize("name", ["quadratic", "qubo", "m1"])
@pytest.mark.parametrize("solver", ["gurobi", "scip"])
def test_solvers_find_the_optimum_in_memory(solver, name):
    installed(solver)
    for seed in range(6):
        ties, k, conditions = instance(seed)
        model = qcgen.formulate(ties, name, k=k, **conditions)
        handed = getattr(model, f"to_{solver}")()
        handed.optimize()
        best, sets = best_sets(ties, k, **conditions)
        assert (handed.getObjVal() if solver == "scip" else handed.ObjVal) == pytest.approx(
            best, abs=1e-6
        )
        assert frozenset(model.decode(handed)) in sets and len(model.variables(handed)) == len(
            model.x
        )


def test_a_model_with_rows_goes_to_dimod_with_them():
    model = qcgen.formulate(DUMBBELL, "quadratic", k=4, exclude=DUMBBELL.labels[0])
    samples = dimod.ExactCQMSolver().sample_cqm(model.to_dimod())
    assert model.decode(samples) == DUMBBELL.nodes_of(np.arange(6, 10))
    assert len(qcgen.formulate(DUMBBELL, "m1+cflow", k=4).to_dimod().constraints) > DUMBBELL.m


def test_a_sample_of_the_wrong_size_is_no_answer():
    model = qcgen.formulate(DUMBBELL, "qubo", k=4)
    with pytest.raises(qcgen.InputError, match="10 nodes, is no set"):
        model.decode(dict.fromkeys(model.columns, 1))


@pytest.mark.parametrize("method", ["to_highs", "to_scipy", "to_pulp"])
def test_a_linear_solver_gets_no_quadratic_model_in_memory(method):
    with pytest.raises(qcgen.InputError, match="no quadratic objective"):
        getattr(qcgen.formulate(DUMBBELL, "quadratic", k=4), method)()


@pytest.mark.parametrize("solver", ["highs", "cbc", "glpk", "pulp:PULP_CBC_CMD", "command"])
def test_a_linear_solver_says_unsupported(solver, tmp_path):
    outcome = installed(solver).solve(make_task(tmp_path, DUMBBELL, "quadratic", 4))
    assert outcome.solution.status == "unsupported" and "quadratic" in outcome.message


def test_cbc_behind_a_wrapper_is_not_believed(tmp_path):
    installed("cbc")
    wrapped = get_solver("mine", command=["env", *CBC_COMMAND.split()])
    task = make_task(tmp_path, qcgen.load_graph("karate"), "quadratic", 6)
    assert wrapped.solve(task).solution.status == "unsupported"


@pytest.mark.parametrize(
    ("lines", "valid", "status"),
    [("1 2 3 4", True, "feasible"), ("1 2 3 4 5", False, "feasible"),
     ("=status= optimal\n1 2 3 4", True, "optimal")],
)  # fmt: skip
def test_a_programs_sample_is_audited(lines, valid, status, tmp_path):
    models = qcgen.build(DUMBBELL, "qubo", k=4, out=tmp_path / "models", answers=True)
    write = "import sys; open(sys.argv[2], 'w').write(sys.argv[3])"
    words = [sys.executable, "-c", write, "{model}", "{solution}", lines]
    [run] = qcgen.solve(models, solver="mine", command=words, out=tmp_path / "results")
    assert (run.valid, run.status) == (valid, status) and (run.objective == 6 or not valid)
    assert qcgen.verify(tmp_path / "results").passed == valid


@pytest.mark.parametrize("form", ["mps", "lp"])
def test_the_sidecar_has_the_constant_that_a_solvers_own_file_lacks(form, tmp_path):
    installed("scip")
    from pyscipopt import Model

    [model] = qcgen.build(DUMBBELL, "qubo", k=4, format=form, out=tmp_path, answers=True)
    sidecar = json.loads(model.path.with_suffix(".json").read_text())
    scip = Model()
    scip.readProblem(str(model.path))
    scip.optimize()
    scip.writeBestSol(str(tmp_path / "scip.sol"))
    total = scip.getObjVal() + sidecar["quadratic"]["constant"]
    assert sidecar["objective_sign"] * total == pytest.approx(6) and sidecar["format_version"] == 3
    [verdict] = qcgen.verify(model.path, tmp_path / "scip.sol").verdicts
    assert (verdict.valid, verdict.objective) == (True, 6)
    [info] = qcgen.describe_models([model])
    assert float(info.solu.split()[-1]) == pytest.approx(scip.getObjVal())


@pytest.mark.parametrize("form", ["mps", "objsense"])
def test_a_plug_in_multiplies_binaries(form, tmp_path):
    @qcgen.register_formulation("complement", problem="DKS")
    def equations(model, graph, k):
        x = model.binaries("x", graph.vertices)
        tails, heads = x[graph.first], x[graph.second]
        model.maximise((tails - tails * (1 - heads)).sum())
        model.require("size", x.sum() == k)

    check_solves(
        installed("scip"), tmp_path, brute.random_graph(1, 8, 0.5), "complement", 4, form=form
    )
    read = (
        "import sys, pyscipopt; m = pyscipopt.Model(); m.readProblem(sys.argv[1]); m.optimize();"
        "m.writeBestSol(sys.argv[2]); assert m.getObjectiveSense() == 'minimize'"
    )
    program = get_solver("mine", command=[sys.executable, "-c", read, "{model}", "{solution}"])
    outcome = program.solve(make_task(tmp_path, DUMBBELL, "complement", 4, form=form))
    assert abs(outcome.solution.objective) == 6


def test_connectedness_can_be_added_to_the_quadratic_model(tmp_path):
    for name in ("quadratic+lazy", "quadratic+peaks", "quadratic+cuts"):
        check_solves(installed("scip"), tmp_path, DUMBBELL, name, 8)


@pytest.mark.parametrize(
    ("name", "more", "cause"),
    [
        ("qubo+peaks", {}, "a QUBO has no rows"),
        ("quadratic+whole", {}, "Only the objective"),
        ("qubo", {"include": [0, 1, 2]}, "cannot be infeasible"),
    ],
)
def test_what_cannot_be_quadratic_is_refused(name, more, cause):
    with pytest.raises(qcgen.InputError, match=cause):
        qcgen.formulate("karate", name, k=2, **more)

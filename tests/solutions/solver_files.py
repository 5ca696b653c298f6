"""Solution files in each form that the installed solvers write, through no code of qcgen's."""

import shutil
import subprocess
from functools import partial

import pytest


def highs(style, model, out):
    solver = pytest.importorskip("highspy").Highs()
    solver.silent()
    solver.readModel(str(model))
    solver.run()
    solver.writeSolution(str(out), style)
    # Else no later test in this process could set the number of threads.
    solver.resetGlobalScheduler(True)


def gurobi(suffix, model, out):
    gurobipy = pytest.importorskip("gurobipy")
    try:
        env = gurobipy.Env(params={"OutputFlag": 0})
    except gurobipy.GurobiError as error:
        pytest.skip(f"Gurobi has no licence here: {error}")
    with env, gurobipy.read(str(model), env) as solver:
        solver.Params.JSONSolDetail = suffix == ".detail.json"
        solver.optimize()
        solver.write(f"{out}{suffix}")
    shutil.move(f"{out}{suffix}", out)


def scip(zeros, model, out):
    solver = pytest.importorskip("pyscipopt").Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.optimize()
    solver.writeBestSol(str(out), write_zeros=zeros)


def program(name, *arguments):
    if shutil.which(name) is None:
        pytest.skip(f"{name} is not installed")
    subprocess.run([name, *map(str, arguments)], check=True, capture_output=True, timeout=300)


def cbc(printing, model, out):
    program("cbc", model, "printingOptions", printing, "solve", "solution", out)


def glpk(flag, model, out):
    program("glpsol", "--lp" if model.suffix == ".lp" else "--freemps", model, flag, out)


WRITERS = {
    "highs-plain": partial(highs, 0),
    "highs-pretty": partial(highs, 1),
    "highs-as-glpk-raw": partial(highs, 2),
    "highs-as-glpk-report": partial(highs, 3),
    "highs-sparse": partial(highs, 4),
    "gurobi-sol": partial(gurobi, ".sol"),
    "gurobi-gz": partial(gurobi, ".sol.gz"),
    "gurobi-mst": partial(gurobi, ".mst"),
    "gurobi-json": partial(gurobi, ".json"),
    "gurobi-json-detail": partial(gurobi, ".detail.json"),
    "scip": partial(scip, False),
    "scip-zeros": partial(scip, True),
    "cbc": partial(cbc, "normal"),
    "cbc-all": partial(cbc, "all"),
    "cbc-rows": partial(cbc, "rows"),
    "cbc-csv": partial(cbc, "csv"),
    "glpk-report": partial(glpk, "-o"),
    "glpk-raw": partial(glpk, "-w"),
}

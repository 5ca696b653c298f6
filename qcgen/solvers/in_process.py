"""Solving a model in memory with an adapter, which takes it as a file that lasts for one solve."""

import tempfile
from pathlib import Path
from typing import Any

from qcgen.errors import InputError
from qcgen.formulations.formulation import Formulation
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar, recorded_conditions
from qcgen.problems import format_parameter
from qcgen.question import Question
from qcgen.solutions.solution import Solution
from qcgen.solvers.base import Limits, Task
from qcgen.solvers.mip import MipSolver
from qcgen.solvers.plugin import pack_formulation
from qcgen.solvers.registry import get_solver


def solve_in_process(
    highs: Any,
    graph: Graph,
    formulation: Formulation,
    question: Question,
    solver: str,
    limit: float,
) -> Solution:
    """Solve the model that `highs` holds, which minimises the problem's negated objective."""
    if not isinstance(adapter := get_solver(solver), MipSolver):
        raise InputError(
            f"{solver} reads no model, and would ignore your rows. Take highs or scip."
        )
    sidecar = Sidecar(
        name="model",
        graph=graph.name,
        graph_file="",
        graph_sha256="",
        graph_source=graph.source,
        vertices=graph.n,
        edges=graph.m,
        problem=question.problem,
        formulation=formulation.name,
        parameter=format_parameter(question.parameter),
        lower=question.sizes[0],
        upper=question.sizes[-1],
        recorded_conditions=recorded_conditions(graph, question.conditions),
        lazy=formulation.lazy,
        recorded_traits=formulation.traits,
        objective_sign=-1,
        columns=highs.getNumCol(),
        rows=highs.getNumRow(),
        nonzeros=highs.getNumNz(),
        model_file="model.mps",
        model_sha256="",
    )
    with tempfile.TemporaryDirectory(prefix="qcgen-") as name:
        folder = Path(name)
        highs.writeModel(str(model := folder / sidecar.model_file))
        task = Task(
            model=model,
            sidecar=sidecar,
            graph=graph,
            log=folder / "log",
            scratch=folder,
            limits=Limits(seconds=limit),
            plugin=pack_formulation(formulation) if formulation.traits.own_cuts else None,
        )
        outcome = adapter.solve(task)
    if outcome.solution.status in ("error", "unsupported"):
        raise InputError(outcome.message)
    return outcome.solution

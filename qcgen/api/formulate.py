"""A model in memory, for a solver's own Python interface."""

from typing import Unpack

from qcgen.building.estimate import free_memory
from qcgen.errors import InputError
from qcgen.formulations.registry import get_formulation
from qcgen.graphs.conditions import Vertices, make_conditions
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.graphs.options import ReadOptions
from qcgen.problems import GammaLike, parse_gamma, parse_k
from qcgen.question import Question
from qcgen.solvers.handover import MemoryModel
from qcgen.text import format_bytes


def formulate(
    graph: GraphLike,
    formulation: str,
    *,
    k: int | None = None,
    gamma: GammaLike | None = None,
    weighted: bool = False,
    include: Vertices = None,
    exclude: Vertices = None,
    incomplete: bool = False,
    largest_component: bool = False,
    **options: Unpack[ReadOptions],
) -> MemoryModel:
    """Make one model in memory, to hand to gurobipy, highspy, PuLP or `scipy.optimize.milp`.

    Parameters
    ----------
    graph
        Anything that `load_graph` takes.
    formulation
        Its name, such as ``"m1-lean+cliques+cuts"``; see `list_formulations`.
    k, gamma
        The size or the density, whichever the formulation takes.
    weighted
        For a k, maximise the total weight instead of the number of edges.
    include, exclude
        The vertices that the set must, and must not, hold.
    incomplete
        Hand a lazy formulation over without its separation. You then add its `cuts` yourself.
    largest_component
        Keep only that part of the graph.
    **options
        As for `load_graph`.

    Returns
    -------
    MemoryModel
        With `solve`, a `to_` method for each solver, and `decode` for their results.

    Examples
    --------
    >>> from scipy.optimize import milp
    >>> model = qcgen.formulate([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], "m1", k=3)
    >>> model.decode(milp(**model.to_scipy()).x)
    ['a', 'b', 'c']
    """
    chosen = get_formulation(formulation)
    problem = chosen.problem
    value, other = (k, gamma) if problem.takes_k else (gamma, k)
    if value is None or other is not None:
        own, wrong = ("k", "gamma") if problem.takes_k else ("gamma", "k")
        raise InputError(f"{chosen.name} solves {problem}. Give {own}=, and no {wrong}=.")
    loaded = load_graph(graph, largest_component=largest_component, weighted=weighted, **options)
    parameter = parse_k(value, loaded.n) if problem.takes_k else parse_gamma(value)
    conditions = make_conditions(loaded, weighted=weighted, include=include, exclude=exclude)
    # In memory, the rows that a file repeats as text are spelled out.
    if (needed := max(chosen.footprint(loaded))) > 50e6 and needed > (free := free_memory()):
        raise InputError(
            f"{chosen.name} on {loaded.name} would take about {format_bytes(needed)} of memory, "
            f"and {format_bytes(free)} is free. Take {chosen.lighter or 'a smaller graph'}."
        )
    question = Question.of(problem, parameter, loaded.n, conditions)
    return MemoryModel(loaded, chosen, question, incomplete=incomplete)

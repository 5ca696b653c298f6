"""A formulation is a base model and additions to it, each one block of equations."""

import sysconfig
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from msgspec import UNSET

from qcgen.errors import InputError
from qcgen.formulations.matrix import MatrixModel, to_matrix
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.ranking import largest_size
from qcgen.formulations.symbol import Symbol, Trace
from qcgen.graphs.graph import Graph
from qcgen.problems import Problem
from qcgen.question import Question
from qcgen.traits import Cuts, Traits

Equations: TypeAlias = Callable[[Model, Network, Symbol], None]
Separator: TypeAlias = Callable[[Model, Network, Any, Any], object]
"""Takes the model, the graph, the parameter and a `Point`, and gives rows."""


class Footprint(NamedTuple):
    """Bytes that are enough for one model."""

    memory: int
    """To render it."""
    text: int
    """To store it."""


@dataclass(frozen=True, kw_only=True)
class EquationBlock:
    """Equations, with what they need of a model and what they make of it."""

    name: str
    equations: Equations | None
    """None for a block that only has solvers separate cuts."""
    separate: Separator | None = None
    """A user's function that finds the rows which the file lacks."""
    source: str = "plug-in"
    built_in: bool = True
    takes_k: bool | None = None
    """Whether it is for a given k or a given γ; None where it serves both."""
    connects: bool = False
    cuts: Cuts = Cuts.NONE
    big_m: bool = False
    has_edge_columns: bool = False
    has_waste_columns: bool = False
    has_clique_columns: bool = False
    needs_edge_columns: bool = False
    has_total_column: bool = False
    has_no_rows: bool = False
    """Whether its objective holds the size and the fixed vertices, by a penalty that is exact only
    as long as no row is added."""
    bounds_size: bool = False
    """Whether its own rows keep the size within ℓ..u."""
    narrows_size: bool = False
    """Whether, for a γ, the whole model takes u from the graph's loads where that is lower."""
    item_bytes: int = 1300
    """The memory to render it, for each vertex and edge, rounded up from
    benchmarks/build_speed.py. That is also more than the text that they give."""
    pair_bytes: tuple[int, int] = (0, 0)
    """The memory and the text that come on top of that for each ordered pair of vertices."""
    lighter: str | None = None
    """A block that does the same job without growing with the square of the graph."""


class _MistakeError(InputError):
    """An error that already names its formulation."""


@dataclass(frozen=True)
class Formulation:
    """Blocks of equations that, added in order, model one problem."""

    name: str
    problem: Problem
    blocks: tuple[EquationBlock, ...]

    @property
    def built_in(self) -> bool:
        return all(block.built_in for block in self.blocks)

    @property
    def traits(self) -> Traits:
        separated = [block.cuts for block in self.blocks if block.cuts is not Cuts.NONE]
        return Traits(
            edge_columns=any(block.has_edge_columns for block in self.blocks),
            total_column=any(block.has_total_column for block in self.blocks),
            cuts=separated[0] if separated else Cuts.NONE,
            big_m=any(block.big_m for block in self.blocks),
            waste_columns=any(block.has_waste_columns for block in self.blocks) or UNSET,
            clique_columns=any(block.has_clique_columns for block in self.blocks) or UNSET,
            own_cuts=tuple(block.name for block in self.blocks if block.separate) or UNSET,
        )

    @property
    def source(self) -> str:
        """Whose the last block is, which is what sets this formulation apart."""
        return self.blocks[-1].source

    @property
    def lazy(self) -> bool:
        return self.traits.lazy

    @property
    def lighter(self) -> str | None:
        """The name of a formulation to advise where this one is too large."""
        if self.built_in and any(block.lighter for block in self.blocks):
            return "+".join(block.lighter or block.name for block in self.blocks)
        return None

    def footprint(self, graph: Graph) -> Footprint:
        """Bounds that are found without rendering; for a user's equations they are a guess."""
        linear = (graph.n + graph.m) * sum(block.item_bytes for block in self.blocks)
        memory, text = map(sum, zip(*(block.pair_bytes for block in self.blocks), strict=True))
        return Footprint(linear + memory * graph.n**2, linear + text * graph.n**2)

    def plus(self, addition: EquationBlock) -> "Formulation":
        """This formulation with one more block. Raises `InputError` where that does not fit."""
        if misfit := self._misfit(addition):
            raise InputError(f"{addition.name} cannot be added to {self.name}: {misfit}.")
        problem = self.problem
        if addition.connects:
            problem = Problem.DCKS if problem.takes_k else Problem.MCQC
        return Formulation(f"{self.name}+{addition.name}", problem, (*self.blocks, addition))

    def _misfit(self, addition: EquationBlock) -> str | None:
        if addition in self.blocks:
            return "it is there already"
        if self.blocks and self.blocks[0].has_no_rows:
            return "a QUBO has no rows; add it to quadratic"
        if addition.takes_k not in (None, self.problem.takes_k):
            return f"it needs a given {'k' if addition.takes_k else 'γ'}"
        if addition.needs_edge_columns and not self.traits.counts_edges:
            return "it needs a column y for each edge, as m1 and f3 have"
        if addition.has_total_column and self.traits.total_column:
            return "that has the column total already"
        if addition.connects and self.problem.connected:
            return "that makes the set connected already"
        return None

    @property
    def _narrows_size(self) -> bool:
        return not self.problem.takes_k and any(block.narrows_size for block in self.blocks)

    def sizes(self, graph: Graph, question: Question) -> range:
        """The model's ℓ..u. It leaves out no size that a feasible set has."""
        if not self._narrows_size:
            return question.sizes
        largest = largest_size(graph, Fraction(question.parameter))
        return question.sizes[: max(largest - question.sizes.start + 1, 1)]

    def model(self, graph: Graph, question: Question, *, sign: int = 1) -> MatrixModel:
        """The model of a question, with its objective in whole units and multiplied by `sign`."""
        with self.blamed():
            return to_matrix(*self.equations(graph, question), sign)

    def equations(self, graph: Graph, question: Question) -> tuple[Model, Trace]:
        """The blocks' columns and rows, and whether they looked at the parameter."""
        trace = Trace(question.parameter)
        parameter, network = Symbol(trace), Network(graph, question.conditions)
        sizes = self.sizes(graph, question)
        lower, upper = sizes.start, sizes.stop - 1
        trace.looked = self._narrows_size
        model = Model(parameter, parameter) if self.problem.takes_k else Model(lower, upper)
        weighed = False
        with self.blamed():
            for block in self.blocks:
                objective, network.weights_read = model.objective, False
                if block.equations:
                    block.equations(model, network, parameter)
                # Our own additions at most restate the objective that they find.
                if model.objective is not objective and (objective is None or not block.built_in):
                    weighed = network.weights_read
            _check_x(model, network)
            if question.conditions.weighted and not weighed:
                raise InputError(
                    "its objective ignores the weights, so it cannot take --weighted. Compute "
                    "the objective from `graph.weights`, as in `model.maximise(graph.weights @ y)`."
                )
            if self.blocks[0].has_no_rows:
                return model, trace
            x = model["x"]
            if not self.problem.takes_k and not any(block.bounds_size for block in self.blocks):
                # A user's model without conditions keeps its bytes, although it allows no vertex.
                if lower > 1 or self.blocks[0].built_in or question.conditions:
                    model.require("size_at_least", x.sum() >= lower)
                if upper < graph.n:
                    model.require("size_at_most", x.sum() <= upper)
            if len(network.included):
                model.require("included", (x == 1)[network.included])
            if len(network.excluded):
                model.require("excluded", (x == 0)[network.excluded])
        return model, trace

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """A span in which an error, if the formulation is a user's, is a mistake in it."""
        try:
            yield
        except Exception as error:
            if self.built_in or isinstance(error, MemoryError | _MistakeError):
                raise
            raise _MistakeError(f"Formulation {self.name}: {explain(error)}") from error


def _check_x(model: Model, graph: Network) -> None:
    x = model.blocks.get("x")
    if x is None or not x.binary or not np.array_equal(x.labels, graph.vertices[:, None]):
        raise InputError('Solutions are read from x. Add `model.binaries("x", graph.vertices)`.')


def explain(error: Exception) -> str:
    """An error with the last line of the user's code that led to it."""
    text = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    ours = (str(Path(__file__).parent.parent), *map(sysconfig.get_path, ("stdlib", "purelib")))
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if not frame.filename.startswith((*ours, "<frozen")):
            return f"{Path(frame.filename).name}, line {frame.lineno}: {text}"
    return text

"""What `profile` returns."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.problems import GammaLike, Parameter, Problem, density

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, kw_only=True)
class Subgraph:
    """The best set found for one k or γ. Iterating over it gives its nodes."""

    problem: Problem
    parameter: Parameter
    size: int
    """0 where DCKS is infeasible, since no component has k vertices."""
    edges: int
    bound: int | None
    """No valid set has a larger objective; None where there is no valid set."""
    connected: bool
    _graph: Graph = field(repr=False)
    _members: Callable[[], NDArray[np.integer]] = field(repr=False)
    """Sets are made on demand: n sets of n vertices do not fit in memory."""

    @property
    def nodes(self) -> list[Hashable]:
        """The caller's own nodes, or the labels of a graph that was read from a file."""
        return self._graph.nodes_of(self._members())

    @property
    def feasible(self) -> bool:
        return self.size > 0

    @property
    def objective(self) -> int | None:
        """The edges for a k, the size for a γ; None where there is no valid set."""
        return (self.edges if self.problem.takes_k else self.size) if self.feasible else None

    @property
    def proved(self) -> bool:
        """Whether the search has shown that no better set exists."""
        return self.objective == self.bound

    @property
    def density(self) -> Fraction | None:
        return density(self.size, self.edges) if self.feasible else None

    def to_networkx(self) -> nx.Graph:
        """The subgraph that the nodes induce."""
        return self._graph.subgraph(self._members()).to_networkx()

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return self.size


class Profile(Mapping[Parameter, Subgraph]):
    """The best subgraph for each k or γ that was asked for, in ascending order."""

    def __init__(self, problem: Problem, subgraphs: list[Subgraph]) -> None:
        self.problem = problem
        self._subgraphs = {subgraph.parameter: subgraph for subgraph in subgraphs}

    @property
    def open(self) -> list[Parameter]:
        """The values whose optimum is not proved."""
        return [value for value, subgraph in self._subgraphs.items() if not subgraph.proved]

    def __getitem__(self, value: GammaLike) -> Subgraph:
        """γ may be given as 0.55, "0.55" or Fraction(11, 20)."""
        try:
            return self._subgraphs[self.problem.parse(value)]
        except (InputError, KeyError):
            raise KeyError(value) from None

    def __iter__(self) -> Iterator[Parameter]:
        return iter(self._subgraphs)

    def __len__(self) -> int:
        return len(self._subgraphs)

    def __repr__(self) -> str:
        return f"Profile({self.problem}, {len(self)} values, {len(self.open)} open)"

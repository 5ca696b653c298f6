"""What qcgen adds to a solver's search on one model: the cuts that its file lacks."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.components import components_of, connectivity_cuts
from qcgen.formulations.cuts.cut import Cut, x_name
from qcgen.graphs.graph import Graph
from qcgen.question import Question
from qcgen.traits import Cuts, Traits

if TYPE_CHECKING:
    from qcgen.formulations.cuts.own import OwnCuts
    from qcgen.formulations.cuts.separation import Separation


class Guide:
    """Answers a solver's points with cuts, qcgen's and the user's. It ignores the objective."""

    def __init__(
        self, graph: Graph, question: Question, traits: Traits, own: "OwnCuts | None" = None
    ) -> None:
        self.graph, self.question, self.traits, self._own = graph, question, traits, own
        self.fractional = own is not None or traits.cuts is Cuts.SEPARATORS
        """Whether there are cuts at fractional points too."""
        self.cuts: dict[Cut, None] = {}
        """Every cut that the solver was given, in order and once each."""
        self.failure: BaseException | None = None

    @cached_property
    def x_names(self) -> list[str]:
        return [x_name(v) for v in range(self.graph.n)]

    @cached_property
    def separation(self) -> "Separation | None":
        """What finds the cuts of `+cuts`, for a formulation that has them."""
        if self.traits.cuts is not Cuts.SEPARATORS:
            return None
        # This brings in scipy, which other runs can do without.
        from qcgen.formulations.cuts.separation import Separation

        return Separation(self.graph, self.question, self.traits)

    @cached_property
    def columns(self) -> list[str]:
        """Those that a cut may hold, and that `at_fraction` needs the values of."""
        finder = self._own or self.separation
        return finder.columns if finder else self.x_names

    @property
    def checked_columns(self) -> list[str]:
        """Those that `at_whole` needs the values of."""
        return self._own.columns if self._own else self.x_names

    def chosen(self, values: Mapping[str, float]) -> NDArray[np.bool_]:
        """For each vertex, whether this point chooses it."""
        return np.array([values.get(name, 0) > 0.5 for name in self.x_names], bool)

    def at_whole(self, values: Mapping[str, float]) -> list[Cut]:
        """The cuts against a point that satisfies the file's model; none if it is a solution."""
        cuts = [] if self.traits.cuts is Cuts.NONE else self.against_pieces(self.chosen(values))
        if self._own:
            point = np.array([values.get(name, 0.0) for name in self._own.columns])
            cuts += self._own.violated(point, whole=True)
        return cuts

    def at_fraction(self, point: NDArray[np.float64], bound: float, *, trees: bool) -> list[Cut]:
        """The cuts against these values of `columns`, given a bound on the problem's objective."""
        cuts = self._own.violated(point, whole=False) if self._own else []
        if self.separation:
            cuts += self.separation.at_point(point[self._separated], bound, trees=trees)
        return cuts

    @contextmanager
    def guarded(self, stop: Callable[[], object]) -> Iterator[None]:
        """For callbacks: keep an exception in `failure`, to raise later, and `stop` the solver.

        A solver would swallow it, and might accept the point that was to be cut off.
        """
        try:
            yield
        except BaseException as failure:
            self.failure = self.failure or failure
            stop()

    @cached_property
    def _separated(self) -> NDArray[np.intp]:
        """The places of the separation's columns among `columns`."""
        assert self.separation is not None
        place = {name: index for index, name in enumerate(self.columns)}
        return np.array([place[name] for name in self.separation.columns])

    def against_pieces(self, chosen: NDArray[np.bool_]) -> list[Cut]:
        """qcgen's cuts against a set that is not connected; none against one that is."""
        graph, question = self.graph, self.question
        if self.separation is None:
            return connectivity_cuts(graph, question.problem, question.parameter, chosen)
        apart = len(components_of(graph, np.flatnonzero(chosen))) > 1
        return self.separation.at_set(chosen) if apart else []

"""What others know about a graph. None of it is believed: it only says where to look."""

from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, partial
from operator import index
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.answers.curves import Answers, Curve, Split
from qcgen.audit.certificate import best_possible, connected_room, edge_ceilings, possible_sizes
from qcgen.audit.subgraph import InducedSubgraph, induce, violations
from qcgen.audit.subject import Subject
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.proofs.reading import CheckedProof
from qcgen.question import NO_CONDITIONS, Conditions, Question


class Lead(NamedTuple):
    """A vertex set that is said to exist. It is fetched and counted only if it would matter."""

    size: int
    units: int
    """Its weight in whole units where the question is weighted, and else its edges."""
    connected: bool
    origin: str
    members: Callable[[], Iterable[int]]


class Sets(NamedTuple):
    """A set of qcgen's own for every size. The curve's bounds are not looked at."""

    curve: Curve
    connected: bool
    origin: str


Exhibit: TypeAlias = Answers | Sets | Split | Lead | CheckedProof
Usefulness: TypeAlias = Callable[[Question, int | None], bool]
"""Whether a source could decide a question, given the objective of a valid set if there is one."""

STORED = "qcgen's stored answers"


def _densest_first(lead: Lead) -> int:
    return -lead.units


def _lower(tables: dict[bool, NDArray[np.int64]], ceilings: ArrayLike, *kinds: bool) -> None:
    for connected in kinds:
        tables[connected] = np.minimum(tables[connected], ceilings)


class Evidence:
    """The exhibits on one graph under one set of conditions.

    Audits that share an instance share the work of checking them. Each table of ceilings is kept
    twice, under False for any sets and under True for connected ones.
    """

    def __init__(
        self, graph: Graph, exhibits: Iterable[Exhibit] = (), conditions: Conditions = NO_CONDITIONS
    ) -> None:
        self.graph, self.conditions = graph, conditions
        self._faults: dict[str, None] = {}
        self.answers: list[Answers] = []
        self._sets: list[Sets] = []
        self._leads: dict[int, list[Lead]] = defaultdict(list)
        self._sources: list[tuple[Callable[[], Iterable[Exhibit]], Usefulness]] = []
        halves = edge_ceilings(graph, 2, graph.edge_values(conditions), conditions)
        self._proved = {False: halves, True: halves}
        self._said = {False: halves, True: halves}
        """The same with the tree search's bounds, which are no proof."""
        for exhibit in exhibits:
            self.add(exhibit)

    def add(self, exhibit: Exhibit, origin: str = STORED) -> None:
        """Take an exhibit. One that is for another graph or other conditions is passed over.

        `origin` is what a message calls the source of `Answers`.
        """
        if isinstance(exhibit, Sets):
            self._sets.append(exhibit)
        elif isinstance(exhibit, Lead):
            insort(self._leads[exhibit.size], exhibit, key=_densest_first)
        elif isinstance(exhibit, Split):
            self._add_split(exhibit)
        elif isinstance(exhibit, CheckedProof):
            if exhibit.conditions == self.conditions:
                self._prove(exhibit.bounds, False, True)
                self._prove(exhibit.connected_bounds, True)
        elif exhibit.fingerprint == self.graph.fingerprint(self.conditions):
            self._add_answers(exhibit, origin)

    def add_later(
        self, source: Callable[[], Iterable[Exhibit]], useful: Usefulness = lambda *_: True
    ) -> None:
        """Keep a source of exhibits that take time to find or to check, until `gather` asks."""
        self._sources.append((source, useful))

    def gather(self, question: Question, value: int | None) -> bool:
        """Take the exhibits of the next source that may help. False where none is left."""
        for place, (source, useful) in enumerate(self._sources):
            if useful(question, value):
                del self._sources[place]
                for exhibit in source():
                    self.add(exhibit)
                return True
        return False

    def _add_answers(self, answers: Answers, origin: str) -> None:
        if any(answers is each for each in self.answers):
            return
        self._add_split(answers.split)
        curves = filter(None, (answers.unconnected, answers.connected))
        lengths = {(len(c.edges), len(c.bound), len(c.witnesses.start) - 1) for c in curves}
        if lengths == {(self.graph.n + 1,) * 3}:
            self.answers.append(answers)
            self._sets.append(Sets(answers.unconnected, False, origin))
            _lower(self._said, answers.unconnected.bound, False, True)
            if answers.connected is not None:
                self._sets.append(Sets(answers.connected, True, origin))
                _lower(self._said, answers.connected.bound, True)
        else:
            self._fault(f"the stored answers for {self.graph.name} do not have one for each size")

    def _add_split(self, split: Split) -> None:
        try:
            ceilings = edge_ceilings(self.graph, index(split.scale), split.shares, self.conditions)
        except (TypeError, ValueError):
            self._fault(f"the edge split offered for {self.graph.name} is not a split of its edges")
        else:
            self._prove(ceilings, False, True)

    def _prove(self, ceilings: ArrayLike, *kinds: bool) -> None:
        _lower(self._proved, ceilings, *kinds)
        _lower(self._said, ceilings, *kinds)

    def _fault(self, sentence: str) -> None:
        self._faults[sentence] = None

    @cached_property
    def _connected_room(self) -> int:
        return connected_room(self.graph, self.conditions)

    def room(self, question: Question) -> int:
        """The most vertices that a valid set can have."""
        return self._connected_room if question.problem.connected else self.graph.n

    def _sizes(self, question: Question) -> range:
        """The sizes that a valid set can have."""
        sizes = possible_sizes(question, self.graph.m)
        return range(sizes.start, min(sizes.stop, self.room(question) + 1))

    def proved_bound(self, question: Question) -> int | None:
        """The best objective that the certificates leave possible; None if they leave no set."""
        return best_possible(
            question, self._proved[question.problem.connected], self._sizes(question)
        )

    def search_bound(self, question: Question) -> int | None:
        """The same on the word of qcgen's tree search as well, which is no proof."""
        return best_possible(
            question, self._said[question.problem.connected], self._sizes(question)
        )

    def _promising(self, question: Question, above: int) -> Iterator[Lead]:
        """The sets said to be valid with an objective over `above`, best first."""
        problem = question.problem
        for size in reversed(self._sizes(question)):
            if size <= above and not problem.takes_k:
                break
            least = (
                above + 1 if problem.takes_k else edges_needed(Fraction(question.parameter), size)
            )
            leads = [
                Lead(size, units, True, origin, partial(curve.witnesses.members, size))
                for curve, connected, origin in self._sets
                if connected == problem.connected and (units := int(curve.edges[size])) >= least
            ]
            others = self._leads.get(size, [])
            enough = others[: bisect_right(others, -least, key=_densest_first)]
            leads += (lead for lead in enough if lead.connected or not problem.connected)
            yield from sorted(leads, key=_densest_first)

    def better_set(self, question: Question, above: int) -> tuple[InducedSubgraph, str] | None:
        """A valid set with an objective over `above`, counted here, and where it comes from."""
        for lead in self._promising(question, above):
            try:
                members = [int(v) for v in lead.members()]
            except (OSError, ValueError):
                members = []
            if all(0 <= v < self.graph.n for v in members):
                subgraph = induce(self.graph, members, self.conditions)
                valid = not violations(self.graph, question, subgraph)
                if valid and subgraph.objective(question) > above:
                    return subgraph, lead.origin
            if any(lead.origin == sets.origin for sets in self._sets):
                self._fault(
                    f"the stored set of {lead.size:,} vertices of {self.graph.name} is not what "
                    "it is said to be"
                )
        return None

    def faults_shown_by(self, subject: Subject, value: int | None) -> list[str]:
        """What is wrong with qcgen's own exhibits, given a valid set with the objective `value`."""
        ours = None if value is None else self.search_bound(subject.question)
        if value is None or (ours is not None and value <= ours):
            return list(self._faults)
        said = "that there is none" if ours is None else f"at most {subject.number(ours):,}"
        return [
            f"a valid set for {subject.question} on {self.graph.name} has {subject.amount(value)}, "
            f"but qcgen's own bound says {said}",
            *self._faults,
        ]

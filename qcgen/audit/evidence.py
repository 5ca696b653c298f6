"""What others know about a graph. None of it is believed: it only says where to look."""

from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, partial
from operator import index
from typing import NamedTuple, TypeAlias

from qcgen.answers.curves import Answers, Split
from qcgen.audit.certificate import best_possible, edge_ceilings
from qcgen.audit.question import Question
from qcgen.audit.subgraph import Subgraph, induce, violations
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed


class Lead(NamedTuple):
    """A vertex set that is said to exist. It is fetched and counted only if it would matter."""

    size: int
    edges: int
    connected: bool
    origin: str
    members: Callable[[], Iterable[int]]


Exhibit: TypeAlias = Answers | Split | Lead

STORED = "qcgen's stored answers"


def _densest_first(lead: Lead) -> int:
    return -lead.edges


class Evidence:
    """The exhibits on one graph. Audits that share an instance share the work of checking them."""

    def __init__(self, graph: Graph, exhibits: Iterable[Exhibit] = ()) -> None:
        self.graph = graph
        self._faults: dict[str, None] = {}
        self._answers: list[Answers] = []
        self._leads: dict[int, list[Lead]] = defaultdict(list)
        self._ceilings = edge_ceilings(graph, 2, [1] * graph.m)
        self._said = {False: self._ceilings, True: self._ceilings}
        """The same with the tree search's bounds, for any sets and for connected ones."""
        for exhibit in exhibits:
            self.add(exhibit)

    def add(self, exhibit: Exhibit) -> None:
        if isinstance(exhibit, Lead):
            insort(self._leads[exhibit.size], exhibit, key=_densest_first)
        elif isinstance(exhibit, Split):
            self._add_split(exhibit)
        elif exhibit.structure_sha256 == self.graph.structure_sha256:
            self._add_answers(exhibit)

    def _add_answers(self, answers: Answers) -> None:
        self._add_split(answers.split)
        curves = filter(None, (answers.unconnected, answers.connected))
        lengths = {(len(c.edges), len(c.bound), len(c.witnesses.start) - 1) for c in curves}
        if lengths == {(self.graph.n + 1,) * 3}:
            self._answers.append(answers)
            self._lower_said(answers.unconnected.bound.tolist(), False, True)
            if answers.connected is not None:
                self._lower_said(answers.connected.bound.tolist(), True)
        else:
            self._fault(f"the stored answers for {self.graph.name} do not have one for each size")

    def _add_split(self, split: Split) -> None:
        try:
            shares = list(map(index, split.shares.tolist()))
            ceilings = edge_ceilings(self.graph, index(split.scale), shares)
        except (TypeError, ValueError):
            self._fault(f"the edge split offered for {self.graph.name} is not a split of its edges")
        else:
            self._ceilings = list(map(min, self._ceilings, ceilings))
            self._lower_said(ceilings, False, True)

    def _lower_said(self, ceilings: list[int], *kinds: bool) -> None:
        for connected in kinds:
            self._said[connected] = list(map(min, self._said[connected], ceilings))

    def _fault(self, sentence: str) -> None:
        self._faults[sentence] = None

    @cached_property
    def _largest_component(self) -> int:
        return max(induce(self.graph, range(self.graph.n)).components, default=0)

    def room(self, question: Question) -> int:
        """The most vertices that a valid set can have."""
        return self._largest_component if question.problem.connected else self.graph.n

    def proved_bound(self, question: Question) -> int | None:
        """The best objective that the certificates leave possible; None if they leave no set."""
        return best_possible(question, self._ceilings, self.room(question))

    def search_bound(self, question: Question) -> int | None:
        """The same on the word of qcgen's tree search as well, which is no proof."""
        return best_possible(question, self._said[question.problem.connected], self.room(question))

    def _promising(self, question: Question, above: int) -> Iterator[Lead]:
        """The sets said to be valid with an objective over `above`, best first."""
        problem = question.problem
        curves = [curve for answers in self._answers if (curve := answers.curve(problem))]
        for size in reversed(question.sizes):
            if size > self.graph.n or (size <= above and not problem.takes_k):
                continue
            least = (
                above + 1 if problem.takes_k else edges_needed(Fraction(question.parameter), size)
            )
            leads = [
                Lead(size, int(c.edges[size]), True, STORED, partial(c.witnesses.members, size))
                for c in curves
                if c.edges[size] >= least
            ]
            others = self._leads.get(size, [])
            enough = others[: bisect_right(others, -least, key=_densest_first)]
            leads += (lead for lead in enough if lead.connected or not problem.connected)
            yield from sorted(leads, key=_densest_first)

    def better_set(self, question: Question, above: int) -> tuple[Subgraph, str] | None:
        """A valid set with an objective over `above`, counted here, and where it comes from."""
        for lead in self._promising(question, above):
            try:
                members = [int(v) for v in lead.members()]
            except (OSError, ValueError):
                members = []
            if all(0 <= v < self.graph.n for v in members):
                subgraph = induce(self.graph, members)
                if not violations(question, subgraph) and subgraph.objective(question) > above:
                    return subgraph, lead.origin
            if lead.origin == STORED:
                self._fault(
                    f"the stored set of {lead.size:,} vertices of {self.graph.name} is not what "
                    "it is said to be"
                )
        return None

    def faults_shown_by(self, question: Question, value: int | None) -> list[str]:
        """What is wrong with qcgen's own exhibits, given a valid set with the objective `value`."""
        if value is None or value <= (
            -1 if (ours := self.search_bound(question)) is None else ours
        ):
            return list(self._faults)
        said = "that there is none" if ours is None or ours < 0 else f"at most {ours:,}"
        return [
            f"a valid set for {question} on {self.graph.name} has {question.amount(value)}, "
            f"but qcgen's own bound says {said}",
            *self._faults,
        ]

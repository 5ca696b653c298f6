"""What is asked about a graph. The models, the search, the solvers and the audit all take it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, make_dataclass, replace
from enum import StrEnum
from functools import cache, cached_property
from typing import Any, cast

import msgspec

from qcgen.errors import InputError
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.text import listed


class Feature(StrEnum):
    """What a lane, a solver or a model format may be able to do. Each declares a set of these.

    Every field of `Conditions` is one, so a new condition is unsupported until it is declared.
    """

    WEIGHTS = "weighted"
    INCLUDE = "include"
    EXCLUDE = "exclude"
    RELAXATION = "relaxation"
    """A solver can solve the linear relaxation instead of the model."""
    CALLBACKS = "callbacks"
    """A solver's adapter separates cuts itself, and so needs no loop of solves around it."""
    FIRST_SET = "first set"
    """On qcgen's own formulations, a run begins with a greedy set. A user's program gets none."""
    QUADRATIC = "quadratic"
    """A solver can take products of binaries in the objective."""
    MAXIMUM = "maximum"
    """Every reader of a format understands a maximum. Else its files minimise the negative."""


_VERTEX_FIELDS = ("include", "exclude")
_RELEASED_FIELDS = ("weighted", "include", "exclude")


@dataclass(frozen=True)
class Conditions:
    """What a user adds to a problem. Answers hold only under the conditions that they were for."""

    weighted: bool = False
    """Whether the objective is the total weight of the edges, in the graph's whole units."""
    include: tuple[int, ...] = ()
    """The vertices that every set must hold, ascending and counted from 0."""
    exclude: tuple[int, ...] = ()
    """The vertices that no set may hold. Where one is included too, no set is valid."""

    def __bool__(self) -> bool:
        """False for the problem as the paper defines it."""
        return bool(self.features)

    @cached_property
    def features(self) -> frozenset[Feature]:
        """The conditions that are given."""
        given = (each.name for each in fields(self) if getattr(self, each.name) != each.default)
        return frozenset(map(Feature, given))

    @property
    def key(self) -> str:
        """A text that no other conditions have. Stored files are named and hashed by it.

        A later field appears only where it is given, so the files of a release keep their names.
        """
        later = sorted(self.features.difference(_RELEASED_FIELDS))
        words = [str(getattr(self, name)) for name in _RELEASED_FIELDS]
        return " ".join(words + [f"{name}={getattr(self, name)}" for name in later])

    def renumbered(self, shift: int) -> "Conditions":
        """With `shift` added to each vertex. Files count from 1, and the program from 0."""
        moved: dict[str, Any] = {
            name: tuple(v + shift for v in getattr(self, name)) for name in _VERTEX_FIELDS
        }
        return replace(self, **moved)

    def flattened(self, labels: Sequence[str] | None = None) -> dict[str, Any]:
        """A key for each field. With `labels`, these are the keys of a `StatedQuestion`."""
        flat = {each.name: getattr(self, each.name) for each in fields(self)}
        if labels is not None:
            flat |= {name: [labels[v] for v in flat[name]] for name in _VERTEX_FIELDS}
        return flat


NO_CONDITIONS = Conditions()
CONDITION_NAMES = tuple(each.name for each in fields(Conditions))
"""These are also the keywords of the public functions, and the keys of the outputs."""
ALL_CONDITIONS = frozenset(map(Feature, CONDITION_NAMES))


class _DataclassFields:
    """pandas makes a column of each field of a dataclass. This lets a struct pass for one."""

    def __get__(self, _: object, kind: Any) -> dict[str, Any]:
        return _fields_of(kind)


@cache
def _fields_of(kind: Any) -> dict[str, Any]:
    return {each.name: each for each in fields(make_dataclass("Row", kind.__struct_fields__))}


class StatedQuestion(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """A question as every output and record states it: flat, and in the user's labels."""

    graph: str
    problem: Problem
    parameter: str
    """k or γ, as exact text."""
    weighted: bool = False
    """Whether the objective is a total weight. Objectives and bounds are then in its unit."""
    include: list[str] = []
    exclude: list[str] = []
    """The labels of the vertices that the set must, and must not, hold."""

    __dataclass_fields__ = _DataclassFields()

    @property
    def conditions_text(self) -> str:
        """The side conditions in words, such as `weighted, with Medici`; empty without any."""
        fixed = (("with", self.include), ("without", self.exclude))
        parts = [f"{word} {listed(labels)}" for word, labels in fixed if labels]
        return ", ".join(["weighted"] * self.weighted + parts)


def stated_conditions(stated: StatedQuestion) -> dict[str, Any]:
    """The conditions of an output, as the keywords that would ask for them again."""
    return {name: getattr(stated, name) for name in CONDITION_NAMES}


def in_user_unit(units: int, places: int) -> int | float:
    """Whole units of weight as the user's number. Below 10¹⁵ units, a float prints it exactly."""
    whole, rest = divmod(units, 10**places)
    return units / 10**places if rest else whole


@dataclass(frozen=True)
class Question:
    """A problem with its parameter, the sizes that a vertex set may have, and any conditions."""

    problem: Problem
    parameter: Parameter
    sizes: range
    conditions: Conditions = NO_CONDITIONS

    def __post_init__(self) -> None:
        if self.conditions.weighted and not self.problem.takes_k:
            raise InputError(
                "--weighted goes with --k, since γ is a share of pairs and has no unit. For a γ, "
                "leave it out and keep the heavy edges with --min-weight."
            )

    @classmethod
    def of(
        cls,
        problem: Problem,
        parameter: Parameter,
        vertices: int,
        conditions: Conditions = NO_CONDITIONS,
    ) -> "Question":
        """The problem on a graph of so many vertices: exactly k of them, or for a γ any number."""
        k = int(parameter)
        sizes = range(k, k + 1) if problem.takes_k else range(1, vertices + 1)
        return cls(problem, parameter, sizes, conditions)

    def allows(self, members: Iterable[int]) -> bool:
        """Whether a set has one of the sizes and heeds the fixed vertices, whatever its edges."""
        chosen, conditions = set(members), self.conditions
        is_heeded = chosen.issuperset(conditions.include) and chosen.isdisjoint(conditions.exclude)
        return is_heeded and len(chosen) in self.sizes

    def __str__(self) -> str:
        return f"{self.problem} with {self.problem.symbol} = {format_parameter(self.parameter)}"


@dataclass(frozen=True)
class QuestionGrid(Sequence[Question]):
    """One problem at many values. A question is made only when it is looked at."""

    problem: Problem
    values: Sequence[Parameter]
    vertices: int
    conditions: Conditions = NO_CONDITIONS

    @property
    def sizes(self) -> Sequence[int]:
        """The values of a problem that takes a k."""
        return cast(Sequence[int], self.values)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, place: Any) -> Any:
        return Question.of(self.problem, self.values[place], self.vertices, self.conditions)

"""What is asked about a graph. The models, the search, the solvers and the audit all take it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import StrEnum
from functools import cached_property

from qcgen.errors import InputError
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.text import listed


class Feature(StrEnum):
    """What a question may need of a lane or a solver, which each declare those that they have.

    Every field of `Conditions` is one, so a new condition is unsupported until it is declared.
    """

    WEIGHTS = "weighted"
    INCLUDE = "include"
    EXCLUDE = "exclude"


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


NO_CONDITIONS = Conditions()


def describe_conditions(weighted: bool, include: Sequence[str], exclude: Sequence[str]) -> str:
    """One text for the side conditions of a model."""
    fixed = (("with", include), ("without", exclude))
    parts = [f"{word} {listed(labels)}" for word, labels in fixed if labels]
    return ", ".join(["weighted"] * weighted + parts)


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

    def __str__(self) -> str:
        return f"{self.problem} with {self.problem.symbol} = {format_parameter(self.parameter)}"

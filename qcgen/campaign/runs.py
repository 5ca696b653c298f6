"""A run: one model under one setup."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import msgspec

from qcgen.campaign.results.records import Slot
from qcgen.campaign.settings import Choice
from qcgen.errors import InputError
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.question import Feature
from qcgen.solvers.base import Installation, Limits, Solver
from qcgen.solvers.registry import choose_solver, get_solver


class FoundSolver(NamedTuple):
    solver: Solver
    installation: Installation
    reason: str
    """Why `auto` chose it."""


def find_solver(choice: Choice, sidecars: Sequence[Sidecar]) -> FoundSolver:
    """The solver that `choice` means on this machine."""
    if choice.is_auto:
        solver, reason = choose_solver(sidecars)
    else:
        solver, reason = get_solver(choice.name, command=choice.command), ""
    solver.check_options(choice.options)
    if choice.relax and Feature.RELAXATION not in solver.features:
        raise InputError(
            f"{solver.name} cannot solve a linear relaxation. Use --relax with a MIP solver that "
            "is built in, such as --solver highs."
        )
    return FoundSolver(solver, solver.installation(), reason)


@dataclass(frozen=True)
class Setup:
    """A solver that was found, with its options, seed and limits."""

    solver: Solver
    installation: Installation
    choice: Choice
    limits: Limits

    @cached_property
    def configuration(self) -> str:
        return replace(self.choice, name=self.solver.name).configuration

    @cached_property
    def identity(self) -> bytes:
        solver = [self.solver.name, self.installation.version, self.choice.command]
        settings = [solver, self.choice.options, self.choice.seed, self.limits]
        # The keys of stored runs hash this text, so what is new appears only where it is used.
        return msgspec.json.encode(settings + ["relaxed"] * self.choice.relax)


class Run(msgspec.Struct, frozen=True, gc=False):
    """Runs with equal keys are the same run, wherever their models are stored."""

    model: StoredModel
    setup: Setup
    key: str

    @classmethod
    def of(cls, model: StoredModel, setup: Setup) -> "Run":
        sidecar = model.sidecar
        meaning = [sidecar.name, sidecar.problem, sidecar.parameter, sidecar.lazy]
        identity = msgspec.json.encode([meaning, sidecar.model_sha256, sidecar.graph_sha256])
        return cls(model, setup, hashlib.sha256(identity + setup.identity).hexdigest()[:32])

    @property
    def slot(self) -> Slot:
        return (self.model.sidecar.graph_sha256, self.model.sidecar.name, self.setup.configuration)

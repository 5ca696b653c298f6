"""Auditing a run, and keeping its files in the results folder."""

import hashlib
import logging
import math
import os
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import msgspec

from qcgen.audit.check import audit
from qcgen.campaign.results.graph_copies import GraphCopies, copy_name
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.store import file_of
from qcgen.campaign.runs import Run
from qcgen.campaign.workers.attempt import Attempt
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.formulations.cuts.cut import x_name
from qcgen.library.sidecar import Sidecar, encode_sidecar
from qcgen.library.store import read_small_file
from qcgen.solutions.miplib import format_solution
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.tally import ROUNDING
from qcgen.text import slug

logger = logging.getLogger(__name__)

LONGEST_MESSAGE = 2000
_BLOCK = 4096
_FROM_THE_AUDIT = (
    *("valid", "optimality", "problems"),
    *("objective", "weight", "size", "edges", "connected"),
)


class Recorder:
    """Writes everything of a run but its line in the journal, which then makes it count."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._prefix = folder, f"{folder}/"
        self._settled = time.time() - 1
        """File times are coarse, so they say nothing of a run that has only just ended."""
        self.graphs = GraphCopies(folder)

    def new_log(self, run: Run, earlier_attempts: int) -> Path:
        """An empty log in its final place, where it can be followed during the solve."""
        log = (self._folder / f"{run_stem(run, earlier_attempts)}.log").absolute()
        log.parent.mkdir(parents=True, exist_ok=True)
        log.write_bytes(b"")
        return log

    def record(self, run: Run, earlier_attempts: int, attempt: Attempt, *, sync: bool) -> RunRecord:
        """Audit an attempt, write its solution and sidecar, and return its record."""
        stem, solution = run_stem(run, earlier_attempts), attempt.outcome.solution
        sidecar = _sidecar_copy(run.model.sidecar, stem)
        self._write(f"{stem}.json", sidecar, sync)
        files: dict[str, Any] = {"sidecar_file": f"{stem}.json", "sidecar_sha256": _sha256(sidecar)}
        answered = solution.values is not None or solution.status is Status.INFEASIBLE
        if answered and not run.setup.choice.relax:
            self._write(f"{stem}.sol", text := format_solution(solution), sync)
            files |= {"solution_file": f"{stem}.sol", "solution_sha256": _sha256(text)}
        fields = _of_run(run, attempt) | _of_attempt(attempt, run.model.sidecar) | files
        fields |= self._of_conditions(run.model.sidecar) | self._audit(run, solution)
        return RunRecord(**fields, log_file=f"{stem}.log").versioned()

    def has_files_of(self, run: Run, record: RunRecord, finished: float) -> bool:
        """Whether a recorded run's files are whole. A spoiled copy of its sidecar is mended.

        `finished` is the record's time. A small file that was not touched since is not read.
        """
        name = record.sidecar_file
        if not self._untouched(name, finished) and self._hash(name) != record.sidecar_sha256:
            sidecar = _sidecar_copy(run.model.sidecar, record.sidecar_file)
            if _sha256(sidecar) != record.sidecar_sha256:
                return False
            write_atomically(file_of(self._folder, record.sidecar_file), sidecar)
        if record.solution_file is None or self._untouched(record.solution_file, finished):
            return True
        if record.solution_sha256 is not None:
            return self._hash(record.solution_file) == record.solution_sha256
        return self._audits_as_recorded(run, record, record.solution_file)

    def _untouched(self, name: str, since: float) -> bool:
        try:
            status = os.stat(self._prefix + name)
        except OSError:
            return False
        # Unlike the time of modification, that of change cannot be set back, as copying does.
        # A power cut changes no time, but it leaves a file of one block either whole or empty.
        return status.st_ctime <= since < self._settled and 0 < status.st_size <= _BLOCK

    def _hash(self, name: str) -> str | None:
        try:
            return _sha256(read_small_file(self._prefix + name))
        except OSError:
            return None

    def _audits_as_recorded(self, run: Run, record: RunRecord, name: str) -> bool:
        """The first release stored no hash of a solution, so the file itself must show it whole."""
        sidecar = run.model.sidecar
        try:
            path = file_of(self._folder, name)
            if not path.read_bytes().endswith(b"\n"):
                return False
            solution = read_solution(path)
            if solution.values is None or not record.valid:
                return (solution.values is None) == (record.status is Status.INFEASIBLE)
            evidence = self.graphs.evidence(sidecar)
            verdict = audit(evidence.graph, sidecar, solution, evidence=evidence)
        except (InputError, OSError):
            return False
        return verdict.valid and verdict.objective == record.objective

    def _of_conditions(self, sidecar: Sidecar) -> dict[str, Any]:
        if not (conditions := sidecar.conditions):
            return {}
        try:
            labels = self.graphs.graph(sidecar).labels
        except InputError:
            # The run has failed for want of its graph, which alone has the labels.
            labels = tuple(map(x_name, range(sidecar.vertices)))
        return conditions.flattened(labels)

    def _audit(self, run: Run, solution: Solution) -> dict[str, Any]:
        if run.setup.choice.relax or solution == Solution(status=Status.ERROR):
            # No vertex set is claimed, and after an error the graph itself may be what is wrong.
            return {"valid": True}
        sidecar = run.model.sidecar
        evidence = self.graphs.evidence(sidecar)
        gap = run.setup.limits.gap
        verdict = audit(evidence.graph, sidecar, solution, evidence=evidence, gap=gap)
        for fault in verdict.faults:
            logger.warning("%s shows a fault in qcgen itself: %s.", sidecar.name, fault)
        return {name: getattr(verdict, name) for name in _FROM_THE_AUDIT}

    def _write(self, name: str, content: bytes, sync: bool) -> None:
        write_atomically(self._folder / name, content)
        if sync:
            with open(self._folder / name, "rb") as stream:
                os.fsync(stream.fileno())


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _sidecar_copy(sidecar: Sidecar, place: str) -> bytes:
    """The sidecar as it is stored at `place` in the folder, leading to the copy of its graph."""
    graph_file = "../" * place.count("/") + copy_name(sidecar)
    return encode_sidecar(msgspec.structs.replace(sidecar, graph_file=graph_file, start_file=None))


def _of_run(run: Run, attempt: Attempt) -> dict[str, Any]:
    sidecar, setup = run.model.sidecar, run.setup
    # A cluster's worker may have another version or licence than the one that was asked first.
    installation = attempt.installation or setup.installation
    sizes = (sidecar.lower, sidecar.upper)
    plain = sidecar.problem.takes_k or sidecar.tightened or sizes == (1, sidecar.vertices)
    copied = ("model_sha256", "graph", "graph_sha256", "problem", "formulation", "parameter")
    return {name: getattr(sidecar, name) for name in (*copied, "columns", "rows", "nonzeros")} | {
        "key": run.key,
        "model": sidecar.name,
        "tightened": sidecar.tightened,
        "size_range": None if plain else sizes,
        "solver": setup.solver.name,
        "solver_version": installation.version or setup.installation.version,
        "size_limit": installation.size_limit,
        "command": setup.choice.command,
        "options": dict(setup.choice.options),
        "seed": setup.choice.seed,
        "relaxed": setup.choice.relax,
        "limits": setup.limits,
    }


def _of_attempt(attempt: Attempt, sidecar: Sidecar) -> dict[str, Any]:
    outcome, solution = attempt.outcome, attempt.outcome.solution
    relaxation = outcome.relaxation if solution.status is Status.OPTIMAL else None
    return {
        "status": solution.status,
        "message": outcome.message[:LONGEST_MESSAGE].encode(errors="replace").decode(),
        "claimed_objective": _in_own_sense(solution.objective, sidecar),
        "bound": _in_own_sense(_bound(solution, sidecar), sidecar),
        "relaxation": _in_own_sense(relaxation, sidecar),
        "wall_seconds": round(attempt.wall_seconds, 4),
        "licence_seconds": round(attempt.licence_seconds, 4),
        "seconds_to_best": attempt.seconds_to_best and round(attempt.seconds_to_best, 4),
        "cpu_seconds": round(attempt.cpu_seconds, 4),
        "peak_memory_bytes": attempt.peak_memory_bytes,
        "nodes": None if outcome.nodes is None else int(outcome.nodes),
        "lazy_cuts": None if outcome.lazy_cuts is None else int(outcome.lazy_cuts),
        "cpu": attempt.cpu,
        "finished": datetime.now(UTC).isoformat(timespec="microseconds"),
    }


def _bound(solution: Solution, sidecar: Sidecar) -> float | None:
    """The solver's bound. A weighted one is rounded down to whole units, which only we know."""
    bound, sign = solution.bound, sidecar.objective_sign
    if bound is None or not (sidecar.conditions.weighted and math.isfinite(bound)):
        return bound
    return sign * math.floor(sign * bound + ROUNDING)


def _in_own_sense(value: float | None, sidecar: Sidecar) -> float | None:
    """A number of the model file, as a positive one in the user's unit."""
    if value is None or not math.isfinite(value):
        return None
    # Adding zero turns −0.0 into 0.0.
    return sidecar.objective_sign * float(value) / 10**sidecar.weight_places + 0.0


def run_stem(run: Run, earlier_attempts: int) -> str:
    """A run's files without their suffix. No folder gets over a hundred values of k."""
    sidecar = run.model.sidecar
    if sidecar.problem.takes_k:
        first = int(sidecar.value) // 100 * 100
        shelf = f"k{first}-{first + 99}"
    else:
        shelf = f"gamma{math.floor(sidecar.value * 10) / 10}"
    again = f"-{earlier_attempts + 1}" if earlier_attempts else ""
    name = f"{sidecar.name}.{slug(run.setup.solver.name)}.{run.key[:10]}{again}"
    return f"runs/{sidecar.graph}/{sidecar.formulation}/{shelf}/{name}"

"""Auditing a run, and keeping its files in the results folder."""

import hashlib
import logging
import math
import os
from collections.abc import Iterable
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

import msgspec

from qcgen.answers.known import answers_path, known_answers
from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.runs import Run
from qcgen.campaign.workers.attempt import Attempt
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE, read_graph
from qcgen.library.sidecar import Sidecar, StoredModel, encode_sidecar
from qcgen.solutions.miplib import format_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.text import slug

logger = logging.getLogger(__name__)

LONGEST_MESSAGE = 2000


class Recorder:
    """Writes everything of a run but its line in the journal, which then makes it count."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._evidence = lru_cache(maxsize=4)(self._read_evidence)

    def keep_graphs(self, models: Iterable[StoredModel]) -> None:
        """Copy the models' graphs and their answers, so that the folder needs no library."""
        sources = {(m.sidecar.graph_sha256, m.folder): m for m in models}
        for model in sources.values():
            kept = self._folder / _graph_name(model.sidecar)
            graph = _content(model.graph_path)
            # A changed graph is never copied; each of its runs reports it.
            if graph and hashlib.sha256(graph).hexdigest() == model.sidecar.graph_sha256:
                _update(kept, graph)
                _update(answers_path(kept), _content(answers_path(model.graph_path)))

    def graph(self, model: StoredModel) -> Graph:
        """The graph that a model is solved and audited on."""
        return self._evidence(_graph_name(model.sidecar)).graph

    def _read_evidence(self, name: str) -> Evidence:
        path = self._folder / name
        if not path.is_file():
            raise InputError("The model's graph is missing or has changed since it was built.")
        graph = read_graph(path)
        answers = known_answers(graph, path)
        return Evidence(graph, [] if answers is None else [answers])

    def new_log(self, run: Run, earlier_attempts: int) -> Path:
        """An empty log in its final place, where it can be followed during the solve."""
        log = (self._folder / f"{run_stem(run, earlier_attempts)}.log").absolute()
        log.parent.mkdir(parents=True, exist_ok=True)
        log.write_bytes(b"")
        return log

    def record(self, run: Run, earlier_attempts: int, attempt: Attempt, *, sync: bool) -> RunRecord:
        """Audit an attempt, write its solution and sidecar, and return its record."""
        stem, solution = run_stem(run, earlier_attempts), attempt.outcome.solution
        graph_file = "../" * stem.count("/") + _graph_name(run.model.sidecar)
        sidecar = encode_sidecar(
            msgspec.structs.replace(run.model.sidecar, graph_file=graph_file, start_file=None)
        )
        self._write(f"{stem}.json", sidecar, sync)
        has_file = solution.values is not None or solution.status is Status.INFEASIBLE
        if has_file:
            self._write(f"{stem}.sol", format_solution(solution), sync)
        return RunRecord(
            **_of_run(run, attempt),
            **_of_attempt(attempt, run.model.sidecar.objective_sign),
            **self._audit(run, solution),
            sidecar_file=f"{stem}.json",
            sidecar_sha256=hashlib.sha256(sidecar).hexdigest(),
            solution_file=f"{stem}.sol" if has_file else None,
            log_file=f"{stem}.log",
        ).versioned()

    def _audit(self, run: Run, solution: Solution) -> dict[str, Any]:
        if solution == Solution(status=Status.ERROR):
            # Nothing is claimed, and the graph itself may be what is wrong.
            return {"valid": True}
        sidecar = run.model.sidecar
        evidence = self._evidence(_graph_name(sidecar))
        gap = run.setup.limits.gap
        verdict = audit(evidence.graph, sidecar, solution, evidence=evidence, gap=gap)
        for fault in verdict.faults:
            logger.warning("%s shows a fault in qcgen itself: %s.", sidecar.name, fault)
        measures = ("valid", "optimality", "problems", "objective", "size", "edges", "connected")
        return {name: getattr(verdict, name) for name in measures}

    def _write(self, name: str, content: bytes, sync: bool) -> None:
        write_atomically(self._folder / name, content)
        if sync:
            with open(self._folder / name, "rb") as stream:
                os.fsync(stream.fileno())


def _of_run(run: Run, attempt: Attempt) -> dict[str, Any]:
    sidecar, setup = run.model.sidecar, run.setup
    sizes = (sidecar.lower, sidecar.upper)
    plain = sidecar.problem.takes_k or sidecar.tightened or sizes == (1, sidecar.vertices)
    copied = ("model_sha256", "graph", "graph_sha256", "problem", "formulation", "parameter")
    return {name: getattr(sidecar, name) for name in copied} | {
        "key": run.key,
        "model": sidecar.name,
        "tightened": sidecar.tightened,
        "size_range": None if plain else sizes,
        "solver": setup.solver.name,
        "solver_version": attempt.solver_version or setup.installation.version,
        "size_limit": setup.installation.size_limit,
        "command": setup.choice.command,
        "options": dict(setup.choice.options),
        "seed": setup.choice.seed,
        "limits": setup.limits,
    }


def _of_attempt(attempt: Attempt, sign: int) -> dict[str, Any]:
    outcome, solution = attempt.outcome, attempt.outcome.solution
    return {
        "status": solution.status,
        "message": outcome.message[:LONGEST_MESSAGE].encode(errors="replace").decode(),
        "claimed_objective": _in_own_sense(solution.objective, sign),
        "bound": _in_own_sense(solution.bound, sign),
        "wall_seconds": round(attempt.wall_seconds, 4),
        "cpu_seconds": round(attempt.cpu_seconds, 4),
        "peak_memory_bytes": attempt.peak_memory_bytes,
        "nodes": None if outcome.nodes is None else int(outcome.nodes),
        "lazy_cuts": None if outcome.lazy_cuts is None else int(outcome.lazy_cuts),
        "cpu": attempt.cpu,
        "finished": datetime.now(UTC).isoformat(timespec="microseconds"),
    }


def _in_own_sense(value: float | None, sign: int) -> float | None:
    # Adding zero turns −0.0 into 0.0.
    return None if value is None or not math.isfinite(value) else sign * float(value) + 0.0


def _graph_name(sidecar: Sidecar) -> str:
    return f"graphs/{sidecar.graph}-{slug(sidecar.graph_sha256[:12])}/{GRAPH_FILE}"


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


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _update(path: Path, content: bytes | None) -> None:
    if content is not None and content != _content(path):
        write_atomically(path, content)

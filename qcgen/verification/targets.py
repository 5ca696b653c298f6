"""Telling what `verify` was given: a folder, a model with solutions, or a graph with them."""

import logging
import os
from collections.abc import Hashable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from qcgen.campaign.results.store import is_results_folder
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE, WEIGHTED_GRAPH_FILE, read_graph
from qcgen.library.sidecar import read_sidecar, sidecar_path
from qcgen.library.store import open_models
from qcgen.proofs.reading import is_proof, needs_weights
from qcgen.solutions.matching import is_model_name, match_by_name, solution_files
from qcgen.solutions.profile_lines import ProfileLine, read_profile_lines
from qcgen.solutions.source import STANDARD_INPUT, Source
from qcgen.text import count
from qcgen.verification.files import verify_stored
from qcgen.verification.findings import Findings
from qcgen.verification.folders import check_models, verify_folder, verify_results_of
from qcgen.verification.proofs import verify_proof
from qcgen.verification.without_sidecar import (
    QuestionOptions,
    verify_on_graph,
    verify_on_model,
    verify_profile_lines,
)

logger = logging.getLogger(__name__)


def verify_target(
    target: object,
    solution: PathLike | Iterable[Hashable] | None,
    options: QuestionOptions,
    labelled: object | None,
    reading: dict[str, Any],
    findings: Findings,
) -> None:
    """Verify whatever was given. `reading` holds the options with which graphs are read."""
    load = partial(_load, reading=reading | {"progress": findings.progress})
    path = Path(target) if isinstance(target, str | os.PathLike) else None
    file = Path(solution) if isinstance(solution, str | os.PathLike) else None
    may_be_graph = path is None or not _holds_models(path, target)
    if path and is_proof(path):
        raise InputError(f"{path} is a proof. Give its graph first: qcgen verify GRAPH {path}")
    if file and is_proof(file):
        if not may_be_graph:
            raise InputError(
                f"A proof goes with its graph. Give that, or a library's {GRAPH_FILE}."
            )
        try:
            graph, _ = load(target, options.weighted or needs_weights(file))
        except InputError as error:
            if "weight" not in str(error) or not needs_weights(file):
                raise
            raise InputError(
                f"{error}\n{file} is a proof about weights. Give the graph that it was made for, "
                f"read with the same options; in a library that is {WEIGHTED_GRAPH_FILE}."
            ) from None
        only = options.question(graph) if options.has_parameter else None
        verify_proof(graph, file, only, findings)
    elif options.has_parameter:
        if solution is None:
            raise InputError(
                "Give a solution as well: a solver's file, or a list of vertex labels."
            )
        if path and is_model_name(path):
            labels = None if labelled is None else lambda: load(labelled, options.weighted)[0]
            verify_on_model(path, labels, solution, options, findings)
        elif labelled is not None:
            raise InputError("--graph goes with a model file that has no sidecar.")
        else:
            verify_on_graph(*load(target, options.weighted), solution, options, findings)
    elif file and may_be_graph and (lines := _profile_lines(file)):
        weighted = options.weighted or any(line.weighted for line in lines)
        verify_profile_lines(*load(target, weighted), lines, file, findings)
    elif (
        options.connected
        or labelled is not None
        or path is None
        or (file and _is_bare(target, path))
    ):
        other = f" {file} is no proof, and no output of `profile --json`." if file else ""
        raise InputError(f"Say what was solved as well: give --k or --gamma.{other}")
    elif solution is None:
        _verify_alone(path, findings)
    elif file:
        _verify_with_sidecars(path, file, findings)
    else:
        raise InputError("A collection of vertices goes with a graph, and with k or gamma.")


def _load(source: Any, weighted: bool, *, reading: dict[str, Any]) -> tuple[Graph, Path | None]:
    """A graph, and its path where it is a library's own file, which has its answers beside it."""
    from qcgen.graphs.load import load_graph

    path = Path(source) if isinstance(source, str | os.PathLike) else None
    if path and _is_stored_graph(path):
        return load_graph(read_graph(path), weighted=weighted, **reading), path
    return load_graph(source, weighted=weighted, **reading), None


def _is_stored_graph(path: Path) -> bool:
    if path.name not in (GRAPH_FILE, WEIGHTED_GRAPH_FILE) or not path.is_file():
        return False
    with open(path, "rb") as stream:
        return b'"format_version"' in stream.read(64)


def _holds_models(path: Path, target: object) -> bool:
    """Whether a target is a library, a model or its sidecar, where it could also be a graph."""
    if path.suffix == ".json" and path.is_file():
        with open(path, "rb") as stream:
            return b'"graph_file"' in stream.read(1024)
    return (path.is_dir() and not _names_a_graph(target)) or is_model_name(path)


def _names_a_graph(target: object) -> bool:
    """A folder does not hide a name of the catalogue: a library is often called after its graph."""
    from qcgen.graphs import catalogue

    return isinstance(target, str) and catalogue.find(target) is not None


def _is_bare(target: object, path: Path) -> bool:
    """Whether a target can only be a graph."""
    return _names_a_graph(target) and not path.exists()


def _profile_lines(file: Path) -> list[ProfileLine]:
    readable = file == STANDARD_INPUT or file.is_file()
    return read_profile_lines(Source(file, None)) if readable else []


def _verify_alone(target: Path, findings: Findings) -> None:
    if findings.gap:
        raise InputError("--gap is for solution files. A recorded run is held to its own gap.")
    if target.is_dir():
        verify_folder(target, findings)
        return
    _require_sidecar(target)
    check_models([read_sidecar(target)], findings)


def _require_sidecar(target: Path) -> None:
    if sidecar_path(target).suffix == ".json" and sidecar_path(target).is_file():
        return
    if not target.exists():
        hint = "" if target.suffix else " For a graph, give a solution and --k or --gamma as well."
        raise InputError(f"{target}: no such file or folder.{hint}")
    if is_model_name(target):
        raise InputError(
            f"{target} has no sidecar {sidecar_path(target).name} that says what it is. Keep a "
            "model in its library, or give a solution with --k or --gamma (and --connected)."
        )
    raise InputError(
        f"{target} is not a model, a library or a results folder. Give the model first and then "
        "the solution, a graph and its proof, or a graph and a solution with --k or --gamma."
    )


def _verify_with_sidecars(target: Path, solution: Path, findings: Findings) -> None:
    if is_results_folder(solution):
        verify_results_of(open_models(target), solution, findings)
        return
    if target.is_dir():
        models = open_models(target)
        pairs, problems = match_by_name(solution_files(solution), models)
        if not pairs:
            raise InputError(
                f"{solution}: no file is named after one model of {target}, as "
                f"{models[0].sidecar.name}.sol would be. Rename it, or give its model file."
            )
        findings.complain(*problems)
        if without := len(models) - len({model.path for model, _ in pairs}):
            logger.info("No solution file for %s of the library.", count(without, "model"))
    else:
        _require_sidecar(target)
        model = read_sidecar(target)
        pairs = [(model, file) for file in solution_files(solution)]
    verify_stored(pairs, findings, alone=not solution.is_dir())

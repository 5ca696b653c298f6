"""`qcgen verify`: audit a library, a folder of results, or anyone's solutions."""

import logging
import os
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from qcgen.audit.verdict import Verdict, Verification
from qcgen.campaign.results.store import is_results_folder
from qcgen.errors import InputError
from qcgen.files import check_writable
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import read_sidecar, sidecar_path
from qcgen.library.store import open_models
from qcgen.problems import GammaLike
from qcgen.progress import Progress, no_progress
from qcgen.solutions.matching import is_model_name, match_by_name, solution_files
from qcgen.text import count
from qcgen.verification.auditor import Findings
from qcgen.verification.files import verify_stored
from qcgen.verification.folders import check_models, verify_folder, verify_results_of

if TYPE_CHECKING:
    from qcgen.graphs.load import GraphLike

logger = logging.getLogger(__name__)

PathLike = str | os.PathLike[str]


def verify(
    target: "GraphLike",
    solution: PathLike | Iterable[Hashable] | None = None,
    *,
    k: int | str | None = None,
    gamma: GammaLike | None = None,
    connected: bool = False,
    graph: "GraphLike | None" = None,
    largest_component: bool = False,
    gap: float = 0.0,
    draw: PathLike | None = None,
    force: bool = False,
    each: Callable[[Verdict], None] | None = None,
    progress: Progress = no_progress,
) -> Verification:
    """Audit solutions on the graph itself, and check that no stored file has changed.

    With `target` alone, it is a library, a model, or a results folder. With a `solution` (a file
    in any known format, or a folder of them), it is the model or library that they solve.

    With `k` or `gamma`, `target` is a graph and `solution` may also be a collection of its nodes.
    It may also be a model that has no sidecar, whose vertices get the labels of `graph`.
    `largest_component` keeps only that part of either graph.

    `gap` is the relative gap at which the files' solver could say "optimal". `draw` names a
    picture of the one solution. `each` receives every verdict as it is made, and those returned
    then leave out their vertices, which keeps a large campaign out of memory.

    >>> import networkx
    >>> verify(networkx.karate_club_graph(), [0, 1, 2, 3, 7], k=5).verdicts[0].optimality
    'proved'
    """
    if not 0 <= gap < float("inf"):
        raise InputError(f"--gap {gap} is no relative gap. Give a number from 0, such as 0.01.")
    if draw is not None:
        _check_drawing(Path(draw), solution, force)
    verification = Verification()

    def add(verdict: Verdict, on: Graph | None) -> None:
        if each is not None:
            each(verdict)
        verification.verdicts.append(
            msgspec.structs.replace(verdict, vertices=[]) if each else verdict
        )
        if draw is not None:
            _draw(verdict, on, Path(draw))

    findings = Findings(verification, add, progress)
    if k is not None or gamma is not None:
        from qcgen.verification.without_sidecar import stated, verify_stated

        ask = stated(k, gamma, connected)
        verify_stated(
            target, solution, ask, graph, gap, findings, largest_component=largest_component
        )
    elif connected or graph is not None or not isinstance(target, str | os.PathLike):
        raise InputError("Say what was solved as well: give --k or --gamma.")
    elif solution is None:
        _verify_alone(Path(target), gap, findings)
    elif isinstance(solution, str | os.PathLike):
        _verify_with_sidecars(Path(target), Path(solution), gap, findings)
    else:
        raise InputError("A collection of vertices goes with a graph, and with k or gamma.")
    verification.problems = list(dict.fromkeys(verification.problems))
    return verification


def _verify_alone(target: Path, gap: float, findings: Findings) -> None:
    if gap:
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
        "the solution, or a graph and a solution with --k or --gamma."
    )


def _verify_with_sidecars(target: Path, solution: Path, gap: float, findings: Findings) -> None:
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
    verify_stored(pairs, findings, gap=gap, alone=not solution.is_dir())


def _check_drawing(path: Path, solution: object, force: bool) -> None:
    from qcgen.report.pictures.canvas import image_format

    if solution is None or (isinstance(solution, str | os.PathLike) and Path(solution).is_dir()):
        raise InputError(
            "--draw shows one solution. Give a model or a graph, and one solution file."
        )
    image_format(path)
    check_writable(path, force=force)


def _draw(verdict: Verdict, graph: Graph | None, path: Path) -> None:
    if graph is None or not verdict.vertices:
        logger.warning("There is no vertex set to draw, so %s is not written.", path)
        return
    from qcgen.report.pictures.figures import draw_subgraph

    chosen = set(verdict.vertices)
    title = f"{verdict.model or verdict.graph}: {verdict.optimality or 'valid'}"
    if not verdict.valid:
        title = f"{verdict.model or verdict.graph}: fails the audit"
    elif verdict.optimality:
        title += " optimal"
    draw_subgraph(
        graph, [v for v, name in enumerate(graph.labels) if name in chosen], path, title=title
    )
    logger.info("Drew the solution in %s.", path)

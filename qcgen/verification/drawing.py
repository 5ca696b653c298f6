"""The picture of one audited solution."""

import logging
import os
from pathlib import Path

from qcgen.errors import InputError
from qcgen.verification.findings import Findings

logger = logging.getLogger(__name__)

_ONE_SOLUTION = "--draw shows one solution. Give a model or a graph, and one solution file."


def check_drawing(path: Path, solution: object, *, force: bool) -> None:
    """Refuse a picture that cannot be made, before anything is audited."""
    from qcgen.pictures.canvas import check_picture

    if solution is None or (isinstance(solution, str | os.PathLike) and Path(solution).is_dir()):
        raise InputError(_ONE_SOLUTION)
    check_picture(path, force=force)


def draw_verdict(findings: Findings, path: Path) -> None:
    """Draw a verdict's set within its graph, under a title that says what the audit found."""
    if len(findings.verification.verdicts) > 1:
        raise InputError(_ONE_SOLUTION)
    if findings.last is None or not findings.last[0].vertices:
        logger.warning("There is no vertex set to draw, so %s is not written.", path)
        return
    from qcgen.pictures.figures import draw_subgraph
    from qcgen.pictures.titles import question_in_words

    verdict, subject = findings.last
    graph, chosen = subject.graph, set(verdict.vertices)
    grade = f"{verdict.optimality} optimal" if verdict.optimality else "a valid set"
    finding = grade if verdict.valid else "this set fails the audit"
    draw_subgraph(
        graph,
        [v for v, name in enumerate(graph.names_of(range(graph.n))) if name in chosen],
        path,
        title=f"{question_in_words(graph, subject.question)} ({finding})",
        weighted=verdict.weighted,
    )
    logger.info("Drew the solution in %s.", path)

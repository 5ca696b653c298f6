"""`qcgen verify`: audit a library, a folder of results, a proof, or anyone's solutions."""

import threading
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import Unpack

from qcgen.audit.verdict import Verdict, Verification
from qcgen.files import PathLike
from qcgen.graphs.conditions import Vertices
from qcgen.graphs.load import GraphLike
from qcgen.graphs.options import ReadOptions
from qcgen.optima.effort import Effort
from qcgen.problems import GammaLike
from qcgen.progress import Progress, no_progress
from qcgen.resources import machine_cores
from qcgen.verification.drawing import check_drawing, draw_verdict
from qcgen.verification.findings import Findings
from qcgen.verification.targets import verify_target
from qcgen.verification.without_sidecar import QuestionOptions


def verify(
    target: GraphLike,
    solution: PathLike | Iterable[Hashable] | None = None,
    *,
    k: int | str | None = None,
    gamma: GammaLike | None = None,
    connected: bool = False,
    weighted: bool = False,
    include: Vertices = None,
    exclude: Vertices = None,
    graph: GraphLike | None = None,
    largest_component: bool = False,
    gap: float = 0.0,
    prove: bool = False,
    time_limit: float | None = None,
    draw: PathLike | None = None,
    force: bool = False,
    each: Callable[[Verdict], None] | None = None,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> Verification:
    """Audit solutions on the graph itself, and check that no stored file has changed.

    Parameters
    ----------
    target
        Alone: a library, a model or a results folder. With a `solution`: the model or library
        that it solves, or the graph.
    solution
        A solver's file, a list of labels, a folder of such files, or a collection of nodes. On a
        graph these need `k` or `gamma`. A proof, and the output of ``profile --json``, say
        themselves what was asked.
    k, gamma
        The size or the density that was asked for, where no sidecar says it.
    connected
        Whether the set must be connected.
    weighted
        Whether the objective for a k is the total weight, and not the number of edges.
    include, exclude
        The vertices that the set must, and must not, hold.
    graph
        The graph of a model that has no sidecar, for its labels and weights.
    largest_component
        Keep only that part of the graph.
    gap
        The relative gap at which the solver of a file could say "optimal".
    prove
        Settle each claim as ``proved`` or ``refuted``: the search proposes a proof or a better
        set, and the audit checks it. Nothing is stored.
    time_limit
        Seconds to check each proof, and for `prove` to search and prove on each graph. What is
        left stays ``claimed``, and a given proof that is not checked in time fails.
    draw
        A .png, .svg or .pdf file for a picture of the one solution.
    force
        Replace that file if it exists.
    each
        Receives every verdict as it is made. Those that are returned then leave out their
        vertices, which keeps a large campaign out of memory.
    stop
        Setting this event from another thread ends that work, as the time limit does.
    progress
        Called as ``progress(stage, done, total)``.
    **options
        As for `load_graph`.

    Returns
    -------
    Verification
        A `Verdict` for each run, solution or proved value, and what is wrong with the files.

    Examples
    --------
    >>> audited = qcgen.verify("karate", [0, 1, 2, 3, 7], k=5)
    >>> audited
    <Verification passed: 1 verdict, 1 proved>
    >>> audited.verdicts[0]
    <Verdict on karate, DKS 5: objective 10, valid, proved>
    >>> qcgen.verify("karate", [0, 1, 2, 3, 7], k=5, include=33).verdicts[0].problems
    ['it lacks 33, which must be included']
    """
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"verify() got an unexpected keyword argument {min(unknown)!r}")
    conditions = {"weighted": weighted, "include": include, "exclude": exclude}
    asked = QuestionOptions(k=k, gamma=gamma, connected=connected, conditions=conditions)
    effort = Effort(time_limit, progress, machine_cores(), stop or threading.Event())
    findings = Findings(each, gap, prove, effort, [asked.check_agreement])
    if draw is not None:
        check_drawing(Path(draw), solution, force=force)
    reading = {"largest_component": largest_component, **options}
    verify_target(target, solution, asked, graph, reading, findings)
    if draw is not None:
        draw_verdict(findings, Path(draw))
    return findings.verification

"""`qcgen verify`."""

import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.condition_options import Exclude, Include, Weighted
from qcgen.cli.console import (
    STDOUT,
    next_step,
    progress_bar,
    say,
    stop_on_signal,
)
from qcgen.cli.graph_options import GraphLoader, reads_graphs
from qcgen.cli.verdicts import (
    explain_claimed,
    finish_json,
    print_many,
    print_one,
    print_problems,
    print_verdict,
    shout_faults,
)

if TYPE_CHECKING:
    from qcgen.audit.verdict import Verdict, Verification

EXAMPLES = [
    ("qcgen verify results/karate --prove", "Audit runs, and settle every claim"),
    ("qcgen verify models/karate/karate/m1/karate_m1_k5.mps my.sol", "A solver's file"),
    ("qcgen verify edges.csv group.txt --k 5 --connected", "A list of labels"),
    ("qcgen verify karate karate.proof", "A proof from profile --proof"),
]

_QUESTION = "Without a sidecar"


@reads_graphs
def command(
    target: Annotated[
        str,
        typer.Argument(
            metavar="TARGET",
            help="A library, a results folder or a model; or the graph of a solution or proof.",
        ),
    ],
    solution: Annotated[
        Path | None,
        typer.Argument(
            metavar="SOLUTION",
            help="A solver's file, a list of labels, a folder of such files, or a proof.",
        ),
    ] = None,
    k: Annotated[
        str | None,
        typer.Option(
            "--k", "-k", metavar="K", help="The size asked for.", rich_help_panel=_QUESTION
        ),
    ] = None,
    gamma: Annotated[
        str | None,
        typer.Option(
            "--gamma", metavar="G", help="The density asked for.", rich_help_panel=_QUESTION
        ),
    ] = None,
    connected: Annotated[
        bool,
        typer.Option("--connected", help="The set must be connected.", rich_help_panel=_QUESTION),
    ] = False,
    weighted: Weighted = False,
    include: Include = None,
    exclude: Exclude = None,
    graph: Annotated[
        str | None,
        typer.Option(
            "--graph",
            metavar="GRAPH",
            help="The model's graph, for its labels and weights.",
            rich_help_panel=_QUESTION,
        ),
    ] = None,
    gap: Annotated[
        float,
        typer.Option(metavar="G", help='The relative gap at which the solver said "optimal".'),
    ] = 0.0,
    prove: Annotated[
        bool, typer.Option("--prove", help="Settle each claim as proved or refuted, by a search.")
    ] = False,
    time_limit: Annotated[
        float | None,
        typer.Option(
            metavar="S", help="Seconds to check each proof, and for --prove on each graph."
        ),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a JSON line per run or solution.")
    ] = False,
    draw: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the solution, as .png, .svg or .pdf.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing drawing.")] = False,
    *,
    load: GraphLoader,
) -> None:
    """Audit solutions on the graph in exact arithmetic, and check that no file has changed."""
    from qcgen.api.verify import verify

    alone = solution is not None and not solution.is_dir()
    first: list[Verdict] = []
    # Without --prove there is no result so far, and a signal simply ends the command.
    with stop_on_signal() if prove else nullcontext() as stop, progress_bar() as progress:
        verification = verify(
            target,
            solution,
            k=k,
            gamma=gamma,
            connected=connected,
            weighted=weighted,
            include=include or None,
            exclude=exclude or None,
            graph=graph,
            gap=gap,
            prove=prove,
            time_limit=time_limit,
            stop=stop,
            draw=draw,
            force=force,
            each=print_verdict if as_json else _keep_first(first),
            # A bar for one file would only flicker.
            progress=lambda *step: None if alone and step[2] <= 1 else progress(*step),
            **load.keywords,
        )
    if as_json:
        finish_json(None if alone else target, verification)
    elif alone and len(verification.verdicts) == 1:
        print_one(first[0], proving=prove)
        print_problems(verification.problems)
    else:
        print_many(verification)
    shout_faults(verification)
    if stop and stop.is_set():
        say("Interrupted. The verdicts hold, but claims that were not settled stay as they were.")
        raise typer.Exit(130 if verification.passed else 1)
    explain_claimed(verification, proving=prove)
    if not verification.passed:
        raise typer.Exit(1)
    if not as_json and solution is None and any(v.configuration for v in verification.verdicts):
        if not prove and any(v.optimality == "claimed" for v in verification.verdicts):
            next_step("settle the claims", "verify", target, "--prove")
        else:
            next_step("compare the runs", "report", target)
    elif not as_json and solution is None and verification.models:
        next_step("see the models", "list", target)
    elif not (as_json or prove or draw) and solution != STDOUT and _may_be_proved(verification):
        next_step("settle whether it is the best", *sys.argv[1:], "--prove")


def _may_be_proved(verification: "Verification") -> bool:
    """Whether a set or a claim is neither proved nor known to be beaten."""
    return not verification.proofs and any(
        (v.size or v.optimality) and not any(note.startswith("not optimal") for note in v.notes)
        for v in verification.verdicts
        if v.optimality != "proved"
    )


def _keep_first(kept: list["Verdict"]) -> Callable[["Verdict"], None]:
    """Only a single verdict is printed with its vertices, so no other need hold them."""
    return lambda verdict: None if kept else kept.append(verdict)

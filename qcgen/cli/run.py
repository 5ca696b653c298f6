"""`qcgen run`."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.console import next_step, print_table, print_text, progress_bar, say
from qcgen.cli.solving import (
    JobsOption,
    OutOption,
    PluginOption,
    SchedulerOption,
    explain_feasible,
    load_plugins,
    print_runs,
    resumable,
    summary,
)
from qcgen.cli.verdicts import explain_claimed, print_failures, shout_faults
from qcgen.text import count, printable

if TYPE_CHECKING:
    from qcgen.api.run import ExperimentResult
    from qcgen.audit.verdict import Verdict

EXAMPLES = [
    ("qcgen run", "Try the paper's formulations on small graphs"),
    ("qcgen run mine.toml --dry-run", "Check an experiment and count its runs"),
    ("qcgen run mine.toml --jobs 4 --out results/mine", "Run it, four solves at a time"),
]

_MEANINGS = {
    "proved": "proved without trusting the solver",
    "claimed": "valid and claimed optimal",
    "valid": "valid",
    "FAILED": "failed",
}


def command(
    experiment: Annotated[
        str | None,
        typer.Argument(
            metavar="EXPERIMENT", help="A TOML file, or a name such as paper. Default: starter."
        ),
    ] = None,
    out: OutOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    plugins: PluginOption = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Check the experiment and count its runs.")
    ] = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force", help="Write models and report anew. Only changed models are solved again."
        ),
    ] = False,
) -> None:
    """Build, solve, verify and report an experiment. Run it again to go on after a stop."""
    load_plugins(plugins)
    if dry_run:
        _print_design(experiment)
        next_step("do the runs", "run", *filter(None, [experiment]))
        return
    with resumable(), progress_bar() as progress:
        from qcgen.api.run import run
        from qcgen.library.checksums import NotAsPinnedError

        try:
            result = run(
                experiment, out=out, jobs=jobs, scheduler=scheduler, force=force, progress=progress
            )
        except NotAsPinnedError as error:
            say(f"{error}\nNothing was solved. To solve other models, run a copy of the TOML file.")
            raise typer.Exit(1) from None
    _print_result(result)
    if not result.passed:
        raise typer.Exit(1)
    next_step("see each run's audit", "verify", result.folder)


def _print_result(result: "ExperimentResult") -> None:
    verification = result.verification
    words = {(v.model, v.configuration): _word(v) for v in verification.verdicts}
    audits = {each.key: words[each.model, each.configuration] for each in result.records}
    print_runs(result.records, audits)
    print_failures(verification)
    shout_faults(verification)
    tally = Counter(audits.values())
    found = [f"{tally[word]:,} {meaning}" for word, meaning in _MEANINGS.items() if tally[word]]
    print_text(f"\n{summary(result.records)}")
    if found:
        print_text(f"Audit: {', '.join(found)}.")
    if others := len(verification.verdicts) - len(result.records):
        print(f"The audit and the report also cover {count(others, 'other run')} in this folder.")
    if result.report.disagreements:
        print(f"FAILED {count(len(result.report.disagreements), 'disagreement')} on an optimum.")
    print(printable(f"Report: {result.report.page}"))
    explain_claimed(verification)
    explain_feasible(result.records)


def _word(verdict: "Verdict") -> str:
    if not verdict.passed:
        return "FAILED"
    return verdict.optimality or ("-" if verdict.objective is None else "valid")


def _print_design(experiment: str | None) -> None:
    from qcgen.campaign.experiments.experiment import load_experiment
    from qcgen.campaign.experiments.running import count_experiment

    with progress_bar() as progress:
        runs, seconds = count_experiment(load_experiment(experiment), progress)
    hours = seconds / 3600
    rows = ([*row, f"{number:,}"] for row, number in runs.items())
    print_table(["graph", "formulation", "solver", "runs"], rows, left=(0, 1, 2))
    print(f"\n{count(runs.total(), 'run')}; their time limits add up to {hours:,.1f} hours.")

"""`qcgen solve`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from qcgen.cli.console import next_step, print_text, progress_bar
from qcgen.cli.filter_options import ModelSelector, filters_models
from qcgen.cli.solving import (
    JobsOption,
    OutOption,
    PluginOption,
    SchedulerOption,
    explain_feasible,
    load_plugins,
    print_runs,
    print_troubles,
    resumable,
    summary,
)
from qcgen.problems import PAPER_TIME_LIMIT
from qcgen.text import printable

EXAMPLES = [
    ("qcgen solve models/karate --time-limit 60 --jobs 2", "Solve a library, two runs at a time"),
    ("qcgen solve models/karate --solver scip -f m1+cflow --k 5..8", "Solve a part of it"),
    ("qcgen solve models/karate --relax", "Record each model's linear bound"),
    ("qcgen solve models/karate --command './mine {model} {solution}'", "Run your own program"),
    ("qcgen solve lib --command './peel {graph} {k} {solution}' --seed 1..5", "Or a heuristic"),
]


def _limit(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Limits of each run")


@filters_models
def command(
    models: Annotated[
        list[Path], typer.Argument(metavar="LIBRARY|MODEL", help="What `qcgen build` wrote.")
    ],
    solver: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="One that `qcgen solvers` lists. auto is Gurobi if its licence covers every "
            "model, else HiGHS.",
        ),
    ] = "auto",
    template: Annotated[
        str | None,
        typer.Option(
            "--command",
            metavar="TEMPLATE",
            help="Any program, as in 'mysolver {model} {solution}'. --solver then names its runs.",
        ),
    ] = None,
    options: Annotated[
        list[str] | None,
        typer.Option("--option", metavar="NAME=VALUE", help="A solver option; may be repeated."),
    ] = None,
    seed: Annotated[
        str | None, typer.Option(metavar="GRID", help="The solver's seeds: 7, 1,2 or 1..10.")
    ] = None,
    redo: Annotated[bool, typer.Option("--redo", help="Repeat the finished runs too.")] = False,
    relax: Annotated[
        bool, typer.Option("--relax", help="Solve the linear relaxation, and record its bound.")
    ] = False,
    time_limit: Annotated[float, _limit("S", "Wall time, in seconds.")] = PAPER_TIME_LIMIT,
    memory_limit: Annotated[str, _limit("SIZE", "Resident memory of all its processes.")] = "10GB",
    threads: Annotated[int, _limit("N", "The solver's threads, up to 1,024.")] = 1,
    gap: Annotated[float, _limit("G", "The relative gap that counts as optimal.")] = 1e-8,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    plugins: PluginOption = None,
    out: OutOption = None,
    *,
    select: ModelSelector,
) -> None:
    """Solve models under limits, and audit and record each run. Finished runs are skipped."""
    load_plugins(plugins)
    with resumable(), progress_bar() as progress:
        from qcgen.api.solve import solve
        from qcgen.campaign.results.folder import folder_for_models
        from qcgen.campaign.settings import parse_options

        stored = select(models)
        records = solve(
            stored,
            solver=solver,
            command=template,
            options=parse_options(options or []),
            seed=seed,
            redo=redo,
            relax=relax,
            time_limit=time_limit,
            memory_limit=memory_limit,
            threads=threads,
            gap=gap,
            jobs=jobs,
            scheduler=scheduler,
            out=out,
            progress=progress,
        )
    folder, failed = out or folder_for_models(stored), [each for each in records if each.failed]
    print_runs(records)
    print_troubles("Failed", failed, folder)
    print_text(f"\n{summary(records)}")
    print(printable(f"Results: {folder}"))
    explain_feasible(records)
    if failed:
        raise typer.Exit(1)
    if any(record.optimality == "claimed" or record.status == "feasible" for record in records):
        next_step("settle what is unproved", "verify", folder, "--prove")
    else:
        next_step("compare the runs", "report", folder)

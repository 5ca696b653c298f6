"""`qcgen solvers`."""

import json
from dataclasses import asdict
from typing import Annotated

import typer

from qcgen.cli.console import next_step, print_table


def command(
    every_backend: Annotated[
        bool, typer.Option("--all", help="List every back end of PuLP too.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON line per solver.")] = False,
) -> None:
    """List the solvers: their versions and licence limits, and how to get the rest."""
    from qcgen.api.solvers import list_solvers

    solvers = list_solvers(every_backend=every_backend)
    if as_json:
        for solver in solvers:
            print(json.dumps(asdict(solver)))
        return
    rows = [
        (
            solver.name,
            solver.version or "not installed",
            solver.note
            or (solver.licence_limit and f"Licensed up to {solver.licence_limit}")
            or "",
        )
        for solver in solvers
    ]
    print_table(("solver", "version", "note"), rows, left=(0, 1, 2))
    next_step("see how to use one", "solve", "--help")

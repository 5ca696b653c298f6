"""`qcgen formulations`."""

import json
import logging
from dataclasses import asdict
from typing import Annotated

import typer

from qcgen.cli.console import next_step, print_table

logger = logging.getLogger(__name__)


def command(
    plugins: Annotated[
        list[str] | None,
        typer.Option("--plugin", metavar="FILE", help="Load a file that registers formulations."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a JSON line per formulation.")
    ] = False,
) -> None:
    """List the formulations, their sources, and which to choose."""
    from qcgen.api.formulations import list_formulations
    from qcgen.formulations.registry import addition_names, load_plugin

    for source in plugins or ():
        load_plugin(source)
    formulations = list_formulations()
    if as_json:
        for each in formulations:
            print(json.dumps(asdict(each)))
        return
    rows = [
        (
            each.name,
            each.problem,
            "yes" if each.standalone else "no",
            "yes" if each.recommended else "",
            each.source,
        )
        for each in formulations
    ]
    print_table(("name", "problem", "standalone", "recommended", "source"), rows, left=range(5))
    logger.info("Additions compose, as in m1+star+cflow: +%s.", ", +".join(addition_names()))
    next_step("build one", "build", "karate", "-f", "m1-lean+cliques+cuts", "--k", 6)

"""`qcgen fetch`."""

from pathlib import Path
from typing import Annotated

import typer

from qcgen.cli.console import next_step, print_table, print_text, progress_bar
from qcgen.errors import InputError

EXAMPLES = [
    ("qcgen fetch --list", "Show the named graphs"),
    ("qcgen fetch paper", "Download the paper's sixteen"),
]


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME",
            help="A catalogue name, paper for all 16, or suitesparse:Group/Name.",
            show_default=False,
        ),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option("--from", metavar="DIR", help="Take the files from a folder, not the web."),
    ] = None,
    show: Annotated[bool, typer.Option("--list", help="Show the catalogue.")] = False,
) -> None:
    """Download named graphs into the cache, check them, and print their credits."""
    if not names and not show:
        raise InputError("Name the graphs to fetch, such as polbooks or paper. --list shows all.")
    if names:
        _fetch(names, folder)
    if show:
        _print_catalogue()


def _fetch(names: list[str], folder: Path | None) -> None:
    from qcgen.api.fetch import fetch

    with progress_bar() as progress:
        fetched = fetch(names, from_folder=folder, progress=progress)
    for graph in fetched:
        state = "saved as" if graph.new else "already at"
        print_text(f"{graph.name}: {state} {graph.path}")
        print_text(f"  {graph.credit}")
    next_step("look at it", "info", fetched[0].name)


def _print_catalogue() -> None:
    from qcgen.graphs.catalogue import paper_graphs, starter_graphs
    from qcgen.graphs.download import is_cached

    rows = [
        (
            entry.name,
            f"{entry.vertices:,}",
            f"{entry.edges:,}",
            "built in" if not entry.url else "cached" if is_cached(entry) else "not fetched",
        )
        for entry in starter_graphs() + paper_graphs()
    ]
    print_table(["name", "vertices", "edges", "file"], rows, left=(0, 3))

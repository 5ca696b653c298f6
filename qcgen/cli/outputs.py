"""What the commands that search a graph share: options, checks of their files, the next step."""

import sys
from pathlib import Path
from typing import Annotated, Any, TypeAlias

import typer

from qcgen.cli.console import STDOUT
from qcgen.cli.graph_options import GraphLoader
from qcgen.errors import InputError

_FILE_FLAGS = ("--csv", "--members", "--graphml", "--draw", "--plot")
_FLAGS_OF_FILES = ("--whole-graph", "--attributes", "--force")


def option(flags: str, metavar: str | None, help: str, panel: str | None = None) -> Any:
    return typer.Option(*flags.split(), metavar=metavar, help=help, rich_help_panel=panel)


Jobs: TypeAlias = Annotated[
    int, option("--jobs -j", "N", "Threads; 0 for all cores.", "The search")
]
WholeGraph: TypeAlias = Annotated[
    bool, option("--whole-graph", None, "In --graphml, keep all and mark the groups.", "Output")
]
Force: TypeAlias = Annotated[bool, option("--force", None, "Replace existing files.", "Output")]


def check_whole_graph(whole_graph: bool, graphml: Path | None) -> None:
    if whole_graph and not graphml:
        raise InputError("--whole-graph says what --graphml writes. Give --graphml FILE too.")


def check_outputs(
    graph: str,
    load: GraphLoader,
    files: list[Path | None],
    pictures: list[Path | None],
    *,
    force: bool,
    state: Path | None = None,
) -> None:
    """Refuse now what would fail after the search."""
    from qcgen.files import check_writable
    from qcgen.optima.steps import check_distinct
    from qcgen.pictures.canvas import check_picture

    named = [path for path in files if path and path != STDOUT]
    # This comes first, since the advice to use --force would cost the user their graph.
    check_distinct([*named, *pictures, state], graph, load.keywords.get("vertex_table"))
    for path in named:
        check_writable(path, force=force)
    for picture in pictures:
        check_picture(picture, force=force)


def same_question() -> list[str]:
    """The words of this command without its output files, which exist now."""
    again, words = [], iter(sys.argv[1:])
    for word in words:
        if word in _FILE_FLAGS:
            next(words, None)
        elif word.partition("=")[0] not in (*_FILE_FLAGS, *_FLAGS_OF_FILES):
            again.append(word)
    return again

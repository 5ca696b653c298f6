"""The options of every command that takes side conditions."""

from typing import Annotated

import typer

_PANEL = "Side conditions"

Weighted = Annotated[
    bool,
    typer.Option(
        "--weighted",
        help="For a k, maximise the total weight instead of the number of edges.",
        rich_help_panel=_PANEL,
    ),
]
Include = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LABEL", help="A vertex that the set must hold. Repeatable.", rich_help_panel=_PANEL
    ),
]
Exclude = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LABEL", help="A vertex to leave out. Repeatable.", rich_help_panel=_PANEL
    ),
]

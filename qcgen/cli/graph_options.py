"""The options of every command that reads a graph."""

from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import typer

from qcgen.cli.console import progress_bar, say
from qcgen.cli.shared_options import sharing_options

if TYPE_CHECKING:
    from qcgen.graphs.graph import Graph

GRAPH_HELP = (
    "A file, - for standard input, a name such as karate, or a spec such as gnp:n=50,p=0.1."
)

GraphArgument: TypeAlias = Annotated[str, typer.Argument(metavar="GRAPH", help=GRAPH_HELP)]
GraphLoader: TypeAlias = partial["Graph"]


def _option(flag: str, metavar: str | None, help: str) -> Any:
    return typer.Option(
        flag, metavar=metavar, help=help, show_default=False, rich_help_panel="Reading graphs"
    )


def open_graph(
    source: str,
    weighted: bool = False,
    *,
    largest_component: Annotated[
        bool, _option("--largest-component", None, "Keep only the largest connected component.")
    ] = False,
    graph_format: Annotated[
        str | None,
        _option(
            "--graph-format",
            "NAME",
            "edges, mtx, pajek, gml, graphml, gexf, json, dot, dimacs, metis, adjlist, sif, "
            "matrix, incidence, pairs or sideways.",
        ),
    ] = None,
    separator: Annotated[
        str | None, _option("--separator", "CHAR", "Between columns: a character, tab or space.")
    ] = None,
    header: Annotated[
        bool | None,
        _option("--header/--no-header", None, "Whether a table's first row names its columns."),
    ] = None,
    columns: Annotated[
        str | None, _option("--columns", "A,B", "The two vertex columns, by name or number from 1.")
    ] = None,
    two_sided: Annotated[
        bool | None,
        _option(
            "--two-sided", None, "The two columns, or rows and columns, are two kinds of vertex."
        ),
    ] = None,
    one_sided: Annotated[
        bool | None, _option("--one-sided", None, "They are one kind, whatever their names.")
    ] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "NAME", "The text encoding, such as cp1250.")
    ] = None,
    part: Annotated[
        str | None,
        _option(
            "--part", "NAME", "The file in an archive, the sheet, or the network in a project."
        ),
    ] = None,
    weight: Annotated[
        str | None,
        _option("--weight", "NAME", "The column or attribute that holds the weights."),
    ] = None,
    min_weight: Annotated[
        str | None, _option("--min-weight", "W", "Keep only the edges of at least this weight.")
    ] = None,
    max_weight: Annotated[
        str | None, _option("--max-weight", "W", "Keep only the edges of at most this weight.")
    ] = None,
    round_weights: Annotated[
        int | None, _option("--round-weights", "PLACES", "Round weights to these decimal places.")
    ] = None,
    repeated_weights: Annotated[
        str | None,
        _option(
            "--repeated-weights",
            "RULE",
            "For an edge in several rows: max (the default), min, sum, mean, first, last, count "
            "or error.",
        ),
    ] = None,
    thousands: Annotated[
        str | None,
        _option("--thousands", "MARK", "What groups thousands in weights: comma, point or none."),
    ] = None,
    vertex_table: Annotated[
        str | None,
        _option("--vertex-table", "FILE", "A table with a row of attributes for each vertex."),
    ] = None,
    vertex_key: Annotated[
        str | None,
        _option("--vertex-key", "COLUMN", "The column of that table with the graph's labels."),
    ] = None,
    names: Annotated[
        str | None, _option("--names", "COLUMN", "Show this attribute in place of the labels.")
    ] = None,
) -> "Graph":
    """Load a graph as the options say, showing the progress of any download.

    A command that maximises weights says so: `load(source, weighted=True)`.
    """
    from qcgen.graphs.load import load_graph

    with progress_bar() as progress:
        return load_graph(
            source,
            largest_component=largest_component,
            graph_format=graph_format,
            separator=separator,
            header=header,
            columns=columns,
            encoding=encoding,
            part=part,
            weight=weight,
            min_weight=min_weight,
            max_weight=max_weight,
            round_weights=round_weights,
            repeated_weights=repeated_weights,
            thousands=thousands,
            two_sided=two_sided,
            one_sided=one_sided,
            vertex_table=vertex_table,
            vertex_key=vertex_key,
            names=names,
            weighted=weighted,
            progress=progress,
        )


reads_graphs = sharing_options(open_graph, "load")
"""Gives a command the options of `open_graph`, bound in its parameter `load: GraphLoader`."""


def note_unused_weight(load: GraphLoader, *, weighted: bool) -> None:
    """Tell a user who names the weights, and may well think that they then count."""
    given = {name for name, value in load.keywords.items() if value is not None}
    if "weight" in given and not (weighted or given & {"min_weight", "max_weight"}):
        say("Warning: --weight only says where the weights are. Add --weighted to maximise them.")

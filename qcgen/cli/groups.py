"""`qcgen groups`."""

import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.condition_options import Exclude
from qcgen.cli.console import (
    STDOUT,
    next_step,
    print_table,
    print_text,
    progress_bar,
    say,
    stop_on_signal,
    write_output,
)
from qcgen.cli.graph_options import GraphArgument, GraphLoader, reads_graphs
from qcgen.cli.outputs import (
    Force,
    Jobs,
    WholeGraph,
    check_outputs,
    check_whole_graph,
    option,
    same_question,
)
from qcgen.errors import InputError
from qcgen.text import count

if TYPE_CHECKING:
    from qcgen.optima.groups import Groups

EXAMPLES = [
    ("qcgen groups karate", "The tightest groups of a karate club"),
    ("qcgen groups ties.csv --price 0.6 --draw groups.png", "Smaller and denser ones"),
    ("qcgen groups ties.csv --min-weight 5 --members groups.csv", "Among the strong ties"),
]


@reads_graphs
def command(
    graph: GraphArgument,
    top: Annotated[int, option("--top", "N", "The most groups to find.")] = 10,
    price: Annotated[
        str,
        option("--price", "P", "The cost of a pair, from 1/3 to below 1. Higher is denser."),
    ] = "1/3",
    exclude: Exclude = None,
    time_limit: Annotated[
        float, option("--time-limit", "S", "Seconds for all groups together.", "The search")
    ] = 10,
    jobs: Jobs = 1,
    json: Annotated[bool, option("--json", None, "Print a JSON line per group.", "Output")] = False,
    members: Annotated[
        Path | None,
        option("--members", "FILE", "A CSV row for each member, with its attributes.", "Output"),
    ] = None,
    graphml: Annotated[
        Path | None, option("--graphml", "FILE", "The groups, for Gephi or Cytoscape.", "Output")
    ] = None,
    whole_graph: WholeGraph = False,
    draw: Annotated[
        Path | None, option("--draw", "FILE", "The groups as PNG, SVG or PDF.", "Output")
    ] = None,
    force: Force = False,
    weighted: Annotated[bool, typer.Option("--weighted", hidden=True)] = False,
    *,
    load: GraphLoader,
) -> None:
    """Find the tightest groups in a graph, with no size or density to choose.

    A set's surplus is its edges less a price for each of its pairs. The first group has the
    highest surplus, and each later one the highest in what the earlier ones leave.
    """
    from qcgen.api.groups import groups
    from qcgen.optima import group_exports
    from qcgen.problems import parse_price

    if weighted:
        raise InputError(
            "A surplus counts edges, and has no unit for weights. Keep the strong edges with "
            "--min-weight, or find the heaviest k vertices with `qcgen profile --weighted --k`."
        )
    check_whole_graph(whole_graph, graphml)
    printed = json + [members, graphml].count(STDOUT)
    if printed > 1:
        raise InputError("Only one of --json, --members and --graphml can use standard output.")
    parse_price(price)
    check_outputs(graph, load, [members, graphml], [draw], force=force)
    loaded, began = load(graph), time.monotonic()
    with stop_on_signal() as stop, progress_bar() as progress:
        found = groups(
            loaded,
            top=top,
            price=price,
            exclude=exclude,
            time_limit=time_limit,
            jobs=jobs,
            stop=stop,
            progress=progress,
        )
    seconds = time.monotonic() - began
    if members:
        write_output(members, group_exports.member_lines(found))
    if (graphml or draw) and not found:
        say("No subgraph is written, since there is none.")
    if graphml and found:
        write_output(graphml, [group_exports.graphml(found, whole_graph=whole_graph)])
    if draw and found:
        found.draw(draw, force=force)
    if json:
        write_output(STDOUT, group_exports.json_lines(found))
    if not printed and found:
        _print(found)
    sys.stdout.flush()
    if len(found) < top and not stop.is_set():
        say(f"{'What is left' if found else loaded.name} has no group of more than a pair.")
    still_open = sum(not group.optimal for group in found)
    if found:
        tally = f"{still_open:,} open" if still_open else "all optimal"
        say(f"{loaded.name}: {count(len(found), 'group')}, {tally}, in {seconds:.1f} s.")
    if still_open:
        say(
            "An open group is the best that was found in time; none is above its bound. To go "
            f"on, give more time, as with --time-limit {max(10 * time_limit, 10):g} --jobs 0."
        )
    elif found and not draw:
        next_step("draw them", *same_question(), "--draw", "groups.png")


def _print(found: "Groups") -> None:
    from qcgen.optima.members import members_in_words

    print_table(*found._table(), left=())
    print()
    for group in found:
        print_text(f"Group {group.rank}: {members_in_words(group._graph, group._members)}")

"""`qcgen profile`."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from qcgen.cli.condition_options import Exclude, Include, Weighted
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
from qcgen.cli.graph_options import GraphArgument, GraphLoader, note_unused_weight, reads_graphs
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
from qcgen.text import count, listed

if TYPE_CHECKING:
    from qcgen.optima.results import Profile

EXAMPLES = [
    ("qcgen profile karate --k 6", "The six vertices with the most edges among them"),
    (
        "qcgen profile karate --gamma 0.8 --connected --draw set.png",
        "The largest connected set in which 80% of the pairs are edges",
    ),
    (
        "qcgen profile ties.csv --k 5 --weighted --top 3 --members groups.csv",
        "The three heaviest groups of five, for a spreadsheet",
    ),
    ("qcgen profile karate --k 6 --proof proof.gz", "Write a proof that anyone can check"),
    ("qcgen profile karate --csv all.csv --plot all.png", "Every k at once"),
]

_SCREENFUL = 40


@reads_graphs
def command(
    graph: GraphArgument,
    k: Annotated[
        list[str] | None,
        option("--k -k", "GRID", "Sizes: 5, 5,10,20 or 2..40. Default: 2..|V|−1."),
    ] = None,
    gamma: Annotated[
        list[str] | None, option("--gamma", "GRID", "Densities: 0.9, 1/3, 0.1..1:0.01 or paper.")
    ] = None,
    connected: Annotated[bool, option("--connected", None, "Connected sets only.")] = False,
    top: Annotated[
        int, option("--top", "N", "N groups: the best, then the best of what is left, and so on.")
    ] = 1,
    weighted: Weighted = False,
    include: Include = None,
    exclude: Exclude = None,
    method: Annotated[
        str,
        option("--method", "NAME", "native, or a baseline: fixcon or connected-mu.", "The search"),
    ] = "native",
    time_limit: Annotated[
        float | None, option("--time-limit", "S", "Seconds for all values together.", "The search")
    ] = None,
    jobs: Jobs = 1,
    state: Annotated[
        Path | None,
        option("--state", "FILE", "Go on from and save to FILE, not the cache.", "The search"),
    ] = None,
    fresh: Annotated[
        bool, option("--fresh", None, "Neither read nor save a state.", "The search")
    ] = False,
    csv: Annotated[
        Path | None, option("--csv", "FILE", "The table; - for standard output.", "Output")
    ] = None,
    json: Annotated[
        bool, option("--json", None, "Print a JSON line per value, with its vertices.", "Output")
    ] = False,
    members: Annotated[
        Path | None, option("--members", "FILE", "A CSV row for each group's vertices.", "Output")
    ] = None,
    attributes: Annotated[
        bool, option("--attributes", None, "In --members, a column for each attribute.", "Output")
    ] = False,
    graphml: Annotated[
        Path | None, option("--graphml", "FILE", "The groups of a single value.", "Output")
    ] = None,
    whole_graph: WholeGraph = False,
    draw: Annotated[
        Path | None, option("--draw", "FILE", "Those groups as PNG, SVG or PDF.", "Output")
    ] = None,
    plot: Annotated[
        Path | None, option("--plot", "FILE", "Search both curves whole and plot them.", "Output")
    ] = None,
    proof: Annotated[
        Path | None, option("--proof", "FILE", "A proof that `qcgen verify` checks.", "Output")
    ] = None,
    force: Force = False,
    *,
    load: GraphLoader,
) -> None:
    """Find the densest k vertices, or the most vertices of density γ, with no solver.

    The density of a set is the share of its pairs of vertices that are edges. Each value gets a
    set and a bound that no set beats. Where the two meet, the set is optimal.
    """
    from qcgen.api.profile import profile
    from qcgen.optima import exports
    from qcgen.optima.remarks import remarks, summary
    from qcgen.optima.steps import asked_problem, asked_values

    if fresh and state:
        raise InputError("--fresh uses no state, and --state names one. Give one of them.")
    check_whole_graph(whole_graph, graphml)
    if attributes and not members:
        raise InputError("--attributes says what --members writes. Give --members FILE too.")
    printed = json + [csv, members, graphml].count(STDOUT)
    if printed > 1:
        raise InputError(
            "Only one of --json, --csv, --members and --graphml can use standard output."
        )
    check_outputs(
        graph, load, [csv, members, graphml, proof], [draw, plot], force=force, state=state
    )
    problem = asked_problem(method, k, gamma, connected=connected, weighted=weighted)
    loaded = load(graph, weighted=weighted)
    note_unused_weight(load, weighted=weighted)
    if (graphml or draw) and len(asked_values(problem, k or gamma, loaded.n)) > 1:
        raise InputError("--graphml and --draw take one subgraph. Choose it, as in --k 10.")
    began = time.monotonic()
    with stop_on_signal() as stop, progress_bar() as progress:
        found = profile(
            loaded,
            k=k,
            gamma=gamma,
            weighted=weighted,
            include=include,
            exclude=exclude,
            top=top,
            connected=connected,
            method=method,
            time_limit=time_limit,
            jobs=jobs,
            state=state or not fresh,
            plot=plot,
            proof=proof,
            force=force,
            stop=stop,
            progress=progress,
        )
    seconds, first = time.monotonic() - began, found._group(0)
    if csv:
        write_output(csv, exports.csv_lines(found, ranked=top > 1))
    if members:
        write_output(members, exports.member_lines(found, attributes=attributes))
    if (graphml or draw) and not first.feasible:
        say("No subgraph is written, since there is none.")
    if graphml and first.feasible:
        write_output(graphml, [exports.graphml(first, whole_graph=whole_graph)])
    if draw and first.feasible:
        first.draw(draw, force=force)
    if json:
        write_output(STDOUT, exports.json_lines(found))
    if not printed and (not csv or len(found) <= _SCREENFUL):
        _print(found, ranked=top > 1, with_proof=proof is not None)
    sys.stdout.flush()
    for remark in remarks(found, top):
        say(remark)
    say(f"{loaded.name}, {found.problem}: {summary(found)} in {seconds:.1f} s.")
    if proof:
        checked = int(found._columns.checked.sum())
        say(f"Wrote {proof}. The checker confirms {checked:,} of {count(len(found), 'value')}.")
        next_step("check it as anyone can", "verify", graph, proof, *_as_flags(load.keywords))
    elif found._columns.size.any():
        _suggest(found, drawn=bool(draw or plot), provable=top == 1 and method == "native")


def _print(found: "Profile", *, ranked: bool, with_proof: bool) -> None:
    from qcgen.optima.members import members_in_words

    table, rows = found._table, len(found._columns.rank)
    if not sys.stdout.isatty():
        for lines in table.for_scripts(ranked=ranked, with_proof=with_proof):
            print(lines)
    elif rows > 3 * _SCREENFUL:
        print_table(*table.take(slice(_SCREENFUL)).for_people(), left=())
        print(f"... and {rows - _SCREENFUL:,} more; --csv FILE writes them all.")
    else:
        print_table(*table.for_people(), left=())
    if len(found) == 1 and found._group(0).feasible:
        print()
        for each in found.groups:
            name = f"Group {each.rank}" if ranked else "Vertices"
            graph, members = each._graph, each._members()
            # A script that names no sides gets the plain list, whatever the file declares.
            is_plain = not (sys.stdout.isatty() or (graph.sides and graph.sides.asked))
            words = (
                listed(graph.names_of(members)) if is_plain else members_in_words(graph, members)
            )
            print_text(f"{name}: {words}")


def _suggest(found: "Profile", *, drawn: bool, provable: bool) -> None:
    """The same question with another output."""
    again = same_question()
    if not drawn and len(found) == 1:
        next_step("draw it", *again, "--draw", "set.png")
    elif not drawn and provable:
        next_step("plot it", *again, "--plot", "curves.png")
    elif provable and found._columns.optimal.all():
        next_step("prove it", *again, "--proof", "proof.gz")
    elif "--members" not in sys.argv:
        next_step("save the groups", *again, "--members", "groups.csv")


def _as_flags(options: dict[str, object]) -> Iterator[str]:
    """The options for reading the graph, as they were typed."""
    for name, value in options.items():
        if name == "header" and value is False:
            yield "--no-header"
        elif value is not None and value is not False:
            yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")

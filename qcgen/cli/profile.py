"""`qcgen profile`."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qcgen.cli.console import STDOUT, print_table, progress_bar, say, write_output
from qcgen.cli.graph_options import GraphArgument, GraphLoader, reads_graphs
from qcgen.errors import InputError
from qcgen.problems import Problem, format_parameter
from qcgen.text import count, listed, printable

if TYPE_CHECKING:
    from qcgen.profiling.results import Profile, Subgraph

_SCREENFUL = 40


def _option(flags: str, metavar: str | None, help: str, panel: str | None = None) -> Any:
    return typer.Option(*flags.split(), metavar=metavar, help=help, rich_help_panel=panel)


@reads_graphs
def command(
    graph: GraphArgument,
    k: Annotated[
        list[str] | None,
        _option("--k -k", "GRID", "Sizes: 5, 5,10,20 or 2..40. Default: 2..|V|−1."),
    ] = None,
    gamma: Annotated[
        list[str] | None, _option("--gamma", "GRID", "Densities: 0.9, 1/3, 0.1..1:0.01 or paper.")
    ] = None,
    connected: Annotated[bool, _option("--connected", None, "Connected sets only.")] = False,
    method: Annotated[
        str, _option("--method", "NAME", "native, or a baseline: fixcon or connected-mu.")
    ] = "native",
    time_limit: Annotated[
        float | None, _option("--time-limit", "S", "Seconds for all values together.")
    ] = None,
    jobs: Annotated[int, _option("--jobs -j", "N", "Threads; 0 for all cores.")] = 1,
    state: Annotated[
        Path | None, _option("--state", "FILE", "Go on from and save to FILE, not the cache.")
    ] = None,
    fresh: Annotated[bool, _option("--fresh", None, "Neither read nor save a state.")] = False,
    csv: Annotated[
        Path | None, _option("--csv", "FILE", "The table; - for standard output.", "Output")
    ] = None,
    json: Annotated[
        bool, _option("--json", None, "Print a JSON line per value, with its vertices.", "Output")
    ] = False,
    graphml: Annotated[
        Path | None, _option("--graphml", "FILE", "The subgraph of a single value.", "Output")
    ] = None,
    draw: Annotated[
        Path | None, _option("--draw", "FILE", "That subgraph as PNG, SVG or PDF.", "Output")
    ] = None,
    plot: Annotated[
        Path | None, _option("--plot", "FILE", "Search both curves whole and plot them.", "Output")
    ] = None,
    force: Annotated[bool, _option("--force", None, "Replace existing files.", "Output")] = False,
    *,
    load: GraphLoader,
) -> None:
    """Find and prove the densest subgraph for every k, or the largest one for every γ."""
    from qcgen.api.profile import asked_values, profile
    from qcgen.profiling import exports

    if fresh and state:
        raise InputError("--fresh uses no state, and --state names one. Give one of them.")
    printed = json + [csv, graphml].count(STDOUT)
    if printed > 1:
        raise InputError("Only one of --json, --csv - and --graphml - can use standard output.")
    _check_outputs([csv, graphml, draw, plot], state, draw, force)
    loaded = load(graph)
    problem, grid = (Problem.DKS, k) if gamma is None else (Problem.MQC, gamma)
    if (graphml or draw) and (grid is None or len(asked_values(problem, grid, loaded.n)) > 1):
        raise InputError("--graphml and --draw take one subgraph. Choose it, as in --k 10.")
    began = time.monotonic()
    with _stop_on_signal() as stop, progress_bar() as progress:
        found = profile(
            loaded,
            k=k,
            gamma=gamma,
            connected=connected,
            method=method,
            time_limit=time_limit,
            jobs=jobs,
            state=state or not fresh,
            plot=plot,
            force=force,
            stop=stop,
            progress=progress,
        )
    seconds, first = time.monotonic() - began, next(iter(found.values()))
    if csv:
        write_output(csv, exports.csv_lines(found))
    if (graphml or draw) and not first.feasible:
        say(f"No subgraph is written: no component has {first.parameter} vertices.")
    if graphml and first.feasible:
        write_output(graphml, [exports.graphml(first)])
    if draw and first.feasible:
        exports.draw(first, draw)
    if json:
        write_output(STDOUT, exports.json_lines(found))
    if not printed and (not csv or len(found) <= _SCREENFUL):
        _print(found)
    sys.stdout.flush()
    say(f"{loaded.name}, {found.problem}: {_summary(found)} in {seconds:.1f} s.")


def _check_outputs(
    outputs: list[Path | None], state: Path | None, picture: Path | None, force: bool
) -> None:
    """Refuse now what would fail after the search."""
    from qcgen.files import check_writable

    files = [path for path in outputs if path not in (None, STDOUT) and path]
    for path in files:
        check_writable(path, force=force)
    names = [path.resolve() for path in (*files, state) if path]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is named for two outputs. Give each a file of its own.")
    if picture:
        from qcgen.report.pictures.canvas import image_format

        image_format(picture)


@contextmanager
def _stop_on_signal() -> Iterator[threading.Event]:
    """The first Ctrl-C or SIGTERM ends the search with its results; a second ends the process."""
    stop = threading.Event()
    numbers = (signal.SIGINT, signal.SIGTERM)

    def on_signal(*_: object) -> None:
        stop.set()
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)

    before = [signal.signal(number, on_signal) for number in numbers]
    try:
        yield stop
    finally:
        for number, handler in zip(numbers, before, strict=True):
            signal.signal(number, handler)


def _print(found: "Profile") -> None:
    every = list(found.values())
    by_size = found.problem.takes_k
    header = ["k", "edges", "bound"] if by_size else ["γ", "size", "bound", "edges"]
    header += ["density", "proved", "connected"]
    long = sys.stdout.isatty() and len(every) > 3 * _SCREENFUL
    print_table(header, map(_row, every[:_SCREENFUL] if long else every), left=())
    if long:
        print(f"... and {len(every) - _SCREENFUL:,} more; --csv FILE writes them all.")
    if len(every) == 1 and every[0].feasible:
        print("\nVertices:", printable(listed(map(str, every[0].nodes))))


def _row(best: "Subgraph") -> list[object]:
    flags = ["yes" if flag else "no" for flag in (best.proved, best.connected)]
    if best.density is None:
        return [best.parameter, "infeasible", "", "", flags[0], ""]
    edges = [] if best.problem.takes_k else [best.edges]
    density = f"{float(best.density):.4f}"
    return [format_parameter(best.parameter), best.objective, best.bound, *edges, density, *flags]


def _summary(found: "Profile") -> str:
    proved = f"proved {len(found) - len(found.open):,} of {count(len(found), 'value')}"
    if not found.open:
        return proved
    worst = max((found[value] for value in found.open), key=_gap)
    where = f"{found.problem.symbol} = {format_parameter(worst.parameter)}"
    return f"{proved} (widest gap: {worst.objective} found, at most {worst.bound}, at {where})"


def _gap(best: "Subgraph") -> float:
    return 1 - (best.objective or 0) / (best.bound or 1)

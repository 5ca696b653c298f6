"""`qcgen build`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qcgen.cli.condition_options import Exclude, Include, Weighted
from qcgen.cli.console import next_step, print_table, print_text, progress_bar, say
from qcgen.cli.graph_options import GRAPH_HELP, GraphLoader, note_unused_weight, reads_graphs
from qcgen.errors import InputError
from qcgen.text import count, format_bytes, printable

if TYPE_CHECKING:
    from qcgen.building.estimate import BuildSize
    from qcgen.library.sidecar import Sidecar, StoredModel

EXAMPLES = [
    ("qcgen build karate --k 5 --gamma 0.8", "The paper's seven formulations"),
    ("qcgen build edges.csv -f m1+cflow --k 2..40 --answers", "With proved optima"),
    ("qcgen build ties.csv -f m1 --k 4 --weighted --include Ann", "Side conditions"),
    ("qcgen build paper --dry-run", "The size of the paper's whole grid"),
]


def _option(panel: str, *flags: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(
        *flags, metavar=metavar, help=help, show_default=False, rich_help_panel=panel
    )


_MODELS, _FILES, _ANSWERS = "Which models", "Files", "Answers"


@reads_graphs
def command(
    load: GraphLoader,
    graphs: Annotated[
        list[str] | None,
        typer.Argument(metavar="GRAPH", help=f"{GRAPH_HELP} `paper` is the paper's sixteen."),
    ] = None,
    formulations: Annotated[
        list[str] | None,
        _option(
            _MODELS,
            "--formulation",
            "-f",
            metavar="NAME",
            help="Such as m1+cflow for a k, or f3 for a γ; `qcgen formulations` lists all. "
            "May be repeated. By default the paper's.",
        ),
    ] = None,
    k: Annotated[
        list[str] | None,
        _option(_MODELS, "--k", "-k", metavar="GRID", help="5, 5,10,20, 2..40 or paper."),
    ] = None,
    gamma: Annotated[
        list[str] | None,
        _option(_MODELS, "--gamma", metavar="GRID", help="0.5, 1/3, 0.1..1:0.01 or paper."),
    ] = None,
    lower: Annotated[
        int | None, _option(_MODELS, "--lower", metavar="N", help="ℓ, the least size for a γ.")
    ] = None,
    upper: Annotated[
        int | None, _option(_MODELS, "--upper", metavar="N", help="u, the greatest size for a γ.")
    ] = None,
    experiment: Annotated[
        str | None,
        _option(
            _MODELS,
            "--experiment",
            metavar="NAME",
            help="The models of an experiment: starter, benchmark, paper or a TOML file.",
        ),
    ] = None,
    plugins: Annotated[
        list[str] | None,
        _option(_MODELS, "--plugin", metavar="FILE", help="Python that registers formulations."),
    ] = None,
    weighted: Weighted = False,
    include: Include = None,
    exclude: Exclude = None,
    out: Annotated[
        Path | None,
        _option(_FILES, "--out", metavar="DIR", help="The library. By default models/NAME."),
    ] = None,
    format: Annotated[
        str | None, _option(_FILES, "--format", metavar="mps|lp", help="By default mps.")
    ] = None,
    gzip: Annotated[bool, _option(_FILES, "--gzip", help="Compress the models.")] = False,
    maximise: Annotated[
        bool,
        _option(
            _FILES,
            "--maximise",
            "--maximize",
            help="Write OBJSENSE MAX in MPS, not a negated objective.",
        ),
    ] = False,
    no_models: Annotated[
        bool,
        _option(
            _FILES, "--no-models", help="Keep only sidecars; `solve` writes each model when due."
        ),
    ] = False,
    force: Annotated[
        bool, _option(_FILES, "--force", help="Write models anew that the library has.")
    ] = False,
    answers: Annotated[
        bool,
        _option(_ANSWERS, "--answers", help="Search for the optima, and store them with a proof."),
    ] = False,
    tighten: Annotated[
        bool,
        _option(_ANSWERS, "--tighten", help="Take ℓ and u from the optima; write MIP starts."),
    ] = False,
    search_time: Annotated[
        float,
        _option(_ANSWERS, "--search-time", metavar="S", help="For each graph; by default 60."),
    ] = 60.0,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print the count and size; write nothing.")
    ] = False,
    checksums_only: Annotated[
        bool, typer.Option("--checksums-only", help="Print checksums.txt; write nothing.")
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs", "-j", metavar="N", help="Threads. By default, or with 0, one for each core."
        ),
    ] = None,
) -> None:
    """Write models as MPS or LP files, each with a JSON sidecar, into a library."""
    from qcgen.api.build import build, build_checksums, measure_build
    from qcgen.formulations.registry import load_plugin
    from qcgen.library.checksums import NotAsPinnedError, encode_checksums

    if dry_run and checksums_only:
        raise InputError("Give one of --dry-run and --checksums-only.")
    for plugin in plugins or ():
        load_plugin(plugin)
    # What the command line leaves unsaid is None, and so stays as an experiment has it.
    options: dict[str, Any] = load.keywords | {
        "graphs": graphs or None,
        "formulations": formulations,
        "experiment": experiment,
        "k": k or None,
        "gamma": gamma or None,
        "weighted": weighted,
        "include": include or None,
        "exclude": exclude or None,
        "lower": lower,
        "upper": upper,
        "format": format and format.lower(),
        "gzip": gzip or None,
        "maximise": maximise or None,
        "tighten": tighten or None,
        "answers": answers or None,
        "keep_models": False if no_models else None,
    }
    work: dict[str, Any] = {"search_time": search_time, "jobs": jobs}
    note_unused_weight(load, weighted=weighted)
    failure = None
    with progress_bar() as progress:
        if dry_run:
            sizes = measure_build(progress=progress, **options)
        elif checksums_only:
            hashes = build_checksums(progress=progress, **work, **options)
        else:
            try:
                built = build(out=out, force=force, progress=progress, **work, **options)
            except NotAsPinnedError as error:
                built, failure = list(error.models), str(error)
    if dry_run:
        _print_sizes(sizes, out or Path("models"))
    elif checksums_only:
        sys.stdout.buffer.write(encode_checksums(hashes))
    else:
        place = _print_built(built)
        if failure:
            say(failure)
            raise typer.Exit(1)
        next_step("solve them", "solve", place)


def _print_sizes(sizes: list["BuildSize"], folder: Path) -> None:
    from qcgen.building.estimate import free_disk

    header = ("graph", "formulation", "models", "size", "largest", "columns", "rows", "nonzeros")
    rows = [
        (
            *(size.graph, size.formulation, f"{size.models:,}"),
            "~" * (not size.exact) + format_bytes(size.bytes),
            format_bytes(size.largest_bytes),
            *(f"{number:,}" for number in (size.columns, size.rows, size.nonzeros)),
        )
        for size in sizes
    ]
    print_table(header, rows, left=(0, 1))
    total, about = sum(size.bytes for size in sizes), "about " * any(not s.exact for s in sizes)
    largest = max(sizes, key=lambda size: size.largest_bytes)
    print_text(
        f"\n{count(sum(size.models for size in sizes), 'model')}, {about}{format_bytes(total)} "
        f"({total:,} bytes). The largest is {largest.largest}: "
        f"{format_bytes(largest.largest_bytes)}, {count(largest.nonzeros, 'nonzero')}."
    )
    say(
        f"Nothing was written. The disk has {format_bytes(free_disk(folder))} free. "
        "To build, leave out --dry-run."
    )


def _print_built(built: list["StoredModel"]) -> Path:
    """Print the table, and return where the models are."""
    groups: dict[tuple[str, str], list[Sidecar]] = {}
    for sidecar in (model.sidecar for model in built):
        groups.setdefault((sidecar.graph, sidecar.formulation), []).append(sidecar)
    rows = []
    for key, sidecars in groups.items():
        last = max(sidecars, key=lambda sidecar: sidecar.nonzeros)
        counts = (len(sidecars), last.columns, last.rows, last.nonzeros)
        rows.append((*key, last.problem, *(f"{number:,}" for number in counts)))
    header = ("graph", "formulation", "problem", "models", "columns", "rows", "nonzeros")
    print_table(header, rows, left=(0, 1, 2))
    first = built[0]
    place = first.path if len(built) == 1 and first.path.exists() else first.folder.parent.parent
    # On a terminal, the line on the next step names the place.
    if not (sys.stdout.isatty() and sys.stderr.isatty()):
        print(printable(f"\n{count(len(built), 'model')}: {place}"))
    return place

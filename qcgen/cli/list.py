"""`qcgen list`."""

import csv
import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.console import STDOUT, next_step, print_table, say, terminal_width, write_output
from qcgen.cli.filter_options import ModelSelector, filters_models
from qcgen.errors import InputError
from qcgen.text import count, listed, spreadsheet_text

if TYPE_CHECKING:
    from qcgen.library.sidecar import StoredModel
    from qcgen.optima.model_info import ModelInfo

EXAMPLES = [
    ("qcgen list models/karate", "Each model, with its optimum"),
    ("qcgen list models/karate --problem DCKS --max-columns 2000", "Some of them"),
    ("qcgen list models/karate --solu karate.solu", "The answers, as MIPLIB has them"),
]


@filters_models
def command(
    select: ModelSelector,
    libraries: Annotated[
        list[Path],
        typer.Argument(metavar="LIBRARY", help="Libraries, folders in them, or model files."),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="A JSON line for each model.")] = False,
    csv_file: Annotated[
        Path | None,
        typer.Option("--csv", metavar="FILE", help="Write a CSV table; - is standard output."),
    ] = None,
    solu_file: Annotated[
        Path | None,
        typer.Option("--solu", metavar="FILE", help="Write the answers as a MIPLIB .solu file."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
) -> None:
    """Show a library's models with their sizes and answers, or those that pass filters."""
    import msgspec

    from qcgen.api.list import describe_models
    from qcgen.files import check_writable

    files = [path for path in (csv_file, solu_file) if path is not None]
    outputs = [*files, *[STDOUT] * as_json]
    if len(set(outputs)) < len(outputs):
        raise InputError("Two of --json, --csv and --solu would write to the same place.")
    for path in files:
        if path != STDOUT:
            check_writable(path, force=force)
    infos = describe_models(models := select(libraries))
    if as_json:
        _write(STDOUT, msgspec.json.Encoder().encode_lines(infos))
    if csv_file:
        _write(csv_file, _csv(infos))
    if solu_file:
        _write(solu_file, "".join(f"{info.solu}\n" for info in infos).encode())
        _note_on_solu(infos)
    if not outputs:
        _print(models, infos)
        next_step("solve them", "solve", *libraries)


def _write(path: Path, content: bytes) -> None:
    write_output(path, [content])
    if path != STDOUT:
        say(f"Wrote {path}.")


def _csv(infos: list["ModelInfo"]) -> bytes:
    from msgspec.structs import astuple

    def cell(value: object) -> object:
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, list):
            value = listed(value)
        return spreadsheet_text(value) if isinstance(value, str) else value

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(infos[0].__struct_fields__)
    writer.writerows(map(cell, astuple(info)) for info in infos)
    return text.getvalue().encode(errors="surrogateescape")


def _note_on_solu(infos: list["ModelInfo"]) -> None:
    if unknown := sum(info.status == "unknown" for info in infos):
        say(f"No answer is known for {count(unknown, 'model')}; `build --answers` finds them.")
    if lazy := sum(info.lazy and info.connectedness_matters is not False for info in infos):
        say(
            f"Warning: the value of {count(lazy, 'lazy model')} holds only with the connectivity "
            "cuts, which the files lack. Choose other formulations with -f to leave them out."
        )


def _print(models: list["StoredModel"], infos: list["ModelInfo"]) -> None:
    if terminal_width(sys.stdout):
        pairs = sorted(zip(models, infos, strict=True), key=_graph_and_conditions)
        rows = [_terminal_row(*pair) for pair in pairs]
    else:
        rows = list(map(_piped_row, infos))
    plain = not any(model.sidecar.conditions for model in models)
    header = [name for name in rows[0] if not (plain and name == "conditions")]
    left = [place for place, name in enumerate(header) if name not in _numbers(infos[0])]
    print_table(header, ([row[name] for name in header] for row in rows), left=left)
    sys.stdout.flush()
    if infeasible := [info for info in infos if info.reason and (info.include or info.exclude)]:
        more = f" --json has the reasons of all {len(infeasible):,}." * (len(infeasible) > 1)
        say(f"{infeasible[0].name} is infeasible: {infeasible[0].reason}.{more}")
    unknown = any(info.status == "unknown" for info in infos)
    hint = " `build --answers` finds the optima marked ?." * unknown
    say(f"{count(len(infos), 'model')}, {sum(info.proof for info in infos):,} with a proof.{hint}")


def _piped_row(info: "ModelInfo") -> dict[str, str]:
    """The last column has spaces in it, so a script would misread any that came after it."""
    matters = {True: "matters", False: "same optimum", None: "?"}[info.connectedness_matters]
    return {"model": info.name, "problem": info.problem, **_numbers(info), "connectedness": matters}


def _terminal_row(model: "StoredModel", info: "ModelInfo") -> dict[str, str]:
    """A name is given in its parts, so that what the rows share is said once."""
    from qcgen.building.plan import conditions_in_name

    rest = info.name.removeprefix(f"{info.graph}_{info.formulation}_")
    cost = {True: "lowers it", False: "costs nothing", None: "?"}[info.connectedness_matters]
    return {
        "graph": info.graph,
        "conditions": info.conditions_text or "none",
        "formulation": info.formulation,
        "problem": info.problem,
        "model": rest.replace(conditions_in_name(model.sidecar.conditions), "", 1),
        **_numbers(info),
        "connecting": cost,
        "proof": "yes" if info.proof else "no",
    }


def _graph_and_conditions(pair: tuple["StoredModel", "ModelInfo"]) -> tuple[object, ...]:
    _, info = pair
    return info.graph, info.conditions_text


def _numbers(info: "ModelInfo") -> dict[str, str]:
    sizes = {name: f"{getattr(info, name):,}" for name in ("columns", "rows", "nonzeros")}
    return sizes | {"optimum": _optimum(info)}


def _optimum(info: "ModelInfo") -> str:
    value = info.weight or info.value
    if info.status == "open":
        return f"{'?' if value is None else value}..{info.bound}"
    return {"optimal": str(value), "infeasible": "infeasible"}.get(info.status, "?")

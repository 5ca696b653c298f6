"""Reading a graph from a file: unpack, decode, recognise, parse."""

import sys
from pathlib import Path, PurePosixPath
from typing import IO

from qcgen.errors import InputError
from qcgen.graphs.archives import unpack
from qcgen.graphs.detect import FORMATS, choose_format
from qcgen.graphs.formats import arrays, dense, dimacs, parquet, workbook
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import RECALCULATE, UNCALCULATED, EdgeRows
from qcgen.graphs.tables.lookalikes import LooksLikeMatrix
from qcgen.graphs.text import Text, decode


def read_file(path: Path, options: ReadOptions) -> tuple[str, EdgeRows]:
    """The name and the edges of the graph in a file, which is named after the file."""
    with _opened(path) as stream:
        return read_stream(stream, str(path), path.name, options)


def read_text(path: Path, options: ReadOptions) -> tuple[Text, ReadOptions]:
    """The text of a table in any kind of file, and the options with what that kind settles."""
    with _opened(path) as stream:
        _, place, data, _ = unpack(stream, str(path), path.name, None)
    return _as_text(place, data, options)[:2]


def _opened(path: Path) -> IO[bytes]:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the graph file in it.")
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None


def read_standard_input(options: ReadOptions) -> tuple[str, EdgeRows]:
    """The graph that is piped in."""
    if sys.stdin is None:
        raise InputError("Standard input is closed. Pipe a graph in, or give a file.")
    return read_stream(sys.stdin.buffer, "standard input", "stdin", options)


def read_stream(
    stream: IO[bytes], place: str, name: str, options: ReadOptions
) -> tuple[str, EdgeRows]:
    """The graph in an open file that is called `name`, and `place` in messages."""
    name, place, data, from_archive = unpack(stream, place, name, options.get("part"))
    if from_archive:
        options = {**options, "part": None}
    if dimacs.is_binary(data):
        name = _graph_name(name.removesuffix(".b"), is_konect=False)
        return name, dimacs.read_binary(place, data)
    if arrays.is_array_file(data) and not workbook.is_workbook(data):
        return _graph_name(name, is_konect=False), arrays.read(place, data, options)
    is_parquet = parquet.is_parquet(data)
    text, options, ignored = _as_text(place, data, options)
    del data
    kind = choose_format(text, name, options)
    try:
        rows = FORMATS[kind](text, {**options, "header": True} if is_parquet else options)
    except LooksLikeMatrix:
        if not two_sided(options):
            raise
        rows = dense.read_incidence(text, options)
    rows.ignored += ignored
    check_size(place, len(rows.labels))
    if not rows.labels:
        raise InputError(f"{place}: the graph has no vertices.")
    if text.made_from and any(label.endswith(UNCALCULATED) for label in rows.labels):
        raise InputError(f"{text.place}: a vertex is a formula with no stored value. {RECALCULATE}")
    return _graph_name(name, is_konect=kind == "edges" and text.data[:1] == b"%"), rows


def _as_text(place: str, data: bytes, options: ReadOptions) -> tuple[Text, ReadOptions, list[str]]:
    """The text in unpacked data, the options for that text, and a note of what it leaves out."""
    if workbook.is_workbook(data):
        text, ignored = workbook.sheet_as_text(place, data, options.get("part"))
        # A list that was pasted into a sheet has each of its lines in one cell.
        separator = "tab" if b"\t" in text.data else None
        options = {**options, "part": None, "separator": options.get("separator") or separator}
    elif parquet.is_parquet(data):
        text, ignored = parquet.table_as_text(place, data)
        options = {**options, "separator": ","}
    else:
        text, ignored = decode(place, data, options.get("encoding")), []
    if not text.data or text.data.isspace():
        raise InputError(f"{place}: the file is empty.")
    return text, options, ignored


def _graph_name(file_name: str, *, is_konect: bool) -> str:
    # A file name need not be valid Unicode, but a graph's name is written as JSON.
    name = file_name.encode(errors="replace").decode()
    # KONECT calls its files out.NAME.
    if is_konect and name.startswith("out."):
        return name.removeprefix("out.")
    path = PurePosixPath(name)
    return name if path.suffix[1:].isdigit() else path.stem

"""Parquet, through pyarrow: its table becomes the text of a CSV file, with row r on line r + 1."""

import io
from typing import Any

from qcgen.errors import InputError
from qcgen.graphs.limits import check_size, check_unpacked
from qcgen.graphs.parts import listing
from qcgen.graphs.text import Text, decode, quoted

_INDEX = "__index_level_0__"
_ROWS_AT_ONCE = 1 << 12


def is_parquet(data: bytes) -> bool:
    """Its first page starts with a control character, which no table with a vertex PAR1 has."""
    return data.startswith(b"PAR1") and (data.endswith(b"\0PAR1") or data[4:5] == b"\x15")


def table_as_text(place: str, data: bytes) -> tuple[Text, list[str]]:
    """The table between commas, and a note of the columns that hold lists or bytes."""
    try:
        import pyarrow
        import pyarrow.csv
        import pyarrow.parquet
    except ImportError:
        raise InputError(
            f"{place}: this is Parquet, which qcgen reads with pyarrow. "
            "Install that with `pip install pyarrow`, or save the table as CSV."
        ) from None
    stream = io.BytesIO()
    try:
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(data))
        check_size(place, 0, file.metadata.num_rows)
        names, nested = _columns(file.schema_arrow)
        titles = ["" if name == _INDEX else name for name in names]
        for batch in file.iter_batches(_ROWS_AT_ONCE, columns=names, use_threads=False):
            table = pyarrow.table([batch[name] for name in names], titles)
            style = pyarrow.csv.WriteOptions(include_header=not stream.tell())
            pyarrow.csv.write_csv(table, stream, style)
            check_unpacked(place, stream.tell(), len(data), "save the table as CSV")
    except InputError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, KeyError) as error:
        raise InputError(
            f"{place}: a Parquet file that cannot be read, so it may be damaged or truncated "
            f"({error!s:.200})."
        ) from None
    ignored = [f"the nested or binary {listing(list(map(quoted, nested)))}"] * bool(nested)
    return Text(place, decode(place, stream.getvalue()).data, "a Parquet table"), ignored


def _columns(schema: Any) -> tuple[list[str], list[str]]:
    """The columns that have text, and the others. pandas puts its index last; it belongs first."""
    from pyarrow import types

    opaque = types.is_nested, types.is_binary, types.is_large_binary, types.is_fixed_size_binary
    nested = [each.name for each in schema if any(test(each.type) for test in opaque)]
    plain = [each for each in schema if each.name not in nested]
    names = [
        each.name for each in plain if not (each.name == _INDEX and types.is_integer(each.type))
    ]
    return sorted(names, key=lambda name: name != _INDEX), nested

"""Matrices as NumPy, SciPy and MATLAB save them. Their libraries read them, and never unpickle."""

import io
import logging
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.convert import from_array
from qcgen.graphs.limits import check_size, check_unpacked
from qcgen.graphs.matrices import has_two_axes
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import listing
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import quoted

logger = logging.getLogger(__name__)

_NPY = b"\x93NUMPY"
# Version 4 has no mark: it starts with a type, two sizes, a flag, a name's length and the name.
_MATLAB = re.compile(rb"MATLAB 5|[\0-\x34]\0\0\0.{8}[\0\x01]\0\0\0.\0\0\0[A-Za-z]", re.S)


def is_array_file(data: bytes) -> bool:
    """Whether unpacked data that is no workbook holds arrays; `unpack` leaves an .npz whole."""
    return data.startswith((_NPY, b"PK\x03\x04")) or bool(_MATLAB.match(data))


def read(place: str, data: bytes, options: ReadOptions) -> EdgeRows:
    """The graph of the file's matrix, on vertices from 0, or from 1 as MATLAB counts."""
    is_matlab = bool(_MATLAB.match(data))
    kind = "a MATLAB file" if is_matlab else "a NumPy or SciPy file"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = dict(_matlab(place, data) if is_matlab else _numpy(place, data))
            arrays = {name: each for name, each in found.items() if _is_matrix(each)}
    except InputError:
        raise
    # A damaged file fails in the libraries with errors of every kind.
    except Exception as error:
        raise InputError(f"{place}: {kind} that cannot be read ({error!s:.200}).") from None
    name = _choose(place, arrays, options)
    array, place = arrays[name], f"{place}, {name}" if name else place
    # PyTorch Geometric's edge_index has a column for each edge.
    is_index = array.shape[0] == 2 and name.endswith("edge_index")
    if is_index or options.get("graph_format") == "sideways":
        array, options = array.T, {**options, "graph_format": "edges"}
    rows = from_array(place, array, options, first=int(is_matlab))
    rows.ignore("array", [quoted(other) for other in found if other != name])
    return replace(rows, nodes=None, layout=f"{rows.layout} in {kind}")


def _is_matrix(array: Any) -> bool:
    if getattr(array, "format", "") in ("csr", "csc", "bsr"):
        # SciPy trusts the indices of a file, and would read outside its arrays.
        array.check_format(full_check=True)
    shape = getattr(array, "shape", ())
    return len(shape) == 2 and math.prod(shape) > 1 and array.dtype.kind in "biufU"


def _numpy(place: str, data: bytes) -> Iterator[tuple[str, Any]]:
    from scipy.sparse import csr_array, load_npz

    if data.startswith(_NPY):
        yield "", np.load(io.BytesIO(data), allow_pickle=False)
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    check_unpacked(place, size, len(data), "save the matrix without compression")
    with np.load(io.BytesIO(data), allow_pickle=False) as members:
        if {"format", "shape", "data"} <= set(members):
            yield "", load_npz(io.BytesIO(data))
            return
        for name in members:
            try:
                stem = name.removesuffix("indptr")
                if stem != name and f"{stem}shape" in members:
                    # Sets of benchmarks for machine learning keep several matrices in one file.
                    *parts, shape = (
                        members[stem + part] for part in ("data", "indices", "indptr", "shape")
                    )
                    yield stem.rstrip("_."), csr_array(tuple(parts), shape=tuple(shape))
                else:
                    yield name, members[name]
            except ValueError as error:
                if "pickle" not in str(error):
                    raise
                yield name, None


def _matlab(place: str, data: bytes) -> Iterator[tuple[str, Any]]:
    from scipy.io import loadmat, whosmat

    for _, shape, kind in whosmat(io.BytesIO(data)):
        check_size(place, 0, 0 if kind in ("sparse", "logical") else math.prod(shape))
    for name, value in loadmat(io.BytesIO(data)).items():
        if isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
            # The SuiteSparse collection has its matrix in Problem.A.
            yield from ((f"{name}.{key}", value[key].item()) for key in value.dtype.names)
        elif not name.startswith("__"):
            yield name, value


def _choose(place: str, arrays: dict[str, Any], options: ReadOptions) -> str:
    """The array that the user names, the only one, or the only square one."""
    if not arrays:
        raise InputError(
            f"{place} holds no matrix. Python objects in a file are never loaded: save the matrix "
            "with scipy.sparse.save_npz or numpy.save."
        )
    if (part := options.get("part")) is not None:
        likely = [name for name in arrays if part in (name, f"{name}.npy")]
    else:
        square = [name for name, array in arrays.items() if array.shape[0] == array.shape[1]]
        likely = [name for name in arrays if name.endswith("edge_index") or name == "Problem.A"]
        likely = likely or (square if square and not has_two_axes(options) else list(arrays))
    if len(likely) != 1:
        cause = "holds several matrices" if part is None else f"has no matrix {quoted(part)}"
        choices = f"--part takes one of: {listing(list(arrays))}" if any(arrays) else "Omit --part"
        raise InputError(f"{place} {cause}. {choices}.")
    if part is None and len(arrays) > 1:
        logger.info("%s: reading %s; --part chooses another matrix.", place, likely[0])
    return likely[0]

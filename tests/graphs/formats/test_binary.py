"""Parquet, and matrices as NumPy, SciPy and MATLAB save them."""

import io
import random
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from qcgen import InputError
from tests.graphs.spelled import spelled
from tests.graphs.test_weights import weights

MATRIX = np.array([[0, 0.7, 0], [0.7, 0, 2], [0, 2, 0]])


def saved(write, *arguments, **keywords):
    write(stream := io.BytesIO(), *arguments, **keywords)
    return stream.getvalue()


SPARSE = scipy.sparse.csr_array(MATRIX)
PARTS = {f"adj_{part}": getattr(SPARSE, part) for part in ("data", "indices", "indptr", "shape")}
NUMPY = {
    **{kind: saved(scipy.sparse.save_npz, SPARSE.asformat(kind)) for kind in ("csr", "coo", "dia")},
    "npy": saved(np.save, MATRIX.astype(np.float32)),
    "several": saved(np.savez, features=np.ones((3, 5)), a=MATRIX, notes=np.array([{}])),
    "parts": saved(np.savez_compressed, **PARTS),
    "triples": saved(np.save, np.array([[0, 1, 0.7], [1, 2, 2]])),
}
MATLAB = {
    "version 4": saved(scipy.io.savemat, {"A": MATRIX}, format="4"),
    "dense": saved(scipy.io.savemat, {"A": MATRIX, "n": 3}),
    "struct": saved(
        scipy.io.savemat, {"Problem": {"title": "x", "A": SPARSE}}, do_compression=True
    ),
}


@pytest.mark.parametrize("kind", NUMPY | MATLAB)
def test_each_form(read, kind):
    graph = read((NUMPY | MATLAB)[kind], min_weight=0.7, repeated_weights="sum")
    expected = {"0-1": "0.7", "1-2": "2"} if kind in NUMPY else {"1-2": "0.7", "2-3": "2"}
    assert weights(graph) == expected


def test_several_matrices_need_a_choice_and_an_edge_index_has_columns(read):
    content = saved(np.savez, a=MATRIX, b=np.eye(2)[::-1])
    with pytest.raises(InputError, match="--part takes one of: a, b"):
        read(content)
    assert spelled(read(content, part="b")) == "0-1"
    assert spelled(read(saved(np.savez, edge_index=[[0, 1, 2], [5, 5, 5]]))) == "0-5|1-5|2-5"


def test_objects_are_never_unpickled(read, tmp_path):
    class Toucher:
        def __reduce__(self):
            return (tmp_path / "touched").touch, ()

    for write in np.save, np.savez:
        with pytest.raises(InputError):
            read(saved(write, np.array([[Toucher()] * 2] * 2)))
    assert not (tmp_path / "touched").exists()


def test_indices_out_of_range_and_cut_files_are_refused(read):
    with pytest.raises(InputError, match="cannot be read"):
        read(saved(np.savez, **PARTS | {"adj_indices": SPARSE.indices + 10**6}))
    rng = random.Random(3)
    for content in NUMPY["csr"], NUMPY["npy"], *MATLAB.values():
        with pytest.raises(InputError):
            read(content[: rng.randint(len(content) * 3 // 4, len(content) - 9)])


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_parquet_is_read_as_its_table(read, library, monkeypatch):
    pytest.importorskip("pyarrow")
    columns = {"from": ["a, b", "007"], "to": ["007", "NA"], "tags": [[1], []]}
    frame = pytest.importorskip(library).DataFrame(columns | {"w": np.array([0.7, 2], np.float32)})
    content = saved(frame.to_parquet if library == "pandas" else frame.write_parquet)
    graph = read(content, min_weight=0.7)
    assert weights(graph) == {"007-a, b": "0.7", "007-NA": "2"}
    assert "Parquet" in graph.reading.layout and "separated" not in graph.reading.layout
    with pytest.raises(InputError, match="truncated"):
        read(content[:-20])
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match="pip install pyarrow"):
        read(content)


def test_a_matrix_in_parquet_keeps_its_index(read):
    pytest.importorskip("pyarrow")
    frame = pytest.importorskip("pandas").DataFrame(MATRIX, [*"abc"], [*"abc"])
    assert weights(read(saved(frame.to_parquet))) == {"a-b": "0.7", "b-c": "2"}

import shutil
import subprocess

import pytest

import qcgen
from qcgen.library.checksums import check_library, check_model
from qcgen.library.sidecar import read_sidecar


@pytest.fixture(params=[False, True], ids=["plain", "gzip"])
def model(request, tmp_path):
    out = tmp_path / "built"
    [built] = qcgen.build("karate", "f3", gamma=0.5, tighten=True, gzip=request.param, out=out)
    moved = out.rename(tmp_path / "moved")
    return read_sidecar(moved / built.path.relative_to(out))


def root(model):
    return model.folder.parent.parent


def test_a_moved_library_passes_our_check_and_that_of_sha256sum(model):
    assert check_library(root(model)) == check_model(model) == []
    if shutil.which("sha256sum"):
        subprocess.run(["sha256sum", "--quiet", "-c", "checksums.txt"], cwd=root(model), check=True)


@pytest.mark.parametrize("kind", ["model", "graph", "sidecar", "start"])
def test_a_changed_or_missing_file_is_named(kind, model):
    start = model.folder / model.sidecar.start_file
    paths = {"model": model.path, "graph": model.graph_path, "sidecar": model.sidecar_path}
    path = paths.get(kind, start)
    path.write_bytes(path.read_bytes() + b" ")
    for problems in (check_library(root(model)), check_model(model)):
        assert path.name in problems[0] and "changed" in problems[0]
    path.unlink()
    for problems in (check_library(root(model)), check_model(model)):
        assert path.name in problems[0] and "missing" in problems[0]


def test_a_sidecar_that_contradicts_its_model_shows_without_the_checksums(model):
    model.sidecar_path.write_text(model.sidecar_path.read_text().replace('"0.5"', '"0.4"'))
    (root(model) / "checksums.txt").unlink()
    assert "sidecar" in check_model(read_sidecar(model.path))[0]


def test_a_model_that_the_checksums_leave_out_is_named(model):
    shutil.copy(model.path, model.folder / "other.mps")
    [problem] = check_library(root(model))
    assert "other.mps is not in checksums.txt" in problem


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format_version": 1', '"format_version": 4', "Upgrade qcgen"),
        ('"graph": "karate"', '"graph": "../x"', "is no name"),
        ('"graph_file": "../graph.json"', '"graph_file": "/x/graph.json"', "is no file of"),
        ('"start_file": "', '"start_file": "../../', "is no name"),
        ('"parameter": "0.5"', '"parameter": "5"', "damaged"),
        ('"objective_sign": -1', '"objective_sign": 0', "damaged"),
        ("{", "", "damaged"),
    ],
)
def test_a_sidecar_that_cannot_be_trusted_is_refused(old, new, message, tmp_path):
    [model] = qcgen.build("karate", "f3", gamma=0.5, tighten=True, out=tmp_path)
    model.sidecar_path.write_text(model.sidecar_path.read_text().replace(old, new))
    for path in (tmp_path, model.path):
        with pytest.raises(qcgen.InputError, match=message):
            qcgen.list_models(path)

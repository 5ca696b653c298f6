"""Putting a checked, uncompressed model file in front of a solver, here or on another machine."""

import gzip
import io
import shutil
import tempfile
from pathlib import Path
from typing import BinaryIO

from qcgen.campaign.runs import Run
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.checksums import check_model
from qcgen.library.sidecar import StoredModel


def check_unchanged(model: StoredModel) -> None:
    """Raise `InputError` if the model, its graph, its sidecar or its start has changed."""
    try:
        problems = check_model(model)
    except OSError as error:
        raise InputError(f"{error.filename} cannot be read: {error.strerror}.") from None
    if problems:
        raise InputError(" ".join([*problems, "Restore it, or build it again with --force."]))


def read_start(model: StoredModel) -> bytes | None:
    if model.sidecar.start_file is None:
        return None
    try:
        return (model.folder / model.sidecar.start_file).read_bytes()
    except FileNotFoundError:
        raise InputError(f"The start {model.sidecar.start_file} is missing.") from None


def place_model(run: Run, graph: Graph, folder: Path) -> Path:
    """The library's own file where that will do, else one unzipped or written into `folder`."""
    check_unchanged(run.model)
    stored = run.model.path
    if not (run.setup.solver.reads_model_file and stored.is_file()):
        return unpack_model(run, graph, None, folder)
    if stored.suffix != ".gz":
        return stored.absolute()
    with open(stored, "rb") as zipped:
        return _unzip(zipped, _path_in(folder, run))


def pack_model(run: Run, graph: Graph) -> bytes | None:
    """What another machine needs for the model: None if it can write the model itself."""
    from qcgen.formulations.registry import is_built_in

    stored = run.model.path
    if not run.setup.solver.reads_model_file or (
        is_built_in(run.model.sidecar.formulation) and not stored.is_file()
    ):
        check_unchanged(run.model)
        return None
    with tempfile.TemporaryDirectory(prefix="qcgen-") as folder:
        packed = io.BytesIO()
        with (
            open(place_model(run, graph, Path(folder)), "rb") as text,
            gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=1) as zipped,
        ):
            shutil.copyfileobj(text, zipped, 1 << 20)
    return packed.getvalue()


def unpack_model(run: Run, graph: Graph, packed: bytes | None, folder: Path) -> Path:
    """The model file in `folder`, from what `pack_model` gave."""
    path = _path_in(folder, run)
    if packed is not None:
        if sha256_file(_unzip(io.BytesIO(packed), path)) != run.model.sidecar.model_sha256:
            raise InputError(f"The model {path.name} changed on its way to the worker.")
    elif run.setup.solver.reads_model_file:
        from qcgen.library.writing.render import write_model_text

        write_model_text(graph, run.model.sidecar, path)
    return path


def _path_in(folder: Path, run: Run) -> Path:
    return folder / f"{run.model.sidecar.name}.{run.model.sidecar.format}"


def _unzip(zipped: BinaryIO, path: Path) -> Path:
    with gzip.GzipFile(fileobj=zipped) as text, open(path, "wb") as plain:
        shutil.copyfileobj(text, plain, 1 << 20)
    return path

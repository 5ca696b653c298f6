"""Finding the models that a library holds."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.library.graph_file import GRAPH_FILE, is_graph_file
from qcgen.library.model_formats import MODEL_SUFFIXES
from qcgen.library.sidecar import StoredModel, decode_sidecar, read_sidecar
from qcgen.problems import Parameter

CHECKSUMS = "checksums.txt"


def open_models(
    paths: PathLike | Iterable[PathLike], *, wanted: Callable[[str, str], bool] | None = None
) -> list[StoredModel]:
    """The models in libraries, folders of libraries, or model files, each once.

    A folder's models come in order of graph, formulation and parameter. `wanted(graph,
    formulation)` spares reading the folders that a filter rules out anyway.
    """
    found: dict[tuple[str, str], StoredModel] = {}
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not path.exists() and not path.name.endswith(MODEL_SUFFIXES):
            raise InputError(f"{path}: no such file or folder.")
        if not path.is_dir():
            model = read_sidecar(path)
            found.setdefault((os.path.realpath(model.folder), model.sidecar.name), model)
            continue
        folders = list(_model_folders(path))
        before, skipped = len(found), False
        for folder in folders:
            if wanted and _in_library(folder) and not wanted(*folder.resolve().parts[-2:]):
                skipped = True
                continue
            real = os.path.realpath(folder)
            for model in _read_folder(folder):
                skipped |= found.setdefault((real, model.sidecar.name), model) is not model
        if len(found) == before and not skipped:
            raise InputError(f"{path} holds no models. Make some with `qcgen build`.")
    return list(found.values())


def is_graph_folder(folder: Path) -> bool:
    """Whether a library keeps a graph here. A user's own `graph.json` may lie anywhere."""
    real = Path(os.path.realpath(folder))
    if not os.path.isfile(real / GRAPH_FILE):
        return False
    with suppress(OSError):
        with open(real / GRAPH_FILE, "rb") as stream:
            if re.match(
                rb'{"format_version":\d+,"name":"%b"' % re.escape(os.fsencode(real.name)),
                stream.read(256),
            ):
                return True
        # The file may be damaged.
        return f" {real.name}/{GRAPH_FILE}\n" in (real.parent / CHECKSUMS).read_text(
            "utf-8", "replace"
        )
    return False


def _in_library(folder: Path) -> bool:
    return is_graph_folder(folder / "..")


def _model_folders(folder: Path) -> Iterator[Path]:
    """The folders below `folder` that may hold sidecars."""
    yield folder
    if _in_library(folder):
        return
    with os.scandir(folder) as entries:
        inner = sorted(
            folder / entry.name
            for entry in entries
            if entry.is_dir() and not entry.name.startswith(".")
            if not entry.is_symlink() or os.path.isfile(os.path.join(entry.path, GRAPH_FILE))
        )
    # Whatever else is kept in a library, such as results, is no part of it.
    graphs = [path for path in inner if is_graph_folder(path)]
    for path in graphs or inner:
        yield from _model_folders(path)


def _read_folder(folder: Path) -> list[StoredModel]:
    names = set(os.listdir(folder))
    prefix = os.path.join(folder, "")
    models = []
    for name in names:
        if not name.endswith(".json") or is_graph_file(name):
            continue
        content = read_small_file(prefix + name)
        if b'"graph_file"' in content or any(name[:-5] + end in names for end in MODEL_SUFFIXES):
            models.append(StoredModel(folder, decode_sidecar(content, prefix + name)))
    return sorted(models, key=_order)


def read_small_file(path: str) -> bytes:
    """The content of a file, at half the cost of `open`; this runs once for each sidecar."""
    descriptor = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
    try:
        content = os.read(descriptor, 4096)
        if len(content) == 4096:
            with open(descriptor, "rb", closefd=False) as stream:
                content += stream.read()
        return content
    finally:
        os.close(descriptor)


def _order(model: StoredModel) -> tuple[str, str, float, Parameter, str]:
    sidecar = model.sidecar
    value = sidecar.value
    # Fractions compare slowly, so they only break ties.
    rough = value.numerator / value.denominator
    return sidecar.graph, sidecar.formulation, rough, value, sidecar.name

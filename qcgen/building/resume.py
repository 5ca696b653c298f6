"""Finding out what a library has already, also after a build that was killed."""

import hashlib
import logging
import os
from pathlib import Path

from qcgen.building.destination import Folder
from qcgen.errors import InputError
from qcgen.files import PARTIAL_SUFFIX, sha256_file
from qcgen.library.checksums import check_model
from qcgen.library.graph_file import GRAPH_FILE, is_graph_file
from qcgen.library.model_formats import MODEL_SUFFIXES
from qcgen.library.sidecar import START_SUFFIX, ModelSpec, Sidecar, StoredModel, decode_sidecar
from qcgen.library.store import read_small_file
from qcgen.progress import Progress
from qcgen.text import count

logger = logging.getLogger(__name__)

_ENDINGS = (".json", START_SUFFIX, *MODEL_SUFFIXES)


def take_stock(library: Folder, progress: Progress) -> None:
    """Bring the hashes up to date with what a killed build left, and what the user deleted."""
    present: set[str] = set()
    for graph in library.path.glob(f"*/{GRAPH_FILE}"):
        for file in filter(is_graph_file, os.listdir(graph.parent)):
            if (name := f"{graph.parent.name}/{file}") not in library.hashes:
                library.adopt(name)
        for folder in (graph.parent, *filter(Path.is_dir, graph.parent.iterdir())):
            prefix = folder.relative_to(library.path).as_posix()
            present.update(f"{prefix}/{name}" for name in os.listdir(folder))
    for name in present:
        if name.endswith(PARTIAL_SUFFIX) and name.rpartition("/")[2].startswith("."):
            (library.path / name).unlink()
    unlisted = sorted(
        name
        for name in present - library.hashes.keys()
        if name.endswith(".json") and _is_deep(name)
    )
    for done, name in enumerate(unlisted, 1):
        _adopt(library, name)
        progress("Checking an earlier build", done, len(unlisted))
    _forget_deleted(library, present)


def _is_deep(name: str) -> bool:
    return name.count("/") == 2


def _adopt(library: Folder, name: str) -> None:
    path = library.path / name
    try:
        model = StoredModel(path.parent, decode_sidecar(path.read_bytes(), str(path)))
    except (InputError, IsADirectoryError):
        return
    if model.sidecar_path != path or check_model(model):
        return
    for file in (path, model.path, path.with_suffix(START_SUFFIX)):
        if file.is_file():
            checked = file == model.path and file.suffix != ".gz"
            sha256 = model.sidecar.model_sha256 if checked else sha256_file(file)
            library.hashes[file.relative_to(library.path).as_posix()] = sha256


def _forget_deleted(library: Folder, present: set[str]) -> None:
    """Drop the models and graphs of which nothing is left. One missing file stays a fault."""
    models = 0
    for name in library.hashes.keys() - present:
        if _is_deep(name) and name.endswith(_ENDINGS):
            stem = name.removesuffix(".gz").rpartition(".")[0]
            gone = not any(os.path.exists(f"{library.path}/{stem}{end}") for end in _ENDINGS)
            models += gone and name.endswith(".json")
        else:
            graph, _, file = name.partition("/")
            gone = is_graph_file(file) and not (library.path / graph).exists()
        if gone:
            del library.hashes[name]
    if models:
        logger.info("The checksums no longer list %s.", count(models, "deleted model"))


def stored_sidecar(library: Folder, wanted: ModelSpec) -> Sidecar | None:
    """The sidecar that the library has under that name, if it is as it was built."""
    name = f"{wanted.graph}/{wanted.formulation}/{wanted.name}.json"
    if name not in library.hashes:
        return None
    path = f"{library.path}/{name}"
    try:
        content = read_small_file(path)
    except FileNotFoundError:
        return None
    if hashlib.sha256(content).hexdigest() != library.hashes[name]:
        return None
    return decode_sidecar(content, path)


def is_whole(library: Folder, sidecar: Sidecar, *, with_model: bool) -> bool:
    """Whether a stored model's files are there and as they were built.

    The sidecar is written last, so only a file that is newer than it needs to be read.
    """
    prefix = f"{sidecar.graph}/{sidecar.formulation}/"
    names = [prefix + sidecar.start_file] if sidecar.start_file else []
    if with_model or prefix + sidecar.model_file in library.hashes:
        names.append(prefix + sidecar.model_file)
    try:
        for name in names:
            built = os.stat(f"{library.path}/{prefix}{sidecar.name}.json").st_mtime_ns
            status, listed = os.stat(f"{library.path}/{name}"), library.hashes[name]
            suspect = status.st_mtime_ns > built or status.st_size == 0
            if suspect and sha256_file(library.path / name) != listed:
                return False
    except (FileNotFoundError, KeyError):
        return False
    return True

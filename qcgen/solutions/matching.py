"""Pairing the solution files in a folder with a library's models, by name."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from qcgen.errors import InputError
from qcgen.library.model_formats import MODEL_SUFFIXES
from qcgen.library.sidecar import StoredModel
from qcgen.solutions.readers import is_solution
from qcgen.solutions.source import STANDARD_INPUT, Source


def is_model_name(target: object) -> bool:
    """Whether a target stands for a model file, where it could also stand for a graph."""
    return isinstance(target, str | os.PathLike) and os.fspath(target).endswith(MODEL_SUFFIXES)


def solution_files(path: Path) -> list[Path]:
    """The file itself, or the files below a folder that are not hidden, logs or models."""
    if not (path.exists() or path == STANDARD_INPUT):
        raise InputError(f"{path}: no such file or folder.")
    if not (files := list(_files_below(path)) if path.is_dir() else [path]):
        raise InputError(f"{path} holds no solution files.")
    return files


def _files_below(path: Path) -> Iterator[Path]:
    for folder, inner, names in os.walk(path):
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        for name in sorted(names):
            if not name.startswith(".") and not name.endswith((".log", *MODEL_SUFFIXES)):
                file = Path(folder, name)
                if file.is_file() and not (name.endswith(".json") and _is_our_own(file)):
                    yield file


def _is_our_own(path: Path) -> bool:
    """Whether it is a sidecar, a graph or another of the JSON files that qcgen stores."""
    with open(path, "rb") as stream:
        return b'"format_version"' in stream.read(64)


def _holds_solution(path: Path) -> bool:
    try:
        return is_solution(Source(path, None))
    except InputError:
        return False


def match_by_name(
    files: Iterable[Path], models: Sequence[StoredModel]
) -> tuple[list[tuple[StoredModel, Path]], list[str]]:
    """Pair each `MODEL.anything` with its model, and say which solutions are left over."""
    named: dict[str, list[StoredModel]] = defaultdict(list)
    for model in models:
        named[model.sidecar.name].append(model)
    pairs, problems = [], []
    for file in files:
        # A model's name may have dots of its own, so the longest stem wins.
        pieces = file.name.split(".")
        stems = (".".join(pieces[:end]) for end in range(len(pieces), 0, -1))
        found = next((named[stem] for stem in stems if stem in named), [])
        if len({(m.sidecar.graph_sha256, m.sidecar.model_sha256) for m in found}) > 1:
            problems.append(
                f"{file} fits {len(found)} different models. Give one library at a time."
            )
        elif found:
            pairs.append((found[0], file))
        elif _holds_solution(file):
            problems.append(
                f"{file} is named after no model of the library, so it is not audited. "
                f"Name it like {models[0].sidecar.name}.sol."
            )
    return pairs, problems

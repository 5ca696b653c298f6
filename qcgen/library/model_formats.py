"""The table of model file formats. docs/development.md has the steps for adding one."""

from pathlib import PurePath
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.question import Feature


class ModelFormat(NamedTuple):
    """One way to write a model down."""

    name: str
    """The ending of its files, and the name of its writer in `qcgen.library.writing`."""
    features: frozenset[Feature]


_FORMATS = (
    # Not every reader of MPS knows OBJSENSE, and some ignore it silently.
    ModelFormat("mps", frozenset()),
    ModelFormat("lp", frozenset({Feature.MAXIMUM})),
)
MODEL_FORMATS = {each.name: each for each in _FORMATS}
MODEL_SUFFIXES = tuple(f".{name}{packed}" for packed in ("", ".gz") for name in MODEL_FORMATS)


def get_format(name: str) -> ModelFormat:
    """The format of that name. Raises `InputError` where there is none."""
    if name not in MODEL_FORMATS:
        raise InputError(f"{name!r} is not a model format. Choose {' or '.join(MODEL_FORMATS)}.")
    return MODEL_FORMATS[name]


def format_of(file: PurePath | str) -> ModelFormat:
    """The format that a model file's name stands for, compressed or not."""
    return get_format(str(file).lower().removesuffix(".gz").rpartition(".")[2])

"""The table of model file formats. A new one is a writer in `writing/` and a line here."""

from pathlib import PurePath
from typing import NamedTuple

from qcgen.errors import InputError


class ModelFormat(NamedTuple):
    """One way to write a model down."""

    name: str
    """The ending of its files, and the name of its writer in `qcgen.library.writing`."""
    maximises: bool
    """Whether every reader understands a maximum. Else the file minimises the negative."""


# Not every reader of MPS knows OBJSENSE, and some ignore it silently.
MODEL_FORMATS = {each.name: each for each in (ModelFormat("mps", False), ModelFormat("lp", True))}
MODEL_SUFFIXES = tuple(f".{name}{packed}" for packed in ("", ".gz") for name in MODEL_FORMATS)


def get_format(name: str) -> ModelFormat:
    """The format of that name. Raises `InputError` where there is none."""
    if name not in MODEL_FORMATS:
        raise InputError(f"{name!r} is not a model format. Choose {' or '.join(MODEL_FORMATS)}.")
    return MODEL_FORMATS[name]


def format_of(file: PurePath | str) -> ModelFormat:
    """The format that a model file's name stands for, compressed or not."""
    return get_format(str(file).lower().removesuffix(".gz").rpartition(".")[2])

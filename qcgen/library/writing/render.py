"""The text of a model, from its graph and its sidecar alone."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.files import atomic_writer
from qcgen.formulations.formulation import Block
from qcgen.formulations.registry import get_formulation
from qcgen.formulations.starts import start_values
from qcgen.graphs.graph import Graph
from qcgen.library.model_formats import MODEL_FORMATS
from qcgen.library.sidecar import Sidecar
from qcgen.library.writing.template import (
    Template,
    block_names,
    number_texts,
    side_by_side,
    squeeze,
)
from qcgen.problems import Parameter

WRITERS = {name: import_module(f"qcgen.library.writing.{name}") for name in MODEL_FORMATS}
CACHE_BYTES = 64 << 20
"""Templates are kept up to this much, and the newest whatever its size."""


class _Key(NamedTuple):
    structure_sha256: str
    blocks: tuple[Block, ...]
    format: str
    sign: int
    sizes: tuple[int, int] | None


_cache: list[tuple[_Key, Parameter, Template]] = []
_cache_lock = threading.Lock()


def template_for(graph: Graph, sidecar: Sidecar) -> tuple[Template, NDArray[np.float64]]:
    """A template that fits the sidecar's model, and the numbers for its holes."""
    formulation, value = get_formulation(sidecar.formulation), sidecar.value
    sizes = None if sidecar.problem.takes_k else (sidecar.lower, sidecar.upper)
    key = _Key(
        graph.structure_sha256, formulation.blocks, sidecar.format, sidecar.objective_sign, sizes
    )
    with _cache_lock, formulation.blamed():
        for index in reversed(range(len(_cache))):
            known, built_for, template = _cache[index]
            if known == key and (template.reusable or built_for == value):
                numbers = template.numbers([value])
                if template.fits(numbers)[0]:
                    _cache.append(_cache.pop(index))
                    return template, numbers[0]
        template = None  # type: ignore[assignment]
        # Room is made first, so that two large templates are never held at once.
        while len(_cache) > 255 or sum(entry[2].memory for entry in _cache) > CACHE_BYTES:
            del _cache[0]
        model = formulation.model(graph, sidecar.model_question, sign=key.sign)
        template = WRITERS[key.format].template(model)
        _cache.append((key, value, template))
        return template, template.numbers([value])[0]


def model_head(sidecar: Sidecar) -> bytes:
    """The lines that precede a template's text."""
    return WRITERS[sidecar.format].head(sidecar)


@contextmanager
def rendering() -> Iterator[None]:
    """The span of one build, after which its templates are dropped."""
    try:
        yield
    except MemoryError:
        raise InputError(
            "The memory ran out. Take fewer --jobs, a lighter formulation or a smaller graph."
        ) from None
    finally:
        with _cache_lock:
            _cache.clear()


def filled(sidecar: Sidecar, template: Template, numbers: NDArray[np.float64]) -> Iterator[bytes]:
    """The uncompressed text of a model, piece by piece."""
    yield model_head(sidecar)
    yield from template.fill(numbers)


def model_text(graph: Graph, sidecar: Sidecar) -> Iterator[bytes]:
    return filled(sidecar, *template_for(graph, sidecar))


def comes_out_as_pinned(graph: Graph, sidecar: Sidecar) -> bool:
    """Whether the formulation, as it is now, still gives the sidecar's model."""
    formulation = get_formulation(sidecar.formulation)
    if (formulation.problem, formulation.lazy) != (sidecar.problem, sidecar.lazy):
        return False
    digest = hashlib.sha256()
    for piece in model_text(graph, sidecar):
        digest.update(piece)
    return digest.hexdigest() == sidecar.model_sha256


def start_text(
    graph: Graph, sidecar: Sidecar, template: Template, answers: Answers
) -> Iterator[bytes]:
    """A MIP start of `name value` lines, from the best known vertex set."""
    curve, answer = answers.curve(sidecar.problem), answers.answer(sidecar.problem, sidecar.value)
    assert curve is not None and answer is not None
    members, question = curve.witnesses.members(answer.size), sidecar.model_question
    values = start_values(get_formulation(sidecar.formulation), graph, members, question)
    yield f"# MIP start for {sidecar.name}".encode()
    for block in template.blocks:
        if block.name in values and len(block.labels):
            numbers = np.array(number_texts(values[block.name].astype(float)))
            yield squeeze(side_by_side(len(numbers), b"\n", block_names(block), b" ", numbers))
    yield b"\n"


def write_model_text(graph: Graph, sidecar: Sidecar, path: Path) -> None:
    """Write the uncompressed model to `path`, provided that it is the one the sidecar pins."""
    digest = hashlib.sha256()
    with atomic_writer(Path(path)) as stream:
        for piece in model_text(graph, sidecar):
            digest.update(piece)
            stream.write(piece)
        if digest.hexdigest() != sidecar.model_sha256:
            raise InputError(
                f"{sidecar.name} no longer comes out as its sidecar says: the formulation, the "
                "graph or the sidecar has changed. Build it again, with --force."
            )

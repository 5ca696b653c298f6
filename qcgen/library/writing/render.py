"""The text of a model, from its graph, its formulation and its question."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.files import atomic_writer
from qcgen.formulations.formulation import EquationBlock, Formulation
from qcgen.formulations.registry import get_formulation
from qcgen.formulations.starts import start_values
from qcgen.graphs.graph import Graph
from qcgen.library.model_formats import MODEL_FORMATS
from qcgen.library.sidecar import ModelSpec, Sidecar
from qcgen.library.strings import side_by_side, squeeze
from qcgen.library.writing.template import (
    Template,
    block_names,
    number_texts,
)
from qcgen.problems import Parameter
from qcgen.question import Conditions

WRITERS = {name: import_module(f"qcgen.library.writing.{name}") for name in MODEL_FORMATS}
CACHE_BYTES = 64 << 20
"""Templates are kept up to this much, and the newest whatever its size."""


class Recipe(NamedTuple):
    """All that decides the text of a model."""

    graph: Graph
    formulation: Formulation
    spec: ModelSpec
    format: str

    @classmethod
    def of(cls, graph: Graph, sidecar: Sidecar) -> "Recipe":
        """The recipe of a model that was built before."""
        return cls(graph, get_formulation(sidecar.formulation), sidecar, sidecar.format)


class _TemplateKey(NamedTuple):
    fingerprint: str
    blocks: tuple[EquationBlock, ...]
    format: str
    sign: int
    sizes: tuple[int, int] | None


_cache: list[tuple[_TemplateKey, Parameter, Template]] = []
_cache_lock = threading.Lock()


@lru_cache(maxsize=8)
def _fingerprint(graph: Graph, conditions: Conditions) -> str:
    return graph.fingerprint(conditions)


def template_for(recipe: Recipe) -> tuple[Template, NDArray[np.float64]]:
    """A template that fits the model, and the numbers for its holes."""
    graph, formulation, spec, format = recipe
    value, sizes = spec.value, None if spec.problem.takes_k else (spec.lower, spec.upper)
    fingerprint = _fingerprint(graph, spec.conditions)
    key = _TemplateKey(fingerprint, formulation.blocks, format, spec.objective_sign, sizes)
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
        model = formulation.model(graph, spec.model_question, sign=key.sign)
        template = WRITERS[key.format].template(model)
        _cache.append((key, value, template))
        return template, template.numbers([value])[0]


def model_head(recipe: Recipe) -> bytes:
    """The lines that precede a template's text."""
    return WRITERS[recipe.format].head(recipe.spec)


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
        _fingerprint.cache_clear()


def filled(recipe: Recipe, template: Template, numbers: NDArray[np.float64]) -> Iterator[bytes]:
    """The uncompressed text of a model, piece by piece."""
    yield model_head(recipe)
    yield from template.fill(numbers)


def model_text(recipe: Recipe) -> Iterator[bytes]:
    return filled(recipe, *template_for(recipe))


def comes_out_as_pinned(graph: Graph, sidecar: Sidecar) -> bool:
    """Whether the formulation, as it is now, still gives the sidecar's model."""
    recipe = Recipe.of(graph, sidecar)
    if (recipe.formulation.problem, recipe.formulation.lazy) != (sidecar.problem, sidecar.lazy):
        return False
    digest = hashlib.sha256()
    for piece in model_text(recipe):
        digest.update(piece)
    return digest.hexdigest() == sidecar.model_sha256


def start_text(recipe: Recipe, template: Template, answers: Answers) -> Iterator[bytes]:
    """A MIP start of `name value` lines, from the best known vertex set."""
    graph, formulation, spec, _ = recipe
    answer = answers.answer(spec.problem, spec.value)
    assert answer is not None
    members = answers.members(spec.problem, answer)
    values = start_values(formulation, graph, members, spec.model_question)
    yield f"# MIP start for {spec.name}".encode()
    for block in template.blocks:
        if block.name in values and len(block.labels):
            numbers = np.array(number_texts(values[block.name].astype(float)))
            yield squeeze(side_by_side(len(numbers), b"\n", block_names(block), b" ", numbers))
    yield b"\n"


def write_model_text(graph: Graph, sidecar: Sidecar, path: Path) -> None:
    """Write the uncompressed model to `path`, provided that it is the one the sidecar pins."""
    digest = hashlib.sha256()
    with atomic_writer(Path(path)) as stream:
        for piece in model_text(Recipe.of(graph, sidecar)):
            digest.update(piece)
            stream.write(piece)
        if digest.hexdigest() != sidecar.model_sha256:
            raise InputError(
                f"{sidecar.name} no longer comes out as its sidecar says: the formulation, the "
                "graph or the sidecar has changed. Build it again, with --force."
            )

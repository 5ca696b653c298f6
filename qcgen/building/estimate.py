"""How large a build will be, and whether the machine has room for it."""

import os
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from qcgen.building.plan import PlannedModel
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.library.sidecar import encode_sidecar
from qcgen.library.writing.deflate import gzipped
from qcgen.library.writing.render import Recipe, model_head, model_text, template_for
from qcgen.resources import address_space_limit, memory_limit
from qcgen.text import count, format_bytes

BLOCK = 4096
"""A file takes whole blocks of about this size."""
MOST_NUMBERS = 2_000_000
"""A series with more varying coefficients than this is measured on a sample of its values."""

_GZIP_SAMPLE_BYTES = 16 << 20


@dataclass(frozen=True)
class BuildSize:
    """What the models of one graph and one formulation come to."""

    graph: str
    formulation: str
    models: int
    bytes: int
    """Of the model files and their sidecars."""
    exact: bool
    """False where `bytes` comes from a sample, as it does for compressed files."""
    largest: str
    largest_bytes: int
    columns: int
    rows: int
    nonzeros: int
    """These three are those of the largest model."""


def measure(models: Sequence[PlannedModel]) -> BuildSize:
    """The size of some models of one series, from their template and without their text."""
    series, recipes = models[0].series, [model.recipe for model in models]
    with series.formulation.blamed():
        places, bodies = _sampled_bodies(recipes)
    texts = np.interp(np.arange(len(models)), places, bodies).round().astype(np.int64)
    texts += _lengths(lambda model: model_head(model.recipe), models)
    largest = recipes[int(places[np.argmax(texts[places])])]
    template = template_for(largest)[0]
    options = series.options
    if options.gzip:
        texts = (texts * _gzip_ratio(largest)).astype(np.int64)
    counts = (template.columns, template.rows, template.nonzeros)

    def sidecar(model: PlannedModel) -> bytes:
        return encode_sidecar(
            model.spec.written(*counts, model.model_file, "0" * 64, template.products_and_constant)
        )

    beside = sum(_lengths(sidecar, models))
    beside += 16 * template.columns * sum(model.spec.start_file is not None for model in models)
    sampled = len(places) < len(models) or options.gzip or options.tighten
    total = int(texts.sum()) * options.keep_models + beside
    identity = (largest.graph.name, series.formulation.name, len(models))
    most = int(texts[places].max())
    return BuildSize(*identity, total, not sampled, largest.spec.name, most, *counts)


def _lengths(text: Callable[[PlannedModel], bytes], models: Sequence[PlannedModel]) -> list[int]:
    """Within a series, they depend only on how long the name and the parameter are."""
    keys = [(len(model.spec.name), len(model.spec.parameter)) for model in models]
    lengths = {key: len(text(model)) for key, model in dict(zip(keys, models, strict=True)).items()}
    return [lengths[key] for key in keys]


def _sampled_bodies(recipes: Sequence[Recipe]) -> tuple[np.ndarray, np.ndarray]:
    """Places among the models, which are all of them where that is cheap, and the sizes there."""
    template, numbers = template_for(recipes[0])
    shared = template.reusable and (
        recipes[0].spec.problem.takes_k or not recipes[0].spec.tightened
    )
    wanted = max(3, MOST_NUMBERS // max(len(numbers), 1)) if shared else 3
    places = np.linspace(0, len(recipes) - 1, min(wanted, len(recipes))).round().astype(np.intp)
    bodies = np.full(len(places), -1)
    while len(left := np.flatnonzero(bodies < 0)):
        left = left if shared else left[:1]
        template = template_for(recipes[places[left[0]]])[0]
        numbers = template.numbers([recipes[place].spec.value for place in places[left].tolist()])
        fitting = template.fits(numbers)
        bodies[left[fitting]] = template.sizes(numbers[fitting])
    return places, bodies


def _gzip_ratio(recipe: Recipe) -> float:
    sample, size = [], 0
    for piece in model_text(recipe):
        sample.append(piece)
        if (size := size + len(piece)) > _GZIP_SAMPLE_BYTES:
            break
    return sum(map(len, gzipped(sample))) / size


def peak_memory(series: Series) -> int:
    """Bytes that are enough to render a model of the series."""
    return series.formulation.footprint(series.graph).memory


def most_bytes(series: Series) -> int:
    """A bound on the files of one model of a built-in formulation, found without rendering."""
    return series.formulation.footprint(series.graph).text + 3 * BLOCK


def check_memory(plan: Sequence[Series]) -> None:
    """Refuse a build that the memory does not hold."""
    models = sum(len(series.values) for series in plan)
    heaviest = max(plan, key=peak_memory)
    needed = peak_memory(heaviest) + 1500 * models
    if needed > 50e6 and needed > (free := free_memory()):
        raise InputError(
            f"{count(models, 'model')} with {heaviest.formulation.name} on {heaviest.graph.name} "
            f"would take about {format_bytes(needed)} of memory, and {format_bytes(free)} is free. "
            "Take a narrower grid, a lighter formulation (m1, f3, m1+lazy or f3+lazy) or a "
            "smaller graph (--largest-component). `qcgen profile` needs no model at all."
        )


def free_memory() -> int:
    """What this process may still take: of the machine, its control group and its own limit."""
    import psutil

    used = psutil.Process().memory_info()
    limits = [psutil.virtual_memory().available]
    for limit, taken in ((address_space_limit(), used.vms), (memory_limit(), used.rss)):
        if limit is not None:
            limits.append(limit - taken)
    return max(0, min(limits))


def free_disk(path: Path) -> int:
    """The free bytes where `path` is, or would be."""
    whole = Path(os.path.abspath(path))
    return shutil.disk_usage(next(each for each in (whole, *whole.parents) if each.exists())).free


def check_disk(path: Path, sizes: Sequence[BuildSize], plan: Sequence[Series], freed: int) -> None:
    """Refuse a build that the disk does not hold; it replaces files of `freed` bytes."""
    models = sum(size.models for size in sizes)
    needed, free = sum(size.bytes for size in sizes) + models * 3 * BLOCK // 2, free_disk(path)
    if needed - freed <= free:
        return
    ways = ["a narrower grid (--k, --gamma)"]
    kept = [series for series in plan if series.options.keep_models]
    if not all(series.options.gzip for series in kept):
        ways.append("--gzip")
    for heavy in dict.fromkeys(series.formulation for series in kept):
        if heavy.lighter:
            ways.append(f"{heavy.lighter} in place of {heavy.name}")
    if kept:
        ways.append(
            "--no-models (keep_models = false in an experiment), with which `solve` writes each "
            "model just before it is solved"
        )
    raise InputError(
        f"{path}: {count(models, 'model')} would take {format_bytes(needed)} on the disk, and "
        f"{format_bytes(free)} is free. Nothing was written. Ways out: {'; '.join(ways)}; "
        "or another disk (--out)."
    )

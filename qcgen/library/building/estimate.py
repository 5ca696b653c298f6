"""How large a build will be, and whether the machine has room for it."""

import os
import shutil
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.building.series import Series
from qcgen.library.sidecar import Sidecar, encode_sidecar
from qcgen.library.writing.deflate import gzipped
from qcgen.library.writing.render import model_head, model_text, template_for
from qcgen.problems import Parameter
from qcgen.text import count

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


def format_bytes(size: float) -> str:
    """As in `512 B`, `1.25 MB` and `310 GB`."""
    for unit in ("B", "kB", "MB", "GB", "TB"):
        if size < 999.5 or unit == "TB":
            break
        size /= 1000
    return f"{size:.3g} {unit}" if size < 999.5 else f"{size:,.0f} {unit}"


def measure(
    series: Series, graph: Graph, drafts: Sequence[Sidecar], values: Sequence[Parameter]
) -> BuildSize:
    """The size of the drafted models, from their template and without their text."""
    with series.formulation.blamed():
        places, bodies = _sampled_bodies(graph, drafts, values)
    texts = np.interp(np.arange(len(drafts)), places, bodies).round().astype(np.int64)
    texts += _lengths(model_head, drafts)
    largest = drafts[int(places[np.argmax(texts[places])])]
    template = template_for(graph, largest)[0]
    options = series.options
    if options.gzip:
        texts = (texts * _gzip_ratio(graph, largest)).astype(np.int64)
    counts = (template.columns, template.rows, template.nonzeros)
    # A draft lacks its hash, and has a 0 for each count.
    beside = len(drafts) * (64 + sum(len(str(number)) - 1 for number in counts))
    beside += sum(_lengths(encode_sidecar, drafts))
    beside += 16 * template.columns * sum(draft.start_file is not None for draft in drafts)
    sampled = len(places) < len(drafts) or options.gzip or options.tighten
    total = int(texts.sum()) * options.keep_models + beside
    identity = (graph.name, series.formulation.name, len(drafts))
    return BuildSize(*identity, total, not sampled, largest.name, int(texts[places].max()), *counts)


def _lengths(text: Callable[[Sidecar], bytes], drafts: Sequence[Sidecar]) -> list[int]:
    """Within a series, they depend only on how long the name and the parameter are."""
    keys = [(len(draft.name), len(draft.parameter)) for draft in drafts]
    lengths = {key: len(text(draft)) for key, draft in dict(zip(keys, drafts, strict=True)).items()}
    return [lengths[key] for key in keys]


def _sampled_bodies(
    graph: Graph, drafts: Sequence[Sidecar], values: Sequence[Parameter]
) -> tuple[np.ndarray, np.ndarray]:
    """Places among the drafts, which are all of them where that is cheap, and the sizes there."""
    template, numbers = template_for(graph, drafts[0])
    shared = template.reusable and (drafts[0].problem.takes_k or not drafts[0].tightened)
    wanted = max(3, MOST_NUMBERS // max(len(numbers), 1)) if shared else 3
    places = np.linspace(0, len(drafts) - 1, min(wanted, len(drafts))).round().astype(np.intp)
    bodies = np.full(len(places), -1)
    while len(left := np.flatnonzero(bodies < 0)):
        left = left if shared else left[:1]
        template = template_for(graph, drafts[places[left[0]]])[0]
        numbers = template.numbers([values[place] for place in places[left].tolist()])
        fitting = template.fits(numbers)
        bodies[left[fitting]] = template.sizes(numbers[fitting])
    return places, bodies


def _gzip_ratio(graph: Graph, draft: Sidecar) -> float:
    sample, size = [], 0
    for piece in model_text(graph, draft):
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
    if sys.platform == "linux":
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
            limits.append(limit - used.vms)
        with suppress(OSError):
            group = Path(Path("/proc/self/cgroup").read_text().rpartition("::/")[2].strip())
            for folder in (group, *group.parents):
                with suppress(OSError, ValueError):
                    limit = int(Path("/sys/fs/cgroup", folder, "memory.max").read_text())
                    limits.append(limit - used.rss)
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

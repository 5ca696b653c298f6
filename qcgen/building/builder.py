"""Building a library: settling what is missing, refusing what cannot work, and writing the rest."""

import logging
import threading
import time
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from pathlib import Path

from qcgen.building import estimate, resume
from qcgen.building.destination import Folder, Manifest, open_folder
from qcgen.building.estimate import BuildSize
from qcgen.building.model_writer import write_model
from qcgen.building.plan import BuildPlan, PlannedModel, make_plan
from qcgen.building.readme import write_readme
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.library.sidecar import StoredModel
from qcgen.library.writing import render
from qcgen.optima.effort import Effort
from qcgen.progress import Progress
from qcgen.resources import machine_cores
from qcgen.text import count

logger = logging.getLogger(__name__)

SAVE_SECONDS = 20.0
"""How often the checksums are saved, which is what a killed build has to check again."""


def build_library(
    series: Sequence[Series],
    out: Path,
    *,
    effort: Effort | None,
    force: bool,
    jobs: int | None,
    progress: Progress,
) -> list[list[StoredModel]]:
    """Write what the library at `out` lacks, and return the models of each series."""
    threads = _threads(jobs)
    estimate.check_memory(series)
    with render.rendering(), open_folder(out, force=force) as library:
        resume.take_stock(library, progress)
        plan = make_plan(series, library, effort)
        missing = plan.missing()
        _check_room(library, missing, progress)
        try:
            _write(plan, library, threads, progress)
        finally:
            library.save()
        write_readme(library)
    _report(plan, sum(map(len, missing)), out)
    stored = []
    for models in plan.series:
        folder = out / models[0].path("")
        stored.append([StoredModel(folder, model.sidecar) for model in models if model.sidecar])
    return stored


def hash_library(
    series: Sequence[Series], *, effort: Effort | None, jobs: int | None, progress: Progress
) -> dict[str, str]:
    """The hash of each file that a new library of these series would hold."""
    threads, manifest = _threads(jobs), Manifest()
    estimate.check_memory(series)
    with render.rendering():
        _write(make_plan(series, manifest, effort), manifest, threads, progress)
    return dict(sorted(manifest.hashes.items()))


def measure_library(series: Sequence[Series], progress: Progress) -> list[BuildSize]:
    """The size of each series in a new library. Nothing is searched for."""
    estimate.check_memory(series)
    with render.rendering():
        return _measure(make_plan(series, Manifest(), None).missing(), progress)


def _threads(jobs: int | None) -> int:
    if jobs is not None and not (isinstance(jobs, int) and 0 <= jobs <= 1024):
        raise InputError(
            f"The number of jobs must be up to 1024, or 0 for all cores, not {jobs!r}."
        )
    return jobs or machine_cores()


def _measure(groups: list[list[PlannedModel]], progress: Progress) -> list[BuildSize]:
    sizes = []
    for models in groups:
        sizes.append(estimate.measure(models))
        progress("Measuring", len(sizes), len(groups))
    return sizes


def _check_room(library: Folder, groups: list[list[PlannedModel]], progress: Progress) -> None:
    series = [models[0].series for models in groups]
    at_most = sum(len(models) * estimate.most_bytes(models[0].series) for models in groups)
    # Measuring also runs a user's formulation, whose errors so come before the first file.
    ours = all(each.formulation.built_in for each in series)
    if ours and at_most <= estimate.free_disk(library.path):
        return
    freed = sum(
        path.stat().st_size
        for models in groups
        for model in models
        if model.replaces
        and (path := library.path / model.path(model.replaces.model_file)).exists()
    )
    estimate.check_disk(library.path, _measure(groups, progress), series, freed)


def _write(plan: BuildPlan, destination: Manifest, threads: int, progress: Progress) -> None:
    """Threads share the templates, and hashing, compressing and writing all release the GIL."""
    for path, content in plan.files.items():
        destination.put(path, [content])
    missing = [model for models in plan.missing() for model in models]
    queue, finished, stop = iter(missing), [], threading.Event()

    def work() -> None:
        for model in queue:
            write_model(model, destination, stop)
            finished.append(model)

    saved_at = time.monotonic()
    with ThreadPoolExecutor(threads, thread_name_prefix="qcgen-build") as pool:
        try:
            running = {pool.submit(work) for _ in missing[:threads]}
            while running:
                ended, running = wait(running, 0.1, FIRST_EXCEPTION)
                for future in ended:
                    future.result()
                progress("Building", len(finished), len(missing))
                if time.monotonic() - saved_at > SAVE_SECONDS:
                    destination.save()
                    saved_at = time.monotonic()
        finally:
            stop.set()


def _report(plan: BuildPlan, written: int, out: Path) -> None:
    models = {model for models in plan.series for model in models}
    if written:
        kept = len(models) - written
        logger.info(
            "Built %s in %s%s.", count(written, "model"), out, f"; {kept:,} were there" * bool(kept)
        )
    other = sum(bool(m.sidecar and m.sidecar.model_file != m.model_file) for m in models)
    if other:
        logger.info(
            "%s kept the compression that it was built with; --force writes it anew.",
            f"Each of {other:,} models" if other > 1 else "One model",
        )

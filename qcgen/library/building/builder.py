"""Building a library: settling what is missing, refusing what cannot work, and writing the rest."""

import hashlib
import logging
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

import msgspec

from qcgen.answers.curves import Answers
from qcgen.answers.file import encode_answers
from qcgen.answers.known import answers_path, known_answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.building import estimate, resume
from qcgen.library.building.destination import Folder, Manifest, open_folder
from qcgen.library.building.estimate import BuildSize
from qcgen.library.building.series import Home, Series, draft
from qcgen.library.sidecar import Sidecar, StoredModel, encode_sidecar
from qcgen.library.writing import render
from qcgen.library.writing.deflate import gzipped
from qcgen.problems import Parameter
from qcgen.progress import Progress
from qcgen.resources import machine_cores
from qcgen.text import count

logger = logging.getLogger(__name__)

Improver: TypeAlias = Callable[[Graph, Answers | None, Sequence[Series]], Answers | None]
"""Gives the answers that a graph's series ask for, starting from those that are known."""

SAVE_SECONDS = 20.0
"""How often the checksums are saved, which is what a killed build has to check again."""


@dataclass(eq=False, slots=True)
class _Model:
    series: Series
    home: Home
    value: Parameter
    sidecar: Sidecar
    """A draft, until the model is `done`."""
    done: bool = False
    replaces: Sidecar | None = None

    def path(self, name: str) -> str:
        return f"{self.sidecar.graph}/{self.sidecar.formulation}/{name}"


@dataclass
class _Plan:
    """The models of each series. One that several series ask for is the same object in each."""

    series: list[list[_Model]] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    """The graphs and their answers."""

    def missing(self) -> list[list[_Model]]:
        """Each model that is still to be written, once, with the others of its series."""
        groups: dict[Series, list[_Model]] = {}
        for model in dict.fromkeys(model for models in self.series for model in models):
            if not model.done:
                groups.setdefault(model.series, []).append(model)
        return list(groups.values())


def build_library(
    series: Sequence[Series],
    out: Path,
    *,
    improve: Improver,
    force: bool,
    jobs: int | None,
    progress: Progress,
) -> list[list[StoredModel]]:
    """Write what the library at `out` lacks, and return the models of each series."""
    threads = _threads(jobs)
    with render.rendering(), open_folder(out, force=force) as library:
        resume.take_stock(library, progress)
        plan = _plan(series, library, improve)
        missing = plan.missing()
        _check_room(library, missing, progress)
        try:
            _write(plan, library, threads, progress)
        finally:
            library.save()
    _report(plan, sum(map(len, missing)), out)
    stored = []
    for models in plan.series:
        folder = out / models[0].path("")
        stored.append([StoredModel(folder, model.sidecar) for model in models])
    return stored


def hash_library(
    series: Sequence[Series], *, improve: Improver, jobs: int | None, progress: Progress
) -> dict[str, str]:
    """The hash of each file that a new library of these series would hold."""
    threads, manifest = _threads(jobs), Manifest()
    with render.rendering():
        _write(_plan(series, manifest, improve), manifest, threads, progress)
    return dict(sorted(manifest.hashes.items()))


def measure_library(series: Sequence[Series], progress: Progress) -> list[BuildSize]:
    """The size of each series in a new library. Nothing is searched for."""
    with render.rendering():
        return _measure(_plan(series, Manifest(), lambda _, known, __: known).missing(), progress)


def _threads(jobs: int | None) -> int:
    if jobs is not None and not (isinstance(jobs, int) and 0 <= jobs <= 1024):
        raise InputError(
            f"The number of jobs must be up to 1024, or 0 for all cores, not {jobs!r}."
        )
    return jobs or machine_cores()


def _plan(series: Sequence[Series], target: Manifest, improve: Improver) -> _Plan:
    estimate.check_memory(series)
    plan = _Plan()
    places = {graph: target.home(graph) for graph in dict.fromkeys(each.graph for each in series)}
    homes = {}
    for home in dict.fromkeys(places.values()):
        own = [each for each in series if places[each.graph] is home]
        homes[home] = _with_answers(home, own, target, improve, plan.files)
    named: dict[str, _Model] = {}
    for each in series:
        home = homes[places[each.graph]]
        plan.series.append([_settle(each, home, value, target, named) for value in each.values])
    return plan


def _with_answers(
    home: Home, own: list[Series], target: Manifest, improve: Improver, files: dict[str, bytes]
) -> Home:
    """The graph with its answers. Their files are added to `files` if the target lacks them."""
    stored = target.path / home.file if isinstance(target, Folder) else None
    if not (stored and stored.is_file() and stored.read_bytes() == home.content):
        files[home.file] = home.content
    # An empty file is what a power cut leaves, and holds nothing to keep.
    if stored and not (answers_path(stored).is_file() and answers_path(stored).stat().st_size):
        stored = None
    known = known_answers(home.graph, stored)
    answers = improve(home.graph, known, own)
    name = answers_path(Path(home.file)).as_posix()
    if answers is None:
        target.hashes.pop(name, None)
    elif answers is not known or stored is None:
        files[name] = encode_answers(answers)
    return replace(home, answers=answers)


def _settle(
    series: Series, home: Home, value: Parameter, target: Manifest, named: dict[str, _Model]
) -> _Model:
    """The model for one value: one that is planned or stored already, else a draft."""
    library = target if isinstance(target, Folder) else None
    # One name has one sidecar, so the same model in a second format has that in its name.
    for mark in ("", "_" + series.options.format):
        wanted = draft(series, home, value, mark)
        planned = named.get(wanted.name)
        stored = resume.stored_sidecar(library, wanted) if library else None
        holder = planned.sidecar if planned else stored
        if holder is None or holder.format == wanted.format:
            break
    if planned and planned.series.options.keep_models >= series.options.keep_models:
        return planned
    model = named.setdefault(wanted.name, _Model(series, home, value, wanted))
    model.series, model.sidecar, model.done, model.replaces = series, wanted, False, stored
    if library and stored and not library.force:
        if not series.formulation.built_in:
            _check_same_text(library, home, stored)
        if resume.is_whole(library, stored, with_model=series.options.keep_models):
            model.sidecar, model.done = stored, True
    return model


def _check_same_text(library: Folder, home: Home, stored: Sidecar) -> None:
    if not render.comes_out_as_pinned(home.graph, stored):
        raise InputError(
            f"The formulation {stored.formulation} has changed since {stored.name} was built in "
            f"{library.path}. Replace its models with --force, or give it a new name."
        )


def _measure(groups: list[list[_Model]], progress: Progress) -> list[BuildSize]:
    sizes = []
    for models in groups:
        drafts, values = [model.sidecar for model in models], [model.value for model in models]
        sizes.append(estimate.measure(models[0].series, models[0].home.graph, drafts, values))
        progress("Measuring", len(sizes), len(groups))
    return sizes


def _check_room(library: Folder, groups: list[list[_Model]], progress: Progress) -> None:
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


def _write(plan: _Plan, target: Manifest, threads: int, progress: Progress) -> None:
    """Threads share the templates, and hashing, compressing and writing all release the GIL."""
    for path, content in plan.files.items():
        target.put(path, [content])
    missing = [model for models in plan.missing() for model in models]
    queue, finished, stop = iter(missing), [], threading.Event()

    def work() -> None:
        for model in queue:
            _write_model(model, target, stop)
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
                    target.save()
                    saved_at = time.monotonic()
        finally:
            stop.set()


def _write_model(model: _Model, target: Manifest, stop: threading.Event) -> None:
    """Write a model's files. The sidecar comes last, and makes the others count."""
    wanted, home, options = model.sidecar, model.home, model.series.options
    template, numbers = render.template_for(home.graph, wanted)
    text = _until(stop, render.filled(wanted, template, numbers))
    if options.keep_models and not options.gzip:
        sha256 = target.put(model.path(wanted.model_file), text)
    else:
        digest = hashlib.sha256()
        hashed = _passing(digest.update, text)
        if options.keep_models:
            target.put(model.path(wanted.model_file), gzipped(hashed))
        for _ in hashed:
            pass
        sha256 = digest.hexdigest()
    if wanted.start_file and home.answers:
        start = render.start_text(home.graph, wanted, template, home.answers)
        target.put(model.path(wanted.start_file), start)
    counts = {"columns": template.columns, "rows": template.rows, "nonzeros": template.nonzeros}
    model.sidecar = msgspec.structs.replace(wanted, model_sha256=sha256, **counts)
    if (old := model.replaces) and (old.model_file != wanted.model_file or not options.keep_models):
        target.remove(model.path(old.model_file))
    target.put(model.path(f"{wanted.name}.json"), [encode_sidecar(model.sidecar)])
    model.done = True


def _until(stop: threading.Event, pieces: Iterable[bytes]) -> Iterator[bytes]:
    for piece in pieces:
        if stop.is_set():
            raise CancelledError
        yield piece


def _passing(see: Callable[[bytes], None], pieces: Iterable[bytes]) -> Iterator[bytes]:
    for piece in pieces:
        see(piece)
        yield piece


def _report(plan: _Plan, written: int, out: Path) -> None:
    models = {model for models in plan.series for model in models}
    if written:
        kept = len(models) - written
        logger.info(
            "Built %s in %s%s.", count(written, "model"), out, f"; {kept:,} were there" * bool(kept)
        )
    other = sum(m.sidecar.model_file.endswith(".gz") != m.series.options.gzip for m in models)
    if other:
        logger.info(
            "%s kept the compression that it was built with; --force writes it anew.",
            f"Each of {other:,} models" if other > 1 else "One model",
        )

"""From a planned model to its files: the text, a MIP start and the sidecar."""

import hashlib
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError

from qcgen.building.destination import Manifest
from qcgen.building.plan import PlannedModel
from qcgen.library.sidecar import encode_sidecar
from qcgen.library.writing import render
from qcgen.library.writing.deflate import gzipped


def write_model(model: PlannedModel, destination: Manifest, stop: threading.Event) -> None:
    """Write a model's files. The sidecar comes last, and makes the others count."""
    recipe, options, file = model.recipe, model.series.options, model.model_file
    template, numbers = render.template_for(recipe)
    text = _until(stop, render.filled(recipe, template, numbers))
    if options.keep_models and not options.gzip:
        sha256 = destination.put(model.path(file), text)
    else:
        # The sidecar has the hash of the text, which here is not that of a file.
        digest = hashlib.sha256()
        hashed = _passing(digest.update, text)
        if options.keep_models:
            destination.put(model.path(file), gzipped(hashed))
        for _ in hashed:
            pass
        sha256 = digest.hexdigest()
    if model.spec.start_file and model.answers:
        start = render.start_text(recipe, template, model.answers)
        destination.put(model.path(model.spec.start_file), start)
    if (old := model.replaces) and (old.model_file != file or not options.keep_models):
        destination.remove(model.path(old.model_file))
    sidecar = model.spec.written(
        template.columns,
        template.rows,
        template.nonzeros,
        file,
        sha256,
        template.products_and_constant,
    )
    destination.put(model.path(f"{sidecar.name}.json"), [encode_sidecar(sidecar)])
    model.sidecar = sidecar


def _until(stop: threading.Event, pieces: Iterable[bytes]) -> Iterator[bytes]:
    for piece in pieces:
        if stop.is_set():
            raise CancelledError
        yield piece


def _passing(see: Callable[[bytes], None], pieces: Iterable[bytes]) -> Iterator[bytes]:
    for piece in pieces:
        see(piece)
        yield piece

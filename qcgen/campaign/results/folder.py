"""Choosing a results folder, and refusing an unfit one."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path

from qcgen.campaign.results.journal import JOURNAL
from qcgen.errors import InputError
from qcgen.files import output_folder
from qcgen.library.sidecar import StoredModel
from qcgen.resources import cache_folder
from qcgen.text import slug

logger = logging.getLogger(__name__)


def check_results_folder(folder: Path) -> None:
    """Refuse a place where results would be mistaken for something else."""
    output_folder(folder)
    if (folder / "checksums.txt").exists() and not (folder / JOURNAL).exists():
        raise InputError(
            f"{folder} has a checksums.txt, like a library. Give the results their own --out."
        )


def folder_for_models(models: Sequence[StoredModel]) -> Path:
    """`results/NAME`, after the library of the first model."""
    library = Path(os.path.abspath(models[0].graph_path)).parent.parent
    return Path("results", slug(library.name))


def folder_for_experiment(name: str) -> Path:
    """`results/NAME`, in the cache if it cannot be made in the current folder."""
    folder = Path("results", name)
    nearest = next(place for place in (folder, *folder.parents) if os.path.exists(place))
    if nearest.is_dir() and os.access(nearest, os.W_OK):
        return folder
    logger.info("%s cannot be made here, so the results go to %s.", folder, cache_folder() / folder)
    return cache_folder() / folder

"""`qcgen fetch`: bring named graphs into the cache."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs import catalogue
from qcgen.graphs.download import copy_from, download, is_cached
from qcgen.progress import Progress, no_progress


@dataclass(frozen=True)
class Fetched:
    """A graph whose file is now on this machine, and whom to credit for it."""

    name: str
    path: Path
    credit: str
    new: bool
    """False if the file was there already."""


def fetch(
    names: str | Iterable[str],
    *,
    from_folder: PathLike | None = None,
    progress: Progress = no_progress,
) -> list[Fetched]:
    """Download graphs by name, or copy their files out of `from_folder`, checking each one.

    Files that are cached and whole are left alone, so a failed call can be repeated.

    Parameters
    ----------
    names
        Names from the catalogue. "paper" stands for the paper's sixteen graphs, and
        "suitesparse:Group/Name" for any SuiteSparse matrix.
    from_folder
        A folder that holds the files, to use in place of the web.
    progress
        Called as a download advances.

    Returns
    -------
    list of Fetched
        For each graph, where its file is and whom to credit.

    Examples
    --------
    >>> [(graph.name, graph.new) for graph in qcgen.fetch("karate")]
    [('karate', False)]
    """
    entries = _entries([names] if isinstance(names, str) else names)
    folder = None if from_folder is None else Path(from_folder)
    if folder is not None and not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give the folder that holds the graph files.")
    fetched, faults = [], []
    for entry in entries:
        new = bool(entry.url) and not is_cached(entry)
        if new and folder is None:
            download(entry, progress)
        elif new and folder is not None:
            # One absent file does not keep the others out, and all are named at once.
            try:
                copy_from(entry, folder)
            except InputError as fault:
                faults.append(str(fault))
        fetched.append(Fetched(entry.source or entry.name, entry.path, entry.credit, new))
    if faults:
        raise InputError("\n".join(faults))
    return fetched


def _entries(names: Iterable[str]) -> list[catalogue.NamedGraph]:
    entries = []
    for name in names:
        if name.lower() == "paper":
            entries += catalogue.paper_graphs()
        elif entry := catalogue.find(name):
            entries.append(entry)
        else:
            raise InputError(f"{name} is not in the catalogue. {catalogue.suggestion(name)}")
    return list(dict.fromkeys(entries))

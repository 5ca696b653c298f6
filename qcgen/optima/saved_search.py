"""Where a search is saved, so that a later one goes on from it."""

import logging
import os
from pathlib import Path

from qcgen import __version__
from qcgen.answers.curves import Answers
from qcgen.answers.file import read_answers, write_answers
from qcgen.errors import InputError
from qcgen.files import PathLike, check_writable
from qcgen.graphs.graph import Graph
from qcgen.question import Conditions
from qcgen.resources import cache_folder

logger = logging.getLogger(__name__)


class SavedSearch:
    """A file of the user's choice, the cache (True), or nowhere (False).

    Trouble with the cache costs only time, so it is a warning; with a named file it is an error.
    """

    def __init__(
        self, graph: Graph, conditions: Conditions, where: PathLike | bool, *, quiet: bool = False
    ) -> None:
        self._graph, self._conditions, self._cached = graph, conditions, where is True
        self._level = logging.DEBUG if quiet else logging.INFO
        self.loaded_from: Path | None = None
        self.path = None if isinstance(where, bool) else Path(where)
        if self._cached:
            # With the version in the name, a corrected search never inherits an older bound.
            name = f"{graph.fingerprint(conditions)[:24]}-{__version__}.json"
            self.path = cache_folder() / "profiles" / name
        elif self.path is not None:
            check_writable(self.path, force=True)

    def load(self) -> Answers | None:
        if self.path is None or not os.path.exists(self.path):
            return None
        try:
            answers = read_answers(self.path, self._graph, self._conditions)
        except (InputError, OSError) as error:
            if not self._cached:
                raise
            logger.warning("Starting afresh, as the saved search cannot be read (%s)", error)
            return None
        logger.log(self._level, "Going on from the search saved in %s.", self.path)
        self.loaded_from = self.path
        return answers

    def save(self, answers: Answers) -> None:
        if self.path is None:
            return
        try:
            write_answers(self.path, answers)
        except OSError as error:
            if not self._cached:
                raise
            logger.warning("The search cannot be saved in %s: %s.", self.path, error.strerror)
            self.path = None

    def finish(self, answers: Answers, *, complete: bool) -> None:
        """Save the end of a search; one that is complete before any checkpoint is not cached."""
        if self.path and not (self._cached and complete and not os.path.exists(self.path)):
            self.save(answers)
        if self.path and not complete:
            logger.log(self._level, "Saved in %s; the same command goes on from there.", self.path)

"""The store in which `profile` saves a search, so that a later one goes on from it."""

import logging
import os
from functools import cached_property
from pathlib import Path

from qcgen.answers.curves import Answers
from qcgen.answers.file import write_answers
from qcgen.errors import InputError
from qcgen.files import PathLike, check_writable
from qcgen.graphs.graph import Graph
from qcgen.optima.store import Store
from qcgen.question import Conditions
from qcgen.resources import cache_folder

logger = logging.getLogger(__name__)

_TRUSTED_SINCE = "0.1.0"
"""In the names in the cache. A release that corrects a bound puts its own version here."""


class SavedSearch(Store):
    """A file of the user's choice, the cache (True), or nowhere (False).

    Trouble with the cache costs only time, so it is a warning; with a named file it is an error.
    The published answers are not used: `profile` is how anyone can find them again.
    """

    def __init__(
        self, graph: Graph, conditions: Conditions, where: PathLike | bool, *, quiet: bool = False
    ) -> None:
        self._cached, self._level = where is True, logging.DEBUG if quiet else logging.INFO
        path = None if isinstance(where, bool) else Path(where)
        if self._cached:
            name = f"{graph.fingerprint(conditions)[:24]}-{_TRUSTED_SINCE}.json"
            path = cache_folder() / "profiles" / name
        elif path is not None:
            check_writable(path, force=True)
        super().__init__(graph, conditions, path)

    @cached_property
    def answers(self) -> Answers | None:
        if (path := self.answers_file) is None or not os.path.exists(path):
            return None
        try:
            answers = self._read_answers(path)
        except (InputError, OSError) as error:
            if not self._cached:
                raise
            logger.warning("Starting afresh, as the saved search cannot be read (%s)", error)
            return None
        logger.log(self._level, "Going on from the search saved in %s.", path)
        return answers

    def save(self, answers: Answers) -> None:
        if (path := self.answers_file) is None:
            return
        try:
            write_answers(path, answers)
        except OSError as error:
            if not self._cached:
                raise
            logger.warning("The search cannot be saved in %s: %s.", path, error.strerror)
            self.answers_file = None

    def finish(self, answers: Answers, *, complete: bool) -> None:
        """Save the end of a search; one that is complete before any checkpoint is not cached."""
        path = self.answers_file
        if path and not (self._cached and complete and not os.path.exists(path)):
            self.save(answers)
        if self.answers_file and not complete:
            logger.log(self._level, "Saved in %s; the same command goes on from there.", path)

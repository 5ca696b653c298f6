"""Growing one tree at a time, in plain Python or compiled, and keeping its text."""

import tempfile
import zlib
from collections.abc import Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from qcgen.jit import Calls, calls_of, prepare, unmarked
from qcgen.proofs import checker
from qcgen.proofs.arrays import Integers
from qcgen.proofs.compiled import compiled_checker, state_entry
from qcgen.proofs.prover.sorting import sort_first
from qcgen.proofs.prover.steps import connection, draft, limits, shares, tangents, tree
from qcgen.search.split import typical_value

_SAVED_LINKS = 1 << 20

PLAIN = SimpleNamespace(checker=checker, draft=draft, tree=tree, text=bytearray)

unmarked.mark_kernels(
    [draft, limits, shares, connection, tangents, tree],
    taking="s",
    inlined=("try_limits", "progress", "new_stamp", "copy_link", "note"),
)
_COMPILED_TREE = SimpleNamespace(
    begin=state_entry(tree.begin, __name__, sort_first),
    advance=state_entry(tree.advance, __name__, sort_first),
)


def compiled_prover() -> SimpleNamespace:
    """`PLAIN` compiled, which writes the same proofs. With no machine code to be had, `PLAIN`."""
    return _on_arrays() if prepare(prover_calls()) else PLAIN


def prover_calls() -> Calls:
    """What the compiled prover calls, for a tree on one vertex."""
    none = np.zeros(0, np.int64)
    root = Root(checker.Setting(1, none, none, [], []), 1, none)

    def rehearse() -> None:
        grower = TreeGrower(_on_arrays(), root, draft.BY_SHARES)
        for step in vars(_COMPILED_TREE).values():
            step(grower._state, grower._draft, 1)

    return calls_of(rehearse)


def _on_arrays() -> SimpleNamespace:
    text = partial(np.zeros, dtype=np.uint8)
    return SimpleNamespace(checker=compiled_checker(), draft=draft, tree=_COMPILED_TREE, text=text)


class Root(NamedTuple):
    """What all the trees of a proof start from. The setting holds arrays."""

    setting: checker.Setting
    scale: int
    shares: Integers

    def in_lists(self) -> tuple[checker.Setting, int, list[int]]:
        """The same as the plain checker takes it."""
        ends, weights = self.setting.ends.tolist(), self.setting.weights.tolist()
        return self.setting._replace(ends=ends, weights=weights), self.scale, self.shares.tolist()


class Assumption(NamedTuple):
    """What a tree assumes of the counterexamples of one size, as in `checker.Size`."""

    k: int
    need: int
    least: int
    least_uncut: int
    most: int


class TreeText:
    """The lines of a tree as one gzip member, on disk once they are many."""

    def __init__(self, level: int) -> None:
        self.file = tempfile.SpooledTemporaryFile(1 << 20)  # noqa: SIM115
        self.nodes = 0
        self._zip = zlib.compressobj(level, wbits=16 + zlib.MAX_WBITS)

    def add(self, lines: Any) -> None:
        self.file.write(self._zip.compress(lines))

    def finish(self) -> None:
        self.file.write(self._zip.flush())
        self.size = self.file.tell()
        self.file.seek(0)
        del self._zip


class TreeGrower:
    """The memory for one kind of tree, which serves one tree after another."""

    def __init__(self, engine: SimpleNamespace, root: Root, kind: int) -> None:
        rules, own = engine.checker, engine.draft
        n, m = root.setting.n, len(root.shares)
        self._engine, self._kind = engine, kind
        curvatures = rules.filled((n + 1) * checker.MOST_CURVATURES)
        start = root.in_lists() if engine is PLAIN else root
        self._state = rules.new_state(*start, rules.filled(0), curvatures)
        self._degrees: dict[int, int] = {}
        # Plain Python is given only small trees, for which it is quicker to list the links anew.
        saved = min(_SAVED_LINKS, (4 if engine is PLAIN else 64) * m)
        links = m + 1 + saved if kind == draft.BY_SHARES else 0
        points = (n + 2) * n if kind == draft.BY_TANGENTS else 0
        arcs = 2 * m
        numbers = checker.most_numbers(n, m)
        typical = root.scale << typical_value(root.setting.weights).bit_length() - 1
        self._draft = own.Draft(
            rules.records(own.Standing, 1, kind=[kind], typical=[typical])[0],
            rules.records(own.Link, links),
            rules.records(own.Frame, 2 * n + 2),
            rules.records(own.Point, n),
            *map(rules.filled, (n, n, m, numbers, n, n, n, arcs, n + 1, points, points)),
            engine.text(tree.FLUSH + 40 * numbers),
        )

    def begin(
        self,
        connected: bool,
        sizes: Sequence[Assumption],
        level: int,
        curvature: tuple[int, list[int]] | None,
        degrees: dict[int, int],
    ) -> None:
        """Start a tree. One by tangents takes a curvature's index, and its diagonal and bend.

        With `degrees`, the tree peels its size down to cores of those degrees.
        """
        for j in self._degrees.keys() | degrees.keys():
            self._draft.degrees[j] = degrees.get(j, 0)
        self._degrees = degrees
        state, self.text = self._state, TreeText(level)
        if curvature:
            index, row = curvature
            state.curvatures[index * len(row) : (index + 1) * len(row)] = row
            self._draft.now.curvature = index
        # The nodes of connected trees cost most, so there a small gain is worth its bytes.
        self._draft.now.thrift = 30 if connected else 4
        numbers = [connected, *(number for size in sizes for number in size)]
        state.numbers[: len(numbers)] = list(map(int, numbers))
        self._engine.tree.begin(state, self._draft, len(numbers))

    def advance(self, work: int) -> int:
        """Do about so much more work, and return one of `tree.PAUSED`, `FINISHED` and `REFUTED`."""
        now, outcome = self._draft.now, tree.PAUSED
        until = now.work + work
        while outcome == tree.PAUSED and now.work < until:
            outcome = self._engine.tree.advance(self._state, self._draft, until)
            self.text.add(self._draft.text[: now.written])
            now.written = 0
        if outcome == tree.FINISHED:
            self.text.nodes = int(now.nodes)
            self.text.finish()
        return outcome

"""Checking a proof file, and reading what it shows in qcgen's own terms."""

import io
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO, Any, NamedTuple

from qcgen.graphs.graph import Graph
from qcgen.jit import giving_up_when, has_given_up, prepare
from qcgen.problems import Problem
from qcgen.proofs import arrays, checker
from qcgen.proofs.checker import ProofError as ProofError
from qcgen.proofs.compiled import checker_calls, compiled_checker
from qcgen.question import Conditions, Question
from qcgen.resources import shipped

MAGIC = b"qcgen-proof "
LARGEST_PLAIN_GRAPH, LARGEST_PLAIN_FILE = 25_000, 1_000_000
"""With more vertices and edges than this, or more bytes, plain Python is not worth trying."""
PLAIN_SECONDS = 3.0
"""A check in plain Python that takes longer starts again, compiled."""


class CheckHalted(Exception):
    """The caller stopped a check. That says nothing about the proof, for or against."""


def never() -> bool:
    return False


class ProvedValue(NamedTuple):
    """An asked value: its set has the `objective`, and no valid set beats the `bound`.

    Both are in whole units, and None where there is no set, or where none can exist.
    """

    question: Question
    objective: int | None
    bound: int | None
    members: list[int]

    @property
    def proved(self) -> bool:
        return self.objective == self.bound


@dataclass(frozen=True)
class CheckedProof:
    """What the checker has confirmed about one graph, under these conditions alone."""

    conditions: Conditions
    bounds: list[int] = field(repr=False)
    """For k = 0..n, a weight that no valid set of k vertices exceeds; −1 if there is none."""
    connected_bounds: list[int] = field(repr=False)
    _findings: list[checker.Finding] = field(repr=False)

    def bound(self, question: Question) -> int | None:
        """The best objective that the proof leaves possible, asked or not; None if no set is."""
        if question.conditions != self.conditions:
            raise ValueError("a proof says nothing about other conditions than its own")
        table = self.connected_bounds if question.problem.connected else self.bounds
        sizes = range(question.sizes.start, min(question.sizes.stop, len(table)))
        problem, parameter = question.problem, question.parameter
        return checker.best_objective(problem, parameter, sizes, table, self._highest)

    @cached_property
    def _highest(self) -> int:
        return max(self.bounds)

    def questions(self) -> Iterator[Question]:
        """What the proof was asked, without the cost of spelling out each set."""
        for found in self._findings:
            problem = Problem(found.problem)
            parameter = int(found.parameter) if problem.takes_k else found.parameter
            yield Question(problem, parameter, found.sizes, self.conditions)

    def values(self) -> Iterator[ProvedValue]:
        """Each value that the proof was asked for. All sets at once may not fit in memory."""
        members: list[int] = []
        for question, found in zip(self.questions(), self._findings, strict=True):
            members[found.keep :] = [v - 1 for v in found.added]
            yield ProvedValue(question, found.objective, found.bound, sorted(members))


def is_proof(path: Path) -> bool:
    """Whether a file begins as a proof does, zipped or not."""
    return _beginning(path).startswith(MAGIC)


def needs_weights(path: Path) -> bool:
    """Whether a proof says that it is about weights, so that its graph must be read with them."""
    return _beginning(path).split(b"\n")[1:2] == [b"weighted 1"]


def _beginning(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with open(path, "rb") as file:
        start = file.read(4096)
    try:
        return zlib.decompressobj(16 + zlib.MAX_WBITS).decompress(start, 64)
    except zlib.error:
        return start


def published_proof(graph: Graph) -> Path | None:
    """The proof that ships for a graph of the catalogue, whatever it is called here."""
    folder = shipped("instances", "best-known")
    return next(folder.glob(f"*.{graph.structure_sha256[:12]}.proof.gz"), None)


def check_proof(
    graph: Graph, path: Path, *, compiled: bool | None = None, halted: Callable[[], bool] = never
) -> CheckedProof:
    """Check a proof file. Raises `ProofError`, which names the file, the line and the fault.

    With `compiled` left open, only a check that is much work loads numba. It asks `halted` often,
    and raises `CheckHalted` once that says yes.
    """
    with open(path, "rb") as stream:
        try:
            return check_stream(graph, stream, compiled=compiled, halted=halted)
        except ProofError as error:
            raise ProofError(f"{path}, {error}.") from None


def check_stream(
    graph: Graph,
    stream: IO[bytes],
    *,
    compiled: bool | None = None,
    halted: Callable[[], bool] = never,
) -> CheckedProof:
    """As `check_proof`, for a binary file from its beginning."""
    if compiled is not None:
        return _check(graph, stream, compiled, halted)
    size = stream.seek(0, io.SEEK_END)
    if graph.n + graph.m <= LARGEST_PLAIN_GRAPH and size <= LARGEST_PLAIN_FILE:
        # A short file can hold many steps, so only trying shows how much work it is.
        end = time.thread_time() + PLAIN_SECONDS
        try:
            return _check(graph, stream, False, lambda: time.thread_time() > end or halted())
        except CheckHalted:
            if time.thread_time() <= end:
                raise
    return _check(graph, stream, True, halted)


def _check(
    graph: Graph, stream: IO[bytes], compiled: bool, halted: Callable[[], bool]
) -> CheckedProof:
    with giving_up_when(halted):
        if compiled and not (compiled := prepare(checker_calls())) and has_given_up():
            # On a graph that needs machine code, plain Python's first steps would take seconds.
            raise CheckHalted("The check of the proof was stopped before it began.")
    # A step of two bytes can visit the whole graph, so a larger graph gets smaller portions.
    portion = 1 + (100_000_000 if compiled else 2_000_000) // (graph.n + graph.m + 1)
    text = _Portions(checker.unzipped(stream), portion, halted)
    ends, weights = arrays.ends_of(graph), None if graph.weights is None else graph.weights.units
    if compiled:
        checked = compiled_checker().check(text, graph.n, ends, weights)
    else:
        checked = checker.check(text, graph.n, _listed(ends), _listed(weights))
    fixed = (checked.setting.include, checked.setting.exclude)
    conditions = Conditions(checked.weighted, *(tuple(v - 1 for v in some) for some in fixed))
    tables = _listed(checked.bounds), _listed(checked.connected_bounds)
    return CheckedProof(conditions, *tables, checked.findings)


def _listed(values: Any) -> Any:
    """An array as a list of Python's own integers, which cannot overflow."""
    return values.tolist() if hasattr(values, "tolist") else values


class _Portions:
    """A proof's text, handed to the checker in portions between which the check can be halted."""

    def __init__(self, text: IO[bytes], portion: int, halted: Callable[[], bool]) -> None:
        self._text, self._portion, self._halted = text, portion, halted

    def read(self, size: int) -> bytes:
        self._stop_if_halted()
        return self._text.read(min(size, self._portion))

    def readline(self, size: int) -> bytes:
        self._stop_if_halted()
        return self._text.readline(size)

    def _stop_if_halted(self) -> None:
        if self._halted():
            raise CheckHalted("The check of the proof was stopped before its end.")

"""The file format of answers: saved searches, a library's answers and the published ones."""

import hashlib
import lzma
from pathlib import Path

import msgspec
import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers, Curve, Split, Witnesses
from qcgen.errors import InputError
from qcgen.files import decode_versioned, write_atomically
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions

FORMAT_VERSION = 2
"""Version 2 adds the conditions. Answers without any are still written as version 1."""


class _StoredCurve(msgspec.Struct):
    """Entry i of each list is for k = i + 1, and vertices are numbered from 1."""

    edges: list[int]
    gap: list[int]
    toggles: msgspec.Raw
    """A list of vertices for each k. It stays text, as millions of small lists take seconds."""

    def __post_init__(self) -> None:
        # The file's digest is that of compact JSON.
        self.toggles = msgspec.Raw(msgspec.json.format(self.toggles, indent=-1))


class _Content(msgspec.Struct, omit_defaults=True):
    fingerprint: str = msgspec.field(name="structure_sha256")
    scale: int
    shares: list[int]
    unconnected: _StoredCurve
    connected: _StoredCurve | None
    conditions: Conditions | None = None
    """With vertices that count from 1."""


class _AnswersFile(msgspec.Struct):
    format_version: int
    sha256: str
    """Of `answers` in compact JSON: a changed bound would otherwise pass for a proof."""
    answers: _Content


def _digest(content: _Content) -> str:
    return hashlib.sha256(msgspec.json.encode(content)).hexdigest()


def _store(curve: Curve) -> _StoredCurve:
    start, toggles = curve.witnesses.start, curve.witnesses.toggles
    steps = np.arange(len(curve.edges) - 1) << 32
    # One sort orders the vertices of every step, and puts after each step a mark that reads −1.
    numbers = np.repeat(steps, np.diff(start[1:])) | toggles[start[1] : start[-1]] + 1
    flat = np.sort(np.concatenate([numbers, steps | 0xFFFFFFFF])).astype(np.int32)
    text = msgspec.json.encode(flat[:-1].tolist()).replace(b"-1,", b"],[").replace(b"-1", b"],[")
    lists = msgspec.Raw(b"[" + text.replace(b",]", b"]") + b"]")
    return _StoredCurve(curve.edges[1:].tolist(), (curve.bound - curve.edges)[1:].tolist(), lists)


def _restore(stored: _StoredCurve, n: int, conditions: Conditions) -> Curve:
    lists = bytes(stored.toggles)[1:-1]
    text = lists.replace(b"[]", b"0").replace(b"]", b",0").replace(b"[", b"")
    try:
        flat = np.array(msgspec.json.decode(b"[" + text + b"]", type=list[int]), np.int64)
    except msgspec.DecodeError:
        raise ValueError("its sets are not lists of vertices") from None
    # Each step now ends with a 0.
    ends = np.flatnonzero(flat == 0)
    if {len(stored.edges), len(stored.gap), lists.count(b"[")} != {n}:
        raise ValueError("its lists differ in length")
    if len(ends) != n or flat.min(initial=0) < 0 or flat.max(initial=0) > n:
        raise ValueError(f"it has a vertex outside 1..{n}")
    edges = np.append(INFEASIBLE if conditions.include else 0, np.array(stored.edges, np.int64))
    start = np.append([0, 0], ends - np.arange(n))
    witnesses = Witnesses(start, flat[flat > 0].astype(np.int32) - 1)
    return Curve(edges, edges + np.append(0, np.array(stored.gap, np.int64)), witnesses)


def encode_answers(answers: Answers) -> bytes:
    """JSON; the same answers give the same bytes."""
    conditions = answers.conditions
    content = _Content(
        answers.fingerprint,
        int(answers.split.scale),
        answers.split.shares.tolist(),
        _store(answers.unconnected),
        None if answers.connected is None else _store(answers.connected),
        conditions.renumbered(1) or None,
    )
    version = FORMAT_VERSION if conditions else 1
    return msgspec.json.encode(_AnswersFile(version, _digest(content), content)) + b"\n"


def decode_answers(text: bytes, place: str = "answers") -> Answers:
    """The answers in `text`; `place` names it in errors."""
    file = decode_versioned(text, _AnswersFile, newest=FORMAT_VERSION, place=place)
    content = file.answers
    try:
        if _digest(content) != file.sha256:
            raise ValueError("its content does not have the SHA-256 that it states")
        n = len(content.unconnected.edges)
        conditions = (content.conditions or NO_CONDITIONS).renumbered(-1)
        return Answers(
            content.fingerprint,
            Split(content.scale, np.array(content.shares, np.int64)),
            _restore(content.unconnected, n, conditions),
            None if content.connected is None else _restore(content.connected, n, conditions),
            conditions,
        )
    except (ValueError, OverflowError) as error:
        raise InputError(f"{place}: damaged: {error}. Restore it, or delete it.") from None


def write_answers(path: Path, answers: Answers) -> None:
    """Store `answers`, compressed where the name ends in `.xz`."""
    text = encode_answers(answers)
    write_atomically(path, lzma.compress(text) if path.suffix == ".xz" else text)


def read_answers(path: Path, graph: Graph, conditions: Conditions = NO_CONDITIONS) -> Answers:
    """The answers stored at `path`, which must be those of `graph` under `conditions`."""
    text = path.read_bytes()
    try:
        text = lzma.decompress(text) if path.suffix == ".xz" else text
    except lzma.LZMAError as error:
        raise InputError(f"{path}: damaged: {error}. Restore it, or delete it.") from None
    answers = decode_answers(text, str(path))
    sizes = (len(answers.unconnected.edges) - 1, len(answers.split.shares))
    if answers.conditions != conditions:
        raise InputError(
            f"{path} holds the answers to another question: they differ in --weighted, --include "
            "or --exclude. Give each question a file of its own."
        )
    if answers.fingerprint != graph.fingerprint(conditions) or sizes != (graph.n, graph.m):
        weights = ", or of other weights" if conditions.weighted else ""
        raise InputError(f"{path} holds the answers of another graph than {graph.name}{weights}.")
    return answers

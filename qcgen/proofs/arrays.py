"""The checker's reading and setting up, on numpy's arrays, for graphs of millions of edges.

`EQUIVALENTS` goes into the compiled checker. Its loops are the checker's own, and each of the
other functions does what the checker's function of the same name does on lists.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.graph import Graph
from qcgen.jit import entry
from qcgen.proofs import checker

Integers: TypeAlias = NDArray[np.int64]

_SPACE, _LINE_FEED, _MINUS, _ZERO = b" \n-0"


def ends_of(graph: Graph) -> Integers:
    """The edges as the checker takes them: both ends of each in turn, counted from 1."""
    return graph.edges.ravel().astype(np.int64) + 1


def filled(count: int, value: int = 0) -> Integers:
    # Zeros take no memory until they are written, and most of a large state never is.
    return np.full(count, value, np.int64) if value else np.zeros(count, np.int64)


def heaviest_first(weights: Integers) -> Integers:
    return np.argsort(-weights, kind="stable")


def least_most_total(values: Integers) -> tuple[int, int, int]:
    if not len(values):
        return 0, 0, 0
    # Adding the high and the low halves apart cannot overflow.
    total = (int((values >> 32).sum()) << 32) + int((values & 0xFFFFFFFF).sum())
    return int(values.min()), int(values.max()), total


def many_numbers(text: bytes) -> Integers:
    numbers = np.empty(len(text) // 2, np.int64)
    count = _parse(np.frombuffer(text, np.uint8), numbers)
    # The checker's own function takes the unusual lines, and names any fault.
    return numbers[:count] if count >= 0 else np.array(checker.many_numbers(text), np.int64)


@entry
def _parse(text: NDArray[np.uint8], numbers: Integers) -> int:
    """Read numbers that each end in one space or line feed. Returns their count, or else −1."""
    count, digits, value, sign = 0, 0, 0, 1
    for byte in text:
        if _ZERO <= byte <= _ZERO + 9 and digits < 18:
            value, digits = 10 * value + byte - _ZERO, digits + 1
        elif digits and (byte == _SPACE) | (byte == _LINE_FEED):
            numbers[count] = sign * value
            count, digits, value, sign = count + 1, 0, 0, 1
        elif byte == _MINUS and digits == 0 and sign == 1:
            sign = -1
        else:
            return -1
    return -1 if digits or sign < 0 else count


def edge_lines(ends: Integers, weights: Integers) -> memoryview:
    return spelled(np.column_stack([ends.reshape(-1, 2), weights]).ravel(), per_line=3)


def spelled(numbers: Integers, per_line: int) -> memoryview:
    """The numbers in decimal, with a space between them and a line feed after each line."""
    text = np.empty(21 * len(numbers), np.uint8)
    return text[_spell(np.ascontiguousarray(numbers, np.int64), per_line, text) :].data


@entry
def _spell(numbers: Integers, per_line: int, text: NDArray[np.uint8]) -> int:
    """Fill the text from its end, as division gives the last digit first. Returns its start."""
    at, left = len(text), 0
    for i in range(len(numbers) - 1, -1, -1):
        at -= 1
        text[at] = _SPACE if left else _LINE_FEED
        left = (left or per_line) - 1
        rest = abs(numbers[i])
        while True:
            at -= 1
            text[at], rest = _ZERO + rest % 10, rest // 10
            if rest <= 0:
                break
        if numbers[i] < 0:
            at -= 1
            text[at] = _MINUS
    return at


EQUIVALENTS: dict[str, Any] = {name: entry(getattr(checker, name)) for name in checker.LOOPS} | {
    each.__name__: each
    for each in (filled, heaviest_first, least_most_total, many_numbers, edge_lines)
}

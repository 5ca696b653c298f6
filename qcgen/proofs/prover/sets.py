"""The lines of a proof that state each question, and the best set for it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from qcgen.answers.curves import Answers, Curve
from qcgen.problems import edges_needed
from qcgen.question import Question


def ask_lines(questions: Sequence[Question], answers: Answers) -> Iterator[str]:
    """Each set is written as the start of the one before it, and further vertices."""
    for connected in (False, True):
        own = [each for each in questions if each.problem.connected == connected]
        curve = answers.connected if connected else answers.unconnected
        by_size = defaultdict(list)
        for question in own:
            by_size[_best_size(question, curve) if curve else 0].append(question)
        for size, keep, added in _sets(curve, sorted(by_size)):
            for each in by_size[size]:
                numbers = [each.sizes.start, each.sizes.stop - 1, keep, *added]
                yield f"ask {each.problem} {each.parameter} {' '.join(map(str, numbers))}"
                keep, added = size, []


def _best_size(question: Question, curve: Curve) -> int:
    """The size of the question's witness, or 0 where it has none."""
    gamma = Fraction(0 if question.problem.takes_k else question.parameter)
    fitting = (k for k in reversed(question.sizes) if curve.edges[k] >= edges_needed(gamma, k))
    return next(fitting, 0)


def _sets(curve: Curve | None, sizes: list[int]) -> Iterator[tuple[int, int, list[int]]]:
    if curve is None:
        yield from ((size, 0, []) for size in sizes)
        return
    witnesses, wanted = curve.witnesses, set(sizes)
    width = len(witnesses.start)
    when = np.repeat(np.arange(width - 1), np.diff(witnesses.start))
    toggles = np.append(np.sort(witnesses.toggles.astype(np.int64) * width + when), 1 << 62)
    listed = np.empty(0, np.int64)
    for k, inside in zip(range(max(sizes, default=-1) + 1), witnesses.masks(), strict=False):
        if k not in wanted:
            continue
        keep = int(np.append(inside[listed], False).argmin())
        added = inside.copy()
        added[listed[:keep]] = False
        vertices = np.flatnonzero(added)
        # The vertex that will leave the witnesses soonest goes last, where it is cheap to remove.
        leaves = toggles[toggles.searchsorted(vertices * width + k, "right")] - vertices * width
        vertices = vertices[np.argsort(-np.minimum(leaves, width), kind="stable")]
        listed = np.concatenate([listed[:keep], vertices])
        yield k, keep, (vertices + 1).tolist()

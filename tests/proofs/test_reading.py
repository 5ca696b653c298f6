"""Checking a proof from inside qcgen."""

from itertools import count

import pytest

import qcgen
from qcgen.proofs.reading import CheckHalted, ProofError, check_proof, published_proof


def test_a_check_that_is_halted_at_any_point_gives_no_verdict():
    graph, asked = qcgen.load_graph("karate"), count()
    path = published_proof(graph)
    check_proof(graph, path, halted=lambda: next(asked) < 0)
    total = next(asked)
    for last in (0, 5, total // 2, total - 2, total - 1):
        answers = iter([False] * last + [True])
        with pytest.raises(CheckHalted) as caught:
            check_proof(graph, path, halted=answers.__next__)
        assert not isinstance(caught.value, ProofError)

"""The checker and the reference take the same steps, and stand at the same node after each.

Random steps, most of them wrong, are compared in `forging.py`.
"""

import ast
import gzip
import re
from pathlib import Path

import pytest

import qcgen
from qcgen.proofs import checker
from tests.proofs import forging, reference, refusals, support

_LEFT_OUT = (
    "whole number|right length|takes a problem|not a letter|achieve nothing|too|pairs$|scale"
)
"""The refusals that the reference does not make: for the form of a line, and for its cost."""


def test_both_follow_the_provers_proofs_alike():
    letters = set()
    for case in support.true_proofs():
        letters |= {line[0] for line in forging.follow(checker, *case).steps}
    assert letters >= set("TEsbhctdjwiepx")


@pytest.mark.parametrize("name", ["bridged", "karate"])
def test_both_follow_a_published_proof_alike(name):
    graph = qcgen.load_graph(name)
    text = gzip.decompress(support.published_proof(graph).read_bytes()).decode()
    proof = forging.follow(checker, text, graph.n, support.numbered_edges(graph))
    assert len(proof.values) == 2 * graph.n
    assert all(objective == bound for objective, bound in proof.values)


def test_both_refuse_the_same_proofs():
    for message, lines, trees in refusals.CASES:
        case = refusals.written(lines, trees)
        if message is None:
            forging.follow(checker, *case)
        elif not re.search(_LEFT_OUT, message) and trees.endswith("\n"):
            with pytest.raises(reference.Refused):
                reference.check(*case)


def test_the_reference_imports_nothing_of_qcgen():
    nodes = ast.walk(ast.parse(Path(reference.__file__).read_text("utf-8")))
    imports = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert imports and not [line for line in imports if "qcgen" in line or "tests" in line]

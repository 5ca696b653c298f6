"""Weakening any one condition in the checker fails a test."""

import ast
import gzip
import os
import signal
import sys
import types
import zlib
from pathlib import Path

import pytest

import qcgen
from qcgen.proofs import checker
from tests.proofs import forging, refusals, support

SOURCE = Path(checker.__file__).read_text("utf-8")
ONE_IN = 1 if os.environ.get("QCGEN_THOROUGH") else 16
"""All the changes take minutes. The sample goes by their names, so edits elsewhere keep it."""
SHIFTED = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}

_UNION = "decide: s.vertices[big].members < s.vertices[small].members -> "
HARMLESS = {
    # These change only the speed.
    _UNION + "False",
    _UNION + "True",
    _UNION + "s.vertices[big].members <= s.vertices[small].members",
    "heaviest_free: s.now.lightest == s.now.heaviest -> False",
    "covers: reached or s.vertices[near].side != FREE -> reached or False",
}
"""The changes that no test notices. None of them weakens the checker."""


def changes(test, refuses):
    """Other forms of a condition. One that refuses loses a part, and any other gains or loses."""
    if isinstance(test, ast.BoolOp):
        for i, part in enumerate(test.values):
            for other in changes(part, refuses):
                yield ast.BoolOp(test.op, [*test.values[:i], other, *test.values[i + 1 :]])
        return
    if isinstance(test, ast.UnaryOp) and isinstance(test.operand, ast.Compare):
        # `not a <= b <= c` is two conditions.
        terms, signs = [test.operand.left, *test.operand.comparators], test.operand.ops
        for i, sign in enumerate(signs if len(signs) == 2 else []):
            yield ast.UnaryOp(test.op, ast.Compare(terms[i], [sign], [terms[i + 1]]))
    yield ast.Constant(False)
    if not refuses:
        yield ast.Constant(True)
    if isinstance(test, ast.Compare) and type(test.ops[0]) in SHIFTED and not refuses:
        yield ast.Compare(
            test.left, [SHIFTED[type(test.ops[0])](), *test.ops[1:]], test.comparators
        )


def mutants():
    tree = ast.parse(SOURCE)
    for function in [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]:
        for node in [node for node in ast.walk(function) if isinstance(node, ast.If)]:
            original = node.test
            for change in list(changes(original, isinstance(node.body[0], ast.Raise))):
                node.test = change
                name = f"{function.name}: {ast.unparse(original)} -> {ast.unparse(change)}"
                yield name, tree
            node.test = original


def passes_the_tests(rules):
    """The quickest come first, since most changes fail them."""
    refusals.assert_other_limits(rules)
    refusals.assert_graphs_are_read(rules)
    for case in refusals.CASES:
        refusals.assert_outcome(rules, *case)
    for name in ("bridged", "karate", "lesmis"):
        graph = qcgen.load_graph(name)
        text = gzip.decompress(support.published_proof(graph).read_bytes()).decode()
        checked = forging.run(rules, text, graph.n, support.numbered_edges(graph))
        assert all(found.objective == found.bound for found in checked.findings)
    for case in support.true_proofs():
        forging.follow(rules, *case)
    for seed in range(1200 if ONE_IN == 1 else 100):
        assert forging.forged_tree(rules, seed) is None


def loaded(tree, monkeypatch):
    rules = types.ModuleType("mutant")
    monkeypatch.setitem(sys.modules, "mutant", rules)
    exec(compile(ast.fix_missing_locations(tree), "mutant", "exec"), vars(rules))
    return rules


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="a changed checker may never end")
def test_a_change_of_a_condition_is_noticed(monkeypatch):
    def stuck(*_):
        raise TimeoutError

    # Unchanged, it must get through, or every change would seem to be noticed.
    passes_the_tests(loaded(ast.parse(SOURCE), monkeypatch))
    signal.signal(signal.SIGVTALRM, stuck)
    tried, unnoticed = set(), set()
    for name, tree in mutants():
        if zlib.crc32(name.encode()) % ONE_IN or (ONE_IN > 1 and name in HARMLESS):
            continue
        tried.add(name)
        rules = loaded(tree, monkeypatch)
        signal.setitimer(signal.ITIMER_VIRTUAL, 30)
        try:
            passes_the_tests(rules)
            unnoticed.add(name)
        except (Exception, pytest.fail.Exception):
            pass
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    assert len(tried) > 10 and unnoticed == HARMLESS & tried

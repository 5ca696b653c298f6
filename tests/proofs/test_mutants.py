"""Weakening any one condition in the checker fails a test."""

import ast
import gzip
import os
import signal
import sys
import types
from functools import cache
from pathlib import Path

import pytest

import qcgen
from qcgen.proofs import checker
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS
from qcgen.proofs.reading import published_proof
from tests.proofs import forging, refusals, support

SOURCE = Path(checker.__file__).read_text("utf-8")
SHIFTED = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}

_UNION = "decide: s.vertices[big].members < s.vertices[small].members -> "
HARMLESS = {
    # These change only the speed.
    _UNION + "False",
    _UNION + "True",
    _UNION + "s.vertices[big].members <= s.vertices[small].members",
    "heaviest_free: s.now.lightest == s.now.heaviest -> False",
    "covers: reached or s.vertices[near].side != FREE -> reached or False",
    # A retired size would then hold the thresholds back, so that fewer vertices are decided.
    "survey: size.slack >= 0 and r > 0 -> True and r > 0",
    "survey: size.slack >= 0 and r < free -> True and r < free",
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
                yield name, ast.fix_missing_locations(tree)
            node.test = original


@cache
def true_proofs():
    """Proofs with every kind of step. A checker that does too little cannot follow them."""
    cases = [support.random_case(seed, most=12) for seed in range(150)]
    proofs = []
    for kind in (BY_SHARES, BY_DEGREES, BY_TANGENTS):
        with pytest.MonkeyPatch.context() as patch:
            if kind != BY_SHARES:
                support.only(kind, patch)
            for graph, conditions in cases[: None if kind == BY_SHARES else 30]:
                answers = support.enumerated(graph, conditions)
                questions = support.every_k(graph, conditions)
                text = support.proof_text(graph, questions, answers)
                weights = graph.weights and graph.weights.units.tolist()
                proofs.append((text, graph.n, support.numbered_edges(graph), weights))
    return proofs


def passes_the_tests(rules):
    refusals.assert_other_limits(rules)
    for case in refusals.CASES:
        refusals.assert_outcome(rules, *case)
    for name in ("bridged", "karate", "lesmis"):
        graph = qcgen.load_graph(name)
        text = gzip.decompress(published_proof(graph).read_bytes()).decode()
        checked = forging.run(rules, text, graph.n, support.numbered_edges(graph))
        assert all(found.objective == found.bound for found in checked.findings)
    for proof in true_proofs():
        assert all(found.objective == found.bound for found in forging.run(rules, *proof).findings)
    for seed in range(1200):
        assert forging.forged_tree(rules, seed) is None


@pytest.mark.skipif(not os.environ.get("QCGEN_THOROUGH"), reason="minutes; QCGEN_THOROUGH=1")
def test_every_change_of_a_condition_is_noticed(monkeypatch):
    def stuck(*_):
        raise TimeoutError

    passes_the_tests(checker)
    signal.signal(signal.SIGVTALRM, stuck)
    unnoticed = set()
    for name, tree in mutants():
        rules = types.ModuleType("mutant")
        monkeypatch.setitem(sys.modules, "mutant", rules)
        exec(compile(tree, "mutant", "exec"), vars(rules))
        signal.setitimer(signal.ITIMER_VIRTUAL, 30)
        try:
            passes_the_tests(rules)
            unnoticed.add(name)
        except (Exception, pytest.fail.Exception):
            pass
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    assert unnoticed == set(HARMLESS)

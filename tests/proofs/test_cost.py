"""The work of a proof follows what is asked. It is counted in lines of Python, not by a clock."""

import io
import sys
from pathlib import Path

import numpy as np
import pytest

from qcgen.answers.curves import Answers, Curve, Split, Witnesses
from qcgen.graphs.graph import Graph
from qcgen.problems import Problem
from qcgen.proofs import checker, reading
from qcgen.proofs.prover import race, write_proof
from qcgen.question import Question
from tests.proofs import support

PACKAGE = str(Path(checker.__file__).parent)


def cycle(n):
    """A cycle and its answers: k vertices in a row, which have k − 1 edges."""
    graph = Graph.from_ordered_pairs(
        "cycle", list(map(str, range(n))), [(v - 1, v) for v in range(1, n)] + [(0, n - 1)]
    )
    best = np.array([0, *range(n - 1), n])
    curve = Curve(best, best, Witnesses(np.array([0, *range(n + 1)]), np.arange(n, dtype=np.int32)))
    return graph, Answers(graph.structure_sha256, Split(2, np.ones(n, np.int64)), curve)


def lines_run(function, *arguments, **options):
    """How many lines of `qcgen.proofs` a call runs, outside the loops that get compiled."""
    count = 0

    def trace(frame, event, _):
        nonlocal count
        code = frame.f_code
        is_kernel = "s" in code.co_varnames[:1] or code.co_name in (
            *checker.LOOPS,
            "_spell",
            "_parse",
        )
        count += event == "line"
        return trace if code.co_filename.startswith(PACKAGE) and not is_kernel else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        function(*arguments, **options)
    finally:
        sys.settrace(before)
    return count


def work(n, questions, monkeypatch):
    monkeypatch.setattr(reading, "LARGEST_PLAIN_GRAPH", 100)
    (graph, answers), stream = cycle(n), io.BytesIO()
    writing = lines_run(write_proof, stream, graph, questions, answers, time_limit=0)
    reading.check_stream(graph, stream)  # The first call also loads the compiled checker.
    return np.array([writing, lines_run(reading.check_stream, graph, stream)])


def test_one_value_takes_no_loop_in_python_over_the_graph(monkeypatch):
    small, large = (work(n, [Question.of(Problem.DKS, 30, n)], monkeypatch) for n in (200, 2000))
    assert small.all() and (large < 1.1 * small).all()


def test_every_k_takes_work_in_step_with_the_number_of_values(monkeypatch):
    small, large = (
        work(n, [Question.of(Problem.DKS, k, n) for k in range(1, n)], monkeypatch)
        for n in (200, 800)
    )
    assert (large < 4.2 * small).all()


def test_the_sets_of_every_k_are_listed_by_their_changes():
    graph, answers = cycle(200)
    questions = [Question.of(Problem.DKS, k, 200) for k in range(1, 201)]
    text = support.proof_text(graph, questions, answers, time_limit=0)
    assert "ask DKS 150 150 150 149 150\n" in text


@pytest.mark.parametrize(("k", "time_limit"), [(200, None), (30, 0)])
def test_no_tree_is_set_up_where_none_is_needed_or_there_is_no_time(k, time_limit, monkeypatch):
    monkeypatch.setattr(race, "LARGEST_PLAIN_GRAPH", 100)
    for name in ("TreeGrower", "compiled_prover"):
        monkeypatch.delattr(race, name)
    graph, answers = cycle(200)
    text = support.proof_text(
        graph, [Question.of(Problem.DKS, k, 200)], answers, time_limit=time_limit
    )
    assert support.check_text(graph, text).bounds[k] == k


def test_a_short_proof_that_is_much_work_goes_to_the_compiled_checker(monkeypatch):
    graph, answers = cycle(200)
    text, tried, check = support.proof_text(graph, [], answers), [], reading._check

    def noting(graph, stream, compiled, halted):
        tried.append(compiled)
        return check(graph, stream, compiled, halted)

    monkeypatch.setattr(reading, "_check", noting)
    plain = support.check_text(graph, text)
    monkeypatch.setattr(reading, "PLAIN_SECONDS", -1)
    assert support.check_text(graph, text) == plain and tried == [False, False, True]

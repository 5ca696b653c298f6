"""Work follows the graph and the changes between sets. It is counted at two sizes, not timed."""

import os
import sys
import threading
from fractions import Fraction

import numpy as np
import pytest

from qcgen.answers.curves import Witnesses
from qcgen.answers.file import decode_answers, encode_answers
from qcgen.question import Conditions
from qcgen.search import engine, first_bounds, recount
from qcgen.search.engine import search
from qcgen.search.local import orders
from qcgen.search.settings import Settings
from qcgen.search.witness_check import checked_components
from tests.brute import curves, make_graph, with_weights
from tests.search.support import assert_both_valid, clusters, small_graph

PACKAGE = os.path.dirname(os.path.dirname(engine.__file__))


def lines_run(function, *arguments):
    """How many lines of qcgen's Python a call runs, on this thread."""
    count = 0

    def trace(frame, event, _):
        nonlocal count
        count += event == "line"
        return trace if frame.f_code.co_filename.startswith(PACKAGE) else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        function(*arguments)
    finally:
        sys.settrace(before)
    return count


def social(n):
    ends = (n * np.random.default_rng(0).random((4 * n, 2)) ** 2.5).astype(int)
    return make_graph(n, ends)


def pairs(n):
    return make_graph(n, np.arange(n).reshape(-1, 2))


def test_the_recount_of_every_k_is_about_linear_in_the_graph(monkeypatch):
    def work(n):
        graph, order = social(n), np.random.default_rng(0).permutation(n)
        # Each size trades a member for an outsider besides, so that links keep expiring.
        sets = [np.roll(order, -(k // 2))[:k] for k in range(n + 1)]
        return lines_run(recount.recount, graph, Conditions(), Witnesses.from_sets(sets), n)

    monkeypatch.setattr(recount, "_note_changes", recount._note_changes.__wrapped__)
    assert 10_000 < work(1600) < 1.5 * 16 * work(100)


@pytest.mark.parametrize("family", [social, pairs])
@pytest.mark.parametrize(
    "conditions", [Conditions(), Conditions(True, (0,))], ids=["plain", "with"]
)
def test_python_runs_no_line_for_each_size_from_the_start_to_the_saved_file(
    family, conditions, monkeypatch
):
    def whole(graph):
        sizes = range(1, graph.n + 1)
        answers = search(graph, connected=True, conditions=conditions, sizes=sizes, time_limit=0)
        checked_components(graph, answers.connected, sizes, connected=True, conditions=conditions)
        decode_answers(encode_answers(answers))

    monkeypatch.setenv("QCGEN_COMPILE", "always")
    monkeypatch.setattr(first_bounds, "_CONVOLUTION_WORK", 20_000)
    graphs = (with_weights(g, 1 + np.arange(g.m) % 9) for g in map(family, (8000, 2000, 8000)))
    # The first run also loads the kernels.
    _, small, large = (lines_run(whole, graph) for graph in graphs)
    assert large < small + 500


@pytest.mark.parametrize("gammas", [None, [Fraction(9, 10)]])
def test_a_stop_at_any_look_leaves_valid_curves(gammas, monkeypatch):
    class StopAfter(threading.Event):
        def is_set(self):
            self.looks -= 1
            return self.looks < 0

    monkeypatch.setattr(orders, "_SLICE", 3)
    monkeypatch.setattr(engine, "_LARGE", 0)
    graph, stop = small_graph(2), StopAfter()
    for looks in range(40):
        stop.looks = looks
        answers = search(graph, connected=True, gammas=gammas, stop=stop)
        assert_both_valid(graph, answers, curves(graph))


def test_a_greedy_order_ends_with_the_slice_in_which_it_is_halted(monkeypatch):
    stop, placed, place = threading.Event(), [], orders.place_greedily

    def place_and_stop(*arguments):
        stop.set()
        placed.append(place(*arguments))
        return placed[-1]

    monkeypatch.setattr(orders, "_SLICE", 10)
    monkeypatch.setattr(orders, "place_greedily", place_and_stop)
    search(clusters(0, 100), connected=True, stop=stop)
    assert len(placed) == 1 and 0 < placed[0] <= 10


def test_no_more_threads_start_than_there_are_cores(monkeypatch):
    started, threads = [], engine.search_threads
    monkeypatch.setattr(engine, "machine_cores", lambda: 6)
    monkeypatch.setattr(engine, "search_threads", lambda *a: started.extend(threads(*a)) or started)
    curve = search(small_graph(2), jobs=100_000, settings=Settings(heuristics=False)).unconnected
    assert len(started) == 6 and curve.edges.tolist() == curves(small_graph(2))[0]

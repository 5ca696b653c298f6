"""Every true table gets a proof that the checker accepts."""

import os
import threading
from collections import Counter

import numpy as np
import pytest

import qcgen
from qcgen.problems import Problem
from qcgen.proofs import checker
from qcgen.proofs.prover import prove, race, sets, tables
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_TANGENTS
from qcgen.proofs.prover.trees import TreeText
from qcgen.question import NO_CONDITIONS, Conditions, Question
from tests import brute
from tests.proofs import support

THOROUGH = bool(os.environ.get("QCGEN_THOROUGH"))


def steps_in(text):
    return Counter(line[0] for line in text.partition("\ntrees\n")[2].splitlines())


def assert_all_proved(graph, questions, text):
    values = list(support.check_text(graph, text).values())
    assert {value.question for value in values} == set(questions)
    for value in values:
        asked = value.question
        best = brute.optimum(graph, asked.problem, asked.parameter, asked.conditions)
        assert (value.objective, value.bound) == (best, best), (graph.name, asked)


def test_every_true_table_is_proved():
    used = Counter()
    for seed in range(6000 if THOROUGH else 400):
        graph, questions, text = support.proved_case(seed)
        assert_all_proved(graph, questions, text)
        used += steps_in(text)
    assert set(used) >= set("TEsbhcdjie")


def test_one_value_alone_is_proved():
    for seed in range(3000 if THOROUGH else 200):
        graph, conditions = support.random_case(seed, most=12)
        questions = support.some_gammas(graph, conditions) + support.every_k(graph, conditions)
        asked = [questions[seed // 2 % len(questions)]]
        text = support.proof_text(graph, asked, support.enumerated(graph, conditions))
        assert_all_proved(graph, asked, text)


@pytest.mark.parametrize(("kind", "steps"), [(BY_DEGREES, "cpx"), (BY_TANGENTS, "t")])
def test_each_other_kind_of_tree_proves_true_tables_alone(kind, steps):
    used = Counter()
    for seed in range(1, 2000 if THOROUGH else 100, 2):
        graph, questions, text = support.proved_case(seed, kind)
        assert_all_proved(graph, questions, text)
        used += steps_in(text)
    assert set(used) >= set(steps)


def test_a_false_bound_is_noticed_and_not_proved():
    graph = support.barbell()
    answers = support.understated(support.enumerated(graph, NO_CONDITIONS), 6, connected=True)
    with pytest.raises(race.FalseBound):
        prove(graph, [Question.of(Problem.DCKS, 6, 7)], answers)


def test_a_size_range_is_proved_within_that_range():
    graph = support.barbell()
    question = Question(Problem.MCQC, qcgen.Problem.MCQC.parse("1/2"), range(2, 5))
    (value,) = prove(graph, [question], support.enumerated(graph, NO_CONDITIONS)).values()
    assert (value.objective, value.bound) == (4, 4)


def test_the_questions_must_have_the_conditions_of_the_answers():
    graph = support.barbell()
    question = Question.of(Problem.DKS, 3, 7, Conditions(include=(3,)))
    with pytest.raises(qcgen.InputError, match="side conditions"):
        prove(graph, [question], support.enumerated(graph, NO_CONDITIONS))


@pytest.mark.parametrize("turns", range(0, 60, 3))
def test_a_proof_that_is_stopped_has_true_bounds_for_the_rest(turns):
    class After(threading.Event):
        asked = 0

        def is_set(self):
            self.asked += 1
            return self.asked > turns

    # Three 5-cliques, far apart: connectedness costs several different amounts.
    cliques = [(a + i, a + j) for a in (0, 5, 10) for i in range(5) for j in range(i)]
    graph = brute.make_graph(18, [*cliques, (0, 15), (15, 16), (16, 17), (17, 5), (5, 10)])
    answers = support.enumerated(graph, NO_CONDITIONS)
    checked = prove(graph, support.every_k(graph, NO_CONDITIONS), answers, stop=After())
    assert (checked.bounds >= answers.unconnected.edges).all()
    assert (checked.connected_bounds >= answers.connected.edges).all()
    if turns == 0:
        assert not all(value.proved for value in checked.values())


@pytest.mark.parametrize("lacking", ["time", "room"])
def test_sets_that_do_not_fit_are_left_out_with_a_warning(lacking, monkeypatch, caplog):
    graph = support.barbell()
    questions, answers = (
        support.every_k(graph, NO_CONDITIONS),
        support.enumerated(graph, NO_CONDITIONS),
    )
    monkeypatch.setattr(sets, "ALWAYS_LISTED", 3)
    if lacking == "room":
        monkeypatch.setattr(checker, "MOST_LISTED", 2000)
    checked = prove(graph, questions, answers, time_limit=0 if lacking == "time" else None)
    assert [value.objective for value in checked.values()] == [0, 1, 3]
    assert "only 3 of the 14 values" in caplog.text


def test_a_tree_that_counted_on_an_unproved_neighbour_is_dropped():
    bounds = np.array([0, 0, 1, 3, 6, 9, 12])
    table = tables.BoundTable(bounds.copy(), {4: 4, 5: 5, 6: 7}, 1, bounds)
    table.hopeful = True
    for k in (4, 5):
        table.lower(table.assumptions([k]), TreeText(1))
    table.give_up_hope()
    assert (table.bounds[4:].tolist(), table.trees) == ([6, 9, 12], [])


def test_peeling_ends_at_more_edges_than_there_are_pairs():
    degrees = tables.peeling_degrees(tables.Assumption(17, 76, 2, 2, 8))
    floor = min(degrees) - 1
    assert 76 - sum(degree - 1 for degree in degrees.values()) > floor * (floor - 1) // 2


@pytest.mark.skipif(not THOROUGH, reason="compiling the prover takes a minute; QCGEN_THOROUGH=1")
def test_the_compiled_prover_proves_true_tables_too(monkeypatch):
    monkeypatch.setattr(race, "PLAIN_WORK", -1)
    for seed in range(1000):
        graph, conditions = support.random_case(seed, most=13)
        questions = support.every_k(graph, conditions)
        text = support.proof_text(graph, questions, support.enumerated(graph, conditions))
        assert_all_proved(graph, questions, text)

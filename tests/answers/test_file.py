import json
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.answers.curves import Answers, Curve, Split, Witnesses
from qcgen.answers.file import decode_answers, encode_answers, read_answers, write_answers
from qcgen.errors import InputError
from qcgen.optima.store import Store, files_beside
from qcgen.question import Conditions
from tests.brute import make_graph, with_weights

# A triangle and a lone vertex.
GRAPH = make_graph(4, [(0, 1), (0, 2), (1, 2)])
SETS = [[], [3], [0, 1], [0, 1, 2], [0, 1, 2, 3]]
ANSWERS = Answers(
    GRAPH.structure_sha256,
    Split(2, np.array([1, 1, 1])),
    Curve(np.array([0, 0, 1, 3, 3]), np.array([0, 0, 2, 3, 3]), Witnesses.from_sets(SETS)),
    Curve(*[np.array([0, 0, 1, 3, -1])] * 2, Witnesses.from_sets([*SETS[:4], []])),
)


@given(st.lists(st.sets(st.integers(0, 5)), min_size=7, max_size=7))
def test_witnesses_give_back_the_sets(sets):
    witnesses = Witnesses.from_sets(sorted(members) for members in sets)
    assert [set(witnesses.members(k).tolist()) for k in range(7)] == sets
    assert [set(np.flatnonzero(mask).tolist()) for mask in witnesses.masks()] == sets


SEVEN_SETS = st.lists(st.sets(st.integers(0, 5)).map(sorted), min_size=7, max_size=7)


@given(SEVEN_SETS, SEVEN_SETS, st.lists(st.booleans(), min_size=7, max_size=7))
def test_mixed_witnesses_take_each_set_from_the_side_that_is_asked(first, second, own):
    mixed = Witnesses.from_sets(first).mixed(Witnesses.from_sets(second), np.array(own))
    wanted = [a if is_own else b for a, b, is_own in zip(first, second, own, strict=True)]
    assert [np.flatnonzero(mask).tolist() for mask in mixed.masks()] == wanted


@given(SEVEN_SETS)
def test_each_step_is_stored_as_a_sorted_list_that_reads_back_however_it_is_indented(sets):
    sets, zeros = [[], *sets[1:]], np.zeros(7, np.int64)
    text = encode_answers(
        replace(ANSWERS, unconnected=Curve(zeros, zeros, Witnesses.from_sets(sets)), connected=None)
    )
    steps = [sorted(v + 1 for v in {*a} ^ {*b}) for a, b in pairwise(sets)]
    assert json.dumps({"toggles": steps}, separators=(",", ":"))[1:].encode() in text
    read = decode_answers(json.dumps(json.loads(text), indent=1).encode())
    assert [read.unconnected.witnesses.members(k).tolist() for k in range(7)] == sets


def test_a_density_exactly_equal_to_gamma_counts():
    edges = np.zeros(41, np.int64)
    edges[40] = 429
    curve = Curve(edges, edges, None)
    assert curve.at_gamma(Fraction("0.55")).value == 40
    assert curve.at_gamma(Fraction("0.55000000000000000001")).value == 1


@pytest.mark.parametrize("name", ["a.json", "a.json.xz"])
def test_answers_survive_a_file(tmp_path, name):
    write_answers(tmp_path / name, ANSWERS)
    back = read_answers(tmp_path / name, GRAPH)
    assert back.unconnected.at_k(2) == (1, 2, 2)
    assert back.connected.at_k(4).infeasible
    assert [back.unconnected.witnesses.members(k).tolist() for k in range(5)] == SETS
    assert encode_answers(back) == encode_answers(ANSWERS)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:-20], "damaged"),
        (lambda text: text.replace(b'"gap":[0,1', b'"gap":[0,0'), "SHA-256"),
        (lambda text: json.dumps(json.loads(text) | {"format_version": 3}).encode(), "Upgrade"),
    ],
)
def test_a_spoiled_file_is_refused(tmp_path, spoil, message):
    (tmp_path / "a.json").write_bytes(spoil(encode_answers(ANSWERS)))
    with pytest.raises(InputError, match=message):
        read_answers(tmp_path / "a.json", GRAPH)


def test_the_answers_of_another_graph_are_refused(tmp_path):
    write_answers(tmp_path / "a.json", ANSWERS)
    with pytest.raises(InputError, match="another graph"):
        read_answers(tmp_path / "a.json", make_graph(4, [(0, 1), (0, 2), (1, 3)]))


def test_answers_under_conditions_have_a_version_and_a_file_of_their_own(tmp_path):
    graph, conditions = with_weights(GRAPH, [1, 1, 1]), Conditions(True, (), (3,))
    answers = replace(ANSWERS, fingerprint=graph.fingerprint(conditions), conditions=conditions)
    versions = [json.loads(encode_answers(a))["format_version"] for a in (ANSWERS, answers)]
    assert versions == [1, 2] and b"conditions" not in encode_answers(ANSWERS)
    stored = tmp_path / "graph.json"
    write_answers(path := files_beside(stored, conditions)[0], answers)
    assert Store.beside(graph, conditions, stored).answers.conditions == conditions
    assert Store.beside(graph, Conditions(), stored).answers is None
    with pytest.raises(InputError, match="another question"):
        read_answers(path, graph, Conditions(True, (3,), ()))
    with pytest.raises(InputError, match="other weights"):
        read_answers(path, with_weights(GRAPH, [1, 2, 1]), conditions)

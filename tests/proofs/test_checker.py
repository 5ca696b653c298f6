"""No false table is ever accepted, and whatever is wrong with a proof gets a clear refusal."""

import ast
import contextlib
import gzip
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qcgen
from qcgen.library.graph_file import encode_graph
from qcgen.proofs import checker
from qcgen.proofs.checker import ProofError
from qcgen.proofs.prover import race
from qcgen.proofs.prover.steps import connection, draft
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS
from qcgen.proofs.reading import check_proof, is_proof, published_proof
from qcgen.question import NO_CONDITIONS
from tests import brute
from tests.proofs import forging, refusals, support

THOROUGH = bool(os.environ.get("QCGEN_THOROUGH"))
KARATE = qcgen.load_graph("karate")
PROOF = gzip.decompress(published_proof(KARATE).read_bytes())
TRUE_BOUNDS = support.check_text(KARATE, PROOF).bounds


def assert_true_or_refused(graph, text, **options):
    with contextlib.suppress(ProofError):
        checked = support.check_text(graph, text, **options)
        tables = (checked.bounds, checked.connected_bounds)
        for table, true in zip(tables, brute.curves(graph, checked.conditions), strict=True):
            assert all(map(int.__ge__, table[1:], true[1:])), text
        return True
    return False


@pytest.mark.parametrize(("message", "lines", "trees"), refusals.CASES, ids=lambda _: "")
def test_each_fault_is_named(message, lines, trees):
    refusals.assert_outcome(checker, message, lines, trees)


def test_a_malformed_graph_and_an_oversized_proof_are_refused():
    refusals.assert_other_limits(checker)


def test_a_list_of_edges_and_a_stored_graph_are_read():
    refusals.assert_graphs_are_read(checker)


def test_no_random_steps_close_a_tree_that_has_a_counterexample():
    for seed in range(20_000 if THOROUGH else 600):
        assert forging.forged_tree(checker, seed) is None, seed


def test_no_mutation_of_a_true_proof_proves_a_false_table():
    accepted = 0
    for seed in range(3000 if THOROUGH else 60):
        chance, (graph, conditions) = random.Random(seed), support.random_case(seed)
        text = support.proof_text(
            graph, support.every_k(graph, conditions), support.enumerated(graph, conditions)
        )
        text = re.sub(r"ask .*\n", "", text)
        for _ in range(10):
            # One entry of a table falls, and so does each need of that size, so the trees start.
            k, lines = chance.randint(1, graph.n), [line.split() for line in text.splitlines()]
            row = lines[chance.choice((5, 6))]
            row[k] = str(max(int(row[k]) - 1, -1))
            for line in lines[11:]:
                if line[0] == "T" and str(k) in line[2::5]:
                    at = 2 + 5 * line[2::5].index(str(k))
                    line[at + 1] = str(min(int(line[at + 1]), int(row[k]) + 1))
            line = chance.choice(lines[10:])
            line[-1] = chance.choice((line[-1], str(chance.randint(0, graph.n))))
            mutated = "".join(" ".join(line) + "\n" for line in lines)
            accepted += assert_true_or_refused(graph, mutated)
    assert accepted, "some mutations change nothing, and those must reach the comparison"


def _bolder(name, field, change):
    """The rule `name`, after the prover has moved one of its numbers in its own favour."""
    rule = getattr(checker, name)

    def faulty(s, *arguments):
        if field == "extra":
            for size in s.sizes:
                size.extra -= s.now.scale
        else:
            setattr(s.now, field, getattr(s.now, field) + change)
        return rule(s, *arguments)

    return name, faulty


def _closing(name):
    def faulty(s, *arguments):
        s.now.live = 0

    return name, faulty


def _shut_out(s, d):
    """Say of every connected node that a member cannot be reached."""
    s.now.live = 0
    draft.write(s, d, ord("j"), 0)
    return True


FAULTS = {
    "bounds": (BY_SHARES, *_bolder("survey", "extra", 0)),
    "tangents": (BY_TANGENTS, *_closing("bound_by_tangent")),
    "colours": (BY_DEGREES, *_closing("bound_by_colours")),
    "halves": (BY_SHARES, "heaviest_free", lambda s, v, count: 0),
    "members": (BY_SHARES, *_bolder("apply_limits", "least", 1)),
    "outsiders": (BY_SHARES, *_bolder("apply_limits", "most", -1)),
    "joins": (BY_SHARES, "by_reach", _shut_out),
    "branches": (
        BY_SHARES,
        "other_branch",
        lambda s, count: setattr(s.now, "depth", s.now.depth - 1),
    ),
    "extensions": (BY_DEGREES, *_closing("extend")),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_prover_with_a_faulty_rule_proves_nothing_false(fault):
    kind, name, faulty = FAULTS[fault]
    fooled = 0
    for seed in range(1, 1200 if THOROUGH else 120, 2):
        graph, conditions = support.random_case(seed)
        k, connected = 1 + seed // 2 % graph.n, fault == "joins"
        answers = support.enumerated(graph, conditions)
        if (answers.connected if connected else answers.unconnected).bound[k] < 0:
            continue
        answers = support.understated(answers, k, connected)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(connection if connected else checker, name, faulty)
            if kind != BY_SHARES:
                support.only(kind, patch)
            try:
                text = support.proof_text(graph, support.every_k(graph, conditions), answers)
            except (race.FalseBound, ProofError):
                continue
        fooled += 1
        with pytest.raises(ProofError):
            support.check_text(graph, re.sub(r"ask .*\n", "", text))
    assert fooled


@settings(max_examples=3000 if THOROUGH else 150)
@given(
    st.integers(0, len(PROOF) - 1),
    st.integers(0, 30),
    st.binary(max_size=4) | st.sampled_from([b" 99999999999999999", b"\n", b"-", b" 0"]),
)
def test_any_damage_is_refused_or_leaves_true_bounds(at, length, patch):
    with contextlib.suppress(ProofError):
        checked = support.check_text(KARATE, PROOF[:at] + patch + PROOF[at + length :])
        assert checked.conditions or all(map(int.__ge__, checked.bounds, TRUE_BOUNDS))


@pytest.mark.parametrize("content", [PROOF, gzip.compress(PROOF)])
def test_a_proof_that_is_cut_off_anywhere_is_refused(content):
    for end in [*range(0, len(content), 37), len(content) - 1]:
        with pytest.raises(ProofError, match=r"line \d+"):
            support.check_text(KARATE, content[:end])


@pytest.mark.parametrize("endless", [b"1", b" 1", b"h\n", b"T 0 1 0 0 0 0\n", b"\0"])
@pytest.mark.parametrize("after", [b"split ", b"trees\n"])
def test_an_endless_proof_is_refused_in_little_memory(after, endless):
    start = gzip.compress(PROOF[: PROOF.index(after) + len(after)])
    bomb = start + gzip.compress(endless * 1_000_000, 1) * 100
    tracemalloc.start()
    with pytest.raises(ProofError):
        support.check_text(KARATE, bomb, compiled=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


def test_the_proof_of_another_graph_is_refused_by_name():
    path = published_proof(KARATE)
    assert is_proof(path) and not is_proof(Path(__file__))
    with pytest.raises(ProofError, match=r"karate.*line 3: it is the proof of another graph"):
        check_proof(qcgen.load_graph("lesmis"), path)


def test_the_checker_runs_alone_on_bare_python(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    (tmp_path / "graph.json").write_bytes(encode_graph(KARATE))
    (tmp_path / "cut").write_bytes(PROOF[:-2])

    pairs = [[KARATE.labels[v] for v in edge] for edge in KARATE.edges.tolist()]
    (tmp_path / "edges").write_text("".join(f"{v} {u}\n" for u, v in reversed(pairs)))

    def run(proof, graph="graph.json"):
        command = [sys.executable, "-I", "-S", "checker.py", graph, str(proof)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    whole, cut = run(published_proof(KARATE)), run("cut")
    assert whole.returncode == 0 and whole.stdout.count("proved") == 68
    (listed,) = re.findall("DKS 6 sizes 6..6: objective 14 bound 14 proved (.*)", whole.stdout)
    members = set(json.loads(listed))
    assert len(members) == 6 and sum(map(members.issuperset, pairs)) == 14
    assert run(published_proof(KARATE), "edges").stdout == whole.stdout
    assert cut.returncode == 1 and not cut.stdout and "cut off" in cut.stderr


def test_the_checker_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text("utf-8"))))
    names = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    names |= {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert names and names <= sys.stdlib_module_names


def test_the_manuals_example_is_a_proof():
    page = (Path(__file__).parents[2] / "docs/proof-format.md").read_text("utf-8")
    (example,) = re.findall(r"```text\n(qcgen-proof 1\n.*?)```", page, re.S)
    (value,) = support.check_text(support.barbell(), example).values()
    assert (
        value.objective == value.bound == brute.optimum(support.barbell(), "DKS", 4, NO_CONDITIONS)
    )


def test_the_compiled_checker_decides_as_the_plain_one_does():
    from qcgen.proofs.compiled import compiled_checker

    for case in refusals.CASES:
        refusals.assert_outcome(compiled_checker(), *case)
    for name in ("karate", "lesmis", "bridged"):
        graph = qcgen.load_graph(name)
        path = published_proof(graph)
        assert check_proof(graph, path, compiled=True) == check_proof(graph, path, compiled=False)

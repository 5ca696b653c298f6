"""`verify` with proofs: given ones, those that a library carries, and those of `--prove`."""

import gzip
import json
import shutil
import subprocess
import sys
import threading

import networkx as nx
import pytest

import qcgen
from qcgen.answers.file import read_answers, write_answers
from qcgen.files import sha256_file
from qcgen.library.checksums import check_library, encode_checksums, read_checksums
from tests.brute import make_graph, optimum, random_graph

# Two cliques of four and a path between them. Eight connected vertices have at most ten edges,
# which no edge split proves: the two cliques have twelve.
GRAPH = make_graph(12, nx.barbell_graph(4, 3).edges, "bells")
HARD, BEST, WORSE = "bells/m1+cflow/bells_m1+cflow_k8.mps", range(1, 9), range(2, 10)
PROOF = "bells/graph.proof.gz"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("proved")
    qcgen.build(GRAPH, "m1+cflow,f3", k="7,12", gamma="0.4", answers=True, out=folder)
    qcgen.build(GRAPH, "m1+cflow", k=8, answers=True, out=folder)
    return folder


@pytest.fixture
def library(built, tmp_path):
    return shutil.copytree(built, tmp_path / "library")


def claim(path, numbers):
    lines = "".join(f"x_{v} 1\n" for v in numbers)
    path.write_text(f"=status= optimal\n{lines}")
    return path


def falsify(proof):
    """Lower the connected table at k = 8 by one."""
    lines = gzip.decompress(proof.read_bytes()).decode().split("\n")
    (at,) = (i for i, line in enumerate(lines) if line.startswith("connected "))
    words = lines[at].split()
    words[8] = str(int(words[8]) - 1)
    lines[at] = " ".join(words)
    proof.write_bytes(gzip.compress("\n".join(lines).encode()))


def test_a_proof_gives_a_line_for_each_value_of_both_builds(library, command):
    printed = command("verify", library / "bells/graph.json", library / PROOF, "--json").stdout
    lines = {
        (each["problem"], each["parameter"]): each for each in map(json.loads, printed.splitlines())
    }
    assert len(lines) == 8
    for (problem, parameter), line in lines.items():
        best = optimum(GRAPH, problem, int(parameter) if "K" in problem else parameter)
        assert (line["objective"], line["bound"], line["optimality"]) == (best, best, "proved")
    assert len(qcgen.verify(GRAPH, library / PROOF, k=7, connected=True).verdicts) == 1
    with pytest.raises(qcgen.InputError, match="was not made for DKS with k = 2"):
        qcgen.verify(GRAPH, library / PROOF, k=2)


def test_a_false_cut_off_or_misplaced_proof_proves_nothing(library, command):
    other = qcgen.verify(random_graph(1, 12, 0.3), library / PROOF)
    assert not other.verdicts and "another graph" in other.problems[0]
    falsify(library / PROOF)
    result = command("verify", library / "bells/graph.json", library / PROOF, "--json", status=1)
    assert result.stdout == "" and "line " in result.stderr
    (library / PROOF).write_bytes((library / PROOF).read_bytes()[:-30])
    assert not qcgen.verify(GRAPH, library / PROOF).passed


def test_a_librarys_proof_settles_a_claim_with_no_search_and_no_compiling(library, tmp_path):
    file = claim(tmp_path / "a.sol", BEST)
    script = (
        "import sys, qcgen\n"
        "print(qcgen.verify(*sys.argv[1:]).verdicts[0].optimality)\n"
        "print([name for name in sys.modules if name.startswith(('numba', 'qcgen.search'))])"
    )
    command = [sys.executable, "-c", script, library / HARD, file]
    assert subprocess.check_output(command, text=True).split() == ["proved", "[]"]


def test_without_a_proof_claimed_is_explained_and_prove_settles_it(tmp_path, command):
    qcgen.build(GRAPH, "m1+cflow", k=8, out=tmp_path)
    result = command("verify", HARD, claim(tmp_path / "a.sol", BEST))
    assert "claimed" in result.stdout and "--prove" in result.stderr
    before = sorted(tmp_path.rglob("*"))
    assert (
        qcgen.verify(tmp_path / HARD, tmp_path / "a.sol", prove=True).verdicts[0].optimality
        == "proved"
    )
    assert sorted(tmp_path.rglob("*")) == before


def test_a_forged_proof_in_a_library_is_named_and_proves_nothing(library, tmp_path):
    falsify(library / PROOF)
    hashes = read_checksums(library / "checksums.txt") | {PROOF: sha256_file(library / PROOF)}
    (library / "checksums.txt").write_bytes(encode_checksums(hashes))
    assert PROOF in qcgen.verify(library).problems[0]
    found = qcgen.verify(library / HARD, claim(tmp_path / "a.sol", BEST))
    assert (found.verdicts[0].optimality, found.passed) == ("claimed", False)


def test_prove_believes_no_stored_answer(library, tmp_path):
    (library / PROOF).unlink()
    answers = read_answers(path := library / "bells/graph.answers.json", GRAPH)
    answers.connected.bound[8] = answers.connected.edges[8] = 8
    write_answers(path, answers)
    worse = claim(tmp_path / "a.sol", WORSE)
    assert qcgen.verify(library / HARD, worse).verdicts[0].optimality == "claimed"
    assert qcgen.verify(library / HARD, worse, prove=True).verdicts[0].optimality == "refuted"


def test_prove_settles_every_run_also_within_a_users_sizes(tmp_path):
    graph = random_graph(5, 12, 0.25)
    qcgen.build(graph, "m1+cflow,f3+cstree", k="5,8", gamma="0.45", out=tmp_path / "lib")
    qcgen.build(graph, "f3+cstree", gamma="0.6", lower=3, upper=6, out=tmp_path / "lib")
    qcgen.solve(tmp_path / "lib", solver="highs", out=tmp_path / "results", jobs=1)

    def grades(**options):
        return {each.optimality for each in qcgen.verify(tmp_path / "results", **options).verdicts}

    assert "claimed" in grades() and grades(prove=True) == {"proved"}
    assert grades(prove=True, time_limit=0) <= {"proved", "claimed"}
    stop = threading.Event()
    stop.set()
    assert grades(prove=True, stop=stop) == grades()


def test_a_proof_that_is_not_checked_in_time_shows_nothing(tmp_path):
    qcgen.profile("karate", k=6, proof=(proof := tmp_path / "p"))
    assert qcgen.verify("karate", proof, time_limit=600).verdicts[0].optimality == "proved"
    late = qcgen.verify("karate", proof, time_limit=0)
    assert not late.passed and not late.verdicts and "not checked to its end" in late.problems[0]


@pytest.mark.parametrize("force", [False, True])
@pytest.mark.parametrize("name", [PROOF, "bells/graph.answers.json"])
def test_damaged_answers_and_proofs_are_made_again(library, name, force):
    (library / name).write_bytes((library / name).read_bytes()[:-40])
    models = qcgen.build(GRAPH, "m1+cflow", k=8, answers=True, force=force, out=library)
    (info,) = qcgen.describe_models(models)
    assert (info.value, info.proof, check_library(library)) == (10, True, [])
    assert qcgen.verify(library).proofs == 1
    assert (library / f"{name}.changed").exists() != force

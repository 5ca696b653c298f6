"""What `verify` and `list` print, and the options that a proof cannot honour."""

import json

import networkx as nx
import pytest

import qcgen


@pytest.fixture
def ties(tmp_path):
    """A triangle and, apart from it, a heavy edge."""
    (tmp_path / "ties.csv").write_text("source,target,weight\na,b,1\nb,c,1\na,c,1\nd,e,9\n")
    return "ties.csv"


def test_a_proof_of_sets_in_pieces_does_not_pass_for_connected_ones(command, ties):
    command("profile", ties, "--k", 5, "--proof", "any.gz")
    refused = command("verify", ties, "any.gz", "--connected", "--json", status=2)
    assert "need not be connected" in refused.stderr and not refused.stdout
    command("profile", ties, "--k", 3, "--connected", "--proof", "connected.gz")
    assert "proved" in command("verify", ties, "connected.gz", "--connected").stdout


def test_a_weighted_proof_on_a_graph_without_weights_is_blamed(command, ties):
    command("profile", ties, "--k", 2, "--weighted", "--proof", "p.gz")
    assert "p.gz is a proof about weights" in command("verify", "karate", "p.gz", status=2).stderr


def test_proofs_change_no_line_that_scripts_read(command, ties):
    command("build", ties, "-f", "m1", "--k", 3, "--answers", "--out", "lib")
    assert command("verify", "lib").stdout.splitlines() == [
        "1 proof checked.",
        "Nothing has changed (1 model file checked).",
    ]
    piped = command("list", "lib")
    assert piped.stdout.endswith(" 3  same optimum\n") and "1 with a proof" in piped.stderr
    assert "proof" in command("list", "lib", terminal=True).stdout


def test_a_proof_without_its_graph_is_recognised(command, ties):
    command("profile", ties, "--k", 2, "--proof", "p.gz")
    for arguments in (["p.gz"], ["p.gz", ties]):
        assert "Give its graph first" in command("verify", *arguments, status=2).stderr


def test_an_unfinished_proof_shows_its_bounds(command):
    graph = "gnp:n=40,p=0.4,seed=1"
    command("profile", graph, "--k", "15,16", "--time-limit", 0, "--proof", "p.gz")
    lines = command("verify", graph, "p.gz", "--json").stdout.splitlines()
    rows = command("verify", graph, "p.gz").stdout.splitlines()[2:4]
    for line, row in zip(map(json.loads, lines), rows, strict=True):
        assert row.split()[2:5] == [str(line["objective"]), str(line["bound"]), "open"]


def test_a_terminal_names_the_conditions_once_and_by_their_labels(command, ties):
    for conditions in (["--weighted", "--include", "d", "--exclude", "a"], ["--include", "e"]):
        command("build", ties, "-f", "m1", "-f", "m1+cstree", "--k", "3,4", *conditions)
    shown = command("list", "models/ties", terminal=True).stdout
    assert shown.count("weighted, with d, without a") == shown.count("with e") == 1
    assert max(map(len, shown.splitlines())) <= 80 and "with4" not in shown


def test_a_claim_that_only_the_search_refutes_names_the_search(command, tmp_path):
    graph = "gnp:n=40,p=0.15,seed=5"
    best, nx_graph = qcgen.densest_k_subgraph(graph, 9), qcgen.load_graph(graph).to_networkx()
    swaps = ({*best} - {out} | {new} for out in best for new in nx_graph if new not in best.nodes)
    worse = next(s for s in swaps if nx_graph.subgraph(s).number_of_edges() == best.edges - 1)
    (tmp_path / "s.sol").write_text("=status= optimal\n" + "".join(f"x_{v} 1\n" for v in worse))
    assert "claimed" in command("verify", graph, "s.sol", "--k", 9).stdout
    shown = command("verify", graph, "s.sol", "--k", 9, "--prove", status=1).stdout
    assert f"from qcgen's search has {best.edges} edges" in shown and "\nbound " in shown


def test_a_warning_that_holds_for_several_formulations_is_shown_once(command, ties):
    arguments = ["-f", "m1+cflow", "-f", "m1+lazy", "--k", 3, "--include", "d"]
    assert command("build", ties, *arguments).stderr.count("is infeasible") == 1


@pytest.mark.parametrize("gammas", ["1", "0.9,1", "0.5..1:0.005"])
def test_a_proof_for_some_sizes_says_so_in_every_view(command, ties, tmp_path, gammas):
    """The largest clique has three vertices, so a bare "2, proved" would be false."""
    command("build", ties, "-f", "f3", "--gamma", gammas, "--upper", 2, "--answers", "--out", "l")
    files = [tmp_path / "l/ties/graph.json", tmp_path / "l/ties/graph.proof.gz"]
    for terminal in (False, True):
        assert "sizes 1..2" in command("verify", *files, terminal=terminal).stdout
    lines = [json.loads(line) for line in command("verify", *files, "--json").stdout.splitlines()]
    assert {(line["objective"], line["lower"], line["upper"]) for line in lines} == {(2, 1, 2)}
    assert "sizes 1..2" in repr(qcgen.verify(*files).verdicts[0])


def test_a_run_on_some_sizes_says_so(command, ties):
    command("build", ties, "-f", "f3", "--gamma", "0.9,1", "--upper", 2, "--out", "l")
    command("solve", "l", "--solver", "highs", "--out", "runs")
    for terminal in (False, True):
        assert "sizes 1..2" in command("verify", "runs", terminal=terminal).stdout


@pytest.mark.parametrize("stray", ["graph.json", "all/graph.json", "all/data/graph.json"])
def test_a_graph_json_outside_a_library_hides_no_model(command, ties, tmp_path, stray):
    command("build", ties, "-f", "m1", "--k", 3, "--out", "all/lib")
    (tmp_path / stray).parent.mkdir(exist_ok=True)
    (tmp_path / stray).write_bytes((tmp_path / "all/lib/ties/graph.json").read_bytes())
    for folder in ("all", "all/lib", "all/lib/ties", "all/lib/ties/m1"):
        assert "ties_m1_k3" in command("list", folder, "--graph", "ties").stdout
        assert "1 model file checked" in command("verify", folder).stdout


@pytest.mark.parametrize("label", ["two\nlines", "a \n\n b", 'say\n"so", then', "#one\r\ntwo"])
def test_our_own_members_file_is_read_whatever_its_labels(command, tmp_path, label):
    graph = nx.Graph([(label, "b"), ("b", "c"), ("c", label), ("c", "d")])
    qcgen.profile(graph, k=3, members=tmp_path / "members.csv")
    [verdict] = qcgen.verify(graph, tmp_path / "members.csv", k=3).verdicts
    assert (sorted(verdict.vertices), verdict.optimality) == (sorted([label, "b", "c"]), "proved")

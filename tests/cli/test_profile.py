import json
import signal
import subprocess
import sys
import time

import networkx as nx
import pytest

from qcgen.resources import cache_folder

# A triangle and, apart from it, an edge.
APART = "a b\nb c\na c\nd e\n"


def test_the_csv_has_the_stated_columns(command):
    by_size = command("profile", "-", "--connected", "--k", "3..4", "--csv", "-", input=APART)
    assert by_size.stdout == "k,edges,bound,proved,connected\n3,3,3,true,true\n4,,,true,false\n"
    by_density = command("profile", "-", "--gamma", "0.4,2/3", "--csv", "-", input=APART)
    assert by_density.stdout == (
        "gamma,size,bound,proved,connected\n0.4,5,5,true,false\n2/3,3,3,true,true\n"
    )


def test_labels_stay_text_in_every_output(command, tmp_path):
    labels = ["=1+1", "<b>&amp;", "$x^2$", "007"]
    rows = [f'"{a}","{b}"' for a in labels for b in labels if a < b]
    (tmp_path / "g.csv").write_text("\n".join(["source,target", *rows, "007,far"]))
    outputs = ["--graphml", "s.graphml", "--draw", "s.svg", "--plot", "c.png", "--json"]
    line = json.loads(command("profile", "g.csv", "--k", 4, *outputs).stdout)
    assert (sorted(line["vertices"]), line["density"]) == (sorted(labels), "1/1")
    written = nx.read_graphml(tmp_path / "s.graphml")
    assert dict(written.nodes(data="label")) == {label: label for label in labels}
    assert written.number_of_edges() == 6
    assert "&lt;b&gt;&amp;amp;" in (tmp_path / "s.svg").read_text(encoding="utf-8")
    assert (tmp_path / "c.png").read_bytes().startswith(b"\x89PNG")


def test_the_printed_vertices_can_be_told_apart_and_verified(command, tmp_path):
    (tmp_path / "g.csv").write_text('source,target\n"Eze, Jr.",Fay\n')
    printed = command("profile", "g.csv", "-k", 2, "-j", 2).stdout.split("Vertices: ")[1]
    assert printed == '"Eze, Jr.", Fay\n'
    assert printed in command("verify", "g.csv", "-", "--k", 2, input=printed).stdout


def test_an_existing_file_is_replaced_only_by_force(command, tmp_path):
    (tmp_path / "t.csv").write_text("mine")
    assert "--force" in command("profile", "karate", "--csv", "t.csv", status=2).stderr
    assert (tmp_path / "t.csv").read_text() == "mine"
    command("profile", "karate", "--csv", "t.csv", "--force")
    assert len((tmp_path / "t.csv").read_text().splitlines()) == 1 + 32


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--graphml", "s.graphml"], "one subgraph"),
        (["--k", "3", "--graphml", "s", "--csv", "s"], "two outputs"),
        (["--json", "--csv", "-"], "standard output"),
        (["--fresh", "--state", "s"], "one of them"),
        (["--csv", f"{__file__}/t.csv"], "cannot be written"),
    ],
)
def test_outputs_that_cannot_work_are_refused_first(command, options, cause):
    assert cause in command("profile", "karate", *options, status=2).stderr


def test_ctrl_c_gives_every_value_and_saves_the_search(command, tmp_path):
    arguments = ["profile", "gnp:n=150,p=0.3,seed=1", "--csv", "-"]
    command(*arguments, "--time-limit", 0)
    (state,) = cache_folder().rglob("*.json")
    before = state.read_bytes()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-m", "qcgen", *arguments], **pipes) as process:
        try:
            assert "Going on" in process.stderr.readline()
            time.sleep(3)
            process.send_signal(signal.SIGINT)
            table, messages = process.communicate(timeout=120)
        finally:
            process.kill()
    assert process.returncode == 0 and "Saved in" in messages
    rows = [row.split(",") for row in table.splitlines()[1:]]
    assert [int(row[0]) for row in rows] == list(range(2, 150))
    assert all(int(row[1]) <= int(row[2]) for row in rows)
    assert {row[3] for row in rows} == {"true", "false"}
    assert state.read_bytes() != before


@pytest.mark.parametrize(
    ("flag", "values"), [("--k", ["3", "5"]), ("--gamma", ["0.5", "0.9"])], ids=["k", "gamma"]
)
def test_a_repeated_grid_adds_up(command, flag, values):
    table = command("profile", "karate", flag, values[1], flag, values[0], "--csv", "-").stdout
    assert [row.split(",")[0] for row in table.splitlines()[1:]] == values


def test_weights_are_exact_and_in_the_users_unit(command, tmp_path):
    table = "source,target,weight\na,b,0.1\nb,c,0.2\nd,e,0.05\ne,f,0\n"
    arguments = ["--k", 3, "--weighted", "--top", 3, "--json", "--csv", "t.csv"]
    result = command("profile", "-", *arguments, input=table)
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(e["rank"], e["weight"], e["objective"], e["bound"], e["edges"]) for e in lines] == [
        (1, "0.3", 0.3, 0.3, 2),
        (2, "0.05", 0.05, 0.05, 2),
    ]
    assert (tmp_path / "t.csv").read_text().splitlines()[:2] == [
        "k,weight,bound,proved,connected,edges,rank",
        "3,0.3,0.3,true,true,2,1",
    ]
    assert "only 2 groups" in result.stderr


def test_an_impossible_request_is_infeasible_with_its_reason(command):
    arguments = ["--k", 3, "--connected", "--include", "a", "--include", "e"]
    result = command("profile", "-", *arguments, input=APART)
    assert "infeasible" in result.stdout and "no path joins a and e" in result.stderr


def test_a_set_in_pieces_is_optimal_and_names_connected(command):
    result = command("profile", "-", "--k", 5, input=APART, terminal=True)
    assert "optimal" in result.stdout and "proved" not in result.stdout + result.stderr
    assert "in pieces. --connected" in result.stderr


def test_a_pipe_gets_the_table_of_the_first_release(command):
    assert command("profile", "-", "--k", "3..4", "--connected", input=APART).stdout == (
        "k       edges  bound  density  proved  connected\n"
        "-  ----------  -----  -------  ------  ---------\n"
        "3           3      3   1.0000     yes        yes\n"
        "4  infeasible                     yes\n"
    )
    graphml = command("profile", "-", "--k", 3, "--graphml", "-", input=APART).stdout
    assert nx.parse_graphml(graphml).name == "DKS, k = 3"


def test_a_scripts_columns_follow_from_the_options_alone(command):
    only_one_group = ["profile", "-", "--k", 3, "--top", 2]
    assert command(*only_one_group, input=APART).stdout.split()[:2] == ["k", "rank"]
    assert command(*only_one_group, "--csv", "-", input=APART).stdout.split()[0].endswith(",rank")
    table = command("profile", "-", "--k", 3, "--proof", "p.gz", input=APART).stdout.splitlines()
    assert (table[0].split()[-1], table[2].split()[-1]) == ("checked", "yes")


@pytest.mark.parametrize("flag", ["--proof", "--csv", "--members", "--state"])
def test_not_even_force_writes_over_the_graph(command, tmp_path, flag):
    (tmp_path / "g.txt").write_text(APART)
    said = command("profile", "g.txt", flag, tmp_path / "g.txt", "--force", status=2).stderr
    assert "the graph itself" in said and (tmp_path / "g.txt").read_text() == APART


@pytest.mark.parametrize("name", ["profile", "build"])
def test_naming_the_weights_alone_gets_a_warning(command, tmp_path, name):
    (tmp_path / "g.csv").write_text("source,target,hours\na,b,1\nb,c,2\n")
    arguments = [name, "g.csv", "--k", 2, "--weight", "hours"]
    assert "Add --weighted" in command(*arguments).stderr
    assert "Add --weighted" not in command(*arguments, "--weighted").stderr
    assert "Add --weighted" not in command(*arguments, "--min-weight", 1).stderr

import csv
import json
from fractions import Fraction

import networkx as nx
import pytest

# A 4-clique and a triangle, joined by one light edge, and a pair apart.
TIES = "source,target,hours\n1,2,5\n1,3,5\n1,4,5\n2,3,5\n2,4,5\n3,4,1\n4,5,1\n5,6,5\n5,7,5\n6,7,5\n"
TIES += "8,9,5\n"
NAMES = ["=1+1", "<b>", "Eze, Jr.", "$x^2$", "007", "Ann", "Bo", "Cy", "Di"]


@pytest.fixture
def ties(tmp_path):
    (tmp_path / "ties.csv").write_text(TIES)
    with open(tmp_path / "people.csv", "w", newline="") as stream:
        rows = [(v, name, "ab"[v > 4]) for v, name in enumerate(NAMES, 1)]
        csv.writer(stream).writerows([("id", "name", "team"), *rows])
    return "ties.csv"


def test_json_has_exact_numbers_and_the_list_ends_where_only_pairs_are_left(command, ties):
    done = command("groups", ties, "--json")
    first, second = map(json.loads, done.stdout.splitlines())
    assert first == {
        **{"rank": 1, "vertices": ["1", "2", "3", "4"], "size": 4, "edges": 6},
        **{"density": "1/1", "surplus": "4/1", "bound": "4/1", "status": "optimal"},
    }
    assert (second["vertices"], second["surplus"]) == (["5", "6", "7"], "2/1")
    assert "no group of more than a pair" in done.stderr


def test_names_and_attributes_reach_every_output_as_text(command, ties, tmp_path):
    outputs = ["--members", "m.csv", "--graphml", "g.graphml", "--whole-graph", "--draw", "g.svg"]
    done = command("groups", ties, "--vertex-table", "people.csv", "--names", "name", *outputs)
    assert 'Group 1: =1+1, <b>, "Eze, Jr.", $x^2$' in done.stdout
    with open(tmp_path / "m.csv", newline="") as stream:
        rows = [(row["rank"], row["vertex"], row["team"]) for row in csv.DictReader(stream)]
    assert rows[0] == ("1", "'=1+1", "a") and rows[4] == ("2", "007", "b") and len(rows) == 7
    written = nx.read_graphml(tmp_path / "g.graphml")
    assert [rank for _, rank in written.nodes(data="group")] == [1, 1, 1, 1, 2, 2, 2, 0, 0]
    assert written.nodes["5"]["label"] == "007"
    assert "&lt;b&gt;" in (tmp_path / "g.svg").read_text(encoding="utf-8")


def test_weights_only_choose_the_edges(command, ties):
    strong = command("groups", ties, "--min-weight", 2, "--exclude", 7, "--json").stdout
    assert [json.loads(line)["edges"] for line in strong.splitlines()] == [5]
    assert "--min-weight" in command("groups", ties, "--weighted", status=2).stderr


@pytest.mark.parametrize("name", ["groups", "profile"])
@pytest.mark.parametrize("source", ["ties.csv", "people.csv"])
def test_an_input_is_never_replaced(command, ties, tmp_path, name, source):
    before = (tmp_path / source).read_bytes()
    words = ["--vertex-table", "people.csv", "--members", source, "--force"]
    assert "another name" in command(name, ties, *words, status=2).stderr
    assert (tmp_path / source).read_bytes() == before


def test_an_open_group_has_a_bound_and_says_how_to_go_on(command):
    done = command("groups", "gnp:n=400,p=0.3", "--top", 2, "--time-limit", 0.2, "--json")
    first = json.loads(done.stdout.splitlines()[0])
    assert first["status"] == "open" and Fraction(first["bound"]) > Fraction(first["surplus"]) > 0
    assert "--time-limit 10" in done.stderr


@pytest.mark.parametrize("names", [[], ["--vertex-table", "people.csv", "--names", "name"]])
def test_verify_takes_the_best_group_from_the_table_of_members(command, ties, names):
    command("groups", ties, *names, "--members", "m.csv")
    verdict = json.loads(command("verify", ties, "m.csv", "--gamma", 1, "--json").stdout)
    assert (verdict["valid"], verdict["size"]) == (True, 4)

"""A list of labels is read as R, pandas and people write it, and never as another set."""

import json

import networkx as nx
import pytest

from qcgen import InputError, verify
from tests.audit.cases import GRAPH

NUMBERED = nx.complete_graph(12)
SET = ["0", "4", "7", "11"]


@pytest.fixture
def read(tmp_path):
    def verdict(text, graph=NUMBERED, **question):
        (tmp_path / "set").write_text(text, encoding="utf-8")
        return verify(graph, tmp_path / "set", **question).verdicts[0]

    return verdict


@pytest.mark.parametrize("question", [{"k": 4}, {"gamma": 1}])
@pytest.mark.parametrize(
    "text",
    [
        "Members of the clique:\n0 4 7 11\n",
        "Optimal set:\n0\n4\n7\n11\n",
        "Best set for k = 4\n\n0, 4, 7, 11\n",
        "Run of Monday\nSolution:\n0 4 7 11\n",
        "Clique of size 4: 0 4 7 11\n",
        "0\n0\n4\n7\n11\n",
        ",0\n0,0\n1,4\n2,7\n3,11\n",
        ",gene\n5,0\n3,4\n9,7\n1,11\n",
        "\t0\n0\t0\n1\t4\n2\t7\n3\t11\n",
        "0,0\n1,4\n2,7\n3,11\n",
        "0     0\n1     4\n2     7\n3    11\nName: node, dtype: int64\n",
        '"","x"\n"1",0\n"2",4\n"3",7\n"4",11\n',
        '"";"x"\n"1";0\n"2";4\n"3";7\n"4";11\n',
        '"x"\n"1" 0\n"2" 4\n"3" 7\n"4" 11\n',
        '"x"\n0\n4\n7\n11\n',
        "[1]  0  4\n[3]  7 11\n",
        '[1] "0"  "4"  "7"  "11"\n',
        "degree,node\n3,0\n3,4\n3,7\n3,11\n",
        "Report\n\nnode;;degree\n0;;3\n4;;3\n7;;3\n11;;3\n",
        ",node,degree\n,0,3\n,4,3\n,7,3\n,11,3\n",
        "[ 0  4  7 11]\n",
    ],
)
def test_titles_headers_and_row_numbers_are_passed_over(read, text, question):
    verdict = read(text, **question)
    assert (verdict.problems, verdict.vertices) == ([], SET)


@pytest.mark.parametrize(
    "text",
    [
        "value,name\n1,x_1\n0,x_2\n1,x_5\n",
        ",VarName,X,Obj\n0,x_1,1.0,0\n1,x_5,1.0,0\n",
        "My run\n\nname;value;remark\nx_1;1,0;\nx_5;1;late\n",
    ],
)
def test_a_table_of_columns_is_read_by_its_header(read, text):
    assert read(text, k=2).vertices == ["0", "4"]


def test_what_is_passed_over_is_named(read):
    assert read("family\nAnn\nBob\n", GRAPH, k=2).notes[-1] == 'passed over the title "family"'
    assert 'all columns but "name"' in read("name,age\nAnn,30\nBob,4\n", GRAPH, k=2).notes[-1]


def test_the_group_of_the_asked_value_is_taken_from_a_table_of_members(read):
    rows = ["parameter,rank,vertex,degree_inside", "1,1,5,0", "2,1,3,1", "2,1,4,1", "2,2,6,1"]
    verdict = read("\n".join(rows), k=2)
    assert verdict.vertices == ["3", "4"]
    assert "passed over all but the best group at k = 2" in verdict.notes


@pytest.mark.parametrize(
    ("text", "graph", "question", "problem"),
    [
        ("0\n1\n4\n7\n11\n", NUMBERED, {"k": 4}, "5 vertices, but"),
        ("99\n0\n4\n", NUMBERED, {"k": 2}, '"99" is not a vertex'),
        ("Set:\n0\n99\n", NUMBERED, {"k": 2}, 'line 3: "99" is not a vertex'),
        ("name,age\nAnn,3\nBobb,4\n", GRAPH, {"k": 2}, 'line 3: "Bobb" is not a vertex'),
        ("Nobody\nAnn\nBob\n", GRAPH, {"k": 3}, '"Nobody" is not a vertex'),
        ("Nobody\nAnn\nBob\n", GRAPH, {"gamma": 1}, '"Nobody" is not a vertex'),
        ("Anne\nBob\nCy\n", GRAPH, {"k": 2}, 'did you mean "Ann"'),
        (
            "source,target\nAnn,Bob\nCy,Dee\n",
            GRAPH,
            {"gamma": 1},
            '"source,target" is not a vertex',
        ),
    ],
)
def test_a_wrong_list_is_not_mended_by_passing_over_a_part(read, text, graph, question, problem):
    assert problem in read(text, graph, **question).problems[0]


def line(parameter, names, objective, problem="DKS", **more):
    keys = {"problem": problem, "parameter": parameter, "vertices": names.split()}
    return json.dumps(keys | {"objective": objective, "proved": True} | more) + "\n"


def test_each_line_of_a_profile_is_held_to_its_own_question(tmp_path):
    (file := tmp_path / "lines").write_text(
        line("3", "Ann Bob Cy", 3)
        + line("3", "Gus Hal Ivy", 3, rank=2)
        + line("3", "Dee Eve Fay", 2, rank=3)
        + line("4", "Dee Eve Fay Gus", 3)
        + line("2", "Ann Zed", 0, include=["Ann", "Zed"])
        + line("10", "", None, "DCKS")
    )
    grades = [verdict.optimality for verdict in verify(GRAPH, file, prove=True).verdicts]
    assert grades == ["proved", "proved", "proved", "refuted", "proved", "proved"]
    assert verify(GRAPH, file, k=3).verdicts[0].vertices == ["Ann", "Bob", "Cy"]
    # Without its conditions the line claims nothing, so nothing is refuted.
    (other,) = verify(GRAPH, file, k=2).verdicts
    assert (other.valid, other.optimality) == (True, None)
    assert "none of the file's 6 lines" in verify(GRAPH, file, k=5).verdicts[0].problems[0]
    file.write_text(file.read_text()[:-20])
    with pytest.raises(InputError, match="is cut off"):
        verify(GRAPH, file)


def test_profile_can_be_piped_into_verify(cli):
    printed = cli("profile", "florentine", "--k", "3,6", "--connected", "--json").stdout
    lines = cli("verify", "florentine", "-", "--json", input=printed).stdout.splitlines()
    found = [(each["problem"], each["objective"], each["valid"]) for each in map(json.loads, lines)]
    assert found == [("DCKS", json.loads(each)["objective"], True) for each in printed.splitlines()]

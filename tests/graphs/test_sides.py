"""Two kinds of vertex stay apart in every input, and keep their sides in every output."""

import csv
import io
import json
import logging
import random
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import qcgen
from qcgen import InputError, info, load_graph
from qcgen.graphs.sides import most_vertices
from qcgen.graphs.tables.two_kinds import name_two_kinds
from tests.graphs.spelled import spelled
from tests.graphs.test_weights import weights

RATINGS = "userId,movieId,rating\n1,1,5\n1,2,3\n2,1,4\n2,2,1\n3,2,2\n2,3,1\n"
GRID = np.array([[1, 0, 2, 0], [0, 3, 4, 0], [5, 0, 0, 0]])
ONE_KIND = """source,target gene1,gene2 FromNodeId,ToNodeId u,v user,friend author,coauthor
    id,parent_id regulatoryGene,targetGene V1,V2 protein_a,protein_b caller,callee
    src_ip,dst_ip user_id,follower_id From,Destination home_team,away_team
    Interactor_A,Interactor_B"""
TWO_KINDS = """userId,movieId customer_id,product_id uid,iid mentor,student PLANT,POLLINATOR
    drug_id,target_id source_user,target_item Kunde,Artikel AuthorName,PaperName
    user,item"""


def entries(graph, first):
    """The matrix that a two-sided graph of numbered vertices stands for."""
    numbers = [int(label) - first for label in graph.sides.bare(graph.labels)]
    matrix = np.zeros(graph.sides.counts, int)
    for edge, weight in zip(graph.edges.tolist(), graph.weights.units, strict=True):
        row, column = sorted(edge, key=graph.sides.of.__getitem__)
        matrix[numbers[row], numbers[column]] = weight
    return matrix.tolist()


def test_a_table_is_merged_with_a_warning_until_the_user_decides(read, caplog):
    caplog.set_level(logging.WARNING)
    merged = read(RATINGS)
    assert merged.n == 3 and "--two-sided" in caplog.text and "--one-sided" in caplog.text
    caplog.clear()
    assert read(RATINGS, one_sided=True).structure_sha256 == merged.structure_sha256
    found = info(graph := read(RATINGS, two_sided=True))
    assert (found.sides, found.side_names) == ((3, 3), ("userId", "movieId"))
    assert weights(graph)["movieId:1-userId:1"] == "5" and graph.m == 6 and not caplog.text


@pytest.mark.parametrize(
    "header",
    ONE_KIND.split(),
)
def test_headings_of_one_kind(header):
    assert not name_two_kinds(*header.split(","))


@pytest.mark.parametrize(
    "header",
    TWO_KINDS.split(),
)
def test_headings_of_two_kinds(header):
    assert name_two_kinds(*header.split(","))


def test_no_warning_where_the_columns_share_no_label(read, caplog):
    assert read("user,film\nAl,1\nBo,2\n").n == 4 and "sided" not in caplog.text


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1 1\n1 2\n", "L1-R1|L1-R2"),
        ("Al x\nBo x\n", "Al-x|Bo-x"),
        ("u,f\n1,2\n2,\n3,\n4,2\n", "f:2-u:1|f:2-u:4|u:2|u:3"),
        (",f,g\nAl,0,2\nBo,3,1\nCy,0,0\n", "Al-g|Bo-f|Bo-g|Cy"),
        ("0 1 0\n1 0 1\n0 1 0\n", "L1-R2|L2-R1|L2-R3|L3-R2"),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n",
            "L1-R1|L1-R2|L2-R1",
        ),
    ],
)
def test_layouts(read, content, expected):
    assert spelled(read(content, two_sided=True)) == expected


@pytest.mark.parametrize("kind", [np.asarray, scipy.sparse.coo_array])
def test_a_rectangular_matrix_in_memory_and_in_files(read, kind):
    assert entries(graph := load_graph(kind(GRID), two_sided=True), 0) == GRID.tolist()
    assert set(graph.nodes) >= {("row", 2), ("column", 3)}
    scipy.io.mmwrite(market := io.BytesIO(), kind(GRID))
    scipy.io.savemat(matlab := io.BytesIO(), {"B": kind(GRID)})
    for content in market.getvalue(), matlab.getvalue():
        with pytest.raises(InputError, match=r"3 × 4.*--two-sided"):
            read(content)
        assert entries(read(content, two_sided=True), 1) == GRID.tolist()
        assert entries(read(content, graph_format="incidence"), 1) == GRID.tolist()


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_a_data_frame_gives_back_its_objects_with_their_columns(library):
    frame = pytest.importorskip(library).DataFrame({"user": [1, 1, 2, None], "film": [1, 2, 1, 7]})
    graph = load_graph(frame, two_sided=True)
    assert set(graph.nodes) == {("user", 1), ("user", 2), ("film", 1), ("film", 2), ("film", 7)}
    best = qcgen.densest_k_subgraph(frame, 2, two_sided=True, include=("film", 2))
    assert set(best) == {("user", 1), ("film", 2)}
    assert qcgen.verify(graph, best.nodes, k=2).verdicts[0].valid


def test_a_crosstab_is_a_matrix():
    pandas = pytest.importorskip("pandas")
    long = pandas.read_csv(io.StringIO(RATINGS))
    wide = pandas.crosstab(long.userId, long.movieId)
    assert spelled(load_graph(wide, two_sided=True)) == spelled(load_graph(long, two_sided=True))
    pivot = long.pivot(index="userId", columns="movieId", values="rating")
    assert weights(load_graph(pivot, two_sided=True)) == weights(load_graph(long, two_sided=True))


def test_a_wide_pivot_of_polars_is_a_matrix_or_gets_a_warning(caplog):
    pairs = [(user, film, 2) for user in range(3) for film in range(user, 9)]
    long = pytest.importorskip("polars").DataFrame(pairs, ["user", "film", "n"], orient="row")
    wide = long.pivot("film", index="user", values="n")
    found = info(wide, two_sided=True)
    assert (found.sides, found.side_names, found.edges) == ((3, 9), ("user", "column"), len(pairs))
    with suppress(InputError):
        info(wide)
    assert "two_sided=True" in caplog.text


def test_inputs_that_declare_sides_keep_their_labels(read):
    konect = read("% bip unweighted\n1 1\n1 2\n")
    assert (spelled(konect), info(konect).sides) == ("L1-R1|L1-R2", (1, 2))
    pajek = read('*Vertices 3 1\n1 "z"\n2 "a"\n3 "b"\n*Edges\n1 2\n1 3\n')
    assert (spelled(pajek), pajek.sides.names_of([0, 2])) == ("a-z|b-z", ["mode 2", "mode 1"])
    davis = nx.davis_southern_women_graph()
    nx.write_gexf(davis, written := io.BytesIO())
    assert info(davis).sides == info(read(written.getvalue())).sides == (18, 14)
    assert info(davis, one_sided=True).sides is None


def test_an_edge_within_a_side_means_no_sides():
    graph = nx.complete_bipartite_graph(2, 2)
    graph.add_edge(0, 1)
    assert info(graph).sides is None
    with pytest.raises(InputError, match="bipartite"):
        load_graph(graph, two_sided=True)


def test_the_limit_of_a_gamma_is_that_of_complete_two_sided_graphs():
    for gamma in (Fraction(n, 200) for n in range(101, 201)):
        sizes = [s for s in range(2, 300) if s * s // 4 >= gamma * s * (s - 1) / 2]
        assert most_vertices(gamma) == max(sizes)


def test_a_gamma_that_the_sides_settle_gets_a_warning(read, caplog):
    graph = read(RATINGS, two_sided=True)
    qcgen.profile(graph, gamma="0.5")
    assert "--k" not in caplog.text
    assert qcgen.maximum_quasi_clique(graph, 0.9).size == 2 and "--k" in caplog.text


def test_a_label_needs_its_side_only_where_both_have_it(read):
    graph = read("user,film\n1,1\n1,9\n", two_sided=True)
    assert qcgen.densest_k_subgraph(graph, 2, exclude="9").nodes == ["film:1", "user:1"]
    with pytest.raises(InputError, match="'film:1' or 'user:1'"):
        qcgen.densest_k_subgraph(graph, 2, exclude="1")


def test_random_tables_agree_with_networkx(read):
    rng = random.Random(5)
    for _ in range(30):
        pairs = [(rng.randint(1, 9), rng.randint(1, 9)) for _ in range(rng.randint(1, 30))]
        table = "Customer No,Product No\n" + "".join(f"{a},{b}\n" for a, b in pairs)
        expected = nx.Graph((f"Customer No:{a}", f"Product No:{b}") for a, b in pairs)
        graph = read(table, two_sided=True, largest_component=True)
        assert nx.utils.edges_equal(
            graph.to_networkx().edges, expected.subgraph(graph.labels).edges
        )
        assert graph.sides.names_of(range(graph.n)) == [x.split(":")[0] for x in graph.labels]


def test_sides_reach_the_outputs_and_those_are_verified(cli, tmp_path):
    (tmp_path / "r.csv").write_text(RATINGS)
    flags = "--two-sided", "--k", "4"
    files = "--members", "m.csv", "--graphml", "g.graphml"
    printed = cli("profile", "r.csv", *flags, *files, "--json").stdout
    sides = {
        "movieId:1": "movieId",
        "movieId:2": "movieId",
        "userId:1": "userId",
        "userId:2": "userId",
    }
    line = json.loads(printed)
    assert dict(zip(line["vertices"], line["sides"], strict=True)) == sides
    members = csv.DictReader((tmp_path / "m.csv").read_text().splitlines())
    assert {row["vertex"]: row["side"] for row in members} == sides
    assert dict(nx.read_graphml(tmp_path / "g.graphml").nodes(data="side")) == sides
    assert info(tmp_path / "g.graphml").side_names == ("userId", "movieId")
    (tmp_path / "p.json").write_text(printed)
    for name in "p.json", "m.csv":
        assert (
            qcgen.verify(tmp_path / "r.csv", tmp_path / name, k=4, two_sided=True).verdicts[0].valid
        )


def test_an_experiment_stores_the_sides_in_its_labels(tmp_path):
    (tmp_path / "r.csv").write_text(RATINGS)
    (tmp_path / "e.toml").write_text(
        'graphs = [{source = "r.csv", two_sided = true, include = "userId:3"}]\n'
        'formulations = ["m1"]\nk = 3\n'
    )
    qcgen.build(experiment=tmp_path / "e.toml", out=tmp_path / "library")
    stored = json.loads((tmp_path / "library" / "r" / "graph.json").read_text())
    assert stored["labels"] == [f"{side}:{v}" for side in ("movieId", "userId") for v in (1, 2, 3)]

import gzip
import re
import shutil
import subprocess

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qcgen
from qcgen.formulations.registry import BUILT_IN
from qcgen.library.graph_file import read_graph
from qcgen.library.strings import digits, side_by_side, squeeze
from qcgen.library.writing import mps, template
from qcgen.library.writing.deflate import SharedText, gzipped
from qcgen.library.writing.render import write_model_text
from tests import highs_oracle
from tests.brute import make_graph, optimum, random_graph

WHOLE = [name for name, each in BUILT_IN.items() if not each.lazy]


def by_gurobi(path):
    import gurobipy

    with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.read(str(path), env) as model:
        model.optimize()
        assert model.Status == gurobipy.GRB.OPTIMAL
        return model.ObjVal


def by_scip(path):
    model = pytest.importorskip("pyscipopt").Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.optimize()
    assert model.getStatus() == "optimal"
    return model.getObjVal()


def by_highs(path):
    highs = highs_oracle.read(path)
    highs.run()
    return highs.getObjectiveValue()


def by_program(pattern, path, program, *arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    answer = path.with_suffix(".out")
    subprocess.run([program, *arguments, answer], check=True, capture_output=True, timeout=60)
    return float(re.search(pattern, answer.read_text())[1])


def by_cbc(path):
    return by_program(r"^Optimal - objective value (\S+)", path, "cbc", path, "solve", "solu")


def by_glpk(path):
    kind = "--lp" if path.suffix == ".lp" else "--freemps"
    return by_program(r"INTEGER OPTIMAL\n.* = (\S+)", path, "glpsol", kind, path, "-o")


@pytest.mark.parametrize("format", ["mps", "lp"])
@pytest.mark.parametrize("solver", [by_gurobi, by_highs, by_scip, by_cbc, by_glpk])
def test_each_solver_reads_our_files_and_finds_the_optimum(solver, format, tmp_path):
    apart = make_graph(7, [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5), (5, 6)])
    for graph, k in ((apart, 4), (make_graph(3, []), 1)):
        for model in qcgen.build(graph, WHOLE, k=k, gamma=0.35, format=format, out=tmp_path):
            sidecar = model.sidecar
            best = optimum(graph, sidecar.problem, sidecar.value)
            assert sidecar.objective_sign == (1 if format == "lp" else -1)
            assert solver(model.path) == pytest.approx(sidecar.objective_sign * best), sidecar.name


@pytest.mark.parametrize("solver", [by_gurobi, by_highs, by_scip])
def test_maximise_writes_a_true_objective_sense(solver, tmp_path):
    [model] = qcgen.build("karate", "m1", k=5, maximise=True, out=tmp_path)
    assert (model.sidecar.name, model.sidecar.objective_sign) == ("karate_m1_k5_max", 1)
    assert solver(model.path) == pytest.approx(10)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_a_spliced_model_equals_one_rendered_alone(format):
    graph = random_graph(3, 60, 0.4)
    for key, values in (("k", [1, 2, 9, 10, 11, 13]), ("gamma", ["0.05", "1/3", 1])):
        together = qcgen.build_checksums(graph, format=format, **{key: values})
        alone = {}
        for value in values:
            alone |= qcgen.build_checksums(graph, format=format, **{key: value})
        assert together == alone


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_the_text_does_not_depend_on_where_batches_end(format, monkeypatch):
    options = {"k": "2,5", "gamma": "0.2,0.35", "format": format}
    whole = qcgen.build_checksums("florentine", BUILT_IN, **options)
    for module in (template, mps):
        monkeypatch.setattr(module, "BATCH", 7)
    assert qcgen.build_checksums("florentine", BUILT_IN, **options) == whole


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_a_text_that_is_not_kept_at_once_is_the_same(format, monkeypatch):
    options = {"k": "2,5,6", "gamma": "0.2,0.35,0.5", "format": format}
    kept = qcgen.build_checksums("florentine", BUILT_IN, **options)
    monkeypatch.setattr(template, "KEPT_AT_ONCE", 0)
    assert qcgen.build_checksums("florentine", BUILT_IN, **options) == kept


@given(st.lists(st.integers(0, 18).flatmap(lambda power: st.integers(0, 10**power))))
def test_digits_are_those_of_python(numbers):
    spelled = side_by_side(len(numbers), digits(np.array(numbers, np.int64)), b",")
    assert squeeze(spelled) == b"".join(b"%d," % number for number in numbers)


def test_neither_the_order_of_a_file_nor_its_labels_enter_a_model(tmp_path):
    edges = [("Ann", "Bob*\nENDATA"), ("Bob*\nENDATA", "Zoë"), ("Zoë", "Ann"), ("Zoë", "Di")]
    graphs = [nx.Graph(order, name="g") for order in (edges, [e[::-1] for e in edges[::-1]])]
    first, second = (qcgen.build_checksums(graph, k=2, gamma=1) for graph in graphs)
    assert first == second
    for model in qcgen.build(graphs[0], k=2, gamma=1, out=tmp_path):
        assert "Ann" not in model.path.read_text("ascii")
    assert read_graph(model.graph_path).labels == ("Ann", "Bob*\nENDATA", "Di", "Zoë")


def test_lines_are_short_and_a_lazy_model_says_first_that_it_is_incomplete(tmp_path):
    for format in ("mps", "lp"):
        for model in qcgen.build("lesmis", BUILT_IN, k=9, gamma=0.37, format=format, out=tmp_path):
            lines = model.path.read_text().splitlines()
            assert max(map(len, lines)) < 255
            assert ("lazy connectivity cuts" in lines[0]) == model.sidecar.lazy


def test_gzip_holds_the_plain_text_and_no_time_or_name(tmp_path):
    graph, options = random_graph(1, 120, 0.2), {"k": "5,50", "gamma": 0.5}
    plain = qcgen.build(graph, out=tmp_path / "plain", **options)
    zipped = qcgen.build(graph, out=tmp_path / "zipped", gzip=True, **options)
    for one, other in zip(plain, zipped, strict=True):
        content = other.path.read_bytes()
        assert gzip.decompress(content) == one.path.read_bytes()
        assert content[3:8] == bytes(5) and len(content) < one.path.stat().st_size / 3
        assert one.sidecar.model_sha256 == other.sidecar.model_sha256
    assert by_gurobi(qcgen.build("karate", "m1", k=5, gzip=True, out=tmp_path)[0].path) == -10


@given(st.lists(st.tuples(st.sampled_from([b"", b"x_1 c1a 1\n", b"abc" * 900]), st.booleans())))
def test_shared_and_own_pieces_unzip_in_any_order(pieces):
    mixed = [SharedText(text) if shared else text for text, shared in pieces]
    assert gzip.decompress(b"".join(gzipped(mixed))) == b"".join(mixed)


def test_a_model_can_be_written_later_from_its_sidecar(tmp_path):
    options = {"k": 4, "gamma": "2/3", "format": "lp"}
    kept = qcgen.build("karate", out=tmp_path / "kept", **options)
    later = qcgen.build("karate", out=tmp_path / "later", keep_models=False, **options)
    for one, other in zip(kept, later, strict=True):
        assert one.sidecar == other.sidecar and not other.path.exists()
        write_model_text(read_graph(other.graph_path), other.sidecar, tmp_path / "model.lp")
        assert (tmp_path / "model.lp").read_bytes() == one.path.read_bytes()
    with pytest.raises(qcgen.InputError, match="no longer comes out as its sidecar says"):
        write_model_text(random_graph(0, 34, 0.1), other.sidecar, tmp_path / "wrong.lp")
    assert not (tmp_path / "wrong.lp").exists()

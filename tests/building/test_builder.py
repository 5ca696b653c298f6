import hashlib
import json
import logging
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction

import networkx as nx
import pytest

import qcgen
from qcgen.building import destination, estimate
from qcgen.formulations.registry import BUILT_IN
from qcgen.library.checksums import check_library, read_checksums
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import decode_sidecar
from tests.brute import make_graph, random_graph


def files(folder):
    """The SHA-256 of every file, hidden ones too."""
    found = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in found
    }


def inodes(folder):
    return {path: path.stat().st_ino for path in folder.rglob("*.mps")}


def assert_sound(folder):
    """The checksums list exactly the files that are there."""
    there = {name: sha for name, sha in files(folder).items() if ".changed" not in name}
    del there["checksums.txt"]
    there.pop("README.md", None)
    assert there == read_checksums(folder / "checksums.txt")
    assert check_library(folder) == []


@pytest.fixture
def out(tmp_path):
    return tmp_path / "library"


@pytest.mark.parametrize("options", [{}, {"gzip": True}, {"format": "lp"}, {"tighten": True}])
def test_the_same_input_gives_the_same_bytes_also_without_files(options, tmp_path):
    options |= {"k": "1..4", "gamma": "0.5,2/3"}
    qcgen.build("karate", out=tmp_path / "one", jobs=1, **options)
    qcgen.build("karate", out=tmp_path / "other", jobs=4, **options)
    assert files(tmp_path / "one") == files(tmp_path / "other")
    assert_sound(tmp_path / "one")
    listed = read_checksums(tmp_path / "one/checksums.txt")
    assert qcgen.build_checksums("karate", **options) == listed


def test_a_sidecar_says_what_its_model_is(out):
    [model] = qcgen.build("karate", "f3+lazy", gamma=Fraction(1, 3), lower=2, upper=9, out=out)
    assert model.path == out / "karate/f3+lazy/karate_f3+lazy_gamma1over3_sizes2-9.mps"
    text, there = model.sidecar_path.read_text(), files(out)
    expected = {
        "format_version": 1,
        "problem": "MCQC",
        "parameter": "1/3",
        "lower": 2,
        "upper": 9,
        "lazy": True,
        "objective_sign": -1,
        "columns": 34 + 78 + 8,
        "rows": 3 + 2 * 78,
        "graph_sha256": there["karate/graph.json"],
        "model_sha256": there[model.path.relative_to(out).as_posix()],
    }
    assert expected.items() <= json.loads(text).items() and str(out) not in text


def test_the_default_grids_and_formulations_are_the_papers():
    sizes = {size.formulation: size.models for size in qcgen.measure_build("florentine")}
    for_k = dict.fromkeys(["m1", "m1+cflow", "m1+cstree", "m1+lazy"], 15 - 2)
    assert sizes == for_k | {"f3": 91, "f3+cstree": 9, "f3+mpr": 9}
    assert [size.formulation for size in qcgen.measure_build("florentine", k=3)] == [*for_k]


def test_adding_keeps_what_is_there(out, tmp_path):
    qcgen.build("karate", "m1", k="3,4", out=out)
    before = inodes(out)
    models = qcgen.build(["karate", "florentine"], "m1", k="4,5", out=out)
    assert [model.sidecar.parameter for model in models] == ["4", "5"] * 2
    assert before.items() < inodes(out).items()
    qcgen.build("florentine", "m1", k="4,5", out=tmp_path / "other")
    qcgen.build("karate", "m1", k="3..5", out=tmp_path / "other")
    assert files(out) == files(tmp_path / "other")


def test_force_writes_anew_and_may_change_the_compression(out, caplog):
    caplog.set_level(logging.INFO)
    [plain] = qcgen.build("karate", "m1", k=3, out=out)
    assert qcgen.build("karate", "m1", k=3, gzip=True, out=out) == [plain]
    assert "kept the compression" in caplog.text
    [zipped] = qcgen.build("karate", "m1", k=3, gzip=True, force=True, out=out)
    assert zipped.path.name == "karate_m1_k3.mps.gz" and not plain.path.exists()
    assert_sound(out)


def test_one_library_holds_a_model_in_both_formats(out):
    for format in ("mps", "lp", "mps", "lp"):
        qcgen.build("karate", "m1", k=3, format=format, out=out)
    names = [model.path.name for model in qcgen.list_models(out)]
    assert names == ["karate_m1_k3.mps", "karate_m1_k3_lp.lp"]
    assert_sound(out)


def test_model_files_can_follow_their_sidecars_and_are_not_taken_away(out):
    [later] = qcgen.build("karate", "m1", k=3, keep_models=False, out=out)
    assert not later.path.exists()
    assert_sound(out)
    for keep_models in (True, False):
        assert qcgen.build("karate", "m1", k=3, keep_models=keep_models, out=out) == [later]
        assert later.path.exists()
        assert_sound(out)


def test_graphs_of_one_name_do_not_collide(out):
    graphs = [make_graph(4, [(0, 1)], "g"), make_graph(4, [(0, 2)], "g"), make_graph(5, [], "G")]
    first = qcgen.build([*graphs[:2], graphs[0]], "m1", k=2, out=out)
    later = qcgen.build(graphs[::-1], "m1", k=2, out=out)[::-1]
    assert later[:2] == first and len({model.sidecar.name.lower() for model in later}) == 3
    for graph, model in zip(graphs, later, strict=True):
        assert read_graph(model.graph_path).structure_sha256 == graph.structure_sha256
    assert_sound(out)


def test_a_graph_is_named_safely_and_may_be_a_matrix(out):
    graphs = [nx.path_graph(3), nx.to_scipy_sparse_array(nx.cycle_graph(4))]
    graphs[0].name = "../../ü b;$(x)"
    names = [qcgen.build(graph, "m1", k=2, out=out)[0].sidecar.graph for graph in graphs]
    assert names[0] == "u_b_x" and len(qcgen.list_models(out)) == 2


@pytest.mark.parametrize("name", ["m1/karate_m1_k3.mps", "m1/karate_m1_k3.json", "graph.json"])
def test_a_changed_file_is_restored_and_kept_aside(name, out):
    qcgen.build("karate", "m1", k="3,4", out=out)
    right, file = files(out), out / "karate" / name
    file.write_bytes(edited := file.read_bytes().replace(b"3", b"7"))
    os.utime(file, (time.time() + 1,) * 2)
    qcgen.build("karate", "m1", k="3,4", out=out)
    assert file.with_name(file.name + ".changed").read_bytes() == edited
    assert right.items() < files(out).items()


@pytest.mark.parametrize("pattern", ["*.mps", "*k3.json", "graph*.json", "checksums.txt"])
@pytest.mark.parametrize("damage", [os.unlink, lambda path: os.truncate(path, 0)])
def test_a_missing_or_empty_file_is_written_again(pattern, damage, out):
    qcgen.build("karate", "m1", k="3,4", out=out)
    right = files(out)
    for path in out.rglob(pattern):
        damage(path)
    qcgen.build("karate", "m1", k="3,4", out=out)
    assert files(out) == right


def test_what_the_user_deleted_leaves_the_checksums(out):
    qcgen.build(["karate", "florentine"], "m1,m1+lazy", k=3, out=out)
    shutil.rmtree(out / "florentine")
    shutil.rmtree(out / "karate/m1+lazy")
    assert check_library(out)
    qcgen.build("karate", "m1", k=4, out=out)
    assert_sound(out)


# The real command, which gets its signal in the middle of the tenth model.
SIGNALLED = """
import itertools, os, signal, sys
from qcgen.cli.main import main
from qcgen.building import model_writer

how, until, started = int(sys.argv.pop(1)), model_writer._until, itertools.count(1)

def until_signalled(stop, pieces):
    yield next(pieces)
    if (number := next(started)) == 10:
        os.kill(os.getpid(), how)
    if number >= 10:
        stop.wait()
    yield from until(stop, pieces)

model_writer._until = until_signalled
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_build_leaves_whole_models_and_resumes(how, out):
    graph, grid = "gnp:n=200,p=0.1,seed=1", "2..21"
    command = [sys.executable, "-c", SIGNALLED, str(how.value), "build", graph, "-f", "m1+cstree"]
    command += ["--k", grid, "--gzip", "--jobs", "2", "--out", out]
    process = subprocess.run(command, capture_output=True, timeout=600)
    assert b"Traceback" not in process.stderr
    assert any(out.rglob("*.partial")) == (how == signal.SIGKILL)
    left = {name: sha for name, sha in files(out).items() if not name.endswith(".partial")}
    left.pop("checksums.txt", None)
    left.pop(destination.LOCK_FILE, None)
    done = {path: path.stat().st_ino for path in out.rglob("*_k*.json")}
    assert process.returncode != 0 and len(done) in (8, 9)
    qcgen.build(graph, "m1+cstree", k=grid, gzip=True, out=out)
    assert left.items() <= files(out).items()
    assert all(path.stat().st_ino == inode for path, inode in done.items())
    assert_sound(out)


def test_a_write_that_fails_leaves_a_sound_library(cli, out):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    arguments = ("build", "karate", "-f", "m1,m1+cstree", "--k", "3", "--jobs", "1", "--out", out)
    assert "karate_m1+cstree_k3.mps" in cli(*arguments, status=2, preexec_fn=limit_files).stderr
    assert [model.sidecar.name for model in qcgen.list_models(out)] == ["karate_m1_k3"]
    assert_sound(out)


def test_two_builds_at_once_both_end_up_in_the_library(out):
    commands = (
        [sys.executable, "-m", "qcgen", "build", "lesmis", "-f", name, "--out", out]
        for name in ("m1", "m1+cflow")
    )
    running = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in commands]
    assert [process.wait(600) for process in running] == [0, 0]
    assert len(qcgen.list_models(out)) == 2 * 75
    assert_sound(out)


@pytest.mark.parametrize(
    ("formulations", "options", "message"),
    [
        ("m1", {"gamma": 0.5}, "takes --k, not --gamma"),
        ("m1,f3", {"k": 3}, "f3 solves MQC, which takes --gamma"),
        ("m1", {"k": 3, "gamma": 0.5}, "takes --gamma. Leave it out"),
        ("m1", {"k": 20}, r"florentine: k = 20 is outside 1\.\.15"),
        ("m1", {"k": 0}, "whole number from 1"),
        ("f3", {"gamma": 0}, r"outside \(0, 1\]"),
        ("f3", {"gamma": "1.01"}, r"outside \(0, 1\]"),
        ("f3", {"lower": 5, "upper": 4}, "no size is left"),
        ("f3", {"lower": 0}, "not a size"),
        ("f3", {"upper": 16}, r"u = 16 is outside 1\.\.15"),
        ("m1", {"upper": 5}, "has k given"),
        ("f3", {"upper": 5, "tighten": True}, "sets ℓ and u itself"),
        ("m1+flow", {}, r"Did you mean m1\+cflow"),
        ("m1", {"format": "nl"}, "mps or lp"),
        ("m1", {"jobs": -1}, "number of jobs"),
        ("m1", {"search_time": 0}, "search time"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(formulations, options, message, out):
    with pytest.raises(qcgen.InputError, match=message):
        qcgen.build(["karate", "florentine"], formulations, out=out, **options)
    assert not out.exists()


def test_a_file_or_a_part_of_a_library_is_no_place_for_one(out):
    qcgen.build("karate", "m1", k=3, out=out)
    for place, message in (("checksums.txt/x", "is a file"), ("karate/m1", "part of the library")):
        with pytest.raises(qcgen.InputError, match=message):
            qcgen.build("karate", "m1", k=3, out=out / place)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_a_dry_run_gives_the_exact_bytes(format, out):
    graph, options = random_graph(2, 14, 0.4), {"k": "1..14", "gamma": "0.01,1/7,0.5,1"}
    sizes = qcgen.measure_build(graph, BUILT_IN, format=format, **options)
    models = qcgen.build(graph, BUILT_IN, format=format, out=out, **options)
    for size in sizes:
        own = [model for model in models if model.sidecar.formulation == size.formulation]
        assert size.exact and size.models == len(own)
        assert size.largest_bytes == max(model.path.stat().st_size for model in own)
        assert size.bytes == sum(path.stat().st_size for path in own[0].folder.iterdir())


@pytest.mark.parametrize("options", [{"gzip": True}, {"tighten": True}])
def test_a_dry_run_that_samples_is_close_and_says_so(options, out):
    options |= {"k": "2..30:4", "gamma": "0.2..0.8:0.1"}
    qcgen.build("lesmis", "m1+cflow,f3+mpr", out=out, **options)
    for size in qcgen.measure_build("lesmis", "m1+cflow,f3+mpr", **options):
        real = sum(path.stat().st_size for path in (out / "lesmis" / size.formulation).iterdir())
        assert not size.exact and size.bytes == pytest.approx(real, rel=0.15)


def test_a_build_beyond_the_disk_is_refused_with_the_ways_out(out, monkeypatch):
    assert estimate.free_disk(out) > 0
    monkeypatch.setattr(estimate, "free_disk", lambda path: 10**12)

    def never_write(stage, done, total):
        assert stage != "Building"

    # 2,000 models of a gigabyte each.
    with pytest.raises(qcgen.InputError) as refusal:
        qcgen.build(
            make_graph(6000, []),
            "f3+mpr",
            gamma="0.0005..1:0.0005",
            out=out,
            progress=never_write,
        )
    for words in ("2,000 models", "narrower grid", "--gzip", "f3+mpr-compact", "--no-models"):
        assert words in str(refusal.value)
    assert not out.exists()


def test_only_the_missing_models_need_room(out, monkeypatch):
    qcgen.build("karate", "m1", out=out)
    monkeypatch.setattr(estimate, "free_disk", lambda path: 30_000)
    assert len(qcgen.build("karate", "m1", k="2..34", out=out)) == 33
    with pytest.raises(qcgen.InputError, match="30 kB is free"):
        qcgen.build("karate", "m1+lazy", out=out)


@pytest.mark.parametrize("name", ["f1", "f2"])
def test_a_model_that_grows_with_all_pairs_is_refused_before_it_is_rendered(name, out):
    with pytest.raises(qcgen.InputError, match=f"{name} on .* of memory"):
        qcgen.build(make_graph(400_000, []), name, gamma=0.5, out=out)
    assert not out.exists()


def test_a_build_beyond_the_memory_is_refused(out, monkeypatch):
    assert 0 < estimate.free_memory() < 1 << 50
    monkeypatch.setattr(estimate, "free_memory", lambda: 60_000_000)
    with pytest.raises(qcgen.InputError, match="of memory, and 60 MB is free"):
        qcgen.build(make_graph(80_000, []), "m1+cstree", k=5, out=out)
    assert not out.exists()


def test_a_second_build_waits_for_the_first(out, caplog):
    caplog.set_level(logging.INFO)
    with ThreadPoolExecutor(1) as pool:
        with destination.open_folder(out, force=False):
            (out / "mine.txt").write_text("keeps the folder")
            second = pool.submit(qcgen.build, "karate", "m1", k=3, out=out)
            while "holds the lock" not in caplog.text:
                assert not wait([second], 0.01).done
            assert not (out / "karate").exists()
        assert len(second.result()) == 1
    assert not (out / destination.LOCK_FILE).exists()


def test_force_makes_damaged_checksums_again(out):
    qcgen.build("karate", "m1", k="3,4", out=out)
    right = files(out)
    (out / "checksums.txt").write_text("torn")
    with pytest.raises(qcgen.InputError, match="--force"):
        qcgen.build("karate", "m1", k=3, out=out)
    qcgen.build("karate", "m1", k=3, force=True, out=out)
    assert files(out) == right


def test_answers_of_a_later_format_are_not_replaced(out):
    qcgen.build("karate", "m1", k=3, out=out)
    (out / "karate/graph.answers.json").write_text('{"format_version": 99}')
    with pytest.raises(qcgen.InputError, match="Upgrade qcgen"):
        qcgen.build("karate", "m1", k=3, answers=True, out=out)


def test_both_spellings_maximise_and_a_list_of_pairs_is_one_graph(out):
    [british] = qcgen.build([(0, 1), (1, 2)], "m1", k=2, maximise=True, out=out)
    assert qcgen.build([(0, 1), (1, 2)], "m1", k=2, maximize=True, out=out) == [british]
    assert (british.sidecar.objective_sign, british.sidecar.edges) == (1, 2)


def test_a_model_is_audited_by_its_traits_and_not_by_its_name(out, tmp_path):
    (stranger := tmp_path / "a.sol").write_text("x_1 1\nx_2 1\ny_1_10 1\n")
    for name in ("m1+same", "same"):
        qcgen.register_formulation(name, problem="DKS", extends="m1")(lambda *_: None)
        [model] = qcgen.build("karate", name, k=2, keep_models=False, out=out)
        assert json.loads(model.sidecar_path.read_text())["traits"]["edge_columns"]
        assert "another model" in qcgen.verify(model.sidecar_path, stranger).verdicts[0].problems[0]


@pytest.mark.parametrize(("name", "edge_columns"), [("m1+deg", True), ("deg", False)])
def test_a_released_sidecar_of_a_users_formulation_keeps_its_meaning(out, name, edge_columns):
    [model] = qcgen.build("karate", "m1+lazy", k=2, out=out)
    content = model.sidecar_path.read_text().replace('"m1+lazy"', f'"{name}"')
    traits = decode_sidecar(content.encode(), "sidecar").traits
    assert (traits.edge_columns, traits.lazy, traits.big_m) == (edge_columns, True, True)

import os
import shutil
import tomllib

import pytest

import qcgen
from benchmarks import choose_models
from qcgen.graphs.catalogue import paper_graphs
from qcgen.library.checksums import check_library, read_checksums
from tests.conftest import ROOT

STARTER, BENCHMARK = ROOT / "models/starter", ROOT / "solve/benchmark.toml"


def test_the_starter_library_is_what_its_experiment_builds(cli, tmp_path):
    cli("build", "--experiment", "starter")
    libraries = (STARTER, tmp_path / "models/starter")
    kept, rebuilt = (read_checksums(library / "checksums.txt") for library in libraries)
    # A later search may find other vertex sets of the same value.
    differing = {name for name, _ in kept.items() ^ rebuilt.items()}
    assert kept.keys() == rebuilt.keys() and all(
        name.endswith((".answers.json", ".proof.gz")) for name in differing
    )
    kept, rebuilt = (qcgen.describe_models(qcgen.list_models(library)) for library in libraries)
    assert [info.solu for info in kept] == [info.solu for info in rebuilt]
    assert check_library(STARTER) == []
    assert sum(path.stat().st_size for path in STARTER.rglob("*") if path.is_file()) < 10**6


def test_the_benchmark_set_follows_its_rule():
    text = BENCHMARK.read_text("utf-8")
    assert text == choose_models.experiment_text()
    groups = tomllib.loads(text)["group"]
    assert len(groups) == len(read_checksums(BENCHMARK.with_suffix(".sha256"))) == 100
    assert len({group["graphs"][0] for group in groups}) == 16
    assert len({group["formulations"][0] for group in groups}) == 7


@pytest.mark.skipif(not os.environ.get("QCGEN_THOROUGH"), reason="renders 100 large models")
def test_the_benchmark_set_has_its_pinned_checksums(shared, cli):
    for graph in paper_graphs():
        shutil.copy(shared / "graphs/paper" / graph.file, graph.path)
    assert "100 models as pinned" in cli("build", "--experiment", "benchmark", "--no-models").stderr


def test_a_model_that_is_not_as_pinned_fails_the_build(cli, tmp_path):
    (tmp_path / "set.toml").write_text('graphs = ["karate"]\nformulations = ["m1"]\nk = [3, 4]\n')
    pins = qcgen.build_checksums("karate", "m1", k="3,4") | {"karate/m1/karate_m1_k4.mps": "0" * 64}
    (tmp_path / "set.sha256").write_text("".join(f"{sha}  {name}\n" for name, sha in pins.items()))
    said = cli("build", "--experiment", "set.toml", "--gzip", status=1).stderr
    assert "karate_m1_k4 differs" in said and "1 model as pinned" in said
    with pytest.raises(qcgen.InputError, match="karate_m1_k4 differs"):
        qcgen.build(experiment=tmp_path / "set.toml", out=tmp_path / "from_python")
    assert "karate_m1_k4 differs" in cli("run", "set.toml", status=1).stderr
    assert not list(tmp_path.rglob("runs.jsonl"))

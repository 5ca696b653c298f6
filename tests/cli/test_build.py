import pytest

import qcgen
from qcgen.library.checksums import check_library


def test_a_users_file_becomes_a_library_named_after_it(cli, tmp_path):
    (tmp_path / "my friends.csv").write_text("Ann,Bob\nBob,Cy\nCy,Ann\nAnn,Ann\nDi,Ed\n")
    arguments = ("build", "my friends.csv", "--largest-component", "-f", "m1", "-f", "F3")
    arguments += ("--k", "2", "--k", "3", "--gamma", "1/2")
    dry = cli(*arguments, "--dry-run")
    listed = cli(*arguments, "--checksums-only").stdout
    assert [path.name for path in tmp_path.iterdir()] == ["my friends.csv"]
    built = cli(*arguments)
    library = tmp_path / "models/my_friends"
    assert "1 self-loop" in built.stderr and "3 models: models/my_friends" in built.stdout
    assert check_library(library) == [] and (library / "checksums.txt").read_text() == listed
    size = sum(path.stat().st_size for path in library.glob("*/*/*"))
    assert "3 models, " in dry.stdout and f"({size:,} bytes)" in dry.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--no-header", "--experiment", "starter"), "names its own graphs"),
        (("karate", "--plugin", "absent.py"), "absent.py does not load"),
    ],
)
def test_wrong_usage_exits_with_2_and_writes_nothing(arguments, message, cli, tmp_path):
    assert message in cli("build", *arguments, status=2).stderr
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("graphs", "options", "message"),
    [
        (None, {}, "Name a graph"),
        (["karate", "nowhere.txt"], {"k": 3}, "nowhere.txt: no such file"),
        ("karate", {"experiment": "starter"}, "names its own graphs"),
        (None, {"experiment": "starter", "weighted": True}, "names its own graphs"),
        ("karate", {"include": "Zed"}, "no such vertex"),
        ("karate", {"out": "-"}, "standard output"),
    ],
)
def test_wrong_arguments_write_nothing(graphs, options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(qcgen.InputError, match=message):
        qcgen.build(graphs, **options)
    assert not any(tmp_path.iterdir())


def test_only_the_file_options_that_are_given_change_an_experiment(cli, tmp_path):
    toml = tmp_path / "study.toml"
    toml.write_text('graphs = ["karate"]\nformulations = ["m1"]\nk = 3\nformat = "lp"\ngzip = true')
    listed = cli("build", "--experiment", toml, "--format", "mps", "--checksums-only").stdout
    assert "karate/m1/karate_m1_k3.mps.gz\n" in listed
    assert "karate/m1/karate_m1_k3.lp" in qcgen.build_checksums(experiment=toml, gzip=False)


def test_python_reads_a_file_with_the_commands_options(tmp_path):
    (tmp_path / "calls.csv").write_text("1,Ann,Bob\n2,Bob,Cy\n")
    [model] = qcgen.build(tmp_path / "calls.csv", "m1", k=2, columns=(1, 3), out=tmp_path / "l")
    assert (model.sidecar.vertices, model.sidecar.edges) == (4, 2)

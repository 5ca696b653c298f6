import os
import pty
import re
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest

from qcgen.api.run import run
from qcgen.campaign.experiments.experiment import load_experiment
from qcgen.campaign.results.store import read_records
from qcgen.errors import InputError
from qcgen.formulations.registry import BUILT_IN, register_formulation
from qcgen.graphs.load import load_graph
from tests import brute

MANUAL = Path(__file__).parents[2] / "docs/experiments.md"
ADDRESS = "tcp://127.0.0.1:0"
ONE_MODEL = 'graphs = "florentine"\nformulations = "m1"\nk = 4'


def test_the_starter_on_a_terminal_and_then_again(cli, start, tmp_path):
    screen, terminal = pty.openpty()
    command = start("run", stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    drawn = b""
    with open(screen, "rb", buffering=0) as stream, suppress(OSError):
        while chunk := stream.read(1 << 16):
            drawn += chunk
    printed = command.communicate(timeout=300)[0]
    assert command.returncode == 0 and b"Solving" in drawn and b"27/27" in drawn
    assert printed.endswith("Report: results/starter/report.html\n")
    assert max(map(len, printed.splitlines())) <= 80
    folder = tmp_path / "results/starter"
    assert (folder / "report.html").is_file()

    records = read_records(folder)
    assert {record.formulation for record in records} == set(BUILT_IN)
    assert all(record.status == "optimal" and record.valid for record in records)
    assert {record.optimality for record in records} == {"proved"}
    assert "Audit: 27 proved without trusting the solver." in printed
    florentine = load_graph("florentine")
    for record in (each for each in records if each.graph == "florentine"):
        parameter = record.problem.parse(record.parameter)
        assert record.objective == brute.optimum(florentine, record.problem, parameter)
    # Two cliques of 15 and 10 edges; or the larger, with five vertices in trees that hang on it.
    bridged = {record.problem: record.objective for record in records if record.graph == "bridged"}
    assert (bridged["DKS"], bridged["DCKS"]) == (15 + 10, 15 + 5)

    (tmp_path / "starter").write_text("a file that happens to have this name")
    assert cli("run").stdout == printed
    assert read_records(folder, superseded=True) == records


def test_the_manuals_examples_are_experiments(cli, tmp_path):
    file = tmp_path / "mine.toml"
    examples = re.findall(r"```toml\n(.*?)```", MANUAL.read_text(), re.DOTALL)
    for example in reversed(examples):
        file.write_text(example)
        assert load_experiment(file).groups
    # Two graphs, three formulations, two values and two solvers.
    assert "\n24 runs;" in cli("run", file, "--dry-run").stdout
    assert list(tmp_path.iterdir()) == [file]


def test_models_are_not_kept_and_a_changed_formulation_is_redone(tmp_path):
    def register(most):
        @register_formulation("capped", problem="DKS", extends="m1")
        def capped(model, graph, k):
            model.require("cap", model["y"].sum() <= most)

    (file := tmp_path / "mine.toml").write_text("""graphs = "florentine"
        formulations = ["m1", "capped"]
        k = 4
        solvers = "highs"
        keep_models = false""")
    register(99)
    first = run(file, out=tmp_path / "out")
    assert first.passed and not list(tmp_path.rglob("*.mps"))

    # This cap cuts off the optimum of 5 edges, which the audit knows.
    register(4)
    with pytest.raises(InputError, match="--force"):
        run(file, out=tmp_path / "out")
    second = run(file, out=tmp_path / "out", force=True)
    assert second.records[0] == first.records[0] and not second.passed
    assert [verdict.optimality for verdict in second.verification.verdicts][1] == "refuted"


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ("limits.threads = 2", "under different limits"),
        ('solvers = { command = "false {model} {solution}" }', "by different commands"),
    ],
)
def test_runs_that_would_hide_each_other_are_refused(tmp_path, second, cause):
    (tmp_path / "mine.toml").write_text(f"""{ONE_MODEL}
        solvers = {{ command = "true {{model}} {{solution}}" }}
        [[group]]
        [[group]]
        {second}""")
    with pytest.raises(InputError, match=f"m1_k4 with command is asked for twice, {cause}"):
        run(tmp_path / "mine.toml", out=tmp_path / "out")


def test_a_run_in_two_groups_counts_once(cli, tmp_path):
    (tmp_path / "mine.toml").write_text(f"{ONE_MODEL}\n[[group]]\n[[group]]\nk = [4, 5]")
    assert (
        "\n2 runs; their time limits add up to 2.0" in cli("run", "mine.toml", "--dry-run").stdout
    )


def test_a_missing_solver_shows_before_anything_is_built(tmp_path):
    (tmp_path / "mine.toml").write_text("""graphs = "karate"
        solvers = ["highs", { name = "x", command = ["./absent", "{model}", "{solution}"] }]""")
    with pytest.raises(InputError, match=r"mine.toml: solvers\[2\]: .*not installed"):
        run(tmp_path / "mine.toml", out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def slurm_job(folder, **programs):
    """Run the Slurm example. Slurm is absent here, so stand-ins note how each program is called."""
    for name, text in ({"dask": "exec sleep 600"} | programs).items():
        (folder / name).write_text(f'#!/bin/sh\necho "$@" > {folder}/{name}.args\n{text}\n')
        (folder / name).chmod(0o755)
    variables = {
        "PATH": f"{folder}:{os.environ['PATH']}",
        "QCGEN_SCHEDULER": ADDRESS,
        "SLURM_CPUS_PER_TASK": "4",
    }
    command = ["bash", MANUAL.parents[1] / "solve/cluster.sbatch", "paper", "out"]
    return subprocess.run(command, env=variables, cwd=folder, timeout=100, capture_output=True)


@pytest.mark.parametrize("status", [0, 1])
def test_the_slurm_example_gives_dask_and_qcgen_one_address(tmp_path, status):
    waits = "until [ -s dask.args -a -s srun.args ]; do sleep 0.1; done"
    ended = slurm_job(tmp_path, srun="exec sleep 600", qcgen=f"{waits}; exit {status}")
    assert ended.returncode == status
    calls = {path.stem: path.read_text() for path in tmp_path.glob("*.args")}
    assert calls["qcgen"] == f"run paper --scheduler {ADDRESS} --out out\n"
    assert f"scheduler --host {ADDRESS}" in calls["dask"] and f"worker {ADDRESS}" in calls["srun"]
    assert calls["srun"].startswith("--cpus-per-task=4 ")


@pytest.mark.parametrize(("srun", "job"), [(7, 7), (0, 1)])
def test_the_slurm_example_ends_when_its_workers_do(tmp_path, srun, job):
    ended = slurm_job(tmp_path, srun=f"sleep 0.3; exit {srun}", qcgen="exec sleep 600")
    assert ended.returncode == job and f"srun ended with status {srun}".encode() in ended.stderr

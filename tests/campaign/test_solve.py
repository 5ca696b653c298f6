import json
import logging
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.verify import verify
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.store import read_records
from qcgen.campaign.scheduling import open_pool
from qcgen.campaign.settings import parse_memory, parse_option, parse_options
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.load import load_graph
from qcgen.resources import machine_cores
from qcgen.solvers.registry import make_solver
from tests import brute
from tests.campaign.helpers import OPTIMA


def test_a_run_leaves_a_record_a_log_and_a_solution(cli, library, tmp_path):
    flags = ["--solver=highs", "--option=presolve=off", "--seed=4", "--time-limit=500", "--jobs=2"]
    assert "4 runs with highs: 4 optimal" in cli("solve", "lib", *flags).stdout
    folder = tmp_path / "results/lib"
    lines = map(json.loads, (folder / "runs.jsonl").read_text().splitlines())
    runs = sorted(lines, key=lambda run: run["parameter"])
    for run, model in zip(runs, library, strict=True):
        best = brute.optimum(load_graph("florentine"), "DKS", int(run["parameter"]))
        assert run["objective"] == best == OPTIMA[run["parameter"]] == round(run["bound"])
        assert (run["format_version"], run["status"], run["valid"]) == (1, "optimal", True)
        assert (run["options"], run["seed"]) == ({"presolve": "off"}, 4)
        assert run["limits"] == {"seconds": 500, "memory_bytes": 10**10, "threads": 1, "gap": 1e-8}
        assert run["model_sha256"] == sha256_file(model.path)
        assert run["solver_version"] == make_solver("highs").installation().version
        assert "HiGHS" in (folder / run["log_file"]).read_text()
        assert verify(model.path, folder / run["solution_file"]).verdicts[0].objective == best
    [row] = map(json.loads, cli("status", folder, "--json").stdout.splitlines())
    assert (row["done"], row["optimal"], row["open"], row["failed"]) == (4, 4, 0, 0)


def test_the_manual_describes_every_key_of_a_record():
    manual = (Path(__file__).parents[2] / "docs/campaigns.md").read_text()
    assert [key for key in RunRecord.__struct_fields__ if f"`{key}`" not in manual] == []


def test_the_filters_of_list_choose_what_is_solved(cli, library, program):
    cli("solve", "lib", program.flag, "--k", "4,6", "-f", "m1")
    assert program.calls == [4, 6]


def test_a_false_solution_is_recorded_as_invalid(cli, library, tmp_path):
    (tmp_path / "lie.sol").write_text("Optimal - objective value -9\n0 x_1 1 0\n1 x_2 1 0\n")
    lying = f"--command=sh -c 'cp \"$0\" \"$2\"' '{tmp_path}/lie.sol' {{model}} {{solution}}"
    assert "1 failed" in cli("solve", library[0].path, lying, "--out=out", status=1).stdout
    [record] = read_records(tmp_path / "out")
    assert (record.valid, record.objective, record.claimed_objective) == (False, None, 9)
    assert record.problems[0] in cli("status", "out", status=1).stdout


def test_infeasibility_is_a_result(tmp_path):
    apart = build(brute.make_graph(4, [(0, 1), (2, 3)]), ["m1+cflow"], k=3, out=tmp_path / "lib")
    [record] = solve(apart, solver="highs", out=tmp_path / "out")
    assert (record.status, record.valid, record.objective) == ("infeasible", True, None)
    assert (tmp_path / "out" / record.solution_file).read_text() == "=infeas=\n"


def test_a_campaign_goes_on_past_a_model_beyond_the_licence(library, tmp_path, caplog):
    if make_solver("gurobi").installation().size_limit is None:
        pytest.skip("this Gurobi has no size limit")
    large = build("gnp:n=70,p=0.5,seed=1", ["m1"], k=2, out=tmp_path / "large")
    beyond, within = solve([*large, library[0]], solver="gurobi", out=tmp_path / "out")
    assert (beyond.status, beyond.failed, within.status) == ("unsupported", False, "optimal")
    assert "licence" in beyond.message
    with caplog.at_level(logging.INFO):
        [record] = solve(large, time_limit=0.1, out=tmp_path / "out")
    assert record.solver == "highs" and "Using HiGHS: Gurobi's licence" in caplog.text


@pytest.mark.parametrize("storage", [{"gzip": True}, {"keep_models": False}])
def test_a_model_that_is_not_stored_as_text_exists_only_for_its_solve(program, tmp_path, storage):
    models = build("florentine", ["m1"], k=5, out=tmp_path / "lib", **storage)
    [record] = solve(models, command=program.command, out=tmp_path / "out")
    assert record.objective == OPTIMA["5"]
    assert not Path(program.models[0]).exists() and not list(tmp_path.rglob("*.mps"))
    assert verify(tmp_path / "out").passed


def test_a_script_solves_its_own_formulation_with_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text("""
import qcgen

@qcgen.register_formulation("mine", problem="DKS", extends="m1")
def mine(model, graph, k):
    model.require("few_edges", model["y"].sum() <= k * (k - 1) / 2)

models = qcgen.build("florentine", ["mine"], k=5, out="lib", keep_models=False)
[record] = qcgen.solve(models, solver="highs")
print(record.formulation, record.objective, qcgen.verify("results/lib").passed)
""")
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, timeout=300)
    assert printed.decode() == f"mine {OPTIMA['5']} True\n"


def test_jobs_that_may_outgrow_the_machine_get_a_warning(library, program, tmp_path, caplog):
    solve(library[0], command=program.command, memory_limit="300MB", out=tmp_path / "out")
    assert "memory limit" not in caplog.text
    solve(library[0], command=program.command, jobs=3, memory_limit="900TB", out=tmp_path / "out")
    assert "3 jobs × a memory limit of 900 TB is more than" in caplog.text


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"time_limit": float("nan")}, "time limit"),
        ({"memory_limit": "10"}, "with a unit"),
        ({"threads": 0}, "threads"),
        ({"threads": 100_000}, "threads must be a whole number from 1 to 1,024"),
        ({"jobs": 100_000}, "jobs must be a whole number from 1 to 1,024"),
        ({"out": "-"}, "standard output"),
        ({"solver": "fixcon", "relax": True}, "fixcon cannot solve a linear relaxation"),
        ({"command": "true {model} {solution}", "relax": True}, "cannot solve a linear"),
        ({"gap": 1}, "gap"),
        ({"jobs": -1}, "jobs"),
        ({"seed": -1}, "seed"),
        ({"solver": "hihgs"}, "no solver 'hihgs'"),
        ({"solver": "highs", "options": {"presolv": "off"}}, "presolv"),
        ({"command": "solver '{model}"}, "cannot be split"),
        ({"command": ""}, "command"),
        ({"out": "lib"}, "like a library"),
        ({"out": "lib/checksums.txt"}, "is a file"),
    ],
)
def test_wrong_usage_is_refused_before_anything_is_written(
    library, tmp_path, monkeypatch, wrong, message
):
    monkeypatch.chdir(tmp_path)
    before = set(tmp_path.rglob("*"))
    with pytest.raises(InputError, match=message):
        solve("lib", **wrong)
    assert set(tmp_path.rglob("*")) == before


def test_sizes_and_options_are_read_as_typed():
    sizes = {"10GB": 10**10, "1.5 g": 15 * 10**8, "2GiB": 2**31, "500M": 5 * 10**8}
    assert {text: parse_memory(text) for text in sizes} == sizes
    values = [parse_option(text)[1] for text in ("a=1", "a=1e-3", "a=true", "a=off", "a=b=c")]
    assert list(map(repr, values)) == ["1", "0.001", "True", "'off'", "'b=c'"]
    with pytest.raises(InputError, match="option a is given twice"):
        parse_options(["a=1", "b=1", "a=2"])


def test_zero_jobs_are_one_for_each_core():
    with closing(open_pool(0, None)) as pool:
        assert pool.capacity() == machine_cores()

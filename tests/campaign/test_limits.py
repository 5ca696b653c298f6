import shlex
import sys
import time

import psutil
import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.verify import verify
from qcgen.graphs.load import load_graph
from tests.campaign import helpers
from tests.campaign.helpers import Actor, act_out, stopped_once_ready

MB = 10**6


def act_until_stopped(model, out, act):
    return stopped_once_ready(out, lambda limit: act_out([model], out, Actor(act), seconds=limit))


def run_until_stopped(model, out, script):
    command = ["sh", "-c", script, "{model}", "{solution}"]
    return stopped_once_ready(
        out, lambda limit: solve(model, command=command, time_limit=limit, out=out)
    )


@pytest.mark.parametrize("status", ["time_limit", "memory_limit"])
def test_a_solver_that_ignores_a_limit_is_stopped_and_keeps_point_and_bound(
    library, tmp_path, status
):
    out = tmp_path / "out"
    if status == "time_limit":
        record = act_until_stopped(library[0], out, helpers.hang)
    else:
        [record] = act_out(library[:1], out, Actor(helpers.swell), memory_bytes=200 * MB)
    assert (record.status, record.objective, record.bound, record.nodes) == (status, 3, 9, 7)
    assert record.valid and "Stopped from outside" in record.message
    assert (record.peak_memory_bytes > 200 * MB) == (status == "memory_limit")
    assert (out / record.solution_file).read_text().startswith("=obj= -3\n")
    assert verify(out).passed


def test_optimal_after_the_limit_is_not_optimal(library, tmp_path):
    record = act_until_stopped(library[0], tmp_path / "out", helpers.finish_late)
    assert (record.status, record.objective) == ("time_limit", 3)


def test_loading_a_solver_is_not_charged_to_its_run(library, tmp_path):
    slow_to_load = Actor(helpers.behave, preload_seconds=2.5)
    started = time.monotonic()
    [record] = act_out(library[:1], tmp_path / "out", slow_to_load)
    assert record.status == "optimal"
    assert record.wall_seconds < time.monotonic() - started - slow_to_load.preload_seconds


def test_a_crash_spoils_one_run(library, tmp_path):
    acts = (helpers.crash, helpers.throw, helpers.kill_supervisor, helpers.behave)
    records = act_out(library[:1], tmp_path / "out", *map(Actor, acts))
    assert [record.status for record in records] == ["error", "error", "error", "optimal"]
    assert "signal 9" in records[0].message and records[0].objective == 3
    assert "last words" in (tmp_path / "out" / records[0].log_file).read_text()
    assert records[1].message == "RuntimeError: out of ideas"


def test_memory_is_that_of_the_whole_tree(library, tmp_path):
    code = "import time; a = b'x' * 90_000_000; time.sleep(600)"
    hog = shlex.join([sys.executable, "-S", "-c", code])
    command = ["sh", "-c", f"{hog} & {hog} & {hog} & wait", "{model}", "{solution}"]
    [record] = solve(library[0], command=command, memory_limit="250MB", out=tmp_path / "out")
    assert record.status == "memory_limit" and record.peak_memory_bytes > 250 * MB


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux adopts detached processes")
def test_a_program_that_ignores_signals_and_detaches_is_ended(library, tmp_path):
    detach = f"(setsid sleep 600 & echo $! > {tmp_path}/pid)"
    script = f"trap '' INT TERM; {detach}; echo ready; sleep 600"
    record = run_until_stopped(library[0], tmp_path / "out", script)
    assert (record.status, record.objective, record.valid) == ("time_limit", None, True)
    assert not psutil.pid_exists(int((tmp_path / "pid").read_text()))


def test_a_program_that_writes_its_point_only_when_interrupted_keeps_it(library, tmp_path):
    labels = list(load_graph("florentine").labels)
    point = "".join(f"x_{labels.index(name) + 1} 1\n" for name in helpers.TRIANGLE)
    (tmp_path / "point").write_text(point)
    script = f"trap 'sleep 1.2; cp {tmp_path}/point \"$1\"; echo ready; exit' INT; sleep 600"
    record = run_until_stopped(library[0], tmp_path / "out", script)
    assert (record.status, record.objective, record.valid) == ("time_limit", 3, True)


def test_highs_has_no_memory_limit_of_its_own_and_still_gets_one(tmp_path):
    hard = build("gnp:n=400,p=0.2,seed=1", ["m1+cstree"], k=30, out=tmp_path / "lib", jobs=1)
    [record] = solve(hard, solver="highs", memory_limit="80MB", out=tmp_path / "out")
    assert (record.status, record.valid) == ("memory_limit", True)


@pytest.mark.parametrize("solver", ["highs", "cbc"])
def test_a_real_solver_at_its_time_limit_is_not_optimal(tmp_path, solver):
    hard = build("gnp:n=80,p=0.3,seed=1", ["m1"], k=20, out=tmp_path / "lib", jobs=1)
    [record] = solve(hard, solver=solver, time_limit=1, out=tmp_path / "out")
    assert (record.status, record.valid) == ("time_limit", True)
    assert record.cpu_seconds > 0 and record.peak_memory_bytes > 10 * MB


@pytest.mark.parametrize("solver", ["native", "fixcon", "connected-mu"])
def test_no_kernel_is_compiled_or_loaded_inside_a_run(tmp_path, monkeypatch, solver):
    # Each use of the cache is then printed, and what a run prints goes to its log.
    monkeypatch.setenv("NUMBA_DEBUG_CACHE", "1")
    formulations = ["m1", "m1+lazy", "f3+lazy"]
    models = build("bridged", formulations, k=11, gamma="0.5", out=tmp_path / "lib", jobs=1)
    assert any(r.status == "optimal" for r in solve(models, solver=solver, out=tmp_path / "out"))
    assert not any("[cache]" in log.read_text() for log in (tmp_path / "out").rglob("*.log"))

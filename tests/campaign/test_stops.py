"""Real commands, really interrupted, killed, starved of disk and run side by side."""

import json
import os
import shlex
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.status import status
from qcgen.api.verify import verify
from qcgen.campaign.results.store import read_records
from tests.campaign.helpers import OPTIMA, is_gone, wait_until


def journal(folder):
    return [json.loads(line) for line in (folder / "runs.jsonl").read_text().splitlines()]


def control_c(command, solver):
    os.killpg(command.pid, signal.SIGINT)
    _, errors = command.communicate(timeout=60)
    assert command.returncode == 130
    assert "same command goes on" in errors and "Traceback" not in errors


def kill_9(command, solver):
    command.kill()


def kill_9_with_the_supervisor(command, solver):
    supervisor = solver.parent().parent()
    assert supervisor.ppid() == command.pid
    supervisor.suspend()
    command.kill()
    supervisor.kill()


@pytest.mark.parametrize("stop", [control_c, kill_9, kill_9_with_the_supervisor])
def test_a_stop_loses_the_run_in_flight_and_leaves_no_process(
    library, program, start, tmp_path, stop
):
    out, scratch = tmp_path / "out", tmp_path / "scratch"
    scratch.mkdir()
    program.hold(5)
    environment = os.environ | {"TMPDIR": str(scratch)}
    command = start("solve", "lib", program.flag, "--out", out, env=environment)
    solver = program.process(5)
    family = command.children(recursive=True)
    [row] = status(out).rows
    assert (row.done, row.open, row.running) == (2, 2, 1)

    stop(command, solver)
    # A zombie may still have threads, and with them its locks.
    command.wait(120)
    wait_until(lambda: all(map(is_gone, family)))
    assert solver in family and not list(scratch.iterdir())
    [row] = status(out).rows
    assert (row.done, row.open, row.running) == (2, 2, 0)

    program.release()
    solve(library, command=program.command, out=out)
    assert program.calls == [3, 4, 5, 5, 6]
    assert [(run["parameter"], run["objective"]) for run in journal(out)] == [*OPTIMA.items()]


def test_two_commands_share_the_runs_of_a_folder(library, program, start, tmp_path):
    program.hold(3, 4)
    commands = [start("solve", "lib", program.flag, "--out", "out") for _ in range(2)]
    wait_until(lambda: len(program.calls) == 2)
    program.release()
    for command in commands:
        assert "4 runs with command: 4 optimal" in command.communicate(timeout=120)[0]
    assert sorted(program.calls) == [3, 4, 5, 6]
    assert sorted(run["parameter"] for run in journal(tmp_path / "out")) == [*OPTIMA]
    assert verify(tmp_path / "out").passed


def test_a_command_takes_over_the_run_of_one_that_is_killed(library, program, start, tmp_path):
    program.hold(3)
    first = start("solve", "lib", program.flag, "--out", "out")
    held = program.process(3)
    with ThreadPoolExecutor() as threads:
        second = threads.submit(solve, library, command=program.command, out=tmp_path / "out")
        try:
            wait_until(lambda: len(read_records(tmp_path / "out")) == 3)
            first.kill()
            wait_until(lambda: is_gone(held))
        finally:
            program.release()
        assert [record.objective for record in second.result()] == [*OPTIMA.values()]
    assert len(journal(tmp_path / "out")) == 4


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a claim belongs to the process")
def test_status_sees_a_solve_in_its_own_process(library, program, tmp_path):
    program.hold(3)
    with ThreadPoolExecutor() as threads:
        threads.submit(solve, library[0], command=program.command, out=tmp_path / "out")
        try:
            program.process(3)
            assert [status(tmp_path / "out").rows[0].running for _ in range(2)] == [1, 1]
        finally:
            program.release()


def test_a_full_disk_loses_only_the_run_in_flight(program, tmp_path):
    (tmp_path / "disk").mkdir()
    private, mount = ["unshare", "-rm", "sh", "-ec"], "mount -t tmpfs -o size=64k tmpfs disk"
    if subprocess.run(["env", *private, mount], cwd=tmp_path, capture_output=True).returncode:
        pytest.skip("a small disk needs a mount namespace")
    build("florentine", ["m1"], k="2..11", out=tmp_path / "lib", jobs=1)
    command = shlex.join(
        [sys.executable, "-m", "qcgen", "solve", "lib", program.flag, "--out=disk"]
    )
    script = f"""{mount}
        {command} 2> errors || echo $? > code
        cp disk/runs.jsonl before
        mount -o remount,size=1m disk
        {command}
        cp -r disk out"""
    subprocess.run([*private, script], cwd=tmp_path, check=True, timeout=300)

    errors = (tmp_path / "errors").read_text()
    assert (tmp_path / "code").read_text() == "2\n" and "Traceback" not in errors
    assert "No space left on device" in errors and "same command goes on" in errors
    kept = (tmp_path / "before").read_text().rpartition("\n")[0]
    assert 0 < len(kept.splitlines()) < 10 and len(program.calls) <= 11
    assert (tmp_path / "out/runs.jsonl").read_text().startswith(kept)
    assert [record.status for record in read_records(tmp_path / "out")] == ["optimal"] * 10
    assert verify(tmp_path / "out").passed

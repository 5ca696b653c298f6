"""A real Dask scheduler and real workers, all on 127.0.0.1."""

import json
import os
import socket
import subprocess
from pathlib import Path

import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.verify import verify
from qcgen.campaign.results.store import read_records
from qcgen.errors import InputError
from tests.campaign.helpers import OPTIMA, Licensed, act_out, behave, is_gone, wait_until

distributed = pytest.importorskip("distributed")

CONNECT_TIMEOUT = "DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT"
ROOT = Path(__file__).parents[2]
LICENCES = [("a", "10"), ("b", "1000")]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(start, tmp_path):
    """The address, the scheduler and two workers, each of which has a folder of its own."""

    def node(name, *arguments, **variables):
        (home := tmp_path / name).mkdir()
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        environment = os.environ | {"TMPDIR": str(home), "PYTHONPATH": str(ROOT), **variables}
        return start(*arguments, *LOOPBACK, module="dask", cwd=home, env=environment, **quiet)

    file = tmp_path / "scheduler.json"
    scheduler = node("scheduler", "scheduler", "--port", 0, "--scheduler-file", file)
    wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
    address = json.loads(file.read_text())["address"]
    # Dask's own memory limit is the machine's memory by its cores, and a worker pauses near it.
    flags = ("--nthreads", 1, "--no-nanny", "--memory-limit", 0)
    workers = [node(name, "worker", address, *flags, LICENCE=size) for name, size in LICENCES]
    return address, scheduler, workers


def test_a_campaign_on_a_cluster_that_falls_apart(cluster, library, program, start, tmp_path):
    address, scheduler, workers = cluster
    out = tmp_path / "out"

    # The workers' licences differ, and the one that is asked first may have either.
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2)
    triangles = [
        *build("florentine", ["m1", "m1+cflow", "m1+cstree", "m1+lazy"], k=3, out=tmp_path / "t"),
        *build("gnp:n=50,p=0.9,seed=1", ["m1"], k=3, out=tmp_path / "large"),
    ]
    *small, large = act_out(triangles, tmp_path / "mixed", Licensed(behave), scheduler=address)
    assert [(run.status, run.size_limit) for run in small] == [("optimal", 1000)] * 4
    assert large.status == "unsupported" and large.size_limit in (10, 1000)
    *same, again = act_out(triangles, tmp_path / "mixed", Licensed(behave), scheduler=address)
    assert same == small and again.finished > large.finished

    # One worker is killed in the middle of a run.
    program.hold(4)
    command = start("solve", "lib", program.flag, "--scheduler", address, "--out", out)
    solver = program.process(4)
    [victim] = [worker for worker in workers if worker.pid in {p.pid for p in solver.parents()}]
    victim.kill()
    wait_until(lambda: is_gone(solver))
    program.release()
    assert "4 optimal" in command.communicate(timeout=200)[0]
    lines = [json.loads(line) for line in (out / "runs.jsonl").read_text().splitlines()]
    assert sorted((run["parameter"], run["objective"]) for run in lines) == [*OPTIMA.items()]
    assert program.calls.count(4) == 2
    assert all("Optimal" in (out / run["log_file"]).read_text() for run in lines)
    # The workers solved copies in their own folders.
    assert all(model.startswith((f"{tmp_path}/a/", f"{tmp_path}/b/")) for model in program.models)
    assert verify(out).passed

    # The other writes for itself the models that were never stored.
    unwritten = build("florentine", ["m1+lazy"], k=6, keep_models=False, out=tmp_path / "l", jobs=1)
    [record] = solve(unwritten, solver="highs", scheduler=address, out=tmp_path / "second")
    assert (record.status, record.objective) == ("optimal", OPTIMA["6"])
    with pytest.raises(InputError, match="On the cluster: There is no solver 'hihgs'"):
        solve(library, solver="hihgs", scheduler=address, out=tmp_path / "none")

    # A command that is killed takes its solver with it.
    (program.folder / "calls").write_text("")
    program.hold(3)
    arguments = ("solve", library[0].path, program.flag, "--scheduler", address, "--out", "third")
    command = start(*arguments)
    solver = program.process(3)
    command.kill()
    wait_until(lambda: is_gone(solver))

    # Without its scheduler a command says so, and records nothing false.
    (program.folder / "calls").write_text("")
    command = start(*arguments, env=os.environ | {CONNECT_TIMEOUT: "20s"})
    program.process(3)
    scheduler.kill()
    errors = command.communicate(timeout=200)[1]
    assert command.returncode == 2 and "Lost the Dask scheduler" in errors
    assert "Traceback" not in errors and not read_records(tmp_path / "third")


@pytest.mark.parametrize("protocol", ["tcp", "tls"])
def test_a_scheduler_that_is_not_there_is_a_plain_error(cli, library, tmp_path, protocol):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"{protocol}://127.0.0.1:{closed.getsockname()[1]}"
        impatient = os.environ | {CONNECT_TIMEOUT: "0.3s"}
        result = cli("solve", "lib", "--scheduler", address, status=2, env=impatient)
    assert "Cannot reach a Dask scheduler" in result.stderr
    assert not (tmp_path / "results").exists()

"""The machine's trouble is an error that a rerun repeats, and what is damaged is made again."""

import errno
import json
import os
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.status import status
from qcgen.api.verify import verify
from qcgen.campaign.results import recorder, run_locks
from qcgen.campaign.results.store import read_records
from qcgen.campaign.workers import local, watch
from qcgen.campaign.workers.processes import Family
from qcgen.errors import InputError
from qcgen.graphs.load import load_graph
from qcgen.optima.store import files_beside
from qcgen.question import NO_CONDITIONS
from qcgen.solvers.base import Limits
from tests.campaign import helpers
from tests.campaign.helpers import Actor, Licensed, act_out
from tests.solvers.tasks import installed

MB = 10**6


def test_running_out_of_memory_far_below_the_limit_is_an_error_that_is_repeated(library, out):
    [failed] = act_out(library[:1], out, Actor(helpers.run_out_of_memory))
    assert failed.status == "error" and "below the run's limit of 10 GB" in failed.message
    [record] = act_out(library[:1], out, Actor(helpers.behave))
    assert (record.key, record.status) == (failed.key, "optimal")


@pytest.mark.parametrize(
    ("peak", "ulimit", "machines_fault"),
    [
        (100, None, True),
        (800, None, False),
        (800, 1200, True),
        (800, 5000, False),
        (1001, 1200, False),
    ],
)
def test_a_solvers_word_on_memory_counts_only_where_the_limit_can_have_been_the_cause(
    monkeypatch, peak, ulimit, machines_fault
):
    monkeypatch.setattr(watch, "address_space_limit", lambda: ulimit and ulimit * MB)
    assert bool(watch._refused_memory(peak * MB, 1000 * MB)) == machines_fault


def test_the_memory_warning_counts_the_jobs_own_limit(monkeypatch, caplog):
    monkeypatch.setattr(local, "memory_limit", lambda: 500 * MB)
    local.LocalPool(1).warn_if_too_small([Limits(memory_bytes=500 * MB)])
    assert caplog.text == ""
    local.LocalPool(1).warn_if_too_small([Limits(memory_bytes=600 * MB)])
    assert "600 MB is more than this job's or container's 500 MB" in caplog.text


def test_waiting_for_a_licence_is_not_charged_to_the_run(library, out):
    [record] = act_out(library[:1], out, Actor(helpers.wait_for_a_licence), seconds=2)
    assert record.status == "optimal" and record.wall_seconds < 2 < record.licence_seconds


def test_a_licence_that_never_comes_is_an_error(monkeypatch):
    class Waiter(Family):
        """Stands in for the processes, since ending a family would end those of other tests."""

        def collect(self):
            return False

        def end(self):
            self.exit_code = -9

    monkeypatch.setattr(watch, "LONGEST_LICENCE_WAIT", 0.1)
    reading, writing = os.pipe()
    with open(writing, "wb", 0) as pipe:
        pipe.write(watch.Notice("waiting", started := time.monotonic()).encode())
        limits = Limits(seconds=0.01, memory_bytes=10**15)
        outcome = watch.Watch(Waiter(0), reading, limits, started).until_done(lambda: False).outcome
    assert outcome.solution.status == "error" and "No licence came" in outcome.message


def test_a_run_beyond_the_licence_stands_until_the_licence_changes(library, out, monkeypatch):
    monkeypatch.setenv("LICENCE", "10")
    [first] = act_out(library[:1], out, Licensed(helpers.behave))
    assert (first.status, first.size_limit) == ("unsupported", 10)
    assert act_out(library[:1], out, Licensed(helpers.behave)) == [first]
    monkeypatch.delenv("LICENCE")
    # On a cluster, the first release could store another machine's limit: here, none.
    journal = out / "runs.jsonl"
    journal.write_text(json.dumps(json.loads(journal.read_text()) | {"size_limit": None}) + "\n")
    assert act_out(library[:1], out, Licensed(helpers.behave))[0].status == "optimal"


@pytest.mark.parametrize("released", [False, True])
def test_a_solution_that_was_cut_off_is_solved_again(again, program, out, released):
    for cut in (lambda text: text[:-2], lambda text: text[: text.index(b"\nx_") + 1]):
        [record] = again()
        if released:
            line = json.loads((out / "runs.jsonl").read_text().splitlines()[-1])
            del line["solution_sha256"]
            with open(out / "runs.jsonl", "a") as journal:
                print(json.dumps(line), file=journal)
        calls = len(program.calls)
        assert again()[0].finished == record.finished and len(program.calls) == calls
        path = out / record.solution_file
        path.write_bytes(cut(path.read_bytes()))
        assert again()[0].status == "optimal" and len(program.calls) == calls + 1
    assert verify(out).passed


def test_a_spoiled_copy_of_a_sidecar_or_graph_is_mended_without_solving(again, program, out):
    [record] = again()
    for path in (out / record.sidecar_file, *out.glob("graphs/*/graph.json")):
        path.write_bytes(path.read_bytes()[:50])
        assert not verify(out).passed
        assert again() == [record] and verify(out).passed
    assert program.calls == [3]


def test_a_damaged_plan_stops_nothing_but_a_newer_one_is_left_alone(again, library, out, caplog):
    again()
    for damaged in (b"", b'{"format_version": 1, "runs": [["', b"\xff\0", b"[]"):
        (out / "plan.json").write_bytes(damaged)
        caplog.clear()
        assert status(out).rows[0].done == 1 and "plan.json is damaged" in caplog.text
        again()
        assert json.loads((out / "plan.json").read_text()) == {"format_version": 1, "runs": []}
    (out / "plan.json").write_text('{"format_version": 9}')
    with pytest.raises(InputError, match="format version 9 is newer"):
        again()


def test_damaged_answers_never_replace_sound_ones_and_are_replaced_by_them(
    again, library, out, caplog
):
    original = files_beside(library[0].graph_path, NO_CONDITIONS)[0]
    sound = original.read_bytes()
    again()
    [copy] = out.glob("graphs/*/graph.answers.json")

    original.write_bytes(sound[:100])
    assert again(library[1])[0].status == "optimal" and copy.read_bytes() == sound
    assert f"{original.name}" in caplog.text

    copy.write_bytes(sound[:100])
    assert again(library[2])[0].status == "optimal" and verify(out).passed

    original.write_bytes(sound)
    again()
    assert copy.read_bytes() == sound


@pytest.mark.skipif(sys.platform != "linux", reason="other systems lock through another call")
def test_a_file_system_without_locks_is_named_as_the_cause(again, program, monkeypatch):
    def refuse(*arguments):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr(run_locks, "_lock_description", refuse)
    with pytest.raises(OSError, match="need a file system with locks"):
        again()
    assert program.calls == []


def test_a_program_that_claims_nothing_is_feasible_and_is_told_how_to_claim(
    cli, library, out, tmp_path
):
    labels = list(load_graph("florentine").labels)
    point = "".join(f"x_{labels.index(name) + 1} 1\n" for name in helpers.TRIANGLE)

    def command(name):
        return f"sh -c 'cp {name} \"$1\"' {{model}} {{solution}}"

    (tmp_path / "plain").write_text(point)
    result = cli("solve", library[0].path, "--command", command("plain"), "--out", out)
    assert "1 feasible" in result.stdout and "=status= optimal" in result.stderr
    [record] = read_records(out)
    assert (record.status, record.objective, record.format_version) == ("feasible", 3, 2)
    assert status(out).rows[0].feasible == 1 and verify(out).passed

    (tmp_path / "claiming").write_text(f"=status= optimal\n{point}")
    [record] = solve(library[0], command=command(tmp_path / "claiming"), out=out)
    assert (record.status, record.optimality, record.format_version) == ("optimal", "proved", 1)


_AS_ON_WINDOWS = """
import os, sys
import subprocess, psutil, filelock, typer
for name in ("termios", "tty", "pty", "fcntl", "resource"):
    sys.modules[name] = None
del os.fork, os.lockf, os.openpty
from qcgen.cli.main import main
for arguments in (["solvers"], ["run", "--dry-run"], ["status", "out"], ["run"], ["solve", "lib"]):
    sys.argv[1:] = arguments
    try:
        main()
    except SystemExit as end:
        print("exit", end.code)
"""


def test_without_unix_only_solving_is_refused(again, tmp_path):
    again()
    ended = subprocess.run(
        [sys.executable, "-c", _AS_ON_WINDOWS], cwd=tmp_path, capture_output=True, text=True
    )
    assert "Traceback" not in ended.stderr and ended.stderr.count("run qcgen in WSL") == 2
    exits = [line[5:] for line in ended.stdout.splitlines() if line.startswith("exit ")]
    assert exits == ["0", "0", "0", "2", "2"]


def test_a_gurobi_env_in_the_working_folder_does_not_end_a_run(tmp_path, out, monkeypatch):
    installed("gurobi")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gurobi.env").write_text("NodeLimit 0\n")
    models = build("karate", ["m1"], k=8, out="karate", jobs=1)
    [record] = solve(models, solver="gurobi", out=out)
    assert record.status == "optimal" and "gurobi.env" in record.message


def test_resuming_reads_only_files_that_were_touched(again, program, out, monkeypatch):
    [record] = again()
    later, opened = time.time() + 60, []
    monkeypatch.setattr(recorder, "time", SimpleNamespace(time=lambda: later))
    read = recorder.read_small_file
    monkeypatch.setattr(recorder, "read_small_file", lambda path: opened.append(path) or read(path))
    assert again() == [record] and not opened

    # A copy that was cut off may have the original's time of modification.
    time.sleep(0.05)
    path, calls = out / record.solution_file, len(program.calls)
    before = path.stat()
    path.write_bytes(path.read_bytes()[:-2])
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert again()[0].status == "optimal" and len(program.calls) == calls + 1

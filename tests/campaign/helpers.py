"""Programs and solvers that misbehave on request."""

import os
import shlex
import shutil
import signal
import time
from contextlib import closing

import psutil

from qcgen.campaign.runs import Setup
from qcgen.campaign.scheduling import Batch, open_pool, run_batches
from qcgen.campaign.settings import Choice
from qcgen.campaign.workers.watch import grace_seconds
from qcgen.progress import no_progress
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Installation, Limits, Outcome, Solver

# The most edges on k of the Florentine families; test_solve.py checks them by brute force.
OPTIMA = {"3": 3, "4": 5, "5": 6, "6": 7}
TRIANGLE = ("Medici", "Ridolfi", "Tornabuoni")

_SCRIPT = """\
here=$(dirname "$0")
k=$(sed -n 's/.*, k = //p' "$1" | head -n 1)
echo "$k $$ $1" >> "$here/calls"
while [ -e "$here/hold-$k" ]; do sleep 0.1; done
exec "{cbc}" "$1" solve solu "$2"
"""


class Program:
    """CBC behind a script that notes each call, and waits while its k is held."""

    def __init__(self, folder):
        import pulp

        folder.mkdir()
        self.folder = folder
        cbc = shutil.which("cbc") or pulp.PULP_CBC_CMD.pulp_cbc_path
        (folder / "solver.sh").write_text(_SCRIPT.format(cbc=cbc))
        (folder / "calls").touch()
        self.command = ["sh", str(folder / "solver.sh"), "{model}", "{solution}"]
        self.flag = f"--command={shlex.join(self.command)}"

    def hold(self, *ks):
        for k in ks:
            (self.folder / f"hold-{k}").touch()

    def release(self):
        for path in self.folder.glob("hold-*"):
            path.unlink()

    def _calls(self):
        return [line.split(" ", 2) for line in (self.folder / "calls").read_text().splitlines()]

    @property
    def calls(self):
        return [int(k) for k, _, _ in self._calls()]

    @property
    def models(self):
        return [model for _, _, model in self._calls()]

    def process(self, k):
        """The process that is held on `k`, once it has started."""
        wait_until(lambda: k in self.calls)
        return psutil.Process([int(pid) for each, pid, _ in self._calls() if int(each) == k][-1])


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def stopped_once_ready(folder, solve, sign="ready"):
    """The record of `solve(seconds)` under the first limit that let its log show `sign`."""
    for seconds in (0.5, 5, 50):
        [record] = solve(seconds)
        if sign in (folder / record.log_file).read_text():
            break
    return record


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Actor(Solver):
    """Reports a triangle of the Florentine graph and a bound of 9, and then does its `act`."""

    name = "actor"

    def __init__(self, act, preload_seconds=0):
        self.act, self.preload_seconds = act, preload_seconds

    def installation(self):
        return Installation("1", "")

    def preload(self):
        time.sleep(self.preload_seconds)

    def solve(self, task):
        labels = list(task.graph.labels)
        triangle = {f"x_{labels.index(name) + 1}": 1.0 for name in TRIANGLE}
        task.report(Outcome(Solution(triangle, objective=-3.0, bound=-9.0), nodes=7))
        task.log.write_text("ready\n")
        self.act(task)
        return Outcome(Solution(triangle, Status.OPTIMAL, objective=-3.0, bound=-3.0))


class Licensed(Actor):
    """An actor whose licence is that of the machine: `$LICENCE` columns, or any number."""

    def installation(self):
        limit = os.environ.get("LICENCE")
        return Installation("1", "", limit and int(limit))

    def solve(self, task):
        if not self.installation().covers(task.sidecar):
            return Outcome(Solution(status=Status.UNSUPPORTED), message="Beyond the licence.")
        return super().solve(task)


def behave(task):
    pass


def hang(task):
    time.sleep(600)


def finish_late(task):
    time.sleep(task.limits.seconds + 0.05)


def swell(task):
    held = b"x" * task.limits.memory_bytes
    time.sleep(600)
    return held


def run_out_of_memory(task):
    raise MemoryError


def wait_for_a_licence(task):
    """Wait past the limit and the grace after it."""
    with task.licence_wait:
        time.sleep(task.limits.seconds + grace_seconds(task.limits.seconds) + 0.3)


def crash(task):
    print("last words", flush=True)
    os.kill(os.getpid(), signal.SIGKILL)


def throw(task):
    raise RuntimeError("out of ideas")


def kill_supervisor(task):
    os.kill(os.getppid(), signal.SIGKILL)
    time.sleep(600)


def act_out(models, folder, *actors, scheduler=None, **limits):
    """The records of `models` under each actor in turn, in one campaign."""
    batches = [
        Batch(models, Setup(each, each.installation(), Choice(seed=seed), Limits(**limits)))
        for seed, each in enumerate(actors)
    ]
    with closing(open_pool(1, scheduler)) as pool:
        return run_batches(batches, folder, pool, no_progress)

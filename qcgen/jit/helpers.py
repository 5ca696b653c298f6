"""Compiling in helper processes, which send the machine code back.

numba compiles on one thread of a process and cannot be interrupted. Helpers use every core, and
can be ended at once.
"""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple

from qcgen.jit import native
from qcgen.jit.marks import Kernel, reached_from
from qcgen.jit.waiting import has_given_up, report
from qcgen.resources import machine_cores

_PROGRAM = (
    "import os, pickle, sys; replies = os.dup(1); os.dup2(2, 1); "
    "sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from qcgen.jit.helper_process import serve; serve(replies)"
)
_OVERHEAD = 1000
"""What linking an entry costs beyond its kernels, in bytes of bytecode that take as long."""


class Order(NamedTuple):
    job: native.Job
    home: str
    """The module whose import makes the entry."""
    address: str
    """The entry's key in `entries.ENTRIES`."""


def compile_orders(orders: Sequence[Order], receive: Callable[[str, bytes], None]) -> None:
    """Pass on the name and the code of each job that gets done. No helper outlives the call."""
    shares = _share_out(orders)
    done, total = 0, sum(len(_kernels_in(share)) for share in shares)
    replies: SimpleQueue[Any] = SimpleQueue()
    with ExitStack() as stack:
        working = 0
        for share in shares:
            with suppress(OSError):
                _start(share, replies, stack)
                working += 1
        while working and not has_given_up():
            report(min(done, total - 1), total)
            with suppress(Empty):
                match replies.get(timeout=0.1):
                    case "kernel":
                        done += 1
                    case "end":
                        working -= 1
                    case (name, code):
                        receive(name, code)
        report(total, total)


def _kernels_in(orders: Sequence[Order]) -> set[Kernel]:
    return {each for job, _, _ in orders for each in reached_from(job.kernel, job.replacing)}


def _share_out(orders: Sequence[Order]) -> list[list[Order]]:
    """The largest entry first, each to the helper that would be finished with it soonest.

    A helper translates a kernel once for all its entries, and optimises it again for each. The two
    take about equally long.
    """
    reached = [_kernels_in([order]) for order in orders]

    def size(kernels: set[Kernel]) -> int:
        return sum(len(each.__code__.co_code) for each in kernels)

    def work(share: list[int]) -> int:
        translating = size(set().union(*(reached[i] for i in share)))
        return translating + sum(size(reached[i]) + _OVERHEAD for i in share)

    shares: list[list[int]] = [[] for _ in range(machine_cores())]
    for index in sorted(range(len(orders)), key=lambda i: -work([i])):
        # Nothing is gained by finishing before the busiest helper, so no new one starts for that.
        longest = max(map(work, shares))
        min(shares, key=lambda share: (max(work([*share, index]), longest), not share)).append(
            index
        )
    # Small entries come first. They are what a search that is stopped needs for its answer.
    return [[orders[i] for i in reversed(share)] for share in shares if share]


def _start(orders: list[Order], replies: SimpleQueue[Any], stack: ExitStack) -> None:
    """Start a helper that ends with `stack`, and a thread that queues its replies."""
    helper = subprocess.Popen(
        [sys.executable, "-P", "-c", _PROGRAM],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        # Ctrl-C must reach only this process, which decides whether the compiling is to end.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    requests, answers = helper.stdin, helper.stdout
    assert requests is not None and answers is not None
    addresses = [(home, address, job.signature) for job, home, address in orders]

    def talk() -> None:
        # However a helper fails, its caller finds the code missing and compiles that itself.
        with suppress(Exception), requests, answers:
            requests.write(pickle.dumps(sys.path) + pickle.dumps(addresses))
            requests.flush()
            while True:
                replies.put(pickle.load(answers))
        replies.put("end")

    stack.callback(helper.wait)
    stack.callback(helper.kill)
    threading.Thread(target=talk, daemon=True).start()

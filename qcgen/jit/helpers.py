"""Compiling in helper processes, which fill the cache that this process then reads.

numba compiles on one thread of a process and cannot be interrupted. Helpers can use two cores,
and can be ended at once. Each prints a dot for every kernel that it has compiled.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from importlib import import_module
from typing import TypeAlias

from qcgen.jit import native
from qcgen.jit.waiting import report

Order: TypeAlias = tuple[native.Compilable, native.Signature]

_HELPERS = 2
_PROGRAM = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve()"
)


def fill_cache(orders: Sequence[Order]) -> None:
    """Try to get these entries into the cache. No helper outlives the call."""
    shares = _share_out([order for order in orders if native.has_cache(order[0])])
    total, dots = sum(map(_kernels_in, shares)), bytearray()
    with ExitStack() as stack, suppress(OSError):
        readers = [_start(share, dots, stack) for share in shares if share]
        for reader in readers:
            while reader.is_alive():
                report(min(len(dots), total - 1), total)
                reader.join(0.1)
        if readers:
            report(total, total)


def _kernels_in(orders: list[Order]) -> int:
    return len({kernel for entry, _ in orders for kernel in native.reached_from(entry.kernel)})


def _share_out(orders: list[Order]) -> list[list[Order]]:
    """The largest entry first, each to the helper that has least to do."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    shares: list[list[Order]] = [[] for _ in range(min(_HELPERS, cores or 1))]
    for order in sorted(orders, key=lambda order: -_kernels_in([order])):
        min(shares, key=_kernels_in).append(order)
    return shares


def _start(orders: list[Order], dots: bytearray, stack: ExitStack) -> threading.Thread:
    """Start a helper that ends with `stack`. The thread returned adds its output to `dots`."""
    helper = stack.enter_context(
        subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
    )

    def read() -> None:
        while helper.stdout and (dot := helper.stdout.read(1)):
            dots.extend(dot)

    reader = threading.Thread(target=read, daemon=True)
    reader.start()
    stack.callback(reader.join)
    stack.callback(helper.kill)
    named = [(entry.kernel.__module__, entry.kernel.__name__, types) for entry, types in orders]
    assert helper.stdin is not None
    helper.stdin.write(pickle.dumps(sys.path) + pickle.dumps(named))
    return reader


def serve() -> None:
    """The helper's side. It ends when its input closes, as that does if its parent is killed."""
    orders = pickle.load(sys.stdin.buffer)

    def end_with_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(1)

    def count(ended: bool) -> None:
        print("." * ended, end="", flush=True)

    threading.Thread(target=end_with_parent, daemon=True).start()
    native.on_compile.set(count)
    for module, name, signature in orders:
        native.compiled(getattr(import_module(module), name), signature)
    os._exit(0)

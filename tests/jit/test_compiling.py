"""When kernels are compiled, on a copy of the package with tiny kernels in place of real ones."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from qcgen import jit as compiling
from tests.conftest import ROOT

OUTER = """
from qcgen.jit import as_int, entry, lowest_bit, popcount
from qcgen.search.inner import inner

@entry
def outer(words):
    word = as_int(words[0] << 62)
    return 10_000 * inner() + 100 * popcount(word) + lowest_bit(word) + (word < 0)
"""
INNER = """
from qcgen.jit import kernel

@kernel
def inner():
    return {}
"""
PREAMBLE = """
import logging, sys
import numpy as np
logging.basicConfig(format="%(message)s")
logging.getLogger("qcgen").setLevel(logging.INFO)
from qcgen.jit import entries, watching
from qcgen.search.outer import outer
words = np.array([7])
"""
ONE_CALL = "print(outer(words), 'numba' in sys.modules)"


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "qcgen" / "search"
    source = Path(compiling.__file__).parent
    shutil.copytree(source, folder / "compiling", ignore=shutil.ignore_patterns("__pycache__"))
    for level in (folder, folder.parent):
        (level / "__init__.py").touch()
    (folder / "outer.py").write_text(OUTER)
    (folder / "inner.py").write_text(INNER.format(1))
    return folder


def python(folder, program, **variables):
    ours = ("NUMBA_CACHE_DIR", "QCGEN_COMPILE", "PYTHONPATH")
    inherited = {name: value for name, value in os.environ.items() if name not in ours}
    command = [sys.executable, "-B", "-c", program]
    options = {"capture_output": True, "text": True, "timeout": 600}
    return subprocess.run(command, cwd=folder, env=inherited | variables, **options)


def run(package, program=ONE_CALL, **variables):
    """What the program prints, and whether it said that it was compiling."""
    result = python(package.parents[1], PREAMBLE + program, **variables)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip(), "Compiling" in result.stderr


def test_short_work_needs_no_compiler_and_long_work_gets_it_once(package):
    assert run(package) == ("10263 False", False)
    until_compiled = """
entries._COMPILE_AFTER = 0.2
results = set()
while not outer.compiled:
    results.add(outer(words))
print(*results)
"""
    assert [run(package, until_compiled) for _ in range(2)] == [("10263", True), ("10263", False)]
    (package / "inner.py").write_text(INNER.format(22))
    assert run(package, "words = np.full(10**6, 7)\n" + ONE_CALL) == ("220263 True", True)


@pytest.mark.skipif(sys.platform != "linux", reason="moves the user's cache by XDG_CACHE_HOME")
def test_an_install_that_cannot_be_written_uses_the_home_folder_or_no_cache(package, tmp_path):
    # A file in the place of the folder stops even root from writing.
    blocked = package / "__pycache__"
    blocked.touch()
    for home in (blocked, tmp_path / "home"):
        assert run(package, QCGEN_COMPILE="always", XDG_CACHE_HOME=str(home))[0] == "10263 True"
    assert list(home.rglob("*outer*.nbc"))


def test_kernels_compile_without_the_private_option_and_without_helpers(package):
    program = """
from numba.core.cpu import CPUTargetOptions
for owner in CPUTargetOptions.__mro__:
    if "_nrt" in vars(owner):
        del owner._nrt
sys.executable = "no such program"
"""
    assert run(package, program + ONE_CALL, QCGEN_COMPILE="always") == ("10263 True", True)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the list of processes")
@pytest.mark.parametrize("end", ["raise KeyboardInterrupt", "os._exit(9)"])
def test_no_helper_is_left_behind(package, end):
    # This helper would never finish by itself.
    hang = "import sys, time\nif sys.flags.safe_path: time.sleep(3600)\n"
    (package / "inner.py").write_text(hang + INNER.format(1))
    program = f"""
import os, pathlib
def give_up(done, total):
    print(pathlib.Path(f"/proc/self/task/{{os.getpid()}}/children").read_text(), flush=True)
    {end}
with watching(give_up):
    outer(words)
"""
    printed = python(package.parents[1], PREAMBLE + program, QCGEN_COMPILE="always").stdout
    command_line, deadline = Path(f"/proc/{int(printed)}/cmdline"), time.monotonic() + 120
    while command_line.exists() and command_line.read_bytes():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_the_clock_stands_still_while_a_kernel_is_awaited():
    with compiling.clock.stopped():
        before = compiling.clock()
        time.sleep(0.01)
        assert compiling.clock() == before
    time.sleep(0.01)
    assert compiling.clock() > before


SEARCHES = """
import hashlib
from qcgen.answers.file import encode_answers
from qcgen.search.engine import search
from qcgen.search.settings import Settings
from tests.brute import random_graph
from tests.search.support import clusters

for graph in (clusters(3, 40, largest=7), random_graph(1, 20, 0.3)):
    answers = search(graph, connected=True, settings=Settings(swaps=2, first_budget=3000))
    print(hashlib.sha256(encode_answers(answers)).hexdigest())
"""


def test_a_search_gives_the_same_sets_compiled_or_not():
    warm = """
from qcgen.jit import entries, native
from qcgen.search.engine import warm_up
warm_up()
loaded = [len(kernel.signatures) for kernel in native._dispatchers.values()]
entries.interpreted = None
"""
    # Warming up must have left nothing to interpret, and no other types to compile for.
    check = "assert loaded == [len(k.signatures) for k in native._dispatchers.values()]"
    results = [
        python(ROOT, SEARCHES, QCGEN_COMPILE="never"),
        python(ROOT, warm + SEARCHES + check),
    ]
    assert [result.stderr for result in results] == ["", ""]
    assert results[0].stdout == results[1].stdout != ""

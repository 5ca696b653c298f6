"""When kernels are compiled, and that it makes no difference to their results."""

import os
import subprocess
import sys
import time

from qcgen.jit import clock
from tests.conftest import ROOT
from tests.jit.conftest import INNER, ONE_CALL


def test_short_work_needs_no_compiler_and_long_work_gets_it(tiny):
    short = "print(outer(words), 'numba' in sys.modules)"
    assert tiny.run(short, QCGEN_COMPILE="") == ("10263 False", False)
    until_compiled = """
entries._COMPILE_AFTER = 0.2
results = set()
while not outer.compiled:
    results.add(outer(words))
print(*results)
"""
    assert tiny.run(until_compiled, QCGEN_COMPILE="") == ("10263", True)


def test_large_arrays_are_compiled_for_at_once_and_so_are_other_types(tiny):
    tiny.inner.write_text(INNER.replace("= 1", "= 22"))
    program = "print(outer(np.full(10**6, 7)), outer(np.full(4, 7)[::2]), len(outer.machine_code))"
    assert tiny.run(program, QCGEN_COMPILE="") == ("220263 220263 2", True)
    assert len(tiny.files()) == 2


def test_with_numba_switched_off_kernels_are_interpreted(tiny):
    assert tiny.run(NUMBA_DISABLE_JIT=1) == ("10263 False", False)


def test_kernels_compile_without_the_private_option_and_without_helpers(tiny):
    program = """
from numba.core.cpu import CPUTargetOptions
for owner in CPUTargetOptions.__mro__:
    if "_nrt" in vars(owner):
        del owner._nrt
sys.executable = "no such program"
"""
    assert tiny.run(program + ONE_CALL) == ("10263 True", True)
    assert "No helper" in tiny.said and tiny.run() == ("10263 True", False)


def test_the_clock_stands_still_while_a_kernel_is_awaited():
    with clock.stopped():
        before = clock()
        time.sleep(0.01)
        assert clock() == before
    time.sleep(0.01)
    assert clock() > before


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


def python(program, mode):
    command, variables = [sys.executable, "-c", program], os.environ | {"QCGEN_COMPILE": mode}
    result = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, timeout=900)
    assert result.stderr == b""
    return result.stdout


def test_a_search_gives_the_same_sets_compiled_or_not():
    # Warming up must leave nothing to interpret, and no other types to compile for.
    warm = """
from qcgen.jit import entries
from qcgen.search.engine import warm_up
warm_up()
entries.interpreted = entries.prepare = None
"""
    assert python(SEARCHES, "never") == python(warm + SEARCHES, "") != b""


def test_expected_calls_are_compiled_only_if_something_else_must_be(tiny):
    program = """
from qcgen.jit import expecting
entries.machine_cores = lambda: 2
with expecting(lambda: {outer: (words.astype(other),)}):
    print(outer(words), len(outer.machine_code))
"""
    assert tiny.run("other = 'int32'" + program) == ("10263 2", True)
    assert tiny.run("other = 'int16'" + program) == ("10263 1", False)

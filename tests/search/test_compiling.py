"""The cache, on a copy of the package with two tiny kernels in place of the real ones."""

import os
import shutil
import subprocess
import sys

import pytest

from qcgen.search import compiling

OUTER = """
from qcgen.search.compiling import entry
from qcgen.search.tree.inner import inner

@entry
def outer():
    return inner()
"""
INNER = """
from qcgen.search.compiling import kernel

@kernel
def inner():
    return {}
"""
PROGRAM = """
import logging
logging.basicConfig(format="%(message)s")
logging.getLogger("qcgen").setLevel(logging.INFO)
from qcgen.search.tree.outer import outer
print(outer())
"""


@pytest.fixture
def kernels(tmp_path):
    folder = tmp_path / "qcgen" / "search" / "tree"
    folder.mkdir(parents=True)
    for package in (folder, folder.parent, folder.parent.parent):
        (package / "__init__.py").touch()
    shutil.copy(compiling.__file__, folder.parent)
    (folder / "outer.py").write_text(OUTER)
    (folder / "inner.py").write_text(INNER.format(1))
    return folder


def run(kernels, **variables):
    """What the kernel returns, and whether the run said that it was compiling."""
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    result = subprocess.run(
        [sys.executable, "-B", "-c", PROGRAM],
        cwd=kernels.parents[2],
        env=inherited | variables,
        capture_output=True,
        text=True,
        check=True,
        timeout=300,
    )
    return int(result.stdout), "Compiling" in result.stderr


def test_a_kernel_is_compiled_once_and_again_when_one_that_it_calls_changes(kernels):
    assert [run(kernels), run(kernels)] == [(1, True), (1, False)]
    (kernels / "inner.py").write_text(INNER.format(22))
    assert run(kernels) == (22, True)


@pytest.mark.skipif(sys.platform != "linux", reason="moves the user's cache by XDG_CACHE_HOME")
def test_an_install_that_cannot_be_written_uses_the_home_folder_or_no_cache(kernels, tmp_path):
    # A file in the place of the folder stops even root from writing.
    blocked = kernels / "__pycache__"
    blocked.touch()
    assert run(kernels, XDG_CACHE_HOME=str(blocked)) == (1, True)
    home = str(tmp_path / "home")
    assert [run(kernels, XDG_CACHE_HOME=home) for _ in range(2)] == [(1, True), (1, False)]

"""Tiny kernels in a package of their own, run by fresh processes with a cache of their own."""

import os
import subprocess
import sys

import pytest

from tests.conftest import ROOT

OUTER = """
from qcgen.jit import as_int, entry, lowest_bit, popcount
from tiny import inner

@entry
def outer(words):
    word = as_int(words[0] << 62)
    return 10_000 * inner.inner() + 100 * popcount(word) + lowest_bit(word) + (word < 0)
"""
INNER = """
from qcgen.jit import kernel

VALUE = 1

@kernel
def inner():
    return VALUE
"""
PREAMBLE = """
import logging, os, sys, threading, time
import numpy as np
logging.basicConfig(format="%(message)s")
logging.getLogger("qcgen").setLevel(logging.DEBUG)
from qcgen.jit import clock, entries, giving_up_when, prepare, watching
from tiny.outer import outer
words = np.array([7])
"""
ONE_CALL = "print(outer(words), bool(outer.compiled))"


class Tiny:
    """`outer(words)` is 10263 for as long as `VALUE` is 1."""

    def __init__(self, folder):
        self.folder, self.cache = folder, folder / "cache" / "qcgen"
        (folder / "tiny").mkdir(parents=True)
        (folder / "tiny" / "__init__.py").touch()
        self.outer, self.inner = folder / "tiny" / "outer.py", folder / "tiny" / "inner.py"
        self.outer.write_text(OUTER)
        self.inner.write_text(INNER)

    def start(self, program=ONE_CALL, **variables):
        ours = {"NUMBA_CACHE_DIR": self.cache.parent, "QCGEN_COMPILE": "always", "PYTHONPATH": ROOT}
        return subprocess.Popen(
            [sys.executable, "-B", "-c", PREAMBLE + program],
            cwd=self.folder,
            env=os.environ | {name: str(value) for name, value in (ours | variables).items()},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    def run(self, program=ONE_CALL, **variables):
        """What the program prints, and whether it said that it was compiling."""
        process = self.start(program, **variables)
        printed, self.said = process.communicate(timeout=600)
        assert process.returncode == 0, self.said
        return printed.strip(), "Compiling" in self.said

    def files(self):
        return sorted(self.cache.glob("*.kernel"))


@pytest.fixture
def tiny(tmp_path):
    return Tiny(tmp_path)

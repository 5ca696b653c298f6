import os
import pkgutil
import subprocess
import sys
from importlib import import_module

import qcgen
from qcgen.api.compile import PARTS
from qcgen.jit.entries import ENTRIES
from tests.conftest import ROOT


def test_the_parts_cover_every_entry_of_the_package():
    for package in map(import_module, ("qcgen.search", "qcgen.proofs")):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)
    covered = {each.address for calls in PARTS.values() for each in calls()}
    assert covered == {address for address in ENTRIES if address.startswith("qcgen.")}


def test_what_is_compiled_already_is_only_reported(command):
    files = qcgen.compile_kernels("baselines")
    printed = command("compile", "baselines")
    assert printed.stdout == f"Ready: {len(files)} files of machine code in {files[0].parent}\n"
    assert printed.stderr == ""


def test_each_refusal_names_the_way_out(command, monkeypatch, tmp_path):
    assert "Choose from search," in command("compile", "all", status=2).stderr
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    assert "Set NUMBA_CACHE_DIR" in command("compile", "baselines", status=2).stderr
    monkeypatch.setenv("QCGEN_COMPILE", "never")
    assert "Unset" in command("compile", "baselines", status=2).stderr


def test_a_proof_is_made_and_checked_with_numba_switched_off(cli):
    arguments = ("profile", "karate", "--k", 6, "--connected", "--proof", "karate.proof.gz")
    variables = os.environ | {"NUMBA_DISABLE_JIT": "1", "QCGEN_COMPILE": "always"}
    assert "Compiling" not in cli(*arguments, env=variables).stderr


def test_a_check_that_is_halted_waits_for_no_compiler(tmp_path):
    program = """
import qcgen
from qcgen.jit import giving_up_when
from qcgen.proofs.reading import CheckHalted, check_proof, published_proof
karate = qcgen.load_graph("karate")
try:
    with giving_up_when(lambda: True):
        check_proof(karate, published_proof(karate), compiled=True)
except CheckHalted as halted:
    print(halted)
"""
    variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", program], env=variables, cwd=ROOT)
    assert b"stopped before it began" in printed and not list(tmp_path.iterdir())

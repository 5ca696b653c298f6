"""Machine code is kept by what it is made from, and no state of the cache costs more than time."""

import os
import platform

import pytest

from qcgen.jit import cache
from qcgen.jit.digest import digest
from tests.jit.conftest import INNER, Tiny

COMPILED, LOADED = ("10263 True", True), ("10263 True", False)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path / "qcgen"


def test_another_install_shares_the_code_and_a_damaged_file_is_compiled_again(tiny, tmp_path):
    assert tiny.run() == COMPILED and "No helper" not in tiny.said
    assert "`qcgen compile`" in tiny.said
    other = Tiny(tmp_path / "elsewhere")
    other.inner.write_text("# A comment moves every line.\n" + INNER)
    assert other.run(NUMBA_CACHE_DIR=tiny.cache.parent) == LOADED
    (file,) = tiny.files()
    file.write_bytes(b"")
    assert tiny.run() == COMPILED and file.stat().st_size


def digest_of(source):
    names = {"__name__": "tiny"}
    exec("import numpy as np\nfrom enum import IntEnum\nfrom qcgen.jit import kernel", names)
    exec(source + "\n@kernel\ndef outer(): return inner()", names)
    return digest(names["outer"], {}, "")


@pytest.mark.parametrize(
    "source",
    [
        "@kernel\ndef inner(): return {}",
        "@kernel\ndef inner(x={}): return x",
        "A = {}\n@kernel\ndef inner(): return A",
        "A = (0, (0.5, {}))\n@kernel\ndef inner(): return A[1][1]",
        "A = np.arange(5000); A[2500] = {}\n@kernel\ndef inner(): return A[2500]",
        "class A(IntEnum): B = {}\n@kernel\ndef inner(): return A.B",
        "A = [0, np.int32, np.int64][{}]\n@kernel\ndef inner(): return A(1)",
        "@kernel\ndef a(): return 1\n@kernel\ndef b(): return 2\ninner = [0, a, b][{}]",
    ],
)
def test_any_change_to_what_a_callee_uses_changes_the_name(source):
    first, again, changed = (digest_of(source.format(value)) for value in (1, 1, 2))
    assert first == again != changed


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda old: old[:-1], lambda old: old[:40] + b"\0" + old[41:]],
    ids=["empty", "cut off", "one byte"],
)
def test_a_damaged_file_counts_as_missing(folder, damage):
    assert cache.write("a", b"machine code") and cache.find("a").code == b"machine code"
    path = cache.find("a").path
    path.write_bytes(damage(path.read_bytes()))
    assert cache.find("a") is None


def test_only_files_that_nothing_has_loaded_for_long_are_pruned(folder):
    for name in ("used", "unused"):
        cache.write(name, b"code")
    (folder / "notes.txt").touch()
    for path in folder.iterdir():
        os.utime(path, (0, 0))
    cache.find("used")
    cache.write("new", b"code")
    assert sorted(path.stem for path in folder.iterdir()) == ["new", "notes", "used"]


def test_a_cache_that_cannot_be_written_costs_only_time(tiny):
    # A file in the place of the folder stops even root from writing.
    tiny.cache.parent.touch()
    assert tiny.run() == COMPILED
    assert "Set NUMBA_CACHE_DIR" in tiny.said and "No helper" not in tiny.said


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="names an x86 processor")
def test_different_processors_share_a_folder_and_start_together(tiny):
    older = {"NUMBA_CPU_NAME": "x86-64", "NUMBA_CPU_FEATURES": ""}
    started = [tiny.start(), tiny.start(**older)]
    assert [each.communicate(timeout=600)[0] for each in started] == ["10263 True\n"] * 2
    assert len(tiny.files()) == 2
    assert tiny.run(**older) == LOADED

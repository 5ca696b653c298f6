"""Ending the wait for the compiler. The helpers here never finish `stuck`."""

import os
import signal
import sys
import time

import psutil
import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="forks, and signals a group")

STUCK = """
import sys, time
from qcgen.jit import entry
if sys.flags.safe_path:  # Only helpers have that flag.
    time.sleep(3600)

@entry
def stuck(words):
    total = 0
    for word in words:
        total += {}
    return total
""".format(" + ".join(["word"] * 50))
# The helpers' ids are printed once `ready` holds.
WATCHER = """
import psutil, signal
from tiny.stuck import stuck
told = threading.Event()
def tell(done, total):
    if not told.is_set() and psutil.Process().children() and ready():
        told.set()
        print(*(child.pid for child in psutil.Process().children()), flush=True)
"""


@pytest.fixture(autouse=True)
def stuck(tiny):
    (tiny.folder / "tiny" / "stuck.py").write_text(STUCK)


def assert_gone(helpers):
    deadline = time.monotonic() + 120
    for pid in map(int, helpers.split()):
        while is_running(pid):
            assert time.monotonic() < deadline
            time.sleep(0.05)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_stop_ends_the_wait_keeps_what_is_compiled_and_interprets_the_rest(tiny):
    program = """
stop, ready = threading.Event(), lambda: outer.compiled
signal.signal(signal.SIGINT, lambda *_: stop.set())
with watching(tell), giving_up_when(stop.is_set):
    print(prepare({outer: (words,), stuck: (words,)}), stuck(words), bool(stuck.compiled))
"""
    process = tiny.start(WATCHER + program)
    helpers = process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=120)[0] == "False 350 False\n"
    assert [file.name.partition("-")[0] for file in tiny.files()] == ["outer"]
    assert_gone(helpers)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_signal_without_a_handler_leaves_no_helper_behind(tiny, name):
    process = tiny.start(WATCHER + "ready = lambda: True\nwith watching(tell): stuck(words)")
    helpers = process.stdout.readline()
    os.killpg(process.pid, getattr(signal, name))
    process.communicate(timeout=120)
    assert process.returncode == -getattr(signal, name)
    assert_gone(helpers)


def test_a_process_forked_while_another_thread_compiles_has_a_running_clock(tiny):
    program = """
ready = lambda: True
def wait():
    with watching(tell):
        stuck(words)
threading.Thread(target=wait, daemon=True).start()
told.wait()
if not os.fork():
    signal.alarm(100)
    began = clock()
    time.sleep(0.01)
    running = clock() > began
    with giving_up_when(lambda: True):
        print(running, outer(words), flush=True)
    os._exit(0)
os.wait()
"""
    assert tiny.run(WATCHER + program)[0].splitlines()[1] == "True 10263"

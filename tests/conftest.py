import io
import logging
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

from qcgen.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


def pytest_configure():
    """A background job ignores Ctrl-C, and would pass that on to the commands under test."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of test names: those of an archive hold the time at which it was packed."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def shared():
    """The folder of reference graphs, optima and solution files."""
    folder = Path(os.environ.get("QCGEN_SHARED", ROOT.parent / "shared"))
    if not (folder / "graphs").is_dir():
        pytest.skip("the reference data is absent; point QCGEN_SHARED at it")
    return folder


@pytest.fixture(scope="session", autouse=True)
def no_downloads(tmp_path_factory):
    """Point downloads at a port of ours that never listens, also for wider-scoped fixtures."""
    with socket.socket() as closed, pytest.MonkeyPatch.context() as patch:
        closed.bind(("127.0.0.1", 0))
        patch.setenv("QCGEN_MIRROR", f"http://127.0.0.1:{closed.getsockname()[1]}")
        patch.setenv("QCGEN_DATA", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def private_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("QCGEN_DATA", str(tmp_path_factory.mktemp("cache")))


@pytest.fixture
def cli(tmp_path):
    """Run the real command in an empty folder; no input may end in a traceback."""

    def run(*arguments, status=0, **options):
        command = [sys.executable, "-m", "qcgen", *map(str, arguments)]
        options = {"cwd": tmp_path, "encoding": "utf-8", "timeout": 600} | options
        result = subprocess.run(command, capture_output=True, **options)
        assert "Traceback" not in str(result.stderr), result.stderr
        assert result.returncode == status, (result.stdout, result.stderr)
        return result

    return run


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """As `cli`, but quicker, within this process. It prints to a pipe or to a `terminal`."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.chdir(tmp_path)
    logger = logging.getLogger("qcgen")
    level = logger.level

    def run(*arguments, status=0, input="", terminal=False):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        monkeypatch.setattr(sys, "argv", ["qcgen", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(input.encode())))
        monkeypatch.setattr(logger, "handlers", [])
        with pytest.raises(SystemExit) as ended:
            main()
        printed = capsys.readouterr()
        assert (ended.value.code or 0) == status, printed
        return SimpleNamespace(stdout=printed.out, stderr=printed.err)

    yield run
    logger.setLevel(level)

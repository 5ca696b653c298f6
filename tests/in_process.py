"""A quicker `cli` fixture, for tests of a command that need no process of its own."""

import io
import logging
import sys
from types import SimpleNamespace

import pytest

from qcgen.cli.main import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run `main` in an empty folder, and give what it printed to a pipe or a `terminal`."""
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
        assert ended.value.code == status, printed
        return SimpleNamespace(stdout=printed.out, stderr=printed.err)

    yield run
    logger.setLevel(level)

import io
import logging
import sys
from types import SimpleNamespace

import pytest

from qcgen.cli.main import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """As `cli`, but within this process, which saves most of a second each time."""
    logger = logging.getLogger("qcgen")
    level = logger.level

    def run(*arguments, status=0, input=""):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(logger, "handlers", [])
        monkeypatch.setattr(sys, "argv", ["qcgen", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(input.encode())))
        with pytest.raises(SystemExit) as ending:
            main()
        stdout, stderr = capsys.readouterr()
        assert (ending.value.code or 0) == status, (stdout, stderr)
        return SimpleNamespace(stdout=stdout, stderr=stderr)

    yield run
    logger.setLevel(level)

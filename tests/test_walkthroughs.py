"""The walk-throughs are followed as a reader would: save each file, and run each command."""

import doctest
import os
import re
import shlex
import sys
from functools import partial
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parent.parent / "docs"
BLOCK = re.compile(
    r"(?:as\s`(?P<file>[\w.]+)`:\n\n)?^```(?P<kind>\w+)\n(?P<text>.*?)^```", re.S | re.M
)


@pytest.mark.parametrize("name", ["analyst.md", "solver-developer.md", "researcher.md"])
def test_a_walk_through_gives_what_it_shows(name, cli, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    blocks = list(BLOCK.finditer((DOCS / name).read_text("utf-8")))
    assert blocks
    for block in blocks:
        if block["file"]:
            Path(block["file"]).write_text(block["text"], "utf-8")
        elif block["kind"] == "pycon":
            test = doctest.DocTestParser().get_doctest(block["text"], {}, name, name, 0)
            assert not doctest.DocTestRunner().run(test).failed
        else:
            first, *steps = re.split(r"^\$ qcgen ", block["text"], flags=re.M)
            assert steps and not first
            for step in steps:
                line, shown = step.split("\n", 1)
                status = int("# exit status 1" in line)
                # A plug-in would stay registered in this process.
                run = cli if "--plugin" in line else partial(command, terminal=True)
                printed = run(*shlex.split(line, comments=True), status=status).stdout
                # Three dots stand for any text, also for none.
                pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
                assert re.fullmatch(pattern, printed, re.S), printed

import os
import shlex
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

import qcgen
from qcgen.cli.console import next_step
from qcgen.cli.main import COMMANDS, _application


def test_help_lists_every_command(cli):
    words = cli("--help").stdout.split()
    assert COMMANDS and all(name in words for name in COMMANDS)


def test_no_command_imports_a_heavy_library_before_it_runs():
    imports = "".join(f"import qcgen.cli.{name}; " for name in COMMANDS)
    script = imports + "import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "scipy", "numba", "networkx", "matplotlib", "pulp"} & set(loaded)


def test_the_version_is_the_packages(cli):
    assert cli("--version").stdout == f"qcgen {qcgen.__version__}\n"


def test_a_pipe_gets_utf8_in_any_locale(cli):
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    table = cli("profile", "-", "--gamma", 1, input="Zoë 李\n", env=ascii_only).stdout
    assert "γ" in table and "Zoë, 李" in table


def test_a_second_value_does_not_silently_replace_the_first(cli):
    refused = cli("solve", "models", "--solver", "highs", "--solver=cbc", status=2)
    assert "--solver takes one value, but is given 2 times" in refused.stderr


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_the_terminal_and_shows_every_flag_whole(name, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    application = _application([name])
    page = CliRunner().invoke(application, [name, "--help"]).stdout
    options = typer.main.get_command(application).commands[name].params
    flags = {flag for each in options if not each.hidden for flag in each.opts if flag[0] == "-"}
    assert flags <= set(page.replace(",", " ").split())
    assert "<bool>" not in page and max(map(len, page.splitlines())) <= 80


def test_the_shell_completes_commands_and_flags(cli):
    def completed(line):
        typed = {"COMP_WORDS": line, "COMP_CWORD": str(len(line.split()) - 1)}
        return cli(env=os.environ | typed | {"_QCGEN_COMPLETE": "complete_bash"}).stdout.split()

    assert completed("qcgen prof") == ["profile"]
    assert completed("qcgen profile karate --conn") == ["--connected"]


def test_the_next_step_is_quoted_and_only_for_a_terminal(capsys, monkeypatch):
    next_step("audit the runs", "verify", "my results")
    assert capsys.readouterr().err == ""
    for stream in (sys.stdout, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    next_step("audit the runs", "verify", "my results")
    purpose, command = capsys.readouterr().err.split(": ")
    assert purpose == "Next, audit the runs"
    assert shlex.split(command) == ["qcgen", "verify", "my results"]

"""The `qcgen` command: its subcommands, and how errors become exit statuses."""

import io
import logging
import os
import sys
from collections import Counter
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperOption

from qcgen import __version__
from qcgen.cli.console import MessageHandler, say
from qcgen.cli.help import help_page
from qcgen.errors import InputError

# Each name is a module of this package with a function `command`, in the order of `--help`.
# The module's `EXAMPLES`, pairs of a command line and its purpose, go on its help page.
COMMANDS: list[str] = [
    "run",
    "info",
    "fetch",
    "build",
    "list",
    "solve",
    "status",
    "verify",
    "groups",
    "profile",
    "report",
    "formulations",
    "solvers",
    "compile",
]

# The \b keeps typer from joining the lines.
_FIRST_STEPS = """\b
Examples:
  # The tightest groups of a karate club
  qcgen groups karate
  # Its six members with the most ties among them
  qcgen profile karate --k 6
  # Build, solve, verify and report a few small models
  qcgen run
  # Any command's options and examples
  qcgen profile --help"""


class _Command(TyperCommand):
    """Has our help page, and refuses a second value that would silently replace the first."""

    def get_help(self, ctx: Any) -> str:
        return help_page(self, getattr(import_module(f"qcgen.cli.{self.name}"), "EXAMPLES", ()))

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            say("Interrupted.")
            raise

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if ctx.resilient_parsing:  # The shell is completing a line that is still being typed.
            return super().parse_args(ctx, args)
        _, _, given = self.make_parser(ctx).parse_args(args=list(args))
        for option, times in Counter(given).items():
            if (
                times > 1
                and isinstance(option, TyperOption)
                and not (option.multiple or option.is_flag)
            ):
                raise InputError(f"{option.opts[0]} takes one value, but is given {times} times.")
        return super().parse_args(ctx, args)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"qcgen {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """Find the densest groups in a graph, and build, solve and verify MIP models of them."""


def _application(asked: list[str]) -> typer.Typer:
    """The command that was asked for, or else all of them, for the overview."""
    app = typer.Typer(
        callback=_options,
        no_args_is_help=True,
        add_completion=not asked,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        epilog=_FIRST_STEPS,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for name in asked or COMMANDS:
        command = import_module(f"qcgen.cli.{name}").command
        app.command(name, cls=_Command, short_help=command.__doc__.split("\n\n")[0])(command)
    return app


def _print_any_text() -> None:
    """Files and pipes get UTF-8 whatever the locale; a terminal spells out what it cannot show."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")


def main() -> None:
    """Run one command and exit with 0 (fine), 1 (a failed audit or run) or 2 (bad input)."""
    _print_any_text()
    app = _application([name for name in sys.argv[1:2] if name in COMMANDS])
    logger = logging.getLogger("qcgen")
    logger.addHandler(MessageHandler())
    logger.setLevel(logging.INFO)
    try:
        app(prog_name="qcgen")
    except InputError as error:
        say(f"Error: {error}")
        sys.exit(2)
    except MemoryError:
        say("Error: out of memory. Try a smaller graph or grid, or fewer --jobs.")
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        say(f"Error: {place}{error.strerror or error}.")
        sys.exit(2)

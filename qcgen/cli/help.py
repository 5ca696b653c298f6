"""The page that `qcgen COMMAND --help` prints."""

import inspect
import shutil
from collections.abc import Iterator, Sequence
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperOption

from qcgen.cli.tables import wrapped

# Descriptions start in this column. A longer flag gets a line of its own, and is never cut.
_INDENT = 26


def help_page(command: TyperCommand, examples: Sequence[tuple[str, str]]) -> str:
    """Usage, purpose, examples, and then the arguments and options under their headings."""
    width = min(shutil.get_terminal_size().columns, 100) - 1
    arguments = [each for each in command.params if isinstance(each, TyperArgument)]
    options = [each for each in command.params if isinstance(each, TyperOption)]
    usage = ["Usage: qcgen", str(command.name), *map(_argument_usage, arguments), "[OPTIONS]"]
    lines = [" ".join(usage)]
    for paragraph in inspect.cleandoc(command.help or "").split("\n\n"):
        lines += ["", *wrapped(paragraph, width)]
    lines += example_lines(examples, width)

    sections: dict[str, list[str]] = {"Arguments": [], "Options": []}
    for argument in arguments:
        sections["Arguments"] += _entry(_argument_name(argument), argument.help or "", width)
    for option in options:
        if not option.hidden:
            section = sections.setdefault(option.rich_help_panel or "Options", [])
            section += _entry(_flags(option), _description(option), width)
    sections["Options"] += _entry("--help, -h", "Show this page.", width)
    for heading, entries in sections.items():
        if entries:
            lines += ["", f"{heading}:", *entries]
    return "\n".join(lines)


def example_lines(examples: Sequence[tuple[str, str]], width: int) -> list[str]:
    """Each command below a comment that says what it does, so that both can be pasted."""
    lines = ["", "Examples:"] if examples else []
    for command, purpose in examples:
        lines += [*wrapped(f"  # {purpose}", width, "  # "), f"  {command}"]
    return lines


def _argument_name(argument: TyperArgument) -> str:
    return argument.metavar or str(argument.name).upper()


def _argument_usage(argument: TyperArgument) -> str:
    name = _argument_name(argument).removesuffix("...") + "..." * (argument.nargs != 1)
    return name if argument.required or name.startswith("[") else f"[{name}]"


def _flags(option: TyperOption) -> str:
    flags = " / ".join(", ".join(each) for each in (option.opts, option.secondary_opts) if each)
    return flags if option.is_flag else f"{flags} {option.metavar or 'VALUE'}"


def _description(option: TyperOption) -> str:
    default: Any = option.default
    if option.is_flag or not option.show_default or default in (None, "", (), []):
        return option.help or ""
    shown = f"{default:g}" if isinstance(default, float) else default
    return f"{option.help or ''} Default:\N{NO-BREAK SPACE}{shown}."


def _entry(name: str, description: str, width: int) -> Iterator[str]:
    name = f"  {name}"
    lines = wrapped(description, max(width - _INDENT, 20))
    if len(name) + 2 > _INDENT or not lines:
        yield name
        name = ""
    for line in lines:
        yield name.ljust(_INDENT) + line.replace("\N{NO-BREAK SPACE}", " ")
        name = ""

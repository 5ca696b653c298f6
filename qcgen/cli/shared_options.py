"""Options that several commands have in common."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeAlias

Command: TypeAlias = Callable[..., None]


def sharing_options(function: Callable[..., Any], name: str) -> Callable[[Command], Command]:
    """A decorator that adds the keyword-only options of `function` to a command.

    The command's parameter `name` gets `function`, with those options bound.
    """
    parameters = inspect.signature(function).parameters.values()
    shared = [each for each in parameters if each.kind is each.KEYWORD_ONLY]

    def decorate(command: Command) -> Command:
        own = [each for each in inspect.signature(command).parameters.values() if each.name != name]

        @functools.wraps(command)
        def with_options(**arguments: Any) -> None:
            options = {each.name: arguments.pop(each.name) for each in shared}
            command(**arguments, **{name: functools.partial(function, **options)})

        with_options.__signature__ = inspect.Signature(own + shared)  # type: ignore[attr-defined]
        with_options.__annotations__ = {each.name: each.annotation for each in own + shared}
        return with_options

    return decorate

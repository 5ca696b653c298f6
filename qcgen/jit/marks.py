"""Marking functions as kernels, and following the calls between them."""

from collections.abc import Callable, Iterator, Mapping
from types import FunctionType, ModuleType
from typing import Any, NamedTuple, TypeAlias, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])
Kernel: TypeAlias = Callable[..., Any]
Replacements: TypeAlias = Mapping[Kernel, Kernel]
"""Kernels, each with the one that machine code calls in its place."""


class Marks(NamedTuple):
    """How a kernel is to be compiled."""

    allocates: bool = False
    inlined: bool = False
    checks_division: bool = False
    """Whether a division by zero raises an exception, as it does in Python."""


class Callee(NamedTuple):
    module: str | None
    """What the caller calls the module, in a call of the form `module.name`."""
    name: str
    kernel: Kernel


def kernel(function: Function) -> Function:
    """Mark a function that only other kernels call."""
    return mark(function, Marks())


def mark(function: Function, marks: Marks) -> Function:
    vars(function).update(kernel=function, marks=marks)
    return function


def marks_of(function: Kernel) -> Marks:
    return vars(function)["marks"]


def named_values(function: Kernel) -> Iterator[tuple[str | None, str, Any]]:
    """The globals that a function may use, and what it may use of its own package's modules."""
    names, package = function.__code__.co_names, function.__globals__["__name__"].split(".")[0]
    for name in filter(function.__globals__.__contains__, names):
        value = function.__globals__[name]
        yield None, name, value
        if isinstance(value, ModuleType) and value.__name__.split(".")[0] == package:
            yield from ((name, each, vars(value)[each]) for each in names if each in vars(value))


def callees(function: Kernel, replacing: Replacements) -> Iterator[Callee]:
    """The kernels and entries that a function names, each as a plain Python function."""
    for module, name, value in named_values(function):
        if callable(value) and isinstance(getattr(value, "marks", None), Marks):
            yield Callee(module, name, replacing.get(value.kernel, value.kernel))


def reached_from(function: Kernel, replacing: Replacements) -> list[Kernel]:
    """A kernel, and all that it calls, directly or not."""
    reached = [function]
    for caller in reached:
        reached += (each for _, _, each in callees(caller, replacing) if each not in reached)
    return reached


def with_own_globals(function: Kernel) -> Kernel:
    """A copy of a function, whose callees can be exchanged without touching the original."""
    copy = FunctionType(function.__code__, dict(function.__globals__))
    copy.__defaults__ = function.__defaults__
    return copy


def bind_callees(
    copy: Kernel, form: Callable[[Kernel], Any], replacing: Replacements | None = None
) -> None:
    """Make a function with its own globals call the `form` of each of its callees."""
    names = copy.__globals__
    called = list(callees(copy, replacing or {}))
    for alias in {each.module for each in called if each.module}:
        original, names[alias] = names[alias], ModuleType(names[alias].__name__)
        vars(names[alias]).update(vars(original))
    for module, name, function in called:
        (vars(names[module]) if module else names)[name] = form(function)

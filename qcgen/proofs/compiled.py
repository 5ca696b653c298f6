"""The checker's own source, compiled by numba, for proofs that plain Python would be slow on."""

import dataclasses
import hashlib
import importlib.util
import inspect
import sys
from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from qcgen.proofs import arrays, checker

ENTRIES = ("perform_lines", "hold", "largest_component")
_INLINED = {
    *("move", "leader", "retire", "vertex_at", "free_vertex_at", "heaviest_free", "set_share"),
    *("apply_limits", "try_limits", "progress", "new_stamp", "copy_link", "note"),
}
"""Handing the state to these would cost more than their work."""


def _type(field: str) -> type:
    """An index that cannot be negative is quicker to look up."""
    return np.uint32 if field in ("head", "tail", "back", "edge") else np.int64


def _records(kind: type, count: int, /, **columns: Any) -> Any:
    fields = dataclasses.fields(kind)
    table = np.zeros(
        count, np.dtype([(field.name, _type(field.name)) for field in fields], align=True)
    )
    for field in fields:
        if field.name in columns or field.default:
            table[field.name] = columns.get(field.name, field.default)
    return table.view(np.recarray)


def _sort_first(values: Any, count: int) -> None:
    values[:count].sort()


def _compile(function: Callable[..., Any], *, allocates: bool = False, **options: Any) -> Any:
    from numba import njit, types
    from numba.core.cpu import CPUTargetOptions

    # Counting references would cost more than the work of most functions. The switch is private.
    if hasattr(CPUTargetOptions, "_nrt"):
        options["_nrt"] = allocates
    options |= {"nogil": True, "no_cfunc_wrapper": True}
    compiled = njit(**options)(function)
    if resolve := getattr(compiled, "get_call_template", None):
        # Left alone, numba compiles a function anew for each constant that it is called with.
        compiled.get_call_template = lambda args, kws: resolve([*map(types.unliteral, args)], kws)
    return compiled


def _entry(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function for Python to call, always with the types of its first call."""
    from numba import typeof

    try:
        compiled = _compile(function, cache=True)
    except RuntimeError:  # No folder can be written, so each process compiles again.
        compiled = _compile(function)
    machine_code: list[Callable[..., Any]] = []

    def call(*arguments: Any) -> Any:
        # Working out the types of a state takes a millisecond, which is more than most calls do.
        if not machine_code:
            machine_code.append(compiled.compile(tuple(map(typeof, arguments))))
        return machine_code[0](*arguments)

    return call


def compiled_copies(
    modules: Sequence[ModuleType],
    entries: Collection[str],
    sort_first: Callable[[Any, int], None] = _sort_first,
) -> dict[str, Any]:
    """Copies of the checker and of modules that build on it, by the last part of their names.

    In the copies, each function that takes the checker's state `s` is compiled when it is first
    needed. Python may call only the `entries`, which are cached on disk.
    """
    copies = {}
    # numba looks only at the file that holds a function. A digest in its name covers the others.
    digest = hashlib.sha256(Path(__file__).read_bytes())
    for module in (*modules, sys.modules[sort_first.__module__]):
        digest.update(Path(str(module.__file__)).read_bytes())
    for module in modules:
        name = f"{module.__name__}_compiled_{digest.hexdigest()[:12]}"
        spec = importlib.util.spec_from_file_location(name, module.__file__)
        assert spec is not None and spec.loader is not None
        copy = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(copy)
        copies[module.__name__.rpartition(".")[2]] = copy
        for key, function in inspect.getmembers(copy, inspect.isfunction):
            if function.__module__ != name or "s" not in function.__annotations__:
                continue
            function.__qualname__ += f"_{digest.hexdigest()[:12]}"
            if key in entries:
                setattr(copy, key, _entry(function))
            else:
                inline = key in _INLINED
                setattr(copy, key, _compile(function, no_cpython_wrapper=True, forceinline=inline))
    for copy in copies.values():
        vars(copy).update({key: copies[key] for key in copies.keys() & vars(copy).keys()})
    vars(copies["checker"]).update(
        arrays.EQUIVALENTS,
        records=_records,
        integers=lambda values: np.array(values, np.int64),
        sort_first=_compile(sort_first, allocates=True),
        ProofError=checker.ProofError,
    )
    return copies


@cache
def compiled_checker() -> Any:
    """A module with the names of `checker`."""
    return compiled_copies([checker], ENTRIES)["checker"]

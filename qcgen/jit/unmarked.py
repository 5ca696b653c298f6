"""Compiling modules of plain Python that know nothing of this package, and stay as they are.

Such a module keeps its state in lists of dataclasses and of integers. Its compiled form gets arrays
in their place, from a copy of the module whose functions that make those lists are exchanged.
"""

import dataclasses
import importlib.util
import inspect
import sys
from collections.abc import Collection, Iterable
from types import ModuleType
from typing import Any

import numpy as np

from qcgen.jit.entries import KernelEntry, prepare
from qcgen.jit.marks import Kernel, Marks, Replacements, mark


def mark_kernels(modules: Iterable[ModuleType], *, taking: str, inlined: Collection[str]) -> None:
    """Make a kernel of each function of these modules that has a parameter named `taking`."""
    for module in modules:
        for name, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__ and taking in function.__annotations__:
                mark(function, Marks(inlined=name in inlined, checks_division=True))


class _StateEntry(KernelEntry):
    """Each call has the types of the first. Working them out would cost more than most calls do."""

    def install(self, signature: Any, result: Any) -> None:
        self.compiled = self.machine_code[signature] = result.entry_point

    def __call__(self, *arguments: Any) -> Any:
        # The interpreter has the plain module for this, so a rehearsal only notes the call.
        if self.is_rehearsed(arguments):
            return None
        if not self.compiled and not prepare({self: arguments}):
            raise RuntimeError(f"{self.address} has no machine code. Call the plain function.")
        return self.compiled(*arguments)


def state_entry(function: Kernel, *, home: str, replacing: Replacements) -> KernelEntry:
    """An entry for a kernel of `mark_kernels`, made by the module `home`. It is never interpreted.

    The functions that come in by `replacing` may allocate.
    """
    for old, new in replacing.items():
        mark(old, Marks())
        mark(new, Marks(allocates=True))
    return _StateEntry(function, home=home, replacing=replacing)


def copy_of(module: ModuleType, **exchanged: Any) -> Any:
    """A second instance of a module, in which some names have other values."""
    spec = importlib.util.spec_from_file_location(f"{module.__name__}_copy", module.__file__)
    assert spec is not None and spec.loader is not None
    # A dataclass looks its module up while it is being defined.
    copy = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(copy)
    vars(copy).update(exchanged)
    return copy


def records(kind: type, count: int, columns: dict[str, Any], indices: Collection[str]) -> Any:
    """An array to stand for a list of dataclasses of integers, with these columns filled in.

    The fields named in `indices` have no sign, which makes them quicker to look up with.
    """
    fields = dataclasses.fields(kind)
    layout = [(field.name, np.uint32 if field.name in indices else np.int64) for field in fields]
    table = np.zeros(count, np.dtype(layout, align=True))
    for field in fields:
        if field.name in columns or field.default:
            table[field.name] = columns.get(field.name, field.default)
    return table.view(np.recarray)

"""Kernels as machine code. numba is slow to load, so this module is imported late."""

import hashlib
import pickle
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import llvmlite
import numba
import numpy as np
from numba.core import config, serialize, types
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.extending import intrinsic

from qcgen.jit import primitives
from qcgen.jit.digest import digest
from qcgen.jit.marks import (
    Kernel,
    Replacements,
    bind_callees,
    marks_of,
    reached_from,
    with_own_globals,
)

Signature: TypeAlias = tuple[Any, ...]

_callees: dict[tuple[Kernel, ...], Any] = {}


class Job(NamedTuple):
    """An entry's kernel with the types of its arguments: what one piece of machine code is for."""

    kernel: Kernel
    replacing: Replacements
    signature: Signature

    def name(self) -> str:
        """The same wherever the same machine code can be used, and nowhere else."""
        setting = _compiler() + _layout(self.signature)
        return f"{self.kernel.__name__}-{digest(self.kernel, self.replacing, setting)}"


@intrinsic
def _popcount(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(context.cast(builder, arguments[0], word, types.int64))

    return types.int64(word), generate


@intrinsic
def _lowest_bit(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        zero_is_undefined = context.get_constant(types.boolean, False)
        value = context.cast(builder, arguments[0], word, types.int64)
        return builder.cttz(value, zero_is_undefined)

    return types.int64(word), generate


_PRIMITIVES = {
    "as_int": np.int64,
    "as_int32": np.int32,
    "as_bool": np.bool_,
    "popcount": _popcount,
    "lowest_bit": _lowest_bit,
}


def signature(arguments: tuple[Any, ...]) -> Signature:
    return tuple(map(numba.typeof, arguments))


def is_disabled() -> bool:
    """Whether the user has switched numba off, as with `NUMBA_DISABLE_JIT=1`."""
    return bool(config.DISABLE_JIT)


def compile_job(job: Job) -> CompileResult:
    dispatcher = _dispatcher(job.kernel, is_entry=True)
    _bind(dispatcher, job.replacing)
    dispatcher.compile(job.signature)
    return dispatcher.overloads[job.signature]


def to_bytes(result: CompileResult) -> bytes:
    return serialize.dumps(result._reduce())


@global_compiler_lock
def from_bytes(code: bytes) -> CompileResult:
    # Machine code needs numba's allocator, but not the rest of the compiler, which is slow to load.
    rtsys.initialize(cpu_target.target_context)
    return CompileResult._rebuild(cpu_target.target_context, *pickle.loads(code))


def switchboard(function: Kernel, for_other_types: Callable[..., Callable[..., Any]]) -> Any:
    """A callable that quickly finds the machine code for its arguments' types.

    It is given code with `add_overload`. Where none fits, it asks `for_other_types` what to call.
    """
    dispatcher = _dispatcher(function, is_entry=True)
    dispatcher._compile_for_args = for_other_types
    return dispatcher


def _dispatcher(function: Kernel, *, is_entry: bool) -> Any:
    marks = marks_of(function)
    # Counting references would cost more than the small kernels themselves. These options are
    # not public, so each is used only where numba has it: without them kernels are just slower.
    wanted = {"_nrt": marks.allocates, "no_cfunc_wrapper": True, "no_cpython_wrapper": not is_entry}
    dispatcher = numba.njit(
        error_model="python" if marks.checks_division else "numpy",
        nogil=is_entry,
        forceinline=marks.inlined,
        **{name: value for name, value in wanted.items() if hasattr(cpu_target.options, name)},
    )(with_own_globals(function))
    # Left alone, numba compiles a function anew for each constant that it is called with.
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: resolve([*map(types.unliteral, args)], kws)
    return dispatcher


def _bind(dispatcher: Any, replacing: Replacements) -> None:
    """Make numba's form of a kernel call numba's forms of its callees, which entries share."""

    def form(called: Kernel) -> Any:
        reached = reached_from(called, replacing) if replacing else []
        key = (called, *(each for each in replacing.values() if each in reached))
        if key not in _callees:
            _callees[key] = _dispatcher(called, is_entry=False)
            _bind(_callees[key], replacing)
        return _callees[key]

    names = dispatcher.py_func.__globals__
    for name, compiled in _PRIMITIVES.items():
        if names.get(name) is getattr(primitives, name):
            names[name] = compiled
    bind_callees(dispatcher.py_func, form, replacing)


@cache
def _compiler() -> str:
    """All that the machine code depends on besides the kernels: versions, options and processor."""
    own = b"".join(Path(__file__).with_name(f).read_bytes() for f in ("native.py", "linking.py"))
    python = (sys.implementation.cache_tag, getattr(sys, "abiflags", ""))
    versions = (python, numba.__version__, llvmlite.__version__, np.__version__)
    options = ("OPT", "BOUNDSCHECK", "LOOP_VECTORIZE", "SLP_VECTORIZE", "DEBUGINFO_DEFAULT")
    chosen = [getattr(config, name, None) for name in (*options, "USING_SVML")]
    processor = cpu_target.target_context.codegen().magic_tuple()
    return str((hashlib.sha256(own).hexdigest(), versions, chosen, processor))


def _layout(kind: Any) -> str:
    """A type or a signature in full. numba's name for a named tuple leaves out its fields."""
    if isinstance(kind, tuple | types.BaseTuple):
        owner = getattr(kind, "instance_class", None)
        return f"{owner}{getattr(kind, 'fields', '')}({','.join(map(_layout, kind))})"
    return str(kind)

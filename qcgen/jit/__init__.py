"""Kernels: plain Python functions that become machine code once the work pays for compiling.

Functions marked `kernel` or `entry` enter, and callables leave that give the same results
whether or not they have been compiled. Read `entries.py` first: it decides when to compile.

- `primitives.py` has what kernels are written with, and `marks.py` finds what they call.
- `unmarked.py` makes kernels of modules that cannot import this package, such as the checker.
- `uncompiled.py` runs a kernel in the interpreter, and `native.py` hands it to numba.
- `helpers.py` compiles in other processes, where `linking.py` spares numba most of its work.
- `cache.py` keeps the machine code, under a name from `digest.py`.

To run both ways, a kernel keeps to these rules:

- It allocates nothing. Python makes its arrays, and passes them alone or in named tuples.
- It only indexes, slices, measures and iterates over arrays, and assigns single elements.
  Through a slice of an array of records it assigns fields, but not whole records.
- It calls other kernels by their bare names, or as `module.name`.
- Where a number is meant to wrap round at 64 bits, it says so with `as_int`.
"""

from qcgen.jit.entries import (
    Calls,
    allocating_entry,
    calls_of,
    compile_for,
    entry,
    expecting,
    fill_cache,
    prepare,
)
from qcgen.jit.marks import kernel
from qcgen.jit.primitives import (
    Record,
    Records,
    as_bool,
    as_int,
    as_int32,
    fields,
    lowest_bit,
    new_record,
    popcount,
)
from qcgen.jit.waiting import clock, giving_up_when, has_given_up, watching

__all__ = [
    "Calls",
    "Record",
    "Records",
    "allocating_entry",
    "as_bool",
    "as_int",
    "as_int32",
    "calls_of",
    "clock",
    "compile_for",
    "entry",
    "expecting",
    "fields",
    "fill_cache",
    "giving_up_when",
    "has_given_up",
    "kernel",
    "lowest_bit",
    "new_record",
    "popcount",
    "prepare",
    "watching",
]

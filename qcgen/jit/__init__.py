"""Kernels: plain Python functions that become machine code once the work pays for compiling.

Functions marked `kernel` or `entry` enter, and callables leave that give the same results
whether or not they have been compiled. Read `entries.py` first: it decides when to compile.
`uncompiled.py` runs a kernel in the interpreter, `native.py` hands it to numba, and `helpers.py`
does that in other processes. `primitives.py` has what kernels are written with.

To run both ways, a kernel keeps to these rules:

- It allocates nothing. Python makes its arrays, and passes them alone or in named tuples.
- It only indexes, slices, measures and iterates over arrays, and assigns single elements.
  Through a slice of an array of records it assigns fields, but not whole records.
- It calls other kernels by their bare names.
- Where a number is meant to wrap round at 64 bits, it says so with `as_int`.
"""

from qcgen.jit.entries import allocating_entry, compile_for, entry
from qcgen.jit.primitives import (
    Record,
    Records,
    as_bool,
    as_int,
    as_int32,
    fields,
    kernel,
    lowest_bit,
    new_record,
    popcount,
)
from qcgen.jit.waiting import clock, watching

__all__ = [
    "Record",
    "Records",
    "allocating_entry",
    "as_bool",
    "as_int",
    "as_int32",
    "clock",
    "compile_for",
    "entry",
    "fields",
    "kernel",
    "lowest_bit",
    "new_record",
    "popcount",
    "watching",
]

"""The checker's own source as machine code, for proofs that plain Python would be slow on."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from qcgen.jit import Calls, calls_of, unmarked
from qcgen.proofs import arrays, checker

_INLINED = {
    *("move", "leader", "retire", "vertex_at", "free_vertex_at", "heaviest_free", "set_share"),
    "apply_limits",
}
"""Handing the state to these would cost more than their work."""


def _records(kind: type, count: int, /, **columns: Any) -> Any:
    return unmarked.records(kind, count, columns, indices=("head", "tail", "back", "edge"))


def _sort_first(values: Any, count: int) -> None:
    values[:count].sort()


def state_entry(function: Callable[..., Any], home: str, sort: Callable[..., None]) -> Any:
    """An entry for a function on the checker's state. Compiled, it sorts with `sort`."""
    return unmarked.state_entry(function, home=home, replacing={checker.sort_first: sort})


unmarked.mark_kernels([checker], taking="s", inlined=_INLINED)
_ENTRIES = {
    name: state_entry(getattr(checker, name), __name__, _sort_first)
    for name in ("perform_lines", "hold", "largest_component")
}


@cache
def compiled_checker() -> Any:
    """A module with the names of `checker`, on arrays. `prepare` its calls before using it."""
    return unmarked.copy_of(
        checker,
        records=_records,
        integers=lambda values: np.array(values, np.int64),
        State=checker.State,
        ProofError=checker.ProofError,
        **arrays.EQUIVALENTS,
        **_ENTRIES,
    )


def checker_calls() -> Calls:
    """What the compiled checker calls, on a graph of one edge."""

    def rehearse() -> None:
        rules, ends, table = compiled_checker(), np.array([1, 2]), arrays.many_numbers(b"0 0 1\n")
        setting = rules.Setting(2, ends, rules.filled(1, 1), [], [])
        setting.digest()
        rules.edges_are_sorted(2, ends)
        rules.lower_to(table, rules.sharpened(table, []))
        s = rules.new_state(setting, 1, rules.filled(1), table, rules.filled(0))
        rules.first_without_tree(s.covered, table, table, 0)
        rules.hold(s, 0, 0)
        rules.largest_component(s)
        rules.perform_lines(s, b"")

    return calls_of(rehearse)

"""What a profile's table does not say, in sentences."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from qcgen.optima.results import Profile, Subgraph
from qcgen.problems import format_parameter
from qcgen.text import count


def remarks(found: Profile, top: int) -> Iterator[str]:
    """Why there is no set, or fewer groups than `top`, or a set in pieces."""
    columns = found._columns
    if columns.infeasible.any():
        first, where = _first(found, columns.infeasible)
        yield f"{where} is infeasible: {first.reason}."
    # A value's last group is the one before the next value's best set.
    last = np.append(columns.rank[1:] == 1, True)
    if columns.optimal.all() and (short := last & (columns.size > 0) & (columns.rank < top)).any():
        first, where = _first(found, short)
        yield f"{where} has only {count(first.rank, 'group')}: what is left holds no other."
    if (apart := (columns.size > 0) & ~columns.connected).any():
        first, where = _first(found, apart)
        which = "The best set" if first.rank == 1 else f"Group {first.rank}"
        yield f"{which} at {where} is in pieces. --connected finds the best connected one."


def summary(found: Profile) -> str:
    """How many sets have each status, and the widest gap if there is one."""
    columns = found._columns
    statuses = Counter(columns.status.tolist())
    tally = ", ".join(f"{number:,} {status}" for status, number in statuses.most_common())
    if columns.optimal.all():
        return tally
    gaps = 1 - np.maximum(columns.value, 0) / np.maximum(columns.bound, 1)
    worst = found._group(int(np.where(columns.optimal, -1, gaps).argmax()))
    best = "no set" if worst.objective is None else worst.objective
    return f"{tally} (widest gap: {best} found, at most {worst.bound}, at {_value(worst)})"


def _first(found: Profile, rows: NDArray[np.bool_]) -> tuple[Subgraph, str]:
    """The first set of these rows, and its value with a count of the others."""
    first, values = found._group(int(rows.argmax())), found._columns.parameter[rows]
    others = int((values[1:] != values[:-1]).sum())
    return first, _value(first) + f" (like {count(others, 'other value')})" * bool(others)


def _value(best: Subgraph) -> str:
    return f"{best.problem.symbol} = {format_parameter(best.parameter)}"

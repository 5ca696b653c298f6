"""`qcgen compile`."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from qcgen.errors import InputError
from qcgen.jit import Calls, calls_of, fill_cache, watching
from qcgen.progress import Progress, no_progress
from qcgen.proofs.compiled import checker_calls
from qcgen.proofs.prover.trees import prover_calls
from qcgen.search import rehearsal
from qcgen.search.baselines import enumeration

PARTS: dict[str, Callable[[], Calls]] = {
    "search": partial(calls_of, rehearsal.rehearse_all),
    "baselines": partial(calls_of, enumeration.rehearse),
    "prover": prover_calls,
    "checker": checker_calls,
}


def compile_kernels(
    parts: str | Iterable[str] | None = None, *, progress: Progress = no_progress
) -> list[Path]:
    """Compile all that is not in the cache yet, on every core, so that no later call has to wait.

    Nobody has to call this: what a question needs is compiled once that pays.

    Parameters
    ----------
    parts
        Some of `"search"`, `"baselines"`, `"prover"` and `"checker"`. By default, all.
    progress
        Called with the name of a stage, the steps done and the steps in all.

    Returns
    -------
    list of Path
        The files of the cache that hold these parts.

    Examples
    --------
    >>> files = qcgen.compile_kernels("baselines")
    >>> all(file.exists() for file in files)
    True
    """
    calls: Calls = {}
    for name in [parts] if isinstance(parts, str) else PARTS if parts is None else parts:
        if name not in PARTS:
            raise InputError(f"There is no part {name!r}. Choose from {', '.join(PARTS)}.")
        calls |= PARTS[name]()
    with watching(partial(progress, "Compiling")):
        return fill_cache(calls)

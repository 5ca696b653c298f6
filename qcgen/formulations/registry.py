"""Formulations by name, ours and other people's."""

import difflib
import os
import re
import runpy
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import TypeVar

from qcgen.errors import InputError
from qcgen.formulations.catalogue import ADDITIONS, BASES, ONCE_RECOMMENDED, RECOMMENDED
from qcgen.formulations.formulation import EquationBlock, Equations, Formulation, Separator, explain
from qcgen.problems import Problem
from qcgen.traits import RELEASED_TRAITS, Cuts

E = TypeVar("E", bound=Equations)
S = TypeVar("S", bound=Separator)

_BASES = {
    block.name: Formulation(block.name, Problem.DKS if block.takes_k else Problem.MQC, (block,))
    for block in BASES
}
_ADDITIONS = {block.name: block for block in ADDITIONS}

_registered: dict[str, Formulation] = {}
_registered_additions: dict[str, EquationBlock] = {}
_loaded: set[str] = set()


def _compose(name: str) -> Formulation | None:
    """The longest start of `name` that is a formulation, plus the additions that follow it.

    A user's names come first, so that a later release's new block does not change their meaning.
    """
    if known := _registered.get(name, _BASES.get(name)):
        return known
    start, _, last = name.rpartition("+")
    addition = _registered_additions.get(last, _ADDITIONS.get(last))
    if addition and (base := _compose(start)):
        return base.plus(addition)
    return None


BUILT_IN = {name: found for name in RELEASED_TRAITS if (found := _compose(name))}
"""The formulations of the first release, whose names a user cannot take."""


def is_built_in(name: str) -> bool:
    """Whether any machine with qcgen can write this formulation, with no plug-in."""
    try:
        found = _compose(name)
    except InputError:
        return False
    return found is not None and found.built_in


def get_formulation(name: str) -> Formulation:
    """The formulation of that name, in any letter case. Plug-ins load when first needed."""
    key = name.strip().lower()
    if key in BUILT_IN:
        return BUILT_IN[key]
    if key not in _registered:
        load_plugins()
    if found := _compose(key):
        return found
    whole, additions = [*_BASES, *_registered], addition_names()
    close = _corrected(key, whole, additions) or difflib.get_close_matches(
        key, [each.name for each in listed_formulations()], 1
    )
    raise InputError(
        f"There is no formulation {name!r}. "
        + (f"Did you mean {close[0]}? " if close else "")
        + f"Choose from {', '.join(whole)}, followed by any of +{', +'.join(additions)}; "
        "or load your own with --plugin or QCGEN_PLUGINS."
    )


def _corrected(name: str, bases: list[str], additions: list[str]) -> list[str]:
    """The name with each part replaced by the one most like it, if that is a formulation."""
    parts = [
        difflib.get_close_matches(part, additions if place else bases, 1)
        for place, part in enumerate(name.split("+"))
    ]
    with suppress(InputError):
        if all(parts) and (found := _compose("+".join(chain(*parts)))):
            return [found.name]
    return []


def listed_formulations() -> list[Formulation]:
    """The released ones, the other bases, the recommended ones, and then the users'."""
    load_plugins()
    ours = [*ONCE_RECOMMENDED, *chain(*RECOMMENDED.values())]
    names = dict.fromkeys([*BUILT_IN, *_BASES, *ours, *_registered])
    return [found for name in names if (found := _compose(name))]


def addition_names() -> list[str]:
    return list(_ADDITIONS | _registered_additions)


def register_formulation(
    name: str,
    *,
    problem: Problem | str,
    extends: str | None = None,
    lazy: bool = False,
    edge_columns: bool = False,
) -> Callable[[E], E]:
    """Make `function(model, graph, parameter)` a formulation. Use it as a decorator.

    Parameters
    ----------
    name
        Up to 40 small letters, digits, + and -. Registering a name again replaces it.
    problem
        "DKS", "DCKS", "MQC" or "MCQC": what its solutions are audited against.
    extends
        A formulation whose equations are added to the model first.
    lazy
        Have solvers separate the paper's connectivity cuts.
    edge_columns
        The function declares `y` over `graph.edges`, and each stands for its edge as in M1.
        Additions such as `+cflow` need that. An extension of `m1` or `f3` has it anyway.

    Returns
    -------
    Callable
        The decorator, which returns the function unchanged.

    Examples
    --------
    >>> @qcgen.register_formulation("no-loners", problem="DKS", extends="m1")
    ... def add_rows(model, graph, k):
    ...     model.require("friend", model["x"] <= graph.adjacency @ model["x"])
    >>> [size.rows for size in qcgen.measure_build("karate", ["m1", "no-loners"], k=5)]
    [157, 191]
    """
    if not re.fullmatch(r"[a-z][a-z0-9+-]{0,39}", name) or name in BUILT_IN:
        raise InputError(
            f"{name!r} cannot name a new formulation. Use up to 40 small letters, digits, + and -, "
            "and no name of qcgen's own."
        )
    if problem.upper() not in Problem.__members__:
        raise InputError(f"{problem!r} is not a problem. Choose from {', '.join(Problem)}.")
    kind = Problem(problem.upper())
    base = Formulation(name, kind, ()) if extends is None else get_formulation(extends)
    if base.problem.takes_k != kind.takes_k or base.problem.connected > kind.connected:
        raise InputError(f"{name} is for {kind}, so it cannot extend {extends} ({base.problem}).")
    if any(block.has_no_rows for block in base.blocks):
        raise InputError(f"{name} cannot extend a QUBO, which has no rows. Extend quadratic.")
    if lazy and not kind.connected:
        raise InputError(f"{name} is for {kind}, which has no connectivity cuts to separate.")

    def register(equations: E) -> E:
        block = EquationBlock(
            name=name,
            equations=equations,
            built_in=False,
            cuts=Cuts.COMPONENTS if lazy else Cuts.NONE,
            big_m=True,
            has_edge_columns=edge_columns,
        )
        _registered[name] = Formulation(name, kind, (*base.blocks, block))
        return equations

    return register


def register_addition(name: str, *, connects: bool = False) -> Callable[[E], E]:
    """Make `function(model, graph, parameter)` a block that any formulation takes as `+name`.

    Parameters
    ----------
    name
        Up to 20 small letters, digits and -. Registering a name again replaces it.
    connects
        Its rows make the set connected, so that it turns DKS into DCKS and MQC into MCQC.

    Returns
    -------
    Callable
        The decorator, which returns the function unchanged.

    Examples
    --------
    >>> @qcgen.register_addition("friend")
    ... def add_rows(model, graph, parameter):
    ...     model.require("friend", model["x"] <= graph.adjacency @ model["x"])
    >>> sizes = qcgen.measure_build("karate", ["m1+friend", "f3+friend"], k=5, gamma=0.5)
    >>> [size.rows for size in sizes]
    [191, 193]
    """
    _check_addition_name(name)

    def register(equations: E) -> E:
        _registered_additions[name] = EquationBlock(
            name=name, equations=equations, built_in=False, connects=connects, big_m=True
        )
        return equations

    return register


def register_cuts(name: str, *, connects: bool = False) -> Callable[[S], S]:
    """Make `function(model, graph, parameter, point)` cuts that any formulation takes as `+name`.

    The function is called at optima of relaxations, and at each point that a solver wants to
    accept. It yields rows, and those that the point violates are added to the model.

    Parameters
    ----------
    name
        Up to 20 small letters, digits and -. Registering a name again replaces it.
    connects
        Its rows make the set connected, so that it turns DKS into DCKS and MQC into MCQC.

    Returns
    -------
    Callable
        The decorator, which returns the function unchanged.

    Examples
    --------
    >>> @qcgen.register_cuts("few")
    ... def separate(model, graph, k, point):
    ...     yield graph.touching @ model["y"] <= (k - 1) * model["x"]
    >>> qcgen.formulate("karate", "m1+few", k=5).solve().objective
    10
    """
    _check_addition_name(name)

    def register(separate: S) -> S:
        _registered_additions[name] = EquationBlock(
            name=name,
            equations=None,
            separate=separate,
            built_in=False,
            connects=connects,
            big_m=True,
            item_bytes=0,
        )
        return separate

    return register


def _check_addition_name(name: str) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9-]{0,19}", name) or any(
        name == block.name for each in BUILT_IN.values() for block in each.blocks
    ):
        raise InputError(
            f"{name!r} cannot name a new addition. Use up to 20 small letters, digits and -, "
            "and no name of qcgen's own."
        )


def load_plugins() -> None:
    """Load those that QCGEN_PLUGINS lists, and those of installed packages."""
    listed = os.environ.get("QCGEN_PLUGINS", "").split(os.pathsep)
    for source in filter(None, (*listed, *_entry_points())):
        load_plugin(source)


def load_plugin(source: str) -> None:
    """Run a Python file, or import a module, that registers formulations."""
    if source in _loaded:
        return
    # Marked first, since a plug-in may ask for a formulation while it loads.
    _loaded.add(source)
    try:
        if source.endswith(".py"):
            runpy.run_path(str(Path(source).expanduser()))
        else:
            import_module(source)
    except Exception as error:
        _loaded.discard(source)
        raise InputError(f"The plug-in {source} does not load: {explain(error)}") from error


@cache
def _entry_points() -> list[str]:
    from importlib.metadata import entry_points

    return sorted(point.module for point in entry_points(group="qcgen.formulations"))

"""Choosing among the models of a library."""

import math
import re
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from functools import cache
from typing import TypeAlias, TypedDict

from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.library.store import open_models
from qcgen.problems import Grid, Problem, format_parameter, gamma_grid, k_grid

Names: TypeAlias = str | Iterable[str] | None

MEASURES = ("vertices", "columns", "rows", "nonzeros")
_LARGEST_K = 10**6


class ModelFilter(TypedDict, total=False):
    """A model must pass every filter that is given. Names may hold `*` and `?`, in any case."""

    graph: Names
    problem: Names
    formulation: Names
    k: Grid | None
    gamma: Grid | None
    """With both grids, a model passes by the one for its own parameter."""
    min_vertices: int | None
    max_vertices: int | None
    min_columns: int | None
    max_columns: int | None
    min_rows: int | None
    max_rows: int | None
    min_nonzeros: int | None
    max_nonzeros: int | None
    connectedness_matters: bool | None
    """Whether the optimum is known to differ, or known not to, with and without connectedness."""


def select_models(paths: PathLike | Iterable[PathLike], where: ModelFilter) -> list[StoredModel]:
    """The models in libraries, folders or files that pass the filters on their sidecars."""
    if unknown := where.keys() - ModelFilter.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    graph, formulation = _matcher(where.get("graph")), _matcher(where.get("formulation"))
    problems = _problems(where.get("problem"))
    models = open_models(paths, wanted=lambda *names: graph(names[0]) and formulation(names[1]))
    vertices = max((model.sidecar.vertices for model in models), default=1)
    tests = [*_size_tests(where), *_grid_tests(where.get("k"), where.get("gamma"), vertices)]
    return [
        model
        for model in models
        if graph(model.sidecar.graph) and formulation(model.sidecar.formulation)
        if model.sidecar.problem in problems and all(test(model.sidecar) for test in tests)
    ]


def _split(names: Names) -> list[str]:
    given = [names] if isinstance(names, str) else names or ()
    return [name.strip().lower() for text in given for name in text.split(",")]


def _matcher(names: Names) -> Callable[[str], bool]:
    patterns = _split(names)
    return cache(lambda name: not patterns or any(fnmatchcase(name.lower(), p) for p in patterns))


def _problems(names: Names) -> set[Problem]:
    given = [name.upper() for name in _split(names)]
    for name in given:
        if name not in Problem.__members__:
            raise InputError(f"{name!r} is not a problem. Choose from {', '.join(Problem)}.")
    return set(map(Problem, given)) or set(Problem)


def _size_tests(where: ModelFilter) -> list[Callable[[Sidecar], bool]]:
    def within(measure: str, least: float, most: float) -> Callable[[Sidecar], bool]:
        return lambda sidecar: least <= getattr(sidecar, measure) <= most

    tests = []
    for measure in MEASURES:
        least, most = where.get(f"min_{measure}"), where.get(f"max_{measure}")
        if (least, most) != (None, None):
            tests.append(within(measure, least or 0, math.inf if most is None else most))  # type: ignore[arg-type]
    return tests


def _grid_tests(
    k: Grid | None, gamma: Grid | None, vertices: int
) -> list[Callable[[Sidecar], bool]]:
    if k is None and gamma is None:
        return []
    sizes, gammas = set(), set()
    if k is not None:
        # A filter may reach beyond the largest graph.
        k = k if isinstance(k, str) or not isinstance(k, Iterable) else list(k)
        named = max(map(int, re.findall(r"\d{1,30}", str(k))), default=0)
        sizes = set(map(str, k_grid(k, max(vertices, min(named, _LARGEST_K)))))
    if gamma is not None:
        gammas = set(map(format_parameter, gamma_grid(gamma, connected=False)))
    return [lambda sidecar: sidecar.parameter in (sizes if sidecar.problem.takes_k else gammas)]

"""Seeded random graphs, named by specs such as `gnp:n=50,p=0.1,seed=3`."""

from __future__ import annotations

import inspect
import random
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.problems import Parameter, edges_needed, format_parameter

if TYPE_CHECKING:
    import networkx as nx

# networkx needs a few hundred bytes for each.
MAX_SIZE = 5_000_000
_SHARES = ("p", "gamma")
_VALUE = re.compile(
    r"[0-9]{1,18}(/[1-9][0-9]{0,17})?|[0-9]{0,18}\.[0-9]{1,18}|[0-9](\.[0-9]{1,9})?e-0?[0-9]"
)


def gnp(rng: random.Random, n: int, p: Fraction) -> nx.Graph:
    """G(n, p): each pair of vertices is an edge with probability p."""
    import networkx as nx

    _require(n >= 1, "n must be at least 1")
    _check_size(n + edges_needed(p, n))
    # The fast method divides by log(1 − p), which rounds to 0 for a tiny p.
    return nx.fast_gnp_random_graph(n, float(p) if 1 - float(p) < 1 else 0, seed=rng)


def ba(rng: random.Random, n: int, m: int) -> nx.Graph:
    """Barabási–Albert: each new vertex joins m earlier ones, preferring those of high degree."""
    import networkx as nx

    _require(1 <= m < n, "m must be at least 1 and less than n")
    _check_size(n + m * (n - m))
    return nx.barabasi_albert_graph(n, m, seed=rng)


def planted(rng: random.Random, n: int, p: Fraction, k: int, gamma: Fraction) -> nx.Graph:
    """G(n, p), with edges added among k random vertices until their density reaches γ."""
    _require(1 <= k <= n, "k must be between 1 and n")
    _check_size(k * (k - 1) // 2)
    graph = gnp(rng, n, p)
    _fill(rng, graph, sorted(rng.sample(range(n), k)), gamma)
    return graph


def clusters(rng: random.Random, count: int, size: int, gamma: Fraction, path: int) -> nx.Graph:
    """A chain of connected clusters of density γ, with `path` vertices between neighbours."""
    import networkx as nx

    _require(count >= 1 and size >= 1, "count and size must be at least 1")
    _check_size(count * (size * (size + 1) // 2 + 2 * path))
    graph = nx.empty_graph(count * size + (count - 1) * path)
    groups = [range(first, first + size) for first in range(0, len(graph), size + path)]
    for group in groups:
        nx.add_path(graph, rng.sample(group, size))
        _fill(rng, graph, group, gamma)
    for left, right in pairwise(groups):
        nx.add_path(graph, range(left[-1], right[0] + 1))
    return graph


GENERATORS: dict[str, tuple[Callable[..., nx.Graph], str]] = {
    "gnp": (gnp, "n=50,p=0.1"),
    "ba": (ba, "n=100,m=3"),
    "planted": (planted, "n=100,p=0.05,k=12,gamma=0.9"),
    "clusters": (clusters, "count=3,size=8,gamma=0.9,path=4"),
}
"""Each family's function and an example of its parameters."""


def _fill(rng: random.Random, graph: nx.Graph, vertices: Sequence[int], gamma: Fraction) -> None:
    missing = [pair for pair in combinations(vertices, 2) if not graph.has_edge(*pair)]
    present = len(vertices) * (len(vertices) - 1) // 2 - len(missing)
    graph.add_edges_from(rng.sample(missing, max(0, edges_needed(gamma, len(vertices)) - present)))


def _require(condition: bool, rule: str) -> None:
    if not condition:
        raise InputError(rule)


def _check_size(size: int) -> None:
    _require(size <= MAX_SIZE, f"a generator makes at most {MAX_SIZE:,} vertices and edges")


def is_spec(text: str) -> bool:
    """Whether the text starts with the name of a family."""
    return text.partition(":")[0].strip().lower() in GENERATORS


def generate(spec: str) -> Graph:
    """The graph of a spec, on vertices 1..n. Its `source` is the spec in full, seed included."""
    family, _, arguments = (part.strip() for part in spec.lower().partition(":"))
    function, example = GENERATORS[family]
    try:
        values = _parse(arguments, [*list(inspect.signature(function).parameters)[1:], "seed"])
        *parameters, seed = values.values()
        graph = function(random.Random(int(seed)), *parameters)
    except InputError as error:
        raise InputError(f"{spec}: {error}. An example is {family}:{example},seed=1.") from None
    texts = {key: format_parameter(value) for key, value in values.items()}
    name = "-".join([family, *(key[0] + text for key, text in texts.items())])
    labels = tuple(map(str, range(1, len(graph) + 1)))
    return replace(
        Graph.from_ordered_pairs("", labels, list(graph.edges)),
        name=name.replace(".", "_").replace("/", "over"),
        source=f"{family}:" + ",".join(f"{key}={text}" for key, text in texts.items()),
    )


def _parse(arguments: str, keys: list[str]) -> dict[str, Parameter]:
    given: dict[str, Parameter] = {}
    for argument in filter(str.strip, arguments.split(",")):
        key, _, text = (part.strip() for part in argument.replace("γ", "gamma").partition("="))
        _require(key in keys, f'"{key}" is not one of the parameters {", ".join(keys)}')
        _require(key not in given, f"{key} is given twice")
        given[key] = _value(key, text)
    given.setdefault("seed", 0)
    missing = [key for key in keys if key not in given]
    _require(not missing, f"give a value for {', '.join(missing)}")
    return {key: given[key] for key in keys}


def _value(key: str, text: str) -> Parameter:
    value = Fraction(text) if _VALUE.fullmatch(text) else None
    if key in _SHARES:
        if value is None or value > 1:
            raise InputError(f"{key} must be a number from 0 to 1")
        return value
    if value is None or value.denominator != 1:
        raise InputError(f"{key} must be a whole number from 0")
    return int(value)

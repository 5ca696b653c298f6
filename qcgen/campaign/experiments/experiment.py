"""Experiments: TOML files that say which models to build and how to solve them."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from qcgen.campaign import settings
from qcgen.campaign.experiments.toml_table import TomlTable, blaming, read_toml
from qcgen.campaign.settings import Choice
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.formulations.catalogue import PAPER
from qcgen.formulations.formulation import Formulation
from qcgen.formulations.registry import get_formulation
from qcgen.graphs.catalogue import paper_graphs
from qcgen.graphs.options import ReadOptions
from qcgen.library.model_formats import get_format
from qcgen.problems import Parameter, format_parameter, gamma_grid
from qcgen.resources import shipped
from qcgen.solvers.base import Limits
from qcgen.solvers.command import Command
from qcgen.solvers.registry import make_solver
from qcgen.text import slug

FORMAT_VERSION = 1

P = TypeVar("P", bound=Parameter)

_SWITCHES = ("keep_models", "answers", "tighten", "gzip")
_KINDS_OF_WEIGHT_OPTION = {
    "weight": (str, int),
    "min_weight": (float, str),
    "max_weight": (float, str),
    "round_weights": (int,),
    "repeated_weights": (str,),
    "thousands": (str,),
}
_KINDS_OF_READ_OPTION = {
    **dict.fromkeys(("header", "two_sided", "one_sided"), (bool,)),
    "columns": (str, list),
    "vertex_key": (str, int),
    **_KINDS_OF_WEIGHT_OPTION,
}
_READ_KEYS = tuple(ReadOptions.__annotations__)
_FIXING_KEYS = ("include", "exclude")
_GRAPH_KEYS = ("source", "largest_component", *_READ_KEYS, *_FIXING_KEYS)
_GROUP_KEYS = (
    *("graphs", "largest_component", "formulations", "k", "gamma", "sample", "solvers", "limits"),
    *(*_SWITCHES, "format", "lower", "upper", "relax"),
    *("weighted", *_FIXING_KEYS, *_KINDS_OF_WEIGHT_OPTION),
)
_TOP_KEYS = (*_GROUP_KEYS, "group", "name", "format_version")


class GraphRequest(NamedTuple):
    """The arguments of `load_graph`, and the place in the file that gave them."""

    place: str
    source: str
    options: dict[str, Any]
    fixed: dict[str, list[tuple[str, str]]]
    """The labels under `include` and `exclude`, each after its place in the file."""


@dataclass(frozen=True)
class Sample:
    """Some values of a grid. They depend on nothing but the seed, the graph's name and the grid."""

    size: int
    seed: int

    def of(self, values: Sequence[P], graph: str) -> list[P]:
        def rank(value: P) -> bytes:
            return hashlib.sha256(
                f"{self.seed} {graph} {format_parameter(value)}".encode()
            ).digest()

        return sorted(sorted(values, key=rank)[: self.size])


@dataclass(frozen=True, kw_only=True)
class Group:
    """Graphs × formulations × grids × solvers."""

    table: TomlTable
    """Where the keys stand, for errors that show only once the graphs are read."""
    graphs: list[GraphRequest]
    formulations: list[Formulation]
    k: list[str]
    gamma: list[str]
    sample: Sample | None
    solvers: list[tuple[str, Choice]]
    """Each with its place in the file."""
    limits: Limits
    keep_models: bool
    answers: bool
    tighten: bool
    gzip: bool
    format: str
    lower: int | None
    upper: int | None


@dataclass(frozen=True)
class Experiment:
    name: str
    groups: list[Group]


def load_experiment(source: PathLike | None) -> Experiment:
    """The checked experiment in a TOML file, the shipped one of that name, or the starter."""
    path = shipped("solve", "starter.toml") if source is None else _find(source)
    content = read_toml(path)
    version = content.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(f"{path}: format_version: {version} is too new for this qcgen. Upgrade.")
    top = TomlTable(content, _TOP_KEYS, f"{path}: ")
    top.get("format_version", FORMAT_VERSION, int)
    tables = [TomlTable(each, _GROUP_KEYS, f"{at}.", top) for at, each in top.items("group", dict)]
    groups = [_group(table, path.parent) for table in tables or [top]]
    return Experiment(slug(top.get("name", path.stem, str)), groups)


def _find(source: PathLike) -> Path:
    # A folder does not hide a name: results are called after their experiment.
    if os.path.exists(source) and not os.path.isdir(source):
        return Path(source)
    named = {path.stem: path for path in sorted(shipped("solve").glob("*.toml"))}
    if str(source).lower() not in named:
        raise InputError(
            f"{source}: no such file or experiment. Give a TOML file, or one of {', '.join(named)}."
        )
    return named[str(source).lower()]


def _group(table: TomlTable, folder: Path) -> Group:
    if not table.has("graphs"):
        raise InputError(f'{table.place("graphs")}: missing. Add one, as in graphs = ["karate"].')
    k, gamma = ([str(v) for _, v in table.items(key, str, float)] for key in ("k", "gamma"))
    if gamma:
        with blaming(table.place("gamma")):
            gamma_grid(gamma, connected=False)
    size = partial(settings.check_count, of="vertices")
    return Group(
        table=table,
        graphs=_graphs(table, folder),
        formulations=_formulations(table),
        k=k or ["paper"],
        gamma=gamma or ["paper"],
        sample=_sample(table),
        solvers=_solvers(table),
        limits=_limits(table.table("limits", ("time", "memory", "threads", "gap"))),
        format=table.get("format", "mps", str, check=lambda name: get_format(name).name),
        lower=table.get("lower", None, int, check=size),
        upper=table.get("upper", None, int, check=size),
        **{key: table.get(key, key == "keep_models", bool) for key in _SWITCHES},
    )


def _graphs(table: TomlTable, folder: Path) -> list[GraphRequest]:
    found = []
    for place, item in table.items("graphs", str, dict):
        content = item if isinstance(item, dict) else {"source": item}
        entry = TomlTable(content, _GRAPH_KEYS, f"{place}.", table)
        if not (source := entry.get("source", "", str)):
            raise InputError(f"{place}: names no graph. Give a file, a name or a spec as source.")
        options: dict[str, Any] = {
            key: entry.get(key, None, *_KINDS_OF_READ_OPTION.get(key, (str,))) for key in _READ_KEYS
        }
        for key in ("min_weight", "max_weight"):
            # As text, a threshold is exactly what was typed.
            options[key] = None if options[key] is None else str(options[key])
        if vertices := options["vertex_table"]:
            options["vertex_table"] = os.path.join(folder, os.path.expanduser(vertices))
        fixed = {
            key: [(at, str(label)) for at, label in entry.items(key, str, int)]
            for key in _FIXING_KEYS
        }
        options["weighted"] = table.get("weighted", False, bool)
        options["largest_component"] = entry.get("largest_component", False, bool)
        file = os.path.join(folder, os.path.expanduser(source))
        sources = [file if os.path.isfile(file) else source]
        if sources == ["paper"]:
            sources = [graph.name for graph in paper_graphs()]
        found += [GraphRequest(place, each, options, fixed) for each in sources]
    return found


def _formulations(table: TomlTable) -> list[Formulation]:
    chosen = {}
    for place, name in table.items("formulations", str):
        with blaming(place):
            chosen[get_formulation(name).name] = get_formulation(name)
    weighted = table.get("weighted", False, bool)
    with_gamma = [name for name, each in chosen.items() if not each.problem.takes_k]
    if weighted and (with_gamma or (not chosen and table.has("gamma"))):
        raise InputError(
            f"{table.place('weighted')}: goes with k, since γ is a share of pairs and has no unit. "
            f"Give {', '.join(with_gamma) or 'gamma'} a group of its own with weighted = false, "
            "where min_weight can keep the heavy edges."
        )
    if not chosen:
        # As in `build`: the paper's formulations, but only those for the one grid that is given.
        takes_k = {key == "k" for key in ("k", "gamma") if table.has(key)} or {True, weighted}
        return [each for each in map(get_formulation, PAPER) if each.problem.takes_k in takes_k]
    for key in ("k", "gamma", "lower", "upper"):
        fits = any(each.problem.takes_k == (key == "k") for each in chosen.values())
        if table.owns(key) and not fits:
            raise InputError(
                f"{table.place(key)}: none of the formulations ({', '.join(chosen)}) takes {key}."
            )
    return list(chosen.values())


def _sample(group: TomlTable) -> Sample | None:
    if not group.has("sample"):
        return None
    table = group.table("sample", ("size", "seed"))
    if not table.has("size"):
        raise InputError(f"{table.place('size')}: missing. Say how many values of a grid to take.")
    size = table.get("size", 0, int, check=partial(settings.check_count, of="values"))
    return Sample(size, table.get("seed", 0, int))


def _solvers(group: TomlTable) -> list[tuple[str, Choice]]:
    found, relax = [], group.get("relax", False, bool)
    for place, item in group.items("solvers", str, dict):
        content = item if isinstance(item, dict) else {"name": item}
        table = TomlTable(content, ("name", "command", "options", "seed", "relax"), f"{place}.")
        command = [argument for _, argument in table.items("command", str)]
        with blaming(place):
            choices = settings.make_choices(
                table.get("name", "auto", str),
                command[0] if isinstance(content.get("command"), str) else command or None,
                table.get("options", None, dict),
                table.get("seed", None, int, str, list),
                table.get("relax", relax, bool),
            )
            if (choice := choices[0]).command is not None:
                Command(choice.name, choice.command)
            elif not choice.is_auto:
                make_solver(choice.name)
        found += [(place, each) for each in choices]
    return found or [(group.place("solvers"), Choice(relax=relax))]


def _limits(table: TomlTable) -> Limits:
    paper = Limits()
    return Limits(
        seconds=table.get("time", paper.seconds, float, check=settings.check_seconds),
        memory_bytes=table.get("memory", paper.memory_bytes, str, int, check=settings.parse_memory),
        threads=table.get("threads", paper.threads, int, check=settings.check_threads),
        gap=table.get("gap", paper.gap, float, check=settings.check_gap),
    )

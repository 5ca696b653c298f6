"""Settling which models a build is for, what they are called, and which the library has."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec import UNSET

from qcgen.answers.curves import Answers
from qcgen.building import resume
from qcgen.building.answering import Answering
from qcgen.building.destination import Folder, Manifest, StoredGraph
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.library.sidecar import START_SUFFIX, ModelSpec, Sidecar, recorded_conditions
from qcgen.library.writing import render
from qcgen.optima.effort import Effort
from qcgen.problems import format_parameter
from qcgen.question import Conditions, Question
from qcgen.traits import RELEASED_TRAITS

_LONGEST_PART = 32
"""A part of a model's name that would be longer than this is replaced by its hash."""


@dataclass(eq=False, slots=True)
class PlannedModel:
    """One question, and the files that its model is to have."""

    series: Series
    stored_graph: StoredGraph
    answers: Answers | None
    spec: ModelSpec
    sidecar: Sidecar | None = None
    """Set once the model is in the library."""
    replaces: Sidecar | None = None

    @property
    def recipe(self) -> render.Recipe:
        series, spec = self.series, self.spec
        graph, format = self.stored_graph.graph, series.options.format
        return render.Recipe(graph, series.formulation, spec, format)

    @property
    def model_file(self) -> str:
        return f"{self.spec.name}.{self.series.options.format}" + ".gz" * self.series.options.gzip

    def path(self, name: str) -> str:
        """Where a file of this model is, from the library's folder."""
        return f"{self.spec.graph}/{self.spec.formulation}/{name}"


@dataclass
class BuildPlan:
    """The models of each series. One that several series ask for is the same object in each."""

    series: list[list[PlannedModel]] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    """The graphs, answers and proofs that are to be written."""

    def missing(self) -> list[list[PlannedModel]]:
        """Each model that is still to be written, once, with the others of its series."""
        groups: dict[Series, list[PlannedModel]] = {}
        for model in dict.fromkeys(model for models in self.series for model in models):
            if model.sidecar is None:
                groups.setdefault(model.series, []).append(model)
        return list(groups.values())


def make_plan(series: Sequence[Series], destination: Manifest, effort: Effort | None) -> BuildPlan:
    """The plan for these series at a destination. Only with an `effort` is anything sought."""
    plan = BuildPlan()
    groups: dict[tuple[StoredGraph, Conditions], list[Series]] = {}
    for each in series:
        stored = destination.place(each.graph, weighted=each.conditions.weighted)
        groups.setdefault((stored, each.conditions), []).append(each)
    plan.files |= destination.missing_graphs()
    settings: dict[Series, tuple[StoredGraph, Answers | None]] = {}
    for (stored, conditions), own in groups.items():
        answers = Answering(stored, conditions, destination, plan.files).answers(own, effort)
        settings |= dict.fromkeys(own, (stored, answers))
    named: dict[str, PlannedModel] = {}
    for each in series:
        namer = _Namer(each, *settings[each])
        plan.series.append(
            [_settle(namer, question, destination, named) for question in each.questions]
        )
    return plan


class _Namer:
    """Describes the models of one series."""

    def __init__(self, series: Series, stored: StoredGraph, answers: Answers | None) -> None:
        self.series, self.stored, self.answers = series, stored, answers
        graph, formulation, options = stored.graph, series.formulation, series.options
        traits = formulation.traits
        self._shared = {
            "format_version": 3 if traits.own_cuts else 2 if series.conditions else 1,
            "graph": graph.name,
            "graph_file": f"../{stored.file_name}",
            "graph_sha256": stored.sha256,
            "graph_source": graph.source,
            "vertices": graph.n,
            "edges": graph.m,
            "problem": formulation.problem,
            "formulation": formulation.name,
            "recorded_conditions": recorded_conditions(graph, series.conditions),
            "tightened": options.tighten,
            "lazy": traits.lazy,
            "recorded_traits": UNSET if RELEASED_TRAITS.get(formulation.name) == traits else traits,
            "objective_sign": options.objective_sign,
        }
        self._ending = conditions_in_name(series.conditions) + "_tight" * options.tighten
        self._ending += "_max" * (options.maximise and not options.always_maximises)

    def spec(self, question: Question, mark: str) -> ModelSpec:
        """The model of a question; `mark` goes at the end of its name."""
        graph, sizes = self.stored.graph, question.sizes
        parameter, lower, upper = format_parameter(question.parameter), sizes[0], sizes[-1]
        known = None
        if self.series.options.tighten and self.answers:
            known = self.answers.to(question)
        if question.problem.takes_k:
            value = f"k{parameter}"
        else:
            value = f"gamma{_short(parameter).replace('/', 'over')}"
            value += f"_sizes{lower}-{upper}" * (len(sizes) < graph.n)
            if known:
                # Where no set is known, or none exists, the model still needs a size to try.
                lower, upper = max(known.value, 1), max(known.bound, 1)
        name = f"{graph.name}_{self.series.formulation.name}_{value}{self._ending}{mark}"
        start_file = name + START_SUFFIX if known and known.found else None
        return ModelSpec(
            name=name,
            parameter=parameter,
            lower=lower,
            upper=upper,
            start_file=start_file,
            **self._shared,  # type: ignore[arg-type]
        )


def conditions_in_name(conditions: Conditions) -> str:
    """As in `_weighted_with3-7_without12`, with the numbers of the vertices' columns."""
    parts = ["_weighted"] * conditions.weighted
    for word, vertices in (("with", conditions.include), ("without", conditions.exclude)):
        if vertices:
            parts.append(f"_{word}{_short('-'.join(str(v + 1) for v in vertices))}")
    return "".join(parts)


def _short(text: str) -> str:
    if len(text) <= _LONGEST_PART:
        return text
    return "-" + hashlib.sha256(text.encode()).hexdigest()[:16]


def _settle(
    namer: _Namer, question: Question, destination: Manifest, named: dict[str, PlannedModel]
) -> PlannedModel:
    """The model of one question, which may be planned already, or be in the library."""
    series, options = namer.series, namer.series.options
    library = destination if isinstance(destination, Folder) else None
    # One name has one sidecar, so the same model in a second format has that in its name.
    for mark in ("", "_" + options.format):
        spec = namer.spec(question, mark)
        planned = named.get(spec.name)
        stored = resume.stored_sidecar(library, spec) if library else None
        held = planned.series.options.format if planned else stored and stored.format
        if held in (None, options.format):
            break
    if planned and planned.series.options.keep_models >= options.keep_models:
        return planned
    model = named.setdefault(spec.name, PlannedModel(series, namer.stored, namer.answers, spec))
    model.series, model.spec, model.sidecar, model.replaces = series, spec, None, stored
    if library and stored and not library.force:
        built_in = series.formulation.built_in
        if not (built_in or render.comes_out_as_pinned(namer.stored.graph, stored)):
            raise InputError(
                f"The formulation {stored.formulation} has changed since {stored.name} was built "
                f"in {library.path}. Replace its models with --force, or give it a new name."
            )
        if resume.is_whole(library, stored, with_model=options.keep_models):
            model.sidecar = stored
    return model

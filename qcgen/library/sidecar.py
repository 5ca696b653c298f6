"""The JSON file that says what a model file is."""

import hashlib
import re
from functools import lru_cache
from pathlib import Path

import msgspec
from msgspec import UNSET, UnsetType

from qcgen.errors import InputError
from qcgen.files import PathLike, decode_versioned
from qcgen.graphs.graph import Graph
from qcgen.library.model_formats import MODEL_SUFFIXES, format_of
from qcgen.problems import Parameter, Problem
from qcgen.question import NO_CONDITIONS, Conditions, Question
from qcgen.traits import Traits, unrecorded_traits

FORMAT_VERSION = 3
"""Version 2 adds `conditions`, and 3 `quadratic` and a user's cuts, which an older qcgen would
leave out. A sidecar has the least version that it needs."""
START_SUFFIX = ".mst"

_parse = lru_cache(maxsize=1 << 17)(Problem.parse)


class RecordedConditions(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """A model's side conditions. As in its columns, the vertices count from 1."""

    weighted: bool = False
    weight_places: int = 0
    """The model's objective is the total weight times 10 to this power, and so a whole number."""
    total_units: int = 0
    """The weight of all the graph's edges, in the unit of the model's objective."""
    weights_rounded: bool = False
    include: tuple[int, ...] = ()
    exclude: tuple[int, ...] = ()


class RecordedQuadratic(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """The quadratic part of a model's objective."""

    products: int
    constant: float
    """Left out of the file. Added to the file's objective, it gives the problem's in that sign."""


def recorded_conditions(graph: Graph, conditions: Conditions) -> RecordedConditions | UnsetType:
    if not conditions:
        return UNSET
    weights = graph.weights if conditions.weighted else None
    return RecordedConditions(
        **conditions.renumbered(1).flattened(),
        weight_places=weights.places if weights else 0,
        total_units=int(graph.edge_values(conditions).sum()),
        weights_rounded=bool(weights and weights.rounded),
    )


class ModelSpec(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """What a model is: all that is known of it before its text is written."""

    format_version: int = 1
    name: str
    """Unique in its library, and the stem of the model's file names."""
    graph: str
    graph_file: str
    """The stored graph, relative to the sidecar's folder."""
    graph_sha256: str
    graph_source: str
    vertices: int
    edges: int
    problem: Problem
    formulation: str
    parameter: str
    """k or γ, exactly, as `format_parameter` writes it."""
    lower: int
    upper: int
    """The bounds ℓ and u on the size of the subgraph."""
    recorded_conditions: RecordedConditions | UnsetType = msgspec.field(
        default=UNSET, name="conditions"
    )
    tightened: bool = False
    start_file: str | None = None
    """A MIP start of `name value` lines, relative to the sidecar's folder."""
    lazy: bool = False
    """Whether the model is whole only with connectivity cuts separated at solve time."""
    recorded_traits: Traits | UnsetType = msgspec.field(default=UNSET, name="traits")
    """Absent for a formulation of the first release."""
    objective_sign: int
    """The file's objective is this times the problem's own: −1 where the file minimises."""

    @property
    def value(self) -> Parameter:
        return _parse(self.problem, self.parameter)

    @property
    def traits(self) -> Traits:
        return self.recorded_traits or unrecorded_traits(self.formulation, lazy=self.lazy)

    @property
    def conditions(self) -> Conditions:
        if (recorded := self.recorded_conditions) is UNSET:
            return NO_CONDITIONS
        return msgspec.convert(recorded, Conditions, from_attributes=True).renumbered(-1)

    @property
    def question(self) -> Question:
        """What the model asks. Its ℓ and u count if the user set them, not if our search did."""
        if self.problem.takes_k or self.tightened:
            return Question.of(self.problem, self.value, self.vertices, self.conditions)
        sizes = range(max(self.lower, 1), min(self.upper, self.vertices) + 1)
        return Question(self.problem, self.value, sizes, self.conditions)

    @property
    def model_question(self) -> Question:
        """The question with the sizes that the file allows, which `--tighten` has narrowed."""
        sizes = range(self.lower, self.upper + 1)
        return Question(self.problem, self.value, sizes, self.conditions)

    @property
    def weight_places(self) -> int:
        """The model's objective is the user's times 10 to this power."""
        return self.recorded_conditions.weight_places if self.recorded_conditions else 0

    @property
    def total_units(self) -> int:
        """What all the graph's edges add up to for a k: their whole units, or else their number."""
        recorded = self.recorded_conditions
        return recorded.total_units if recorded and recorded.weighted else self.edges

    def written(
        self,
        columns: int,
        rows: int,
        nonzeros: int,
        file: str,
        sha256: str,
        quadratic: tuple[int, float] | None = None,
    ) -> "Sidecar":
        """The sidecar of this model, given what its text came to."""
        fields = {name: getattr(self, name) for name in ModelSpec.__struct_fields__}
        if quadratic:
            recorded = RecordedQuadratic(products=quadratic[0], constant=quadratic[1])
            fields |= {"format_version": 3, "quadratic": recorded}
        return Sidecar(
            **fields,
            columns=columns,
            rows=rows,
            nonzeros=nonzeros,
            model_file=file,
            model_sha256=sha256,
        )


class Sidecar(ModelSpec, frozen=True, kw_only=True, gc=False):
    """Everything about one model and its file, with no clock time and no absolute path."""

    columns: int
    rows: int
    nonzeros: int
    model_file: str
    model_sha256: str
    """Of the model's text, before any compression."""
    quadratic: RecordedQuadratic | UnsetType = UNSET

    @property
    def objective_excess(self) -> float:
        """By how much the file's objective, taken positive, exceeds the value of a valid set."""
        return -self.objective_sign * self.quadratic.constant if self.quadratic else 0

    @property
    def format(self) -> str:
        """A key of `MODEL_FORMATS`."""
        return format_of(self.model_file).name


class StoredModel(msgspec.Struct, frozen=True):
    """A model in a library: its `sidecar`, and the `folder` that holds its files."""

    folder: Path
    sidecar: Sidecar

    @property
    def path(self) -> Path:
        return self.folder / self.sidecar.model_file

    @property
    def graph_path(self) -> Path:
        return self.folder / self.sidecar.graph_file

    @property
    def sidecar_path(self) -> Path:
        return sidecar_path(self.path)

    def __repr__(self) -> str:
        return f"<StoredModel {self.path}>"


def sidecar_path(model: Path) -> Path:
    """Where the sidecar of a model file is."""
    for suffix in MODEL_SUFFIXES:
        if model.name.endswith(suffix):
            return model.with_name(model.name.removesuffix(suffix) + ".json")
    return model


def encode_sidecar(sidecar: Sidecar) -> bytes:
    return msgspec.json.format(msgspec.json.encode(sidecar), indent=1) + b"\n"


_DECODER = msgspec.json.Decoder(Sidecar)
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.+-]*")
_GRAPH_PATH = re.compile(r"(\.\./)*(\w[\w.+-]*/)*\w[\w.+-]*\.json")


def decode_sidecar(content: bytes, place: str) -> Sidecar:
    """The sidecar in `content`; `place` names it in errors."""
    try:
        sidecar = _DECODER.decode(content)
    except (msgspec.DecodeError, UnicodeDecodeError):
        sidecar = None
    if sidecar is None or sidecar.format_version > FORMAT_VERSION:
        sidecar = decode_versioned(content, Sidecar, newest=FORMAT_VERSION, place=place)
    if fault := _fault(sidecar):
        raise InputError(f"{place}: damaged, or not written by qcgen ({fault}).")
    return sidecar


def _fault(sidecar: Sidecar) -> str | None:
    # Libraries are mailed around, and other commands make file names of these.
    names = (sidecar.name, sidecar.graph, sidecar.formulation, sidecar.model_file)
    for name in (*names, sidecar.start_file or "none"):
        if not _PLAIN_NAME.fullmatch(name):
            return f"{name!r} is no name"
    if not _GRAPH_PATH.fullmatch(sidecar.graph_file):
        return f"{sidecar.graph_file!r} is no file of a library"
    if not sidecar.model_file.endswith(MODEL_SUFFIXES) or sidecar.objective_sign not in (1, -1):
        return "it describes no MPS or LP file"
    try:
        _parse(sidecar.problem, sidecar.parameter)
    except InputError:
        return f"{sidecar.parameter!r} is no value of {sidecar.problem.symbol}"
    if sidecar.recorded_traits and sidecar.recorded_traits.lazy != sidecar.lazy:
        return "its traits and `lazy` disagree"
    if recorded := sidecar.recorded_conditions:
        fixed = (*recorded.include, *recorded.exclude)
        if not all(1 <= v <= sidecar.vertices for v in fixed):
            return "it includes or excludes a vertex that its graph has not"
        if recorded.weighted and not (
            sidecar.problem.takes_k and abs(recorded.weight_places) < 400
        ):
            return "its weights do not fit its problem"
    return None


def read_sidecar(path: PathLike) -> StoredModel:
    """The stored model at `path`, which is a model file or its sidecar."""
    given = Path(path)
    beside = sidecar_path(given)
    if beside.suffix != ".json":
        raise InputError(f"{given} is not a model. Give an .mps or .lp file from `qcgen build`.")
    if not beside.is_file():
        if not given.exists():
            raise InputError(f"{given}: no such file.")
        raise InputError(
            f"{given} has no sidecar {beside.name} beside it. Keep a model in its library, or "
            "make it again with `qcgen build`."
        )
    sidecar = decode_sidecar(beside.read_bytes(), str(beside))
    if given != beside and given.name != sidecar.model_file:
        # The file that was named is the one to solve and check, such as a copy unzipped by hand.
        if not given.exists():
            raise InputError(f"{given}: no such file. Its sidecar is that of {sidecar.model_file}.")
        sidecar = msgspec.structs.replace(sidecar, model_file=given.name)
    return StoredModel(given.parent, sidecar)


def description(sidecar: ModelSpec) -> list[str]:
    """The comment lines that open a model file. They repeat what its meaning depends on."""
    lines = [
        f"qcgen: {sidecar.problem} by {sidecar.formulation}, "
        + (
            f"k = {sidecar.parameter}"
            if sidecar.problem.takes_k
            else f"gamma = {sidecar.parameter}, sizes {sidecar.lower}..{sidecar.upper}"
        ),
        f"Graph of {sidecar.vertices} vertices and {sidecar.edges} edges",
    ]
    if own := sidecar.traits.own_cuts:
        lines.insert(0, f"Incomplete without the cuts of a plug-in: {', '.join(own):.40}")
    elif sidecar.lazy:
        lines.insert(0, "Incomplete without lazy connectivity cuts, which qcgen solve separates")
    if recorded := sidecar.recorded_conditions:
        lines += _described(recorded)
    if sidecar.tightened:
        lines.append("Tightened with known answers: not the model of the paper")
    if sidecar.objective_sign < 0:
        lines.append("The objective is negated: minimise")
    return lines


def _described(conditions: RecordedConditions) -> list[str]:
    lines = []
    if conditions.weighted:
        scaled = f", times 1e{conditions.weight_places}" * bool(conditions.weight_places)
        rounded = ", from rounded weights" * conditions.weights_rounded
        lines.append(f"The objective is the total weight{scaled}{rounded}")
    for word, vertices in (("Included", conditions.include), ("Excluded", conditions.exclude)):
        columns = " ".join(f"x_{v}" for v in vertices)
        # Some readers take only short lines, comments too.
        if len(columns) > 60:
            digest = hashlib.sha256(columns.encode()).hexdigest()
            columns = f"{len(vertices)} vertices, which the sidecar lists (hash {digest[:16]})"
        lines += [f"{word}: {columns}"] * bool(vertices)
    return lines

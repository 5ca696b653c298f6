"""Copies of a model file for programs that need cuts in it, or would misread its sense."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import msgspec
import numpy as np

from qcgen.formulations.cuts.cut import Cut
from qcgen.library.model_formats import format_of
from qcgen.solvers.base import Task
from qcgen.solvers.highs_library import quiet_highs, read_model

_TERMS_PER_LINE = 8


def negated_copy(task: Task) -> Path:
    """The model as an MPS file that minimises the negative, in the task's scratch folder."""
    from qcgen.formulations.registry import is_built_in
    from qcgen.library.writing.render import Recipe, model_text, rendering

    target = task.scratch.absolute() / "negated.mps"
    if is_built_in(task.sidecar.formulation):
        flipped = msgspec.structs.replace(task.sidecar, objective_sign=-1, model_file=target.name)
        with rendering(), open(target, "wb") as stream:
            stream.writelines(model_text(Recipe.of(task.graph, flipped)))
    else:
        _negate_with_highs(task.model, target)
    return target


def _negate_with_highs(source: Path, target: Path) -> None:
    """A user's model is solved without its plug-in, so only its file can be read again."""
    import highspy

    if not read_model(highs := quiet_highs(), source):
        raise OSError(f"HiGHS cannot read {source.name}")
    model = highs.getModel()
    model.lp_.sense_, model.lp_.col_cost_ = (
        highspy.ObjSense.kMinimize,
        -np.array(model.lp_.col_cost_),
    )
    model.hessian_.value_ = -np.array(model.hessian_.value_)
    highs.passModel(model)
    highs.writeModel(str(target))


def copy_with_cuts(source: Path, target: Path, cuts: Sequence[Cut]) -> None:
    """The rows go in between the lines, so everything else stays as it was written."""
    with open(source, encoding="utf-8") as text, open(target, "w", encoding="utf-8") as copy:
        copy.writelines(_WITH_CUTS[format_of(source).name](text, cuts))


def _mps_lines(lines: Iterable[str]) -> Iterator[tuple[str, list[str], str]]:
    """Each line's section, its fields (none for a heading or comment) and its text."""
    section = ""
    for line in lines:
        if line[0].isalpha():
            section = line.split()[0]
        yield section, line.split() if line[0] in " \t" else [], line


def _mps_with_cuts(lines: Iterable[str], cuts: Sequence[Cut]) -> Iterator[str]:
    entries: defaultdict[str, list[str]] = defaultdict(list)
    for row, cut in enumerate(cuts, 1):
        for name, coefficient in zip(cut.columns, cut.coefficients, strict=True):
            entries[name].append(f" {name} lazy_cut_{row} {coefficient:.17g}\n")
    rhs_name = None
    previous = ""
    for section, fields, line in _mps_lines(lines):
        if section == "RHS" and fields:
            rhs_name = fields[0]
        if section != previous == "ROWS":
            yield from (f" G lazy_cut_{row}\n" for row in range(1, len(cuts) + 1))
        if section != previous == "RHS":
            for row, cut in enumerate(cuts, 1):
                yield f" {rhs_name or 'RHS'} lazy_cut_{row} {cut.lower:.17g}\n"
        yield line
        if section == "COLUMNS" and fields:
            yield from entries.pop(fields[0], ())
        previous = section


def _lp_with_cuts(lines: Iterable[str], cuts: Sequence[Cut]) -> Iterator[str]:
    for line in lines:
        yield line
        if line.strip() != "Subject To":
            continue
        for row, cut in enumerate(cuts, 1):
            terms = [
                f"{'-' if a < 0 else '+'} {abs(a):.17g} {name}"
                for a, name in zip(cut.coefficients, cut.columns, strict=True)
            ]
            yield f" lazy_cut_{row}:"
            for first in range(0, len(terms), _TERMS_PER_LINE):
                yield f" {' '.join(terms[first : first + _TERMS_PER_LINE])}\n"
            yield f" >= {cut.lower:.17g}\n"


_WITH_CUTS = {"mps": _mps_with_cuts, "lp": _lp_with_cuts}

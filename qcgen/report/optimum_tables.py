"""The tables that hold runs against the optima: how near they come, and the optima themselves."""

from collections.abc import Sequence
from heapq import nlargest

from qcgen.question import in_user_unit
from qcgen.report.analysis.known import Known, KnownValues
from qcgen.report.analysis.optima import Optima
from qcgen.report.analysis.quality import Quality
from qcgen.report.analysis.runs import ComparedRun, Method
from qcgen.report.table import NOTHING, Cell, Column, Table, duration, number, percent


def quality_table(qualities: Sequence[Quality]) -> Table:
    rows = []
    for row in qualities:
        rivals = [each for each in qualities if each.problem is row.problem]
        shares = {each.percent_optimal for each in rivals}
        leads = row.percent_optimal == max(shares) > min(shares)
        comparable = len({each.runs / each.seeds for each in rivals}) == 1
        hits = percent(row.percent_optimal, strong=leads and comparable)
        rows.append(
            [
                *map(Cell, (row.problem.value, str(Method(row.formulation, row.solver)))),
                *(number(each, ",") for each in (row.seeds, row.runs, row.without_set)),
                _with_spread(hits, row.percent_optimal_deviation),
                _with_spread(
                    number(row.mean_percent_below, ".2f"), row.mean_percent_below_deviation
                ),
                number(row.worst_percent_below, ".2f"),
                duration(row.median_seconds_to_optimum),
            ]
        )
    figures = ("seeds", "runs", "no set", "% optimal", "% below", "worst", "seconds")
    note = (
        "Of the runs whose optimum is known, with all seeds pooled; ± is the standard deviation "
        "between seeds. A run with no valid set is a miss. % below is the mean distance of the "
        "valid sets from the optimum, and seconds the median time to it, where it was reached."
    )
    columns = [Column("problem"), Column("method"), *(Column(name, True) for name in figures)]
    return Table("Against the optimum", note, columns, rows)


def _with_spread(cell: Cell, deviation: float | None) -> Cell:
    places = len(cell.text.partition(".")[2])
    return (
        cell if deviation is None else cell._replace(text=f"{cell.text} ± {deviation:.{places}f}")
    )


def optimum_table(optima: Sequence[Optima], most: int, known: KnownValues) -> Table:
    """One graph's optima; of over `most`, those that lose most to connectedness."""
    note = (
        "Edges or weight for a given k, vertices for a given γ, from the stored answers and the "
        "runs; ≥ where neither closed the gap. A proof is the audit's own, or a stored file that "
        "qcgen verify checks."
    )
    runs = [pair.runs[0] for pair in optima]
    if len(runs) > most:
        note += f" The {most:,} of {len(runs):,} that lose most."
        runs = nlargest(most, runs, lambda run: _loss(run, known) or 0)
    rows = []
    for run in runs:
        loss, sides = _loss(run, known), [known.of(run, connected=c) for c in (False, True)]
        proved = [known.has_proof(run, connected=c, check=False) for c in (False, True)]
        proof = "yes" if any(proved) else "no"
        if all(sides) and proved[0] != proved[1]:
            proof = "connected" if proved[1] else "any set"
        lost = NOTHING if loss is None else percent(100 * loss, strong=loss > 0)
        rows.append(
            [Cell(run.instance.setting), *(_value(run, s) for s in sides), lost, Cell(proof)]
        )
    columns = [Column("given"), *(Column(n, True) for n in ("any set", "connected", "% lost"))]
    return Table("Optima of these runs", note, [*columns, Column("proof")], rows)


def _loss(run: ComparedRun, known: KnownValues) -> float | None:
    sides = (known.of(run, connected=connected) for connected in (False, True))
    free, joined = (side.units if side and side.is_optimum else None for side in sides)
    return None if free is None or joined is None else max(free - joined, 0) / max(free, 1)


def _value(run: ComparedRun, known: Known | None) -> Cell:
    if known is None:
        return NOTHING
    if known.units is None:
        return Cell("infeasible")
    value = in_user_unit(known.units, run.places)
    return Cell(f"{'' if known.is_optimum else '≥ '}{value:,}", value)

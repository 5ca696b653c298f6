"""Subgraphs as people see them: a table for the terminal or a notebook, and pictures."""

import html
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.files import PathLike, check_writable
from qcgen.optima.columns import Columns
from qcgen.optima.results import Profile, Subgraph
from qcgen.pictures.titles import curve_in_words, question_in_words
from qcgen.problems import format_parameter
from qcgen.text import listed, printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_HTML_ROWS = 40
_MOST_HTML_NODES = 30


def table(groups: Sequence[Subgraph]) -> tuple[list[str], list[list[str]]]:
    """A header and a row for each set. `rank` and `edges` appear only where they add something."""
    ranked = any(each.rank > 1 for each in groups)
    header = [*_numbers(groups[0], ranked=ranked), "status", "connected"]
    return header, [[cells.get(name, "") for name in header] for cells in map(_cells, groups)]


def script_lines(profile: Profile, *, ranked: bool, with_proof: bool) -> Iterator[str]:
    """The table that a pipe gets. Its columns follow from the options, never from the results.

    As in the CSV, `proved` says that set and bound meet. `checked` is the checker's word.
    """
    first, columns = profile._group(0), profile._columns
    header = [*_numbers(first, ranked=ranked), "proved", "connected", *["checked"] * with_proof]
    # A column is as wide as its largest number or its longest word, so few rows need measuring.
    none = columns.size == 0
    extremes = [each.argmax() for each in (*columns, none & columns.infeasible, none)]
    widest = _script_cells(columns.take(extremes) if first.problem.takes_k else columns, first)
    widths = [max(map(len, [name, *widest[name]])) for name in header]
    line = "  ".join(f"%{width}s" for width in widths)
    yield line % tuple(header)
    yield line % tuple("-" * width for width in widths)
    for portion in columns.portions():
        rows = zip(*map(_script_cells(portion, first).get, header), strict=True)  # type: ignore[arg-type]
        yield "\n".join((line % row).rstrip() for row in rows)


def _script_cells(columns: Columns, first: Subgraph) -> dict[str, list[str]]:
    """What `_cells` gives for one set. `first` is any set of the profile."""
    places = first._weights.places if first._weights else 0
    found = columns.size > 0

    def amounts(units: NDArray[np.int64]) -> list[str]:
        return [f"{n / 10**places:.{places}f}" if places else str(n) for n in units.tolist()]

    def where(wanted: NDArray[np.bool_], texts: list[str], other: Any = "") -> list[str]:
        return texts if wanted.all() else np.where(wanted, texts, other).tolist()

    def words(flags: NDArray[np.bool_]) -> list[str]:
        return list(map(_yes, flags.tolist()))

    pairs = columns.size * (columns.size - 1) // 2
    densities = np.where(pairs, columns.edges / np.maximum(pairs, 1), 1.0)
    status = np.where(columns.infeasible, "infeasible", "open")
    return {
        first.problem.symbol: list(map(format_parameter, columns.parameter.tolist())),
        "rank": list(map(str, columns.rank.tolist())),
        "edges": where(found, list(map(str, columns.edges.tolist()))),
        "bound": where(~columns.infeasible, amounts(columns.bound)),
        "density": where(found, [f"{density:.4f}" for density in densities.tolist()]),
        "proved": words(columns.optimal),
        "connected": where(found, words(columns.connected)),
        "checked": words(columns.checked),
    } | {first._measure: where(found, amounts(columns.value), status)}


def _numbers(best: Subgraph, *, ranked: bool) -> list[str]:
    names = [best.problem.symbol, *["rank"] * ranked, best._measure, "bound", "edges", "density"]
    return list(dict.fromkeys(names))


def _yes(flag: bool) -> str:
    return "yes" if flag else "no"


def _cells(best: Subgraph) -> dict[str, str]:
    cells = {best.problem.symbol: format_parameter(best.parameter), "rank": str(best.rank)}
    cells |= {"status": best.status, "bound": _aligned(best, best.bound)}
    if best.density is not None:
        cells |= {"edges": str(best.edges), best._measure: _aligned(best, best.objective)}
        cells |= {"density": f"{float(best.density):.4f}"}
        cells |= {"connected": _yes(best.connected)}
    return cells


def _aligned(best: Subgraph, number: float | None) -> str:
    """With all of the weights' decimal places, so that a column lines up."""
    places = best._weights.places if best._weights else 0
    return "" if number is None else f"{number:.{places}f}"


def title(best: Subgraph) -> str:
    """What was asked, and a warning where a set may not be the best."""
    words = question_in_words(best._graph, best._question)
    if best.rank > 1:
        words += f", group {best.rank}"
    elif best.runners_up:
        words += ", and the next best groups"
    return words if all(each.optimal for each in (best, *best.runners_up)) else f"{words} (open)"


def html_table(groups: Sequence[Subgraph], total: int, *, one_value: bool) -> str:
    """What a notebook shows of `total` sets. It takes the notebook's own style for tables."""
    first, shown = groups[0], groups[:MOST_HTML_ROWS]
    header, rows = table(shown)
    caption = title(first)
    if not one_value:
        caption = curve_in_words(first._graph, first.problem, first._question.conditions)
    lines = [_html_row("th", [*header, "nodes"])]
    lines += [_html_row("td", [*row, _nodes(each)]) for row, each in zip(rows, shown, strict=True)]
    rest = f"<p>and {total - len(shown):,} more</p>" * (total > len(shown))
    return (
        f"<p><strong>{_html(caption)}</strong></p>"
        f"<table><thead>{lines[0]}</thead><tbody>{''.join(lines[1:])}</tbody></table>{rest}"
    )


def _nodes(best: Subgraph) -> str:
    rest = best.size - _MOST_HTML_NODES
    names = listed(map(str, best.nodes[:_MOST_HTML_NODES]))
    return best.reason or (f"{names} and {rest:,} more" if rest > 0 else names)


def _html_row(tag: str, cells: list[str]) -> str:
    *numbers, last = map(_html, cells)
    start = "".join(f"<{tag}>{cell}</{tag}>" for cell in numbers)
    return f'<tr>{start}<{tag} style="text-align: left">{last}</{tag}></tr>'


def _html(text: str) -> str:
    # A notebook reads what stands between two dollar signs of one text as mathematics.
    return html.escape(printable(text)).replace("$", "<span>$</span>")


def check_picture(path: PathLike | None, *, force: bool) -> None:
    """Refuse a file name that no picture can be written to."""
    from qcgen.pictures.canvas import image_format

    if path is not None:
        image_format(Path(path))
        check_writable(Path(path), force=force)


def draw(best: Subgraph, path: PathLike | None, *, force: bool) -> "Figure":
    from qcgen.pictures.figures import draw_groups, draw_subgraph

    if not best.feasible:
        raise InputError(f"There is no set to draw: {best.reason or 'none was found in time'}.")
    check_picture(path, force=force)
    graph, weighted = best._graph, best._question.conditions.weighted
    if not best.runners_up:
        return draw_subgraph(graph, best._members(), path, title=title(best), weighted=weighted)
    groups = [each._members() for each in (best, *best.runners_up)]
    return draw_groups(graph, groups, path, title=title(best), weighted=weighted)


def plot(profile: Profile, path: PathLike | None, *, force: bool) -> "Figure":
    from qcgen.pictures.curves import Curves, KnownCurve
    from qcgen.pictures.figures import plot_curves, plot_sizes

    check_picture(path, force=force)
    first, connected = profile._group(0), profile.problem.connected
    words = curve_in_words(first._graph, profile.problem, first._question.conditions)
    bests = profile._columns.take(profile._best_rows)
    answers = np.array([bests.value, bests.bound])
    known = np.where(answers < 0, np.nan, answers)
    if not profile.problem.takes_k:
        gammas = np.array(list(profile), float)
        return plot_sizes(gammas, KnownCurve(*known), path, title=words, connected=connected)
    by_size = np.full((2, int(max(profile)) + 1), np.nan)
    by_size[:, list(map(int, profile))] = known
    curve = KnownCurve(*by_size)
    free, joined = (None, curve) if connected else (curve, None)
    return plot_curves(Curves(free, joined, first._weights), path, title=words)

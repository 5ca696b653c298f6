"""A profile's columns as people see them: a table for a terminal, a pipe or a notebook."""

import html
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.weights import Weights
from qcgen.optima.columns import Columns
from qcgen.problems import Problem, format_parameter
from qcgen.text import printable


class Table(NamedTuple):
    """Some sets of one problem. `weights` are the graph's, where they were maximised."""

    columns: Columns
    problem: Problem
    weights: Weights | None

    @property
    def measure(self) -> str:
        """The name of what was maximised."""
        return "size" if not self.problem.takes_k else "weight" if self.weights else "edges"

    def take(self, rows: Any) -> "Table":
        return self._replace(columns=self.columns.take(rows))

    def for_people(self) -> tuple[list[str], list[tuple[str, ...]]]:
        """A header and rows. `rank` and `edges` appear only where they add something."""
        header = [*self._numbers(ranked=(self.columns.rank > 1).any()), "status", "connected"]
        cells = self._cells(without_set="") | {"status": self.columns.status.tolist()}
        return header, list(zip(*(cells[name] for name in header), strict=True))

    def for_scripts(self, *, ranked: bool, with_proof: bool) -> Iterator[str]:
        """The lines that a pipe gets. The columns follow from the options, never from the results.

        As in the CSV, `proved` says that set and bound meet. `checked` is the checker's word.
        """
        header = [*self._numbers(ranked=ranked), "proved", "connected", *["checked"] * with_proof]

        def cells(columns: Columns) -> list[list[str]]:
            status = np.where(columns.infeasible, "infeasible", "open")
            every = self._replace(columns=columns)._cells(without_set=status)
            return [every[name] for name in header]

        # For a k, a column is as wide as its largest number or its longest word.
        columns, none = self.columns, self.columns.size == 0
        extremes = [each.argmax() for each in (*columns, none & columns.infeasible, none)]
        widest = cells(columns.take(extremes) if self.problem.takes_k else columns)
        widths = [max(map(len, [name, *own])) for name, own in zip(header, widest, strict=True)]
        line = "  ".join(f"%{width}s" for width in widths)
        yield line % tuple(header)
        yield line % tuple("-" * width for width in widths)
        for portion in columns.portions():
            yield "\n".join((line % row).rstrip() for row in zip(*cells(portion), strict=True))

    def _numbers(self, *, ranked: Any) -> list[str]:
        names = [self.problem.symbol, *["rank"] * bool(ranked), self.measure, "bound", "edges"]
        return [*dict.fromkeys(names), "density"]

    def _cells(self, *, without_set: Any) -> dict[str, list[str]]:
        columns, places = self.columns, self.weights.places if self.weights else 0
        found, pairs = columns.size > 0, columns.size * (columns.size - 1) // 2
        densities = np.where(pairs, columns.edges / np.maximum(pairs, 1), 1.0)
        return {
            self.problem.symbol: list(map(format_parameter, columns.parameter.tolist())),
            "rank": _amounts(columns.rank, 0),
            "edges": _where(found, _amounts(columns.edges, 0)),
            "bound": _where(~columns.infeasible, _amounts(columns.bound, places)),
            "density": _where(found, [f"{density:.4f}" for density in densities.tolist()]),
            "proved": _words(columns.optimal),
            "connected": _where(found, _words(columns.connected)),
            "checked": _words(columns.checked),
        } | {self.measure: _where(found, _amounts(columns.value, places), without_set)}


def _amounts(units: NDArray[np.int64], places: int) -> list[str]:
    """With all of the weights' decimal places, so that a column lines up."""
    return [f"{n / 10**places:.{places}f}" if places else str(n) for n in units.tolist()]


def _where(wanted: NDArray[np.bool_], texts: list[str], other: Any = "") -> list[str]:
    return texts if wanted.all() else np.where(wanted, texts, other).tolist()


def _words(flags: NDArray[np.bool_]) -> list[str]:
    return ["yes" if flag else "no" for flag in flags.tolist()]


def html_table(caption: str, header: list[str], rows: list[list[str]], *, more: int = 0) -> str:
    """What a notebook shows, in its own style for tables. The last column is text."""
    body = "".join(_html_row("td", row) for row in rows)
    return (
        f"<p><strong>{_html(caption)}</strong></p>"
        f"<table><thead>{_html_row('th', header)}</thead><tbody>{body}</tbody></table>"
    ) + f"<p>and {more:,} more</p>" * bool(more)


def _html_row(tag: str, cells: list[str]) -> str:
    *numbers, last = map(_html, cells)
    start = "".join(f"<{tag}>{cell}</{tag}>" for cell in numbers)
    return f'<tr>{start}<{tag} style="text-align: left">{last}</{tag}></tr>'


def _html(text: str) -> str:
    # A notebook reads what stands between two dollar signs of one text as mathematics.
    return html.escape(printable(text)).replace("$", "<span>$</span>")

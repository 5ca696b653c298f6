"""What `profile` returns."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answer
from qcgen.answers.infeasible import why_infeasible
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.optima.columns import Columns
from qcgen.optima.display import Table, html_table
from qcgen.optima.members import member_rows, members_in_words
from qcgen.pictures.canvas import check_picture
from qcgen.pictures.titles import curve_in_words, question_in_words
from qcgen.problems import GammaLike, Parameter, Problem, density, format_parameter
from qcgen.question import Question, in_user_unit

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

_MOST_PRINTED_NODES = 20
_MOST_HTML_NODES = 30
_MOST_HTML_ROWS = 40


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Subgraph:
    """The best set found for one k or γ. Iterating over it gives its nodes."""

    size: int
    """The number of nodes; 0 where there is no valid set."""
    edges: int
    """The number of edges among the nodes."""
    connected: bool
    """Whether this set is connected, whether or not that was asked for."""
    checked: bool = False
    """Whether the checker confirmed the optimum, or that no set is valid, from a written proof."""
    rank: int = 1
    """1 for the best set, 2 for the best one without its nodes, and so on."""
    runners_up: tuple[Subgraph, ...] = ()
    """The groups of rank 2, 3 and so on that `top` asked for. Only the best set has any."""
    _graph: Graph
    _question: Question
    """What the user asked. A runner-up also leaves out the nodes of the groups before it."""
    _answer: Answer
    """In whole units."""
    _members: Callable[[], NDArray[np.integer]]
    """Sets are made on demand: n sets of n vertices do not fit in memory."""

    @property
    def problem(self) -> Problem:
        """Which of the four problems was asked."""
        return self._question.problem

    @property
    def parameter(self) -> Parameter:
        """The k, or the γ as a fraction."""
        return self._question.parameter

    @property
    def nodes(self) -> list[Hashable]:
        """The caller's own nodes, or the labels of a graph that was read from a file."""
        return self._graph.nodes_of(self._members())

    @property
    def density(self) -> Fraction | None:
        """The share of the pairs of nodes that are edges."""
        return density(self.size, self.edges) if self.feasible else None

    @property
    def weight(self) -> Decimal | None:
        """The exact total weight of the edges, where that was maximised."""
        if self._weights is None or not self.feasible:
            return None
        return Decimal(self._weights.text(self._answer.value))

    @property
    def objective(self) -> int | float | None:
        """The edges or the weight for a k, the size for a γ; None without a valid set."""
        return self._in_users_unit(self._answer.value) if self.feasible else None

    @property
    def bound(self) -> int | float | None:
        """No valid set has a larger objective; None where no valid set exists."""
        return None if self._answer.infeasible else self._in_users_unit(self._answer.bound)

    @property
    def feasible(self) -> bool:
        """Whether a valid set was found."""
        return self.size > 0

    @property
    def optimal(self) -> bool:
        """Whether the search has shown that no better set exists: objective and bound meet."""
        return self._answer.optimal

    @property
    def proved(self) -> bool:
        """The older name of `optimal`. For the word of the checker, see `checked`."""
        return self.optimal

    @property
    def status(self) -> str:
        """`optimal`, `infeasible`, or `open` where a limit ended the search before either.

        An optimum that is `checked` is `proved`.
        """
        if self._answer.infeasible:
            return "infeasible"
        return "proved" if self.checked else "optimal" if self.optimal else "open"

    @property
    def reason(self) -> str | None:
        """Why no valid set exists; None unless the status is `infeasible`."""
        return why_infeasible(self._graph, self._question) if self._answer.infeasible else None

    def to_networkx(self) -> nx.Graph:
        """The subgraph that the nodes induce, with any weights and attributes."""
        return self._graph.subgraph(self._members()).to_networkx()

    def members(self) -> list[dict[str, Any]]:
        """A row for each node of the set and of its runners-up, for a data frame.

        Returns
        -------
        list of dict
            With `rank`, `vertex`, `degree_inside`, any `label` and `side`, and each attribute of
            the graph's vertices as text, or None where a vertex lacks it.

        Examples
        --------
        >>> import networkx as nx
        >>> qcgen.densest_k_subgraph(nx.karate_club_graph(), 6).members()[0]
        {'rank': 1, 'vertex': 0, 'degree_inside': 5, 'club': 'Mr. Hi'}
        """
        return [row for each in (self, *self.runners_up) for row in each._member_rows({})]

    def draw(self, path: PathLike | None = None, *, force: bool = False) -> Figure:
        """Draw the set, with any runners-up, among its neighbours.

        Parameters
        ----------
        path
            A `.png`, `.svg` or `.pdf` file to write as well.
        force
            Replace that file if it exists.

        Returns
        -------
        matplotlib.figure.Figure
            A notebook shows it by itself.

        Examples
        --------
        >>> figure = qcgen.densest_k_subgraph("karate", 6).draw("six.svg")
        """
        from qcgen.pictures.figures import draw_groups, draw_subgraph

        if not self.feasible:
            raise InputError(f"There is no set to draw: {self.reason or 'none was found in time'}.")
        check_picture(path, force=force)
        graph, title, weighted = self._graph, self._title, self._weights is not None
        if not self.runners_up:
            return draw_subgraph(graph, self._members(), path, title=title, weighted=weighted)
        groups = [each._members() for each in (self, *self.runners_up)]
        return draw_groups(graph, groups, path, title=title, weighted=weighted)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return self.size

    def __repr__(self) -> str:
        parts = [self.problem, f"{self.problem.symbol}={format_parameter(self.parameter)}"]
        parts += [f"rank={self.rank}"] * (self.rank > 1)
        if self.reason:
            return f"Subgraph({', '.join(parts)}, infeasible: {self.reason})"
        parts += [f"{Profile._of([self])._table.measure}={self.objective}"]
        parts += [f"bound={self.bound}"] * (not self.optimal)
        nodes = [*map(repr, self.nodes[:_MOST_PRINTED_NODES])]
        if rest := self.size - len(nodes):
            nodes.append(f"... {rest:,} more")
        return f"Subgraph({', '.join(parts)}, optimal={self.optimal}, nodes=[{', '.join(nodes)}])"

    def _repr_html_(self) -> str:
        return Profile._of([self])._repr_html_()

    @property
    def _title(self) -> str:
        """What was asked, and a warning where a set may not be the best."""
        words = question_in_words(self._graph, self._question)
        if self.rank > 1:
            words += f", group {self.rank}"
        elif self.runners_up:
            words += ", and the next best groups"
        settled = all(each.optimal for each in (self, *self.runners_up))
        return words if settled else f"{words} (open)"

    @property
    def _some_nodes(self) -> str:
        rest = self.size - _MOST_HTML_NODES
        names = members_in_words(self._graph, self._members()[:_MOST_HTML_NODES])
        return self.reason or (f"{names} and {rest:,} more" if rest > 0 else names)

    @property
    def _weights(self) -> Weights | None:
        return self._graph.weights if self._question.conditions.weighted else None

    def _in_users_unit(self, units: int) -> int | float:
        return in_user_unit(units, self._weights.places if self._weights else 0)

    def _member_rows(self, first: dict[str, Any]) -> list[dict[str, Any]]:
        return member_rows(self._graph, self._members(), first | {"rank": self.rank})


class Profile(Mapping[Parameter, Subgraph]):
    """The best subgraph for each k or γ that was asked for, in ascending order."""

    def __init__(self, problem: Problem, columns: Columns, make: Callable[[int], Subgraph]) -> None:
        """`make` gives the set of a row. It is called only for the rows that are looked at."""
        self.problem, self._columns, self._make = problem, columns, make
        self._best_rows = np.flatnonzero(columns.rank == 1)
        self._values = columns.parameter[self._best_rows]
        self._made: dict[int, Subgraph] = {}

    @classmethod
    def _of(cls, bests: list[Subgraph]) -> Profile:
        groups = [each for best in bests for each in (best, *best.runners_up)]
        rows = [
            (each.parameter, each.rank, *each._answer, each.edges, each.connected, each.checked)
            for each in groups
        ]
        return cls(bests[0].problem, Columns.of(rows), groups.__getitem__)

    def _group(self, row: int) -> Subgraph:
        if row not in self._made:
            self._made[row] = self._make(row)
        return self._made[row]

    @property
    def open(self) -> list[Parameter]:
        """The values for which a limit ended the search with a gap between set and bound."""
        return list(dict.fromkeys(self._columns.parameter[~self._columns.optimal].tolist()))

    @property
    def groups(self) -> list[Subgraph]:
        """Every set, by value and then by rank. Without `top`, these are the `values()`."""
        return list(map(self._group, range(len(self._columns.rank))))

    def rows(self, *, nodes: bool = True) -> list[dict[str, Any]]:
        """A row for each value and rank, as `pandas.DataFrame` and `polars.DataFrame` take them.

        Parameters
        ----------
        nodes
            Whether each row lists its nodes. For every k of a large graph they take much memory.

        Returns
        -------
        list of dict
            With `k` or `gamma`, `rank`, `status`, `objective`, `bound`, `proved`, `size`,
            `edges`, `density`, `connected` and `nodes`. γ and the density are floats.

        Examples
        --------
        >>> [(row["k"], row["edges"]) for row in qcgen.profile("karate", k="4..6").rows()]
        [(4, 6), (5, 10), (6, 14)]
        """
        key, number = ("k", int) if self.problem.takes_k else ("gamma", float)
        names = ("rank", "status", "objective", "bound", "proved", "size", "edges")
        return [
            {
                key: number(each.parameter),
                **{name: getattr(each, name) for name in names},
                "density": None if each.density is None else float(each.density),
                "connected": each.connected,
                **({"nodes": each.nodes} if nodes else {}),
            }
            for each in self.groups
        ]

    def members(self) -> list[dict[str, Any]]:
        """A row for each value, rank and node, for a data frame.

        Returns
        -------
        list of dict
            With `k` or `gamma`, and the keys of `Subgraph.members`.

        Examples
        --------
        >>> len(qcgen.profile("karate", k="4..6").members())
        15
        """
        key, number = ("k", int) if self.problem.takes_k else ("gamma", float)
        groups = self.groups
        return [row for each in groups for row in each._member_rows({key: number(each.parameter)})]

    def plot(self, path: PathLike | None = None, *, force: bool = False) -> Figure:
        """Plot the best density for each k, or the largest size for each γ.

        Parameters
        ----------
        path
            A `.png`, `.svg` or `.pdf` file to write as well.
        force
            Replace that file if it exists.

        Returns
        -------
        matplotlib.figure.Figure
            Optimal values are a line, and open ones a band up to their bound.

        Examples
        --------
        >>> figure = qcgen.profile("karate").plot("curve.svg")
        """
        from qcgen.pictures.figures import plot_profile

        check_picture(path, force=force)
        bests = self._columns.take(self._best_rows)
        numbers = np.array([bests.value, bests.bound])
        return plot_profile(
            self.problem, bests.parameter, numbers, self._table.weights, path, title=self._title
        )

    def __getitem__(self, value: GammaLike) -> Subgraph:
        """γ may be given as 0.55, "0.55" or Fraction(11, 20)."""
        try:
            parameter = self.problem.parse(value)
        except InputError:
            raise KeyError(value) from None
        place = bisect_left(self._values, parameter)
        if place == len(self) or self._values[place] != parameter:
            raise KeyError(value)
        return self._group(int(self._best_rows[place]))

    def __iter__(self) -> Iterator[Parameter]:
        return iter(self._values.tolist())

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Profile({self.problem}, {len(self)} values, {len(self.open)} open)"

    def _repr_html_(self) -> str:
        header, rows = self._table.take(slice(_MOST_HTML_ROWS)).for_people()
        rows_with_nodes = [[*row, self._group(i)._some_nodes] for i, row in enumerate(rows)]
        title = self._title if len(self._values) > 1 else self._group(0)._title
        more = len(self._columns.rank) - len(rows)
        return html_table(title, [*header, "nodes"], rows_with_nodes, more=more)

    @property
    def _table(self) -> Table:
        return Table(self._columns, self.problem, self._group(0)._weights)

    @property
    def _title(self) -> str:
        first = self._group(0)
        return curve_in_words(first._graph, self.problem, first._question.conditions)

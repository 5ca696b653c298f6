"""What `groups` returns."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.optima.display import html_table
from qcgen.optima.members import member_rows
from qcgen.pictures.canvas import check_picture
from qcgen.problems import density, format_parameter
from qcgen.text import count, listed

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

_MOST_SHOWN_NODES = 30


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Group:
    """A connected set of high surplus. Iterating over it gives its nodes."""

    rank: int
    """1 for the best group, 2 for the best one without its nodes, and so on."""
    edges: int
    """The number of edges among the nodes."""
    surplus: Fraction
    """Its edges, less the price for each pair of its nodes."""
    bound: Fraction
    """No set in what the earlier groups leave has a higher surplus."""
    _graph: Graph
    _members: NDArray[np.intp]

    @property
    def nodes(self) -> list[Hashable]:
        """The caller's own nodes, or the labels of a graph that was read from a file."""
        return self._graph.nodes_of(self._members)

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self._members)

    @property
    def density(self) -> Fraction:
        """The share of the pairs of nodes that are edges."""
        return density(self.size, self.edges)

    @property
    def optimal(self) -> bool:
        """Whether the search has shown that no better set was left: surplus and bound meet."""
        return self.surplus == self.bound

    @property
    def status(self) -> str:
        """`optimal`, or `open` where the time limit ended the search before that."""
        return "optimal" if self.optimal else "open"

    def to_networkx(self) -> nx.Graph:
        """The subgraph that the nodes induce, with their attributes."""
        return self._graph.subgraph(self._members).to_networkx()

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return self.size

    def __repr__(self) -> str:
        numbers = f"rank={self.rank}, size={self.size}, edges={self.edges}, surplus={self.surplus}"
        nodes = _first_of([*map(repr, self.nodes)])
        return f"Group({numbers}, optimal={self.optimal}, nodes=[{', '.join(nodes)}])"


def _first_of(names: list[str]) -> list[str]:
    rest = len(names) - _MOST_SHOWN_NODES
    return names[:_MOST_SHOWN_NODES] + [f"... {rest} more"] * (rest > 0)


class Groups(Sequence[Group]):
    """The groups of one graph, best first. No node is in two."""

    price: Fraction
    """What each pair of a group's nodes costs."""

    def __init__(self, graph: Graph, price: Fraction, groups: list[Group]) -> None:
        self._graph, self.price, self._groups = graph, price, groups

    def rows(self) -> list[dict[str, Any]]:
        """A row for each group, as `pandas.DataFrame` and `polars.DataFrame` take them.

        Returns
        -------
        list of dict
            With `rank`, `size`, `edges`, `density`, `surplus`, `bound`, `status` and `nodes`.
            The fractions are floats.

        Examples
        --------
        >>> [(row["size"], row["edges"]) for row in qcgen.groups("karate", top=2).rows()]
        [(10, 25), (5, 6)]
        """
        return [
            {name: getattr(each, name) for name in ("rank", "size", "edges")}
            | {name: float(getattr(each, name)) for name in ("density", "surplus", "bound")}
            | {"status": each.status, "nodes": each.nodes}
            for each in self
        ]

    def members(self) -> list[dict[str, Any]]:
        """A row for each node of each group, for a data frame.

        Returns
        -------
        list of dict
            With the keys of `Subgraph.members`, among them the graph's attributes.

        Examples
        --------
        >>> import networkx as nx
        >>> qcgen.groups(nx.karate_club_graph()).members()[0]
        {'rank': 1, 'vertex': 0, 'degree_inside': 6, 'club': 'Mr. Hi'}
        """
        rows = (member_rows(self._graph, each._members, {"rank": each.rank}) for each in self)
        return [*chain.from_iterable(rows)]

    def draw(self, path: PathLike | None = None, *, force: bool = False) -> Figure:
        """Draw the groups, each in a colour of its own, with as many names as fit.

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
        >>> figure = qcgen.groups("karate").draw("groups.svg")
        """
        from qcgen.pictures.figures import draw_groups

        if not self:
            raise InputError("There is no group to draw.")
        check_picture(path, force=force)
        return draw_groups(self._graph, [each._members for each in self], path, title=self._title)

    @property
    def _title(self) -> str:
        which = "tightest group" if len(self) == 1 else f"{len(self)} tightest groups"
        words = f"{self._graph.name}: the {which}, at a price of {format_parameter(self.price)}"
        return words if all(each.optimal for each in self) else f"{words} (open)"

    def _table(self) -> tuple[list[str], list[list[str]]]:
        header = ["rank", "size", "edges", "density", "surplus", "bound", "status"]
        forms = ["d", "d", "d", ".4f", ".2f", ".2f", ""]
        return header, [[*map(format, map(row.get, header), forms)] for row in self.rows()]

    @overload
    def __getitem__(self, place: int) -> Group: ...
    @overload
    def __getitem__(self, place: slice) -> list[Group]: ...
    def __getitem__(self, place: int | slice) -> Group | list[Group]:
        return self._groups[place]

    def __len__(self) -> int:
        return len(self._groups)

    def __repr__(self) -> str:
        still_open = sum(not each.optimal for each in self)
        return f"Groups({count(len(self), 'group')}, price={self.price}, {still_open} open)"

    def _repr_html_(self) -> str:
        header, rows = self._table()
        names = (listed(_first_of([*map(str, each.nodes)])) for each in self)
        rows = [[*row, text] for row, text in zip(rows, names, strict=True)]
        return html_table(self._title, [*header, "nodes"], rows)

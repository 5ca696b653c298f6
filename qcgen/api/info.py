"""`qcgen info`: what a graph is like, how it was read, and what was dropped in reading it."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, Unpack

import numpy as np

from qcgen.graphs.decimals import Decimals
from qcgen.graphs.graph import Dropped, Graph
from qcgen.graphs.load import GraphLike, load_graph, tell_weight_doubt
from qcgen.graphs.options import ReadOptions
from qcgen.problems import density
from qcgen.progress import Progress, no_progress


class WeightSpread(NamedTuple):
    """Where a graph's weights come from, and how they are spread."""

    origin: str
    """The column or attribute that holds them."""
    quartiles: tuple[Decimal, ...]
    """The least weight, the three quartiles and the greatest; empty if no edge is left."""
    conflicts: int
    """How many edges have rows with different weights, which `rule` has merged."""
    rule: str
    out_of_range: int
    """How many edges `min_weight` and `max_weight` have removed."""
    rounded_to: int | None
    """The decimal places, if `round_weights` has changed any weight."""


@dataclass(frozen=True, kw_only=True)
class GraphInfo:
    """The sizes of a graph and of its largest connected component (lcc)."""

    name: str
    source: str
    """The catalogue name or the full generator spec; empty for any other graph."""
    vertices: int
    edges: int
    density: Fraction
    components: int
    isolated: int
    max_degree: int
    lcc_vertices: int
    lcc_edges: int
    dropped: Dropped
    reading: str = ""
    """The format, and for a table its columns, separator and header."""
    first_edges: tuple[tuple[str, str], ...] = ()
    """The labels in the input's first rows, to hold against the file."""
    ignored: tuple[str, ...] = ()
    """The columns, lines and rows that were passed over."""
    weights: WeightSpread | None = None
    sides: tuple[int, int] | None = None
    """The number of vertices on each side, where the graph has two kinds."""
    side_names: tuple[str, str] | None = None
    attributes: tuple[str, ...] = ()
    """The names of the vertices' attributes."""


def info(
    graph: GraphLike,
    *,
    largest_component: bool = False,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> GraphInfo:
    """Describe a graph as every other function sees it.

    Parameters
    ----------
    graph
        Anything that `load_graph` takes.
    largest_component
        Whether to describe only the component with the most vertices.
    progress
        Called as a download advances.
    **options
        How to read the graph and its weights; see `load_graph`.

    Returns
    -------
    GraphInfo
        Its sizes, the reading that was chosen, what was left out, and the spread of its weights.

    Examples
    --------
    >>> qcgen.info("karate").edges
    78
    >>> qcgen.info([("a", "b", 0.5), ("b", "c", 2)]).weights.quartiles[-1]
    Decimal('2')
    """
    loaded = load_graph(graph, largest_component=largest_component, progress=progress, **options)
    tell_weight_doubt(loaded)
    sizes = np.bincount(loaded.component_of)
    degrees = np.bincount(loaded.edges.ravel(), minlength=loaded.n)
    return GraphInfo(
        name=loaded.name,
        source=loaded.source,
        vertices=loaded.n,
        edges=loaded.m,
        density=density(loaded.n, loaded.m),
        components=len(sizes),
        isolated=int(np.count_nonzero(degrees == 0)),
        max_degree=int(degrees.max()),
        lcc_vertices=int(sizes.max()),
        lcc_edges=int(degrees[loaded.component_of == sizes.argmax()].sum()) // 2,
        dropped=loaded.dropped,
        reading=loaded.reading.layout,
        first_edges=loaded.reading.first_edges,
        ignored=loaded.reading.ignored,
        weights=_spread(loaded),
        sides=loaded.sides and loaded.sides.counts,
        side_names=loaded.sides and loaded.sides.names,
        attributes=loaded.attributes.names,
    )


def _spread(graph: Graph) -> WeightSpread | None:
    weights, reading = graph.weights, graph.reading
    numbers = graph.fine_weights if weights is None else Decimals(weights.units, weights.places)
    if numbers is None:
        return None
    return WeightSpread(
        origin=reading.weight,
        quartiles=numbers.quartiles() if graph.m else (),
        conflicts=reading.conflicts,
        rule=reading.rule,
        out_of_range=reading.out_of_range,
        rounded_to=weights.places if weights and weights.rounded else None,
    )

"""Every lane of the search. A new one is a subclass of `Lane`, and one line here."""

from qcgen.search.cliques.lane import NearCliques
from qcgen.search.context import SearchContext
from qcgen.search.convex.branching import Triangles
from qcgen.search.convex.ladder import CoreBounds
from qcgen.search.convex.narrowing import Narrowing
from qcgen.search.lanes import Lane
from qcgen.search.parts.lane import LooseParts
from qcgen.search.small.lane import SmallSizes
from qcgen.search.tabu.lane import Swaps
from qcgen.search.tree.lanes import Anchors, Blocks, Outward

LANES: dict[str, type[Lane]] = {
    "blocks": Blocks,
    "anchors": Anchors,
    "peeling": SmallSizes,
    "outward": Outward,
    "parts": LooseParts,
    "narrowing": Narrowing,
    "near_cliques": NearCliques,
    "swaps": Swaps,
    "triangles": Triangles,
    "core_bounds": CoreBounds,
}
"""Of the lanes that have worked equally long, the first goes next."""


def open_lanes(context: SearchContext) -> list[Lane]:
    """The lanes that race in this search, on each of its scoreboards."""
    chosen = context.settings.lanes
    kinds = LANES.values() if chosen is None else [LANES[name] for name in chosen]
    return [
        kind(context, board)
        for board in context.boards
        for kind in kinds
        if (kind.takes_conditions or context.graph.plain) and kind.suits(context, board)
    ]

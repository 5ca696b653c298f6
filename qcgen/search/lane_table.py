"""Every lane of the search. A new one is a subclass of `Lane`, and one line here."""

from qcgen.search.context import SearchContext
from qcgen.search.core_bounds.lane import CoreBounds
from qcgen.search.lanes import Lane
from qcgen.search.near_cliques.lane import NearCliques
from qcgen.search.parts.lane import Parts
from qcgen.search.peeling.lane import Peeling
from qcgen.search.swaps.lane import Swaps
from qcgen.search.tangents.lane import Tangents
from qcgen.search.tree.lanes import Anchors, Blocks, Outward
from qcgen.search.triangles.lane import Triangles

LANES: dict[str, type[Lane]] = {
    "blocks": Blocks,
    "anchors": Anchors,
    "peeling": Peeling,
    "outward": Outward,
    "parts": Parts,
    "tangents": Tangents,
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
    boards = context.boards
    return [
        kind(context, board) for board in boards for kind in kinds if kind.suits(context, board)
    ]

"""A search on a tiny graph, which shows the compiler the kernels that a real one will call."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from qcgen.graphs.graph import Graph
from qcgen.search.context import SearchContext
from qcgen.search.goals import Goals
from qcgen.search.lane_table import LANES, open_lanes
from qcgen.search.local.improver import Improver
from qcgen.search.local.starts import first_boards
from qcgen.search.near_cliques.opening import Opening
from qcgen.search.ranked import RankedGraph
from qcgen.search.schedule import Schedule
from qcgen.search.settings import Settings
from qcgen.search.split import even_split
from qcgen.search.swaps.regions import Regions
from qcgen.search.threads import search_threads
from qcgen.search.witness_check import checked_components

_KITE = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (5, 6)]
"""A clique with a tail. Without heuristics the first sets lie in the tail, which leaves work."""


def rehearse_all() -> None:
    """Call every entry of the search."""
    rehearse(LANES, connected=True)
    graph = Graph.from_pairs("rehearsal", list("1234567"), _KITE)
    Opening(graph, [Fraction(9, 10)], lambda: False).answers(None, connected=True)


def rehearse(lanes: Iterable[str], *, connected: bool) -> None:
    """Run the first steps of a search, and a few turns of each of these lanes."""
    graph = Graph.from_pairs("rehearsal", list("1234567"), _KITE)
    ranked, goals = RankedGraph.of(graph, even_split(graph)), Goals(graph.n, None, None)
    for name in lanes:
        settings = Settings(heuristics=False, lanes=(name,), first_budget=2000, turns=12)
        context = SearchContext(ranked, first_boards(ranked, settings, connected), goals, settings)
        search_threads(context, Schedule(context, open_lanes(context)))[0].run()
        if name == "swaps":
            # So small a graph is one region, and the lane would never pick another.
            Regions(ranked, 4).enter_around(0, 4)
    boards = first_boards(ranked, Settings(), connected)
    improver = Improver(ranked, boards, swaps=1, seed=0, halted=lambda: False)
    for board in boards:
        improver.restart(board, [4], np.zeros(graph.n + 1, bool), 100_000)
    checked_components(graph, boards[0].curve(), [4], connected=False)

"""Switches for tests and experiments. No setting changes an optimum, only the work to prove it."""

from dataclasses import dataclass
from enum import Flag, auto


class Rule(Flag):
    """The pruning rules of the tree, as docs/search.md names them."""

    DEGREES = auto()
    REBALANCING = auto()
    CAPPED_LOADS = auto()
    REDUCED_COSTS = auto()
    DOMINANCE = auto()
    SOLE_CONNECTORS = auto()
    NON_CONNECTORS = auto()
    MOATS = auto()
    RIM_EDGES = auto()
    HIGHER_MOATS = auto()
    DISTANCES = auto()


@dataclass(frozen=True)
class Settings:
    """Work is counted in visits to an edge or a vertex, so a run does not depend on the clock."""

    rules: Rule = ~Rule(0)
    heuristics: bool = True
    """Without them the search starts from arbitrary sets, and the tree finds every better one."""
    swaps: int = 40
    lanes: tuple[str, ...] | None = None
    """The names in `lane_table.LANES` of the lanes that may race; by default all."""
    first_budget: int = 4_000_000
    """The work that a block gets on its first turn."""
    turns: int | None = None
    """Stop after so many turns, in all."""

"""What the audit and the solvers must know of a formulation. Its name tells them nothing."""

from enum import StrEnum

import msgspec
from msgspec import UNSET, UnsetType


class Cuts(StrEnum):
    """The connectivity cuts that a model file lacks, and that a solver must separate."""

    NONE = "none"
    """The file is complete."""
    COMPONENTS = "components"
    """The paper's lazy cuts, against the components of a disconnected integer point."""
    SEPARATORS = "separators"
    """Minimal vertex separators, at fractional points too."""


class Traits(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """A formulation states these, and its sidecars record them. The defaults assume the least."""

    edge_columns: bool = False
    """Whether each column `y_i_j` stands for the edge {i, j}, and a k's objective is their sum."""
    total_column: bool = False
    """Whether a k's objective is instead the column `total`, which is at most that sum."""
    cuts: Cuts = Cuts.NONE
    big_m: bool = True
    """Whether a row may multiply a binary by as much as the size of the set, as a flow's does."""
    # What follows is newer than some pinned sidecars, and so is recorded only where it holds.
    waste_columns: bool | UnsetType = UNSET
    """Whether an edge counts as its owner's x less the column `w_i_j`, as in the lean models."""
    clique_columns: bool | UnsetType = UNSET
    """Whether the columns `holds_q_t` of `+cliques` count the vertices of large cliques."""
    own_cuts: tuple[str, ...] | UnsetType = UNSET
    """The names of the user's cuts, which only their plug-in can separate."""

    @property
    def counts_edges(self) -> bool:
        """Whether there is a y for each edge, as a column or as an expression."""
        return self.edge_columns or bool(self.waste_columns)

    @property
    def lazy(self) -> bool:
        """Whether the model is whole only with cuts that are separated at solve time."""
        return self.cuts is not Cuts.NONE or bool(self.own_cuts)


RELEASED_TRAITS = {
    "m1": Traits(edge_columns=True, big_m=False),
    "m1+cflow": Traits(edge_columns=True),
    "m1+cstree": Traits(edge_columns=True),
    "m1+lazy": Traits(edge_columns=True, cuts=Cuts.COMPONENTS, big_m=False),
    "f3": Traits(edge_columns=True),
    "f3+cstree": Traits(edge_columns=True),
    "f3+mpr": Traits(edge_columns=True),
    "f3+mpr-compact": Traits(edge_columns=True),
    "f3+lazy": Traits(edge_columns=True, cuts=Cuts.COMPONENTS),
}
"""The formulations of the first release. Their sidecars are pinned, and record no traits."""


_OUR_BLOCKS = frozenset({"m1-lean", "f3-lean", "star", "whole", "cliques", "peaks", "cuts"})


def is_ours(formulation: str) -> bool:
    """False for the published formulations, which run as their authors ran them.

    The name decides, since released sidecars do not record it. No verdict depends on it.
    """
    return not _OUR_BLOCKS.isdisjoint(formulation.split("+"))


def unrecorded_traits(formulation: str, *, lazy: bool) -> Traits:
    """The traits of a model whose sidecar records none.

    The first release recorded none for a user's formulation either, and took one for an extension
    of M1 or F3 by the start of its name. Those sidecars keep the meaning that they had.
    """
    cuts = Cuts.COMPONENTS if lazy else Cuts.NONE
    if (released := RELEASED_TRAITS.get(formulation)) and released.cuts is cuts:
        return released
    return Traits(edge_columns=formulation.partition("+")[0] in ("m1", "f3"), cuts=cuts)

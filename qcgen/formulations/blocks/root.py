"""The root that separator cuts lead to: the first chosen vertex in the order of `Network.rank`."""

import numpy as np

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol

_LEADING = 10


def add_root(model: Model, graph: Network, parameter: Symbol) -> None:
    """There is one root s, it is chosen, and no vertex before it is.

    The last is the separator inequality of the empty separator. A good set holds one of the
    leading vertices, so theirs are written down, and the others are separated. They make s whole.
    """
    x, s = model["x"], model.continuous("s", graph.vertices)
    leading = np.argsort(graph.rank)[:_LEADING]
    no_later = graph.rank <= graph.rank[leading, None]

    model.require("one_root", s.sum() == 1)
    model.require("root_is_chosen", s <= x)
    model.require("root_is_first", x[leading] <= no_later @ s)

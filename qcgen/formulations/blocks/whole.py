"""One integer column for the objective."""

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol

_HEAVIEST = 10**6
"""Beyond this total weight, the row would cost more in precision than rounding gains."""


def add_whole(model: Model, graph: Network, k: Symbol) -> None:
    """Solvers then round each bound down, and stop once it is within 1 of their best set.

    With an equation in place of ≤, presolving finds y whole, and solvers spend long on its cuts.
    """
    assert model.objective is not None
    if graph.weighted and graph.weights.sum() > _HEAVIEST:
        return
    total = model.integers("total")

    model.require("whole", total <= model.objective)
    model.maximise(total)

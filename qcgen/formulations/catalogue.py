"""qcgen's own blocks of equations. A new one is a file in `blocks/` and an entry here."""

from qcgen.formulations.blocks.cflow import add_cflow
from qcgen.formulations.blocks.cstree import add_cstree
from qcgen.formulations.blocks.f3 import add_f3
from qcgen.formulations.blocks.m1 import add_m1
from qcgen.formulations.blocks.mpr import add_mpr, add_mpr_compact
from qcgen.formulations.formulation import Block
from qcgen.traits import Cuts

_SANTOS = "dos Santos, Klamroth, Martins and Paquete"
_MARINELLI = "Marinelli, Pizzuti and Rossi 2021"
_VEREMYEV = "Veremyev, Prokopyev, Butenko and Pasiliao 2016"

BASES = (
    Block(
        name="m1",
        equations=add_m1,
        source="Billionnet 2005",
        takes_k=True,
        has_edge_columns=True,
        item_bytes=600,
    ),
    Block(
        name="f3",
        equations=add_f3,
        source=_VEREMYEV,
        takes_k=False,
        has_edge_columns=True,
        bounds_size=True,
        big_m=True,
        item_bytes=600,
    ),
)
"""Each is a whole model of DKS or MQC."""

ADDITIONS = (
    Block(
        name="cflow",
        equations=add_cflow,
        source=_SANTOS,
        takes_k=True,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    Block(
        name="cstree",
        equations=add_cstree,
        source=_SANTOS,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    Block(
        name="mpr",
        equations=add_mpr,
        source=_MARINELLI,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
        pair_bytes=(0, 64),
        lighter="mpr-compact",
    ),
    Block(
        name="mpr-compact",
        equations=add_mpr_compact,
        source=_MARINELLI,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    Block(
        name="lazy",
        equations=None,
        source=_SANTOS,
        connects=True,
        cuts=Cuts.COMPONENTS,
        item_bytes=0,
    ),
)
"""Each can follow any formulation that it fits, after a + in its name."""

PAPER = ("m1", "m1+cflow", "m1+cstree", "m1+lazy", "f3", "f3+cstree", "f3+mpr")

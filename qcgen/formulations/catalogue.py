"""qcgen's own blocks of equations. A new one is a file in `blocks/` and an entry here."""

from qcgen.formulations.blocks.cflow import add_cflow
from qcgen.formulations.blocks.cliques import add_cliques
from qcgen.formulations.blocks.cstree import add_cstree
from qcgen.formulations.blocks.f1 import add_f1
from qcgen.formulations.blocks.f2 import add_f2
from qcgen.formulations.blocks.f3 import add_f3
from qcgen.formulations.blocks.f4 import add_f4
from qcgen.formulations.blocks.glover import add_glover
from qcgen.formulations.blocks.lean import add_f3_lean, add_m1_lean
from qcgen.formulations.blocks.m1 import add_m1
from qcgen.formulations.blocks.mpr import add_mpr, add_mpr_compact
from qcgen.formulations.blocks.peaks import add_peaks
from qcgen.formulations.blocks.quadratic import add_quadratic, add_qubo
from qcgen.formulations.blocks.root import add_root
from qcgen.formulations.blocks.star import add_star
from qcgen.formulations.blocks.whole import add_whole
from qcgen.formulations.formulation import EquationBlock
from qcgen.problems import Problem
from qcgen.traits import Cuts

_SANTOS = "dos Santos, Klamroth, Martins and Paquete"
_MARINELLI = "Marinelli, Pizzuti and Rossi 2021"
_PATTILLO = "Pattillo, Veremyev, Butenko and Boginski 2013"
_VEREMYEV = "Veremyev, Prokopyev, Butenko and Pasiliao 2016"

BASES = (
    EquationBlock(
        name="m1",
        equations=add_m1,
        source="Billionnet 2005",
        takes_k=True,
        has_edge_columns=True,
        item_bytes=600,
    ),
    EquationBlock(
        name="f3",
        equations=add_f3,
        source=_VEREMYEV,
        takes_k=False,
        has_edge_columns=True,
        bounds_size=True,
        big_m=True,
        item_bytes=600,
    ),
    EquationBlock(
        name="m1-lean",
        equations=add_m1_lean,
        source="qcgen",
        takes_k=True,
        has_waste_columns=True,
        has_total_column=True,
        item_bytes=800,
    ),
    EquationBlock(
        name="f3-lean",
        equations=add_f3_lean,
        source="qcgen",
        takes_k=False,
        has_waste_columns=True,
        bounds_size=True,
        narrows_size=True,
        big_m=True,
        item_bytes=800,
    ),
    EquationBlock(
        name="glover",
        equations=add_glover,
        source="Glover 1975",
        takes_k=True,
        big_m=True,
        item_bytes=600,
    ),
    EquationBlock(
        name="quadratic",
        equations=add_quadratic,
        source="the definition of DKS",
        takes_k=True,
        item_bytes=600,
    ),
    EquationBlock(
        name="qubo",
        equations=add_qubo,
        source="qcgen",
        takes_k=True,
        has_no_rows=True,
        item_bytes=600,
        pair_bytes=(100, 20),
        lighter="quadratic",
    ),
    EquationBlock(
        name="f1",
        equations=add_f1,
        source=_PATTILLO,
        takes_k=False,
        big_m=True,
        item_bytes=600,
        pair_bytes=(500, 200),
        lighter="f3",
    ),
    EquationBlock(
        name="f2",
        equations=add_f2,
        source=_PATTILLO,
        takes_k=False,
        big_m=True,
        item_bytes=600,
        pair_bytes=(300, 100),
        lighter="f4",
    ),
    EquationBlock(
        name="f4",
        equations=add_f4,
        source=_VEREMYEV,
        takes_k=False,
        bounds_size=True,
        big_m=True,
        item_bytes=600,
    ),
)
"""Each is a whole model of DKS or MQC."""

ADDITIONS = (
    EquationBlock(
        name="cflow",
        equations=add_cflow,
        source=_SANTOS,
        takes_k=True,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    EquationBlock(
        name="cstree",
        equations=add_cstree,
        source=_SANTOS,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    EquationBlock(
        name="mpr",
        equations=add_mpr,
        source=_MARINELLI,
        connects=True,
        needs_edge_columns=True,
        big_m=True,
        pair_bytes=(0, 64),
        lighter="mpr-compact",
    ),
    EquationBlock(
        name="mpr-compact",
        equations=add_mpr_compact,
        source=f"qcgen, after {_MARINELLI}",
        connects=True,
        needs_edge_columns=True,
        big_m=True,
    ),
    EquationBlock(
        name="lazy",
        equations=None,
        source="Althaus et al. 2014 for a k; qcgen for a γ",
        connects=True,
        cuts=Cuts.COMPONENTS,
        item_bytes=0,
    ),
    EquationBlock(
        name="star",
        equations=add_star,
        source="qcgen",
        needs_edge_columns=True,
        narrows_size=True,
        item_bytes=300,
    ),
    EquationBlock(
        name="whole",
        equations=add_whole,
        source="qcgen",
        takes_k=True,
        has_total_column=True,
        item_bytes=100,
    ),
    EquationBlock(
        name="cliques",
        equations=add_cliques,
        source="qcgen",
        needs_edge_columns=True,
        has_clique_columns=True,
        big_m=True,
        item_bytes=200,
    ),
    EquationBlock(
        name="peaks",
        equations=add_peaks,
        source="qcgen",
        connects=True,
        narrows_size=True,
        big_m=True,
    ),
    EquationBlock(
        name="cuts",
        equations=add_root,
        source="qcgen",
        connects=True,
        cuts=Cuts.SEPARATORS,
        narrows_size=True,
        item_bytes=600,
    ),
)
"""Each can follow any formulation that it fits, after a + in its name."""

PAPER = ("m1", "m1+cflow", "m1+cstree", "m1+lazy", "f3", "f3+cstree", "f3+mpr")
RECOMMENDED = {
    Problem.DKS: ("m1-lean+star+cliques",),
    Problem.DCKS: ("m1-lean+star+cliques+peaks", "m1-lean+cliques+cuts"),
    Problem.MQC: ("f3-lean+star+cliques",),
    Problem.MCQC: ("f3-lean+star+cliques+peaks", "f3-lean+cliques+cuts"),
}
"""The standalone one comes first. Each keeps every feasible vertex set."""
ONCE_RECOMMENDED = (
    *("m1+star+whole", "m1+star+whole+peaks", "m1+whole+cuts"),
    *("f3+star", "f3+star+peaks", "f3+cuts"),
)
"""These stay in the list of formulations, where a release's users look them up."""

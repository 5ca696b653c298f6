"""Find densest k-subgraphs and maximum quasi-cliques; build, solve and verify their MIP models.

The names listed in `__all__` are the public API. They load on first use, so that importing the
package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qcgen.api.build import build as build
    from qcgen.api.build import build_checksums as build_checksums
    from qcgen.api.build import measure_build as measure_build
    from qcgen.api.compile import compile_kernels as compile_kernels
    from qcgen.api.fetch import Fetched as Fetched
    from qcgen.api.fetch import fetch as fetch
    from qcgen.api.formulate import formulate as formulate
    from qcgen.api.formulations import FormulationInfo as FormulationInfo
    from qcgen.api.formulations import list_formulations as list_formulations
    from qcgen.api.groups import groups as groups
    from qcgen.api.info import GraphInfo as GraphInfo
    from qcgen.api.info import info as info
    from qcgen.api.list import describe_models as describe_models
    from qcgen.api.list import list_models as list_models
    from qcgen.api.profile import densest_connected_k_subgraph as densest_connected_k_subgraph
    from qcgen.api.profile import densest_k_subgraph as densest_k_subgraph
    from qcgen.api.profile import maximum_connected_quasi_clique as maximum_connected_quasi_clique
    from qcgen.api.profile import maximum_quasi_clique as maximum_quasi_clique
    from qcgen.api.profile import profile as profile
    from qcgen.api.report import write_report as write_report
    from qcgen.api.run import ExperimentResult as ExperimentResult
    from qcgen.api.run import run as run
    from qcgen.api.solve import solve as solve
    from qcgen.api.solvers import SolverInfo as SolverInfo
    from qcgen.api.solvers import list_solvers as list_solvers
    from qcgen.api.status import status as status
    from qcgen.api.verify import verify as verify
    from qcgen.audit.verdict import Verdict as Verdict
    from qcgen.audit.verdict import Verification as Verification
    from qcgen.building.estimate import BuildSize as BuildSize
    from qcgen.campaign.results.records import RunRecord as RunRecord
    from qcgen.campaign.results.status import CampaignStatus as CampaignStatus
    from qcgen.errors import InputError as InputError
    from qcgen.formulations.registry import register_addition as register_addition
    from qcgen.formulations.registry import register_cuts as register_cuts
    from qcgen.formulations.registry import register_formulation as register_formulation
    from qcgen.graphs.graph import Graph as Graph
    from qcgen.graphs.load import load_graph as load_graph
    from qcgen.library.sidecar import StoredModel as StoredModel
    from qcgen.optima.groups import Group as Group
    from qcgen.optima.groups import Groups as Groups
    from qcgen.optima.model_info import ModelInfo as ModelInfo
    from qcgen.optima.results import Profile as Profile
    from qcgen.optima.results import Subgraph as Subgraph
    from qcgen.problems import Problem as Problem
    from qcgen.report.writer import Report as Report
    from qcgen.solvers.handover import MemoryModel as MemoryModel

__version__ = "1.0.0"

_MODULE_OF = {
    "build": "api.build",
    "build_checksums": "api.build",
    "measure_build": "api.build",
    "BuildSize": "building.estimate",
    "StoredModel": "library.sidecar",
    "list_models": "api.list",
    "describe_models": "api.list",
    "ModelInfo": "optima.model_info",
    "formulate": "api.formulate",
    "MemoryModel": "solvers.handover",
    "list_formulations": "api.formulations",
    "FormulationInfo": "api.formulations",
    "register_addition": "formulations.registry",
    "register_cuts": "formulations.registry",
    "register_formulation": "formulations.registry",
    "SolverInfo": "api.solvers",
    "list_solvers": "api.solvers",
    "compile_kernels": "api.compile",
    "Fetched": "api.fetch",
    "fetch": "api.fetch",
    "GraphInfo": "api.info",
    "info": "api.info",
    "Graph": "graphs.graph",
    "load_graph": "graphs.load",
    "run": "api.run",
    "ExperimentResult": "api.run",
    "solve": "api.solve",
    "status": "api.status",
    "RunRecord": "campaign.results.records",
    "CampaignStatus": "campaign.results.status",
    "InputError": "errors",
    "verify": "api.verify",
    "Verdict": "audit.verdict",
    "Verification": "audit.verdict",
    "profile": "api.profile",
    "densest_k_subgraph": "api.profile",
    "densest_connected_k_subgraph": "api.profile",
    "maximum_quasi_clique": "api.profile",
    "maximum_connected_quasi_clique": "api.profile",
    "groups": "api.groups",
    "Group": "optima.groups",
    "Groups": "optima.groups",
    "Profile": "optima.results",
    "Subgraph": "optima.results",
    "Problem": "problems",
    "Report": "report.writer",
    "write_report": "api.report",
}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'qcgen' has no attribute {name!r}")
    return getattr(import_module(f"qcgen.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

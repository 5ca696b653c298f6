"""A package imports only from those before it, and the verifier from no solver or search."""

import ast
import subprocess
import sys
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).resolve().parent.parent
BASE = ["errors", "files", "text", "resources", "progress", "problems", "question", "traits"]
PACKAGES = """jit graphs answers search formulations library solutions proofs audit pictures optima
    building solvers campaign report verification api cli"""
LAYERS = [*BASE, *PACKAGES.split(), "__main__"]
DISTRUSTED = ("qcgen.formulations", "qcgen.solvers", "qcgen.search", "qcgen.proofs.prover")
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("qcgen/**/*.py")
}
AUDIT = sorted(name for name in MODULES if name.startswith("qcgen.audit"))


def layer(module):
    return module.split(".")[1]


def imports_in(source, package):
    """The modules of qcgen that `source` names in any import, be it late or for types only."""
    names = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names.update([base, *(f"{base}.{alias.name}" for alias in node.names)])
    # Importing a module runs the packages above it.
    names |= {name.rsplit(".", up)[0] for name in names for up in (1, 2)}
    return names & MODULES.keys() - {"qcgen"}


@cache
def imports(module):
    path = MODULES[module]
    return imports_in(path.read_text("utf-8"), ".".join(path.relative_to(ROOT).parts[:-1]))


def reached_from(modules):
    """Each module that `modules` lead to, with one chain of imports to it."""
    chains = {module: [module] for module in modules}
    for module in (queue := list(modules)):
        for other in sorted(imports(module) - chains.keys()):
            chains[other] = [*chains[module], other]
            queue.append(other)
    return chains


def loaded_by(statements):
    script = f"import sys\n{statements}\nprint(*sys.modules)"
    command = [sys.executable, "-c", script]
    return subprocess.run(
        command, cwd=ROOT, check=True, capture_output=True, text=True
    ).stdout.split()


@pytest.mark.parametrize(
    "source",
    [
        "import qcgen.search.split",
        "from qcgen.search import split",
        "from ..search.split import even_split",
        "def late():\n    from qcgen.search.split import even_split",
    ],
)
def test_every_spelling_of_an_import_is_seen(source):
    assert imports_in(source, "qcgen.audit") == {"qcgen.search", "qcgen.search.split"}


def test_every_package_has_a_place_in_the_order():
    assert {layer(module) for module in MODULES if module != "qcgen"} == set(LAYERS)


def test_no_module_imports_from_a_later_package():
    upward = [
        f"{module} imports {other}"
        for module in sorted(MODULES.keys() - {"qcgen"})
        for other in sorted(imports(module))
        if LAYERS.index(layer(other)) > LAYERS.index(layer(module))
    ]
    assert upward == []


def test_no_chain_of_imports_leads_from_the_audit_to_what_it_checks():
    chains = reached_from(AUDIT)
    assert "qcgen.graphs.graph" in chains
    assert [" > ".join(chain) for end, chain in chains.items() if end.startswith(DISTRUSTED)] == []


def test_the_audit_loads_nothing_of_what_it_checks():
    loaded = loaded_by(f"import {', '.join(AUDIT)}")
    assert [name for name in loaded if name.startswith(DISTRUSTED)] == []


def test_verify_starts_without_the_heavy_libraries():
    heavy = {"numba", "scipy", "networkx", "matplotlib", "gurobipy", "highspy", "pulp"}
    assert heavy.intersection(loaded_by("import qcgen.api.verify, qcgen.cli.verify")) == set()


def test_no_imports_run_in_a_circle():
    """A package's own `__init__` does not count: Python runs it before any of its modules."""
    arcs = [(a, b) for a in MODULES for b in imports(a) if not f"{a}.".startswith(f"{b}.")]
    assert [
        part for part in nx.strongly_connected_components(nx.DiGraph(arcs)) if len(part) > 1
    ] == []

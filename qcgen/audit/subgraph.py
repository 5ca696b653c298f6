"""Whether a vertex set answers a problem. Only integers and fractions decide."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.graph import Graph
from qcgen.problems import density, edges_needed, format_parameter
from qcgen.question import Conditions, Question
from qcgen.text import count, listed


class InducedSubgraph(NamedTuple):
    """What a vertex set induces."""

    vertices: list[int]
    edges: int
    units: int
    """The weight of its edges in whole units; where the question has no weights, their number."""
    components: list[int]
    """Their sizes, largest first."""

    @property
    def size(self) -> int:
        return len(self.vertices)

    def objective(self, question: Question) -> int:
        return self.units if question.problem.takes_k else self.size


def component_roots(n: int, edges: NDArray[np.integer]) -> NDArray[np.intp]:
    """For each of n vertices, the lowest vertex of its component."""
    root = np.arange(n)
    tails, heads = edges.T
    while len(tails):
        # Each edge joins two roots. The higher one goes under the lowest that it touches.
        np.minimum.at(root, np.maximum(tails, heads), np.minimum(tails, heads))
        while ((above := root[root]) != root).any():
            root = above
        tails, heads = root[tails], root[heads]
        tails, heads = tails[tails != heads], heads[tails != heads]
    return root


def induce(graph: Graph, vertices: Iterable[int], conditions: Conditions) -> InducedSubgraph:
    """Count the edges, their weight and the components on `vertices`, from the edge list alone."""
    inside = np.zeros(graph.n, bool)
    inside[list(vertices)] = True
    chosen = np.flatnonzero(inside)
    within = np.flatnonzero(inside[graph.edges[:, 0]] & inside[graph.edges[:, 1]])
    units = int(graph.edge_values(conditions)[within].sum()) if conditions.weighted else len(within)
    sizes = np.bincount(component_roots(len(chosen), chosen.searchsorted(graph.edges[within])))
    components = sorted(sizes[sizes > 0].tolist(), reverse=True)
    return InducedSubgraph(chosen.tolist(), len(within), units, components)


def violations(graph: Graph, question: Question, subgraph: InducedSubgraph) -> list[str]:
    """A sentence for each condition of the problem that the subgraph breaks."""
    found = []
    size, sizes, problem = subgraph.size, question.sizes, question.problem
    if size not in sizes:
        wanted = (
            f"exactly {sizes.start:,}" if len(sizes) == 1 else f"{sizes.start}..{sizes.stop - 1}"
        )
        found.append(f"{count(size, 'vertex', 'vertices')}, but {question} needs {wanted}")
    if not problem.takes_k and density(size, subgraph.edges) < question.parameter:
        found.append(
            f"density {density(size, subgraph.edges)} is below γ = "
            f"{format_parameter(question.parameter)}: {count(subgraph.edges, 'edge')} on {size:,} "
            f"vertices, but {problem} needs {edges_needed(Fraction(question.parameter), size):,}"
        )
    if problem.connected and len(subgraph.components) > 1:
        found.append(f"{describe_components(subgraph)}, but {problem} needs one")
    chosen = set(subgraph.vertices) if question.conditions else set()
    if lacking := [graph.labels[v] for v in question.conditions.include if v not in chosen]:
        found.append(f"it lacks {listed(lacking)}, which must be included")
    if barred := [graph.labels[v] for v in question.conditions.exclude if v in chosen]:
        found.append(f"it holds {listed(barred)}, which must be excluded")
    return found


def describe_components(subgraph: InducedSubgraph) -> str:
    """`2 components (14 + 9 vertices)`."""
    parts = subgraph.components
    sizes = " + ".join(map(str, parts[:8])) + (" + ..." if len(parts) > 8 else "")
    return f"{len(parts):,} components ({sizes} vertices)"

"""Whether a vertex set answers a problem. Only integers and fractions decide."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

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


@lru_cache(maxsize=4)
def neighbours(graph: Graph, weighted: bool = False) -> list[dict[int, int]]:
    """Each vertex's neighbours, with the value of the edge to each, from the edge list alone."""
    around: list[dict[int, int]] = [{} for _ in range(graph.n)]
    values = graph.edge_values(Conditions(weighted)).tolist()
    for (i, j), value in zip(graph.edges.tolist(), values, strict=True):
        around[i][j] = around[j][i] = value
    return around


def walk(graph: Graph, vertices: Iterable[int]) -> tuple[list[list[int]], int]:
    """The components of the subgraph on `vertices`, and the number of its edges."""
    around, chosen = neighbours(graph), set(vertices)
    unseen, components, ends = set(chosen), [], 0
    while unseen:
        components.append(component := [unseen.pop()])
        for vertex in component:
            inside = chosen.intersection(around[vertex])
            ends += len(inside)
            component += (reached := inside & unseen)
            unseen -= reached
    # Each edge is met from both of its ends.
    return components, ends // 2


def induce(graph: Graph, vertices: Iterable[int], conditions: Conditions) -> InducedSubgraph:
    """Count the edges, their weight and the components on `vertices`."""
    chosen = set(vertices)
    components, edges = walk(graph, chosen)
    units = edges
    if conditions.weighted:
        around = neighbours(graph, True)
        units = sum(around[v][u] for v in chosen for u in chosen.intersection(around[v])) // 2
    return InducedSubgraph(sorted(chosen), edges, units, sorted(map(len, components), reverse=True))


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

"""Results folders with made-up runs, for outcomes that no real solver gives on demand."""

import hashlib
from itertools import combinations, count

import msgspec

from qcgen.campaign.results.journal import JOURNAL
from qcgen.campaign.results.records import RunRecord
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import encode_graph
from qcgen.library.sidecar import Sidecar, encode_sidecar
from qcgen.problems import Problem
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Limits

PROBLEMS = {"m1": Problem.DKS, "m1+": Problem.DCKS, "f3": Problem.MQC, "f3+": Problem.MCQC}
CLOCK = count()
# Two 4-cliques, joined by a path through vertices 4, 5 and 6. On 8 vertices the cliques have
# 12 edges, and a connected set has 10.
CLIQUES, CHAIN = [0, 1, 2, 3, 7, 8, 9, 10], list(range(8))
EDGES = [*combinations(CLIQUES[:4], 2), *combinations(CLIQUES[4:], 2)]
EDGES += [(v, v + 1) for v in range(3, 7)]

HOSTILE = [
    "<script>document.title='taken'</script>",
    '"><img src=x onerror=alert(1)>',
    r"\input{secret} % & # _ ^ ~",
    r"$\frac{$ to $9",
    "=1+1",
    "a|b **c** [d](e)",
    "\x1b[2Jbell\x07",
    "Zoë 李 🙂",
]


def dumbbell(name="dumbbell", labels=()):
    labels = [*labels, *(f"v{v}" for v in range(len(labels), 11))]
    return Graph.from_ordered_pairs(name, labels, EDGES)


class Folder:
    def __init__(self, path):
        self.path = path
        path.mkdir(parents=True)
        (path / JOURNAL).touch()

    def add(
        self,
        formulation="m1",
        parameter=8,
        seconds=1.0,
        *,
        graph=None,
        vertices=None,
        status="optimal",
        limit=100.0,
        gap=1e-8,
        **changes,
    ):
        """Append a run that found `vertices`: by default the optimum at k = 8, if it is optimal."""
        graph, tick, problem = graph or dumbbell(), next(CLOCK), PROBLEMS[formulation[:3]]
        content = encode_graph(graph)
        graph_sha256 = hashlib.sha256(content).hexdigest()
        (self.path / f"{graph_sha256}.json").write_bytes(content)
        shared = {
            "graph_sha256": graph_sha256,
            "problem": problem,
            "formulation": formulation,
            "parameter": str(parameter),
            "model_sha256": "",
        }
        sidecar = encode_sidecar(
            Sidecar(
                **shared,
                **dict.fromkeys(("vertices", "edges", "lower", "upper", "objective_sign"), 1),
                **dict.fromkeys(("columns", "rows", "nonzeros"), 1),
                **dict.fromkeys(("name", "graph", "graph_source", "model_file"), "made-up"),
                graph_file=f"{graph_sha256}.json",
            )
        )
        (self.path / f"{tick}.json").write_bytes(sidecar)
        if vertices is None and status == "optimal":
            vertices = CHAIN if problem.connected else CLIQUES
        fields = {
            "key": str(tick),
            "model": f"{formulation}-{parameter}-{changes.get('size_range')}",
            "graph": graph.name,
            "solver": "highs",
            "solver_version": "1.0",
            "limits": Limits(seconds=limit, gap=gap),
            "status": Status(status),
            "valid": True,
            "wall_seconds": seconds,
            "cpu_seconds": seconds,
            "peak_memory_bytes": 10**6,
            "cpu": "a CPU",
            "finished": f"2026-01-01T00:00:00.{tick:06}+00:00",
            "sidecar_file": f"{tick}.json",
            "sidecar_sha256": hashlib.sha256(sidecar).hexdigest(),
        }
        if vertices:
            fields |= self._solution(graph, vertices, problem, f"{tick}.sol")
        record = RunRecord(**(shared | fields | changes))
        with open(self.path / JOURNAL, "ab") as journal:
            journal.write(msgspec.json.encode(record) + b"\n")
        return record

    def _solution(self, graph, vertices, problem, name):
        (self.path / name).write_text("".join(f"x_{v + 1} 1\n" for v in vertices))
        inside = graph.subgraph(vertices)
        return {
            "objective": inside.m if problem.takes_k else inside.n,
            "size": inside.n,
            "edges": inside.m,
            "connected": not inside.component_of.any(),
            "solution_file": name,
        }


def hostile_folder(path):
    """Every text that a user or a solver can choose is one that tries to be more than text."""
    folder = Folder(path / "<b>results&amp;")
    for place, text in enumerate(HOSTILE):
        graph = dumbbell(HOSTILE[place % 2 * 4], HOSTILE)
        folder.add("m1", graph=graph, solver=text, cpu=text)
        folder.add("m1+cflow", graph=graph, options={"note": text})
        folder.add("f3", "0.5", graph=graph, status="error", solver=text, message=text)
    return folder

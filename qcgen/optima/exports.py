"""A profile as CSV or JSON lines, and the groups of one value as GraphML."""

import json
from collections.abc import Iterator

from qcgen.optima.members import groups_graphml, members_csv, members_json
from qcgen.optima.results import Profile, Subgraph
from qcgen.problems import format_fraction, format_parameter


def csv_lines(profile: Profile, *, ranked: bool) -> Iterator[bytes]:
    """An infeasible value has empty cells. `edges` and `rank` come last, where they are needed."""
    weights = profile._table.weights
    names = ["proved", "connected", *["edges"] * (weights is not None), *["rank"] * ranked]
    header = ["k" if profile.problem.takes_k else "gamma", profile._table.measure, "bound", *names]
    yield ",".join(header).encode() + b"\n"
    text = weights.text if weights else str
    for portion in profile._columns.portions():
        amounts = (
            ["" if n < 0 else text(n) for n in c.tolist()] for c in (portion.value, portion.bound)
        )
        others = (portion.optimal if name == "proved" else getattr(portion, name) for name in names)
        cells = (
            map(format_parameter, portion.parameter.tolist()),
            *amounts,
            *(map(str, column.tolist()) for column in others),
        )
        # No cell needs quoting, and the only letters are those of True and False.
        yield ("\n".join(map(",".join, zip(*cells, strict=True))) + "\n").lower().encode()


def member_lines(profile: Profile, *, attributes: bool = False) -> Iterator[bytes]:
    """A row for each value, rank and vertex."""
    groups = (
        ((format_parameter(best.parameter), best.rank), best._members()) for best in profile.groups
    )
    graph = profile._group(0)._graph
    return members_csv(graph, ("parameter", "rank"), groups, attributes=attributes)


def json_lines(profile: Profile) -> Iterator[bytes]:
    """The keys that `verify --json` has too mean the same here."""
    for best in profile.groups:
        graph, conditions, density = best._graph, best._question.conditions, best.density
        line = {
            "graph": graph.name,
            "problem": best.problem,
            "parameter": format_parameter(best.parameter),
            "objective": best.objective,
            "bound": best.bound,
            "proved": best.optimal,
            "size": best.size,
            "edges": best.edges,
            "density": None if density is None else format_fraction(density),
            "connected": best.connected,
            **members_json(graph, best._members()),
            "rank": best.rank,
            "status": best.status,
        }
        if conditions.weighted:
            line["weight"] = None if best.weight is None else f"{best.weight:f}"
        flat = conditions.flattened(graph.labels)
        line |= {name: value for name, value in flat.items() if value}
        if reason := best.reason:
            line["reason"] = reason
        yield json.dumps(line).encode() + b"\n"


def graphml(best: Subgraph, *, whole_graph: bool = False) -> bytes:
    """The set and its runners-up, alone or within the whole graph."""
    groups = best, *best.runners_up
    name = f"{best.problem}, {best.problem.symbol} = {format_parameter(best.parameter)}"
    about: dict[str, str | bool] = {"name": name, "proved": all(each.optimal for each in groups)}
    members = [each._members() for each in groups]
    return groups_graphml(best._graph, members, about, whole_graph=whole_graph)

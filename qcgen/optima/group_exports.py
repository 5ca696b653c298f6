"""The groups of highest surplus as CSV, JSON lines and GraphML."""

import json
from collections.abc import Iterator

from qcgen.optima.groups import Groups
from qcgen.optima.members import groups_graphml, members_csv, members_json
from qcgen.problems import format_fraction, format_parameter


def member_lines(groups: Groups) -> Iterator[bytes]:
    """A row for each rank and vertex, with its attributes."""
    ranked = (((each.rank,), each._members) for each in groups)
    return members_csv(groups._graph, ("rank",), ranked, attributes=True)


def json_lines(groups: Groups) -> Iterator[bytes]:
    for each in groups:
        line = {
            "rank": each.rank,
            **members_json(groups._graph, each._members),
            "size": each.size,
            "edges": each.edges,
            "density": format_fraction(each.density),
            "surplus": format_fraction(each.surplus),
            "bound": format_fraction(each.bound),
            "status": each.status,
        }
        yield json.dumps(line).encode() + b"\n"


def graphml(groups: Groups, *, whole_graph: bool) -> bytes:
    """The groups, alone or within the whole graph."""
    about: dict[str, str | bool] = {
        "name": f"groups at a price of {format_parameter(groups.price)}",
        "optimal": all(each.optimal for each in groups),
    }
    members = [each._members for each in groups]
    return groups_graphml(groups._graph, members, about, whole_graph=whole_graph)

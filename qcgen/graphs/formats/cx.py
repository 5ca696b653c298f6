"""Cytoscape's CX and CX2: a list of aspects, a few of which hold nodes, edges and attributes."""

from collections import defaultdict
from typing import Any

_Element = dict[str, Any]


def is_cx(document: Any) -> bool:
    """Whether a JSON document is a list that holds one of the aspects that only CX has."""
    marks = {"CXVersion", "attributeDeclarations", "nodeAttributes", "edgeAttributes"}
    parts = document if isinstance(document, list) else []
    return any(isinstance(part, dict) and marks & part.keys() for part in parts)


def elements(document: list[Any]) -> tuple[list[_Element], list[_Element]]:
    """The nodes and the edges as flat dictionaries, with `id`, `source` and `target`."""
    # An aspect may come in several fragments.
    aspects: dict[str, list[_Element]] = defaultdict(list)
    for part in filter(_dictionary, document):
        for name, items in part.items():
            aspects[name] += filter(_dictionary, items if isinstance(items, list) else [])
    nodes = [own | {"id": _key(node)} for node, own in _with_attributes(aspects, "node")]
    edges = [
        own | {"source": edge.get("s"), "target": edge.get("t")}
        for edge, own in _with_attributes(aspects, "edge")
    ]
    return nodes, edges


def _with_attributes(
    aspects: dict[str, list[_Element]], kind: str
) -> list[tuple[_Element, _Element]]:
    """CX2 has attributes under `v`, with declared aliases and defaults; CX lists them apart."""
    declared = {
        name: _dictionary(declaration)
        for each in aspects["attributeDeclarations"]
        for name, declaration in _dictionary(each.get(f"{kind}s")).items()
    }
    full_names = {str(each["a"]): name for name, each in declared.items() if "a" in each}
    defaults = {name: each["v"] for name, each in declared.items() if "v" in each}
    listed: dict[str, _Element] = defaultdict(dict)
    for each in aspects[f"{kind}Attributes"]:
        owners = each.get("po")
        for owner in owners if isinstance(owners, list) else [owners]:
            listed[str(owner)][str(each.get("n"))] = each.get("v")
    found = []
    for element in aspects[f"{kind}s"]:
        own = {full_names.get(name, name): x for name, x in _dictionary(element.get("v")).items()}
        short = {"name": "n", "represents": "r", "interaction": "i"}
        own |= {name: element[key] for name, key in short.items() if key in element}
        found.append((element, defaults | listed.get(str(_key(element)), {}) | own))
    return found


def _key(element: _Element) -> Any:
    return element.get("id", element.get("@id"))


def _dictionary(value: Any) -> _Element:
    return value if isinstance(value, dict) else {}

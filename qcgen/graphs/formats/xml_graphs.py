"""GraphML, GEXF and Cytoscape's XGMML, streamed through expat.

Attributes are kept as text, so one of a type or version that a stricter reader does not know
cannot get a file refused.
"""

from typing import Any
from xml.parsers import expat

from qcgen.graphs.formats.declared import DeclaredGraph
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import choose_part
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text, quoted
from qcgen.graphs.weight_cells import Timed

_FORMATS = {"graphml": "GraphML", "gexf": "GEXF", "graph": "XGMML"}
_MAX_DEPTH = 200
_ENDS_EARLY = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
    )
}


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph, with those nested in its nodes, on the nodes' labels where they have them."""
    collector = _Collector(text)
    graphs = collector.collect()
    if not graphs:
        raise text.error(text.last_line, "the file has no <graph> element.")
    graph = graphs[choose_part(text, [graph.name for graph in graphs], options)]
    if defaults := collector.defaults["node"]:
        graph.described = {key: defaults | own for key, own in graph.described.items()}
    defaults = collector.defaults["edge"]
    # GEXF leaves out a weight of 1.
    if collector.root == "gexf" and any("weight" in each for each in graph.attributes):
        defaults = {"weight": "1"} | defaults
    if defaults:
        graph.attributes = [defaults | each for each in graph.attributes]
    for title in collector.weight_titles - {"weight", options.get("weight")}:
        for each in graph.attributes:
            each.pop(title, None)
    return graph.finish(_FORMATS[collector.root], options)


class _Collector:
    """Gathers the graphs of a document from the parser's events."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.graphs: list[DeclaredGraph] = []
        self.path: list[str] = []
        # For nodes and for edges, the name of each attribute by its id, and the default values.
        self.key_names: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        # The line, the XML attributes and the data of each <node> that is open.
        self.nodes: list[tuple[int, dict[str, str], dict[str, Any]]] = []
        self.root = ""
        # The name of the attribute that is being declared or given, and what has it.
        self.key = ""
        self.owners: list[str] = []
        self.weight_titles: set[str] = set()
        self.characters: list[str] = []
        # XML allows nothing before its declaration, yet editors and scripts put blank lines there.
        self.data = text.data.lstrip()
        self.skipped = text.data.count(b"\n", 0, len(text.data) - len(self.data))
        self.parser = expat.ParserCreate("utf-8")

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped

    def collect(self) -> list[DeclaredGraph]:
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.characters.append
        self.parser.EntityDeclHandler = self._refuse_entity
        try:
            self.parser.Parse(self.data, True)
        except expat.ExpatError as error:
            cause = (
                "the file ends early. It is truncated"
                if error.code in _ENDS_EARLY
                else f"not well-formed XML at column {error.offset + 1} "
                f"({expat.ErrorString(error.code)})"
            )
            raise self.text.error(error.lineno + self.skipped, f"{cause}.") from None
        return self.graphs

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise self.text.error(
            self.line,
            f"declares the XML entity {quoted(name)}. Entities can expand without limit or read "
            "other files, so they are refused: write their text out.",
        )

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self.path and tag not in _FORMATS:
            raise self.text.error(
                self.line, f"XML with <{tag:.60}> at its root is not GraphML, GEXF or XGMML."
            )
        if len(self.path) == _MAX_DEPTH:
            raise self.text.error(self.line, f"elements are nested more than {_MAX_DEPTH} deep.")
        # yEd keeps a node's label among its graphics, in front of the label's own layout.
        if self.path[-1:] == ["NodeLabel"]:
            self._note_label("".join(self.characters).strip())
        self.characters.clear()
        self.root = self.root or tag
        if tag in ("key", "attributes"):
            # A GraphML key that does not say what it is for is for everything.
            owner = attributes.get("for", attributes.get("class", "all"))
            self.owners = [each for each in self.defaults if owner in (each, "all")]
        if tag in ("key", "attribute"):
            self._declare(attributes)
        elif tag == "graph" and len(self.path) == (self.root != "graph"):
            self.graphs.append(DeclaredGraph(self.text, attributes.get("id", "")))
        if self.graphs and "data" not in self.path:
            self._start_in_graph(self.graphs[-1], tag, attributes)
        self.path.append(tag)

    def _declare(self, attributes: dict[str, str]) -> None:
        key = attributes.get("id", "")
        self.key = attributes.get("attr.name", attributes.get("title", key))
        for owner, names in self.key_names.items():
            # Nodes and edges have ids of their own in GEXF, and share them in GraphML.
            if owner in self.owners or (self.root != "gexf" and key not in names):
                names[key] = self.key

    def _start_in_graph(self, graph: DeclaredGraph, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph":
            default = attributes.get("edgedefault", attributes.get("defaultedgetype"))
            graph.directed |= default == "directed"
        elif tag == "node":
            self.nodes.append((self.line, attributes, {}))
        elif tag == "edge":
            given = {"weight": attributes["weight"]} if "weight" in attributes else {}
            graph.add_edge(self.line, attributes.get("source"), attributes.get("target"), given)
            graph.directed |= attributes.get("type") == "directed"
            graph.directed |= attributes.get("directed") == "true"
        elif tag == "data":
            key = attributes.get("key", "")
            self.key = self.key_names.get(self.path[-1], {}).get(key, key)
        elif tag == "attvalue":
            self._note_value(graph, attributes)
        elif tag == "att" and "value" in attributes:
            self._data(graph, self.path[-1])[attributes.get("name", "")] = attributes["value"]
        elif tag in ("position", "graphics"):
            graph.has_drawing = True
        elif tag == "hyperedge":
            raise self.text.error(self.line, "a hyperedge has no place in a simple graph.")

    def _data(self, graph: DeclaredGraph, owner: str) -> dict[str, Any]:
        """The attributes of the node or edge that is open. Those of anything else are dropped."""
        if owner == "node" and self.nodes:
            return self.nodes[-1][2]
        return graph.attributes[-1] if owner == "edge" and graph.attributes else {}

    def _note_value(self, graph: DeclaredGraph, attributes: dict[str, str]) -> None:
        """A GEXF attribute, which has a value for each of its times if it is dynamic."""
        owner = self.path[-2 if self.path[-1] == "attvalues" else -1]
        key, value = attributes.get("for", attributes.get("id", "")), attributes.get("value", "")
        name, data = self.key_names.get(owner, {}).get(key, key), self._data(graph, owner)
        if owner == "node":
            data[name] = f"{data[name]}; {value}" if name in data else value
            return
        if not isinstance(data.get(name), Timed):
            data[name] = Timed()
        data[name].append(value)
        # Under any title, the attribute with this id is the edge's weight.
        if key == "weight" or name.lower() == "weight":
            data["weight"] = data[name]
            self.weight_titles.add(name)

    def _end(self, _: str) -> None:
        tag = self.path.pop()
        content = "".join(self.characters).strip()
        self.characters.clear()
        for owner in self.owners if tag == "default" and content else ():
            self.defaults[owner][self.key] = content
        if not self.graphs:
            return
        graph = self.graphs[-1]
        if tag == "node" and self.nodes and "data" not in self.path:
            line, node, data = self.nodes.pop()
            shown = {key: node[key] for key in ("name", "label") if key in node}
            graph.add_vertex(
                line, node.get("id"), node.get("name") or node.get("label"), shown | data
            )
        elif tag == "data" and content and self.path:
            is_name = self.path[-1] == "node" and self.key.lower() in ("label", "name")
            self._data(graph, self.path[-1])[self.key.lower() if is_name else self.key] = content
            if is_name and self.nodes:
                self.nodes[-1][1].setdefault(self.key.lower(), content)
        elif tag == "NodeLabel":
            graph.has_drawing = True
            self._note_label(content)

    def _note_label(self, label: str) -> None:
        if self.nodes and label:
            self.nodes[-1][1].setdefault("label", label)

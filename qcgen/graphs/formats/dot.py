"""Graphviz's DOT language: nodes, chains of edges, subgraphs and default attributes."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from qcgen.graphs.formats.declared import DeclaredGraph
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import choose_part
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text, quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//.*|\#.*|/\*(?s:.*?)\*/)
    |(?P<string>"(?:[^"\\]|\\(?s:.))*+")
    |(?P<html><(?:[^<>]|<[^<>]*+>)*+>)
    |(?P<sign>--|->|[{}\[\];,=:+])
    |(?P<word>-?[0-9.]+[eE][-+][0-9]+|-?[\w.\x80-\U0010ffff]+)
    |(?P<stray>.)""",
    re.X,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_MAX_DEPTH = 100
_FREE_EDGES = 1_000_000
"""An edge between two subgraphs stands for an edge between each two of their nodes. A file may
expand to so many edges, and beyond that to one for each of its bytes."""


class _Token(NamedTuple):
    line: int
    kind: str
    """`id`, `end`, or the sign or keyword itself."""
    text: str


@dataclass
class _Scope:
    """A graph or a subgraph. One that is named again goes on where it ended."""

    parent: "_Scope | None" = None
    nodes: dict[str, None] = field(default_factory=dict)
    subgraphs: "dict[str, _Scope]" = field(default_factory=dict)
    own_defaults: dict[str, dict[str, str]] = field(default_factory=dict)

    def defaults(self, kind: str) -> dict[str, str]:
        """The attributes that a new `node` or `edge` gets here."""
        inherited = self.parent.defaults(kind) if self.parent else {}
        return inherited | self.own_defaults.get(kind, {})

    def add(self, node: str) -> None:
        if node not in self.nodes:
            self.nodes[node] = None
            if self.parent:
                self.parent.add(node)


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph, on the nodes' labels where they have them."""
    parser = _Parser(text)
    graphs = [parser.graph()]
    while parser.next.kind != "end":
        graphs.append(parser.graph())
    graph = graphs[choose_part(text, [each.name for each in graphs], options)]
    for node, attributes in graph.described.items():
        if "label" in attributes:
            attributes["label"] = attributes["label"].replace("\\N", node)
    return graph.finish("DOT", options)


def _tokens(text: Text) -> Iterator[_Token]:
    line = 1
    for match in _TOKEN.finditer(text.data.decode()):
        kind, word = match.lastgroup, match[0]
        if kind == "stray":
            raise text.error(line, f"{quoted(word)} is never closed, or has no place in DOT.")
        if kind == "sign" or (kind == "word" and word.lower() in _KEYWORDS):
            yield _Token(line, word.lower(), word)
        elif kind != "skip":
            plain = word if kind == "word" else word[1:-1].replace("\\\n", "").replace('\\"', '"')
            yield _Token(line, "id", plain)
        line += word.count("\n")
    while True:
        yield _Token(text.last_line, "end", "")


class _Parser:
    """One method for each rule of the grammar."""

    def __init__(self, text: Text) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.next = next(self.tokens)
        self.found = DeclaredGraph(text)
        # In a strict graph, the attributes of the one edge that two nodes can have.
        self.strict: dict[tuple[str, ...], dict[str, str]] | None = None
        self.edges_left = max(_FREE_EDGES, len(text.data))

    def _skip(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def _take(self, *kinds: str) -> _Token:
        if token := self._skip(*kinds):
            return token
        if self.next.kind == "end":
            raise self.text.error(self.next.line, "the file ends inside a graph. It is truncated.")
        expected = "a name" if kinds == ("id",) else quoted(kinds[0])
        raise self.text.error(
            self.next.line, f"expected {expected}, found {quoted(self.next.text)}."
        )

    def _id(self) -> str:
        name = self._take("id").text
        while self._skip("+"):
            name += self._take("id").text
        return name

    def graph(self) -> DeclaredGraph:
        self.strict = {} if self._skip("strict") else None
        directed = self._take("graph", "digraph").kind == "digraph"
        self.found = DeclaredGraph(
            self.text, self._id() if self.next.kind == "id" else "", directed
        )
        self._block(_Scope(), 0)
        self._skip(";")
        return self.found

    def _block(self, scope: _Scope, depth: int) -> None:
        """The statements in braces."""
        if depth == _MAX_DEPTH:
            raise self.text.error(self.next.line, f"blocks are nested more than {_MAX_DEPTH} deep.")
        self._take("{")
        while not self._skip("}"):
            if keyword := self._skip("graph", "node", "edge"):
                scope.own_defaults.setdefault(keyword.kind, {}).update(self._attributes())
            elif not self._skip(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        line, is_block = self.next.line, self.next.kind != "id"
        groups = [self._group(scope, depth)]
        if self._skip("="):
            self._id()
            return
        while self._skip("--", "->"):
            groups.append(self._group(scope, depth))
        attributes, graph = self._attributes(), self.found
        if is_block and len(groups) == 1:
            return
        self.edges_left -= sum(len(tails) * len(heads) for tails, heads in pairwise(groups))
        if self.edges_left < 0:
            cause = f"edges between subgraphs expand to more than {_FREE_EDGES:,} edges."
            raise self.text.error(line, f"{cause} If that is meant, list the edges in a table.")
        label = attributes.get("label", attributes.get("name"))
        for node in (node for group in groups if isinstance(group, list) for node in group):
            scope.add(node)
            if node not in graph.names:
                graph.add_vertex(line, node, None, scope.defaults("node"))
            if len(groups) == 1:
                graph.described[node].update(attributes)
                graph.names[node] = label.replace("\\N", node) if label else graph.names[node]
        both = scope.defaults("edge") | attributes
        for tails, heads in pairwise(groups):
            for ends in product(tails, heads) if tails and heads else ():
                self._edge(line, ends, both, attributes)

    def _edge(
        self, line: int, ends: tuple[str, str], attributes: dict[str, str], stated: dict[str, str]
    ) -> None:
        """Add an edge. Where a strict graph has it already, only the `stated` attributes change."""
        if self.strict is not None:
            key = ends if self.found.directed else tuple(sorted(ends))
            if key in self.strict:
                self.strict[key].update(stated)
                return
            attributes = self.strict[key] = dict(attributes)
        self.found.add_edge(line, *ends, attributes)

    def _group(self, scope: _Scope, depth: int) -> Collection[str]:
        """A subgraph, or nodes between commas. A port after a colon is only a place on a node."""
        if self._skip("subgraph") or self.next.kind == "{":
            inner = _Scope(scope)
            if named := self.next.kind == "id":
                inner = scope.subgraphs.setdefault(self._id(), inner)
            if self.next.kind == "{" or not named:
                self._block(inner, depth + 1)
            return inner.nodes
        nodes = [self._id()]
        while sign := self._skip(":", ","):
            name = self._id()
            nodes += [name] * (sign.kind == ",")
        return nodes

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._id()
                attributes[key] = self._id() if self._skip("=") else "true"
                self._skip(",", ";")
        return attributes

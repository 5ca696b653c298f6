"""Graphviz's DOT language: nodes, chains of edges, subgraphs and default attributes."""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from qcgen.graphs.formats.declared import DeclaredGraph
from qcgen.graphs.limits import check_size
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


class _Token(NamedTuple):
    line: int
    kind: str
    """`id`, `end`, or the sign or keyword itself."""
    text: str


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph, on the nodes' labels where they have them."""
    parser = _Parser(text)
    graphs = [parser.graph()]
    while parser.next.kind != "end":
        graphs.append(parser.graph())
    return graphs[choose_part(text, [g.name for g in graphs], options)].finish("DOT", options)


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
        self._skip("strict")
        directed = self._take("graph", "digraph").kind == "digraph"
        self.found = DeclaredGraph(
            self.text, self._id() if self.next.kind == "id" else "", directed
        )
        self._block({}, 0)
        self._skip(";")
        return self.found

    def _block(self, defaults: dict[str, str], depth: int) -> list[str]:
        """The statements in braces. Gives their nodes, since a block may be the end of an edge."""
        if depth == _MAX_DEPTH:
            raise self.text.error(self.next.line, f"blocks are nested more than {_MAX_DEPTH} deep.")
        self._take("{")
        nodes: list[str] = []
        while not self._skip("}"):
            if keyword := self._skip("graph", "node", "edge"):
                attributes = self._attributes()
                defaults = defaults | attributes if keyword.kind == "edge" else defaults
            elif not self._skip(";"):
                nodes += self._statement(defaults, depth)
        return list(dict.fromkeys(nodes))

    def _statement(self, defaults: dict[str, str], depth: int) -> list[str]:
        line, is_block = self.next.line, self.next.kind != "id"
        groups = [self._group(defaults, depth)]
        if self._skip("="):
            self._id()
            return []
        while self._skip("--", "->"):
            groups.append(self._group(defaults, depth))
        attributes, graph = self._attributes(), self.found
        nodes = [node for group in groups for node in group]
        label = attributes.get("label", attributes.get("name"))
        for node in nodes:
            if node not in graph.names:
                graph.add_vertex(line, node)
            if label and len(groups) == 1 and not is_block:
                graph.names[node] = label.replace("\\N", node)
        for tails, heads in pairwise(groups):
            check_size(self.text.at(line), 0, len(graph.lines) + len(tails) * len(heads))
            for tail, head in product(tails, heads):
                graph.add_edge(line, tail, head, defaults | attributes)
        return nodes

    def _group(self, defaults: dict[str, str], depth: int) -> list[str]:
        """A subgraph, or nodes between commas. A port after a colon is only a place on a node."""
        if self._skip("subgraph") or self.next.kind == "{":
            self._skip("id")
            return self._block(defaults, depth + 1)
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

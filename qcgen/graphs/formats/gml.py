"""GML, as Newman's data sets, networkx, igraph, Gephi and yEd write it."""

import html
import re
from collections.abc import Iterator

from qcgen.graphs.formats.declared import DeclaredGraph
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import choose_part
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text, quoted, whole_number

# A string ends at a quote that space or a bracket follows, so stray quotes inside do no harm.
_TOKEN = re.compile(
    r'\n|#[^\n]*|"(?:[^"\\\n]|\\.)*+"(?![^\s\]])(?=[ \t]*+(?:[\n\]#]|$|\w+[ \t]+[^"\s]))'
    r'|"(?:[^"]|"(?=[^\s\]]))*+"|[\[\]]|[^\s\[\]]+'
)
_KEY = re.compile(r"[^\W\d][^\"]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_MAX_DEPTH = 100


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph, on the nodes' labels where they have them."""
    graphs: list[DeclaredGraph] = []
    current = DeclaredGraph(text)
    for line, path, values in _lists(text):
        if path == ["graph", "node"]:
            name = values.get("label") or values.get("name")
            current.add_vertex(line, _id(values.pop("id", name)), name, values)
        elif path == ["graph", "edge"]:
            source, target = _id(values.pop("source", None)), _id(values.pop("target", None))
            current.add_edge(line, source, target, values)
        elif path[2:] == ["graphics"]:
            current.has_drawing = True
        elif path == ["graph"]:
            current.name = values.get("label") or values.get("name", "")
            current.directed = values.get("directed") == "1"
            graphs.append(current)
            current = DeclaredGraph(text)
    if not graphs:
        raise text.error(1, 'found no "graph [", with which GML begins.')
    return graphs[choose_part(text, [graph.name for graph in graphs], options)].finish(
        "GML", options
    )


def _id(value: str | None) -> str | None:
    """One spelling for 1 and 1.0, which Gephi mixes."""
    if value and value.endswith(".0") and whole_number(value) is not None:
        return value[:-2]
    return value


def _tokens(text: Text) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(text.data.decode()):
        token = match[0]
        if token != "\n" and token[0] != "#":
            yield line, token
        line += token.count("\n")


def _lists(text: Text) -> Iterator[tuple[int, list[str], dict[str, str]]]:
    """Each list as it closes: its first line, the keys that lead to it, and its plain values."""
    path: list[str] = []
    open_lists: list[tuple[int, dict[str, str]]] = [(1, {})]
    tokens = _tokens(text)
    for line, key in tokens:
        if key == "]" and path:
            start, values = open_lists.pop()
            yield start, path, values
            path.pop()
            continue
        if not _KEY.fullmatch(key):
            raise text.error(line, f"expected a GML key, found {quoted(key)}.")
        _, value = next(tokens, (line, "]"))
        if value == "]":
            raise text.error(line, f"{quoted(key)} has no value. Is the file truncated?")
        if value == "[":
            if len(path) == _MAX_DEPTH:
                raise text.error(line, f"lists are nested more than {_MAX_DEPTH} deep.")
            if path[-1:] in (["node"], ["edge"]) and key.lower() in ("node", "edge"):
                raise text.error(line, f"the {path[-1]} of line {open_lists[-1][0]} lacks its ].")
            path.append(key.lower())
            open_lists.append((line, {}))
        else:
            open_lists[-1][1].setdefault(key.lower(), _plain(text, line, value))
    if path:
        raise text.error(
            text.last_line,
            f"the file ends inside the {path[-1]:.60} of line {open_lists[-1][0]}. "
            "It is truncated.",
        )


def _plain(text: Text, line: int, value: str) -> str:
    if value[0] != '"':
        return value
    if len(value) < 2 or value[-1] != '"':
        raise text.error(line, "a quote is never closed. Is the file truncated?")
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), value[1:-1].replace('\\"', '"'))

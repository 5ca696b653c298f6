"""Pajek networks (.net) and project files (.paj)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import TypeAlias

import numpy as np

from qcgen.graphs.attributes import Attributes
from qcgen.graphs.labels import distinct_labels
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import choose_part
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.sides import Sides
from qcgen.graphs.text import Text, quoted, real_number, split_words, whole_numbers

_HEADING = re.compile(r'"?\*\s*([A-Za-z]+)(.*)')
_VERTEX = re.compile(r'([^\s,;]+)[\s,;]*(?:"(.*?)"(?![^\s,;])|[“”](.*?)[“”]|("?)(\S*))(.*)')
_OTHER_OBJECTS = {"partition", "vector", "permutation", "cluster", "hierarchy"}
_DRAWING = {"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"}
_LINKS = {"arcs", "edges", "arcslist", "edgeslist", "matrix", "links"}

Link: TypeAlias = tuple[int, int, int, str]
"""A link's line, its two vertices, and its value as text, which may be empty."""


@dataclass
class Section:
    """A `*Heading` and the lines under it."""

    line: int
    kind: str
    rest: str
    body: list[tuple[int, str]] = field(default_factory=list)


@dataclass
class _PajekNetwork:
    name: str
    vertices: Section
    links: list[Section] = field(default_factory=list)
    columns: dict[str, Section] = field(default_factory=dict)
    """The partitions and vectors that follow it, by their names."""


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """One network of the file, with the union of all its arc, edge and matrix sections."""
    networks = list(_networks(text))
    if not networks:
        raise text.error(1, "found no *Vertices line, with which a Pajek network begins.")
    network = networks[choose_part(text, [each.name for each in networks], options)]
    n, first_mode = _size(text, network.vertices)
    if not network.links:
        raise text.error(
            text.last_line,
            "the network has no *Edges or *Arcs section. If the file is not truncated, "
            "add an empty one.",
        )
    first = 0 if any(line.split()[0] == "0" for _, line in network.vertices.body[:1]) else 1
    links: list[Link] = []
    for section in network.links:
        if section.kind == "matrix":
            links += _matrix(text, section, n, first_mode)
        else:
            links += (_lists if section.kind.endswith("list") else _pairs)(text, section, n, first)
    labels, attributes = _vertices(text, network, n, first)
    rows = EdgeRows(
        labels,
        [link[1:3] for link in links],
        directed=any(each.body and not each.kind.startswith("edges") for each in network.links),
        both_ways=all(each.kind == "matrix" for each in network.links if each.body),
        attributes=attributes,
        layout="Pajek",
    )
    if first_mode:
        rows.sides = Sides(("mode 1", "mode 2"), (np.arange(n) >= first_mode).astype(np.int8))
    if any(link[3] for link in links):
        # Pajek gives the value 1 to a link that states none.
        cells = [link[3] or "1" for link in links]
        rows.weights = WeightCells("the links' values", cells, lambda row: text.at(links[row][0]))
    return rows


def _sections(text: Text) -> list[Section]:
    sections: list[Section] = []
    for number, line in text.lines():
        line = line.strip().rstrip(",;")
        if not line or line.startswith(("%", "#", "/*", '"%')):
            continue
        if heading := _HEADING.match(line):
            sections.append(Section(number, heading[1].lower(), heading[2].strip()))
        elif sections:
            sections[-1].body.append((number, line))
    return sections


def _networks(text: Text) -> Iterator[_PajekNetwork]:
    """The networks of a project file, each with the partitions and vectors after it."""
    name, network, other = "", None, None
    for section in _sections(text):
        if section.kind == "network":
            name, network, other = section.rest.strip('"'), None, None
        elif section.kind in _OTHER_OBJECTS:
            other = section
        elif other and section.kind == "vertices":
            if network and other.kind in ("partition", "vector"):
                network.columns[other.rest.strip('"') or other.kind] = section
            other = None
        elif section.kind in ("description", "end"):
            continue
        elif section.kind == "vertices":
            yield (network := _PajekNetwork(name, section))
        elif section.kind not in _LINKS:
            raise text.error(
                section.line, f"*{section.kind:.60} is not a section that qcgen reads."
            )
        elif network is None:
            raise text.error(section.line, f"*{section.kind} comes before any *Vertices line.")
        else:
            network.links.append(section)


def _size(text: Text, section: Section) -> tuple[int, int]:
    """The number of vertices, and of those in the first mode if the network has two."""
    sizes = whole_numbers(split_words(section.rest.partition("%")[0].lstrip(":"))[:2])
    if not sizes:
        raise text.error(section.line, "expected the number of vertices after *Vertices.")
    check_size(text.at(section.line), sizes[0])
    return sizes[0], sizes[1] if len(sizes) == 2 and sizes[1] < sizes[0] else 0


def _vertices(
    text: Text, network: _PajekNetwork, n: int, first: int
) -> tuple[list[str], Attributes]:
    """The labels, and the coordinates, partitions and vectors as attributes."""
    section = network.vertices
    names: list[str | None] = [None] * n
    attributes: list[dict[str, str]] = [{}] * n
    for number, line in section.body:
        match = _VERTEX.match(line)
        if not match:
            raise text.error(number, f"expected a vertex number, found {quoted(line)}.")
        name = match[2] or match[3] or match[5] or ""
        if match[4]:
            name += match[6]
        vertex = text.vertex(number, match[1], n, first)
        names[vertex] = name.strip()
        if match[6] and not match[4]:
            attributes[vertex] = _vertex_attributes(match[6])
    for title, column in network.columns.items():
        if len(column.body) == n:
            values = zip(attributes, column.body, strict=True)
            attributes = [own | {title: value} for own, (_, value) in values]
    return distinct_labels([str(v + first) for v in range(n)], names), Attributes(attributes)


def _vertex_attributes(rest: str) -> dict[str, str]:
    """After a label stand coordinates, perhaps a shape, and then pairs of a name and a value."""
    words = [inside or bare for inside, bare in re.findall(r'"([^"]*)"|([^\s,;]+)', rest)]
    numbers = list(takewhile(lambda word: real_number(word) is not None, words[:3]))
    found, words = dict(zip("xyz", numbers, strict=False)), words[len(numbers) :]
    if len(words) % 2:
        found["shape"] = words.pop(0)
    return found | dict(zip(words[::2], words[1::2], strict=True))


def _words(line: str) -> list[str]:
    """The words of a line of links, without a leading relation number such as `2:`."""
    words = split_words(line.partition("%")[0])
    return words[1:] if words and words[0].endswith(":") else words


def _pairs(text: Text, section: Section, n: int, first: int) -> Iterator[Link]:
    declared = whole_numbers(section.rest.split())
    if declared and len(section.body) < declared[0]:
        raise text.cut_short(len(section.body), declared[0], section.kind, section.line)
    for number, line in section.body:
        words = _words(line)
        # Drawing options, such as `c Blue`, may follow the vertices directly.
        value = words[2] if len(words) > 2 and words[2].lower() not in _DRAWING else ""
        yield number, *text.edge(number, words, n, first), value


def _lists(text: Text, section: Section, n: int, first: int) -> Iterator[Link]:
    for number, line in section.body:
        # Pajek takes the absolute value of the numbers in a list.
        vertices = [text.vertex(number, word.lstrip("-"), n, first) for word in _words(line)]
        for neighbour in vertices[1:]:
            yield number, vertices[0], neighbour, ""


def _matrix(text: Text, section: Section, n: int, first_mode: int) -> Iterator[Link]:
    """A two-mode matrix has a row per vertex of the first mode and a column per other vertex."""
    rows, columns = (first_mode, n - first_mode) if first_mode else (n, n)
    cell = 0
    for number, line in section.body:
        for word in _words(line):
            value = 0 if word == "0" else real_number(word)
            if value is None:
                raise text.error(number, f"expected a number, found {quoted(word)}.")
            if cell == rows * columns:
                raise text.error(number, f"the matrix has more than {rows} × {columns} entries.")
            if value:
                yield number, cell // columns, first_mode + cell % columns, word
            cell += 1
    if cell < rows * columns:
        raise text.cut_short(cell, rows * columns, "matrix entries", section.line)

"""Telling which format a text is in: by its content first, and then by the file's name."""

import re
from collections.abc import Callable
from itertools import islice
from pathlib import PurePosixPath

from qcgen.errors import InputError
from qcgen.graphs.formats import (
    adjacency,
    dense,
    dimacs,
    dot,
    foreign,
    gml,
    json_graphs,
    matrix_market,
    metis,
    pajek,
    xml_graphs,
)
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables import edges
from qcgen.graphs.text import Text, quoted, whole_numbers

FORMATS: dict[str, Callable[[Text, ReadOptions], EdgeRows]] = {
    "edges": edges.read,
    "mtx": matrix_market.read,
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": xml_graphs.read,
    "gexf": xml_graphs.read,
    "dimacs": dimacs.read,
    "metis": metis.read,
    "adjlist": adjacency.read_lists,
    "matrix": dense.read,
    "incidence": dense.read_incidence,
    "sif": adjacency.read_sif,
    "pairs": adjacency.read_pairs,
    "sideways": adjacency.read_sideways,
    "json": json_graphs.read,
    "dot": dot.read,
}
_ALIASES = {"csv": "edges", "tsv": "edges", "edgelist": "edges", "net": "pajek", "gv": "dot"}

# Endings that are used for one format only; .net, .mtx and .graph also name plain edge lists.
_ENDINGS = {
    **{f".{name}": name for name in ("gml", "graphml", "gexf", "metis", "adjlist", "sif")},
    ".paj": "pajek",
    ".clq": "dimacs",
    ".col": "dimacs",
}
_SIGNATURES = {
    "json": r'\A\s*(\{\s*["}]|\[\s*[\[{])',
    "dot": r'^[ \t]*(/\*.*\*/\s*)?(strict +)?(di)?graph(\s+("[^"\n]*"|[\w.]+))?\s*\{',
    "graphml": r"\A\s*(?=<)(?s:.*?)<(\w+:)?graphml\b",
    "gexf": r"\A\s*(?=<)(?s:.*?)<(\w+:)?gexf\b",
    "mtx": "^" + matrix_market.BANNER.pattern,
    "pajek": r'^[ \t"]*\* ?(vertices[ \t,;:]*\d|(arcs|edges)(list)?[ \t,;]*$)',
    "gml": r'^[ \t]*(creator[ \t]+"[^"\n]*"[ \t]*)?(version \S+ )?graph\s*\[',
    "dimacs": r'^[ \t"]*p[ \t,;]+(edges?|col|clq|sp|max|min|tw|td|ds|cep)[ \t,;]+\d+[ \t,;]+\d+',
}
_HEAD = 1 << 18
_SAMPLE = 200
_SIDEWAYS = 8


def choose_format(text: Text, name: str, options: ReadOptions) -> str:
    """The key in `FORMATS` of the reader for `text`."""
    if asked := options.get("graph_format"):
        key = _ALIASES.get(asked.lower(), asked.lower())
        if key not in FORMATS:
            raise InputError(f"{quoted(asked)} is no graph format. Use {', '.join(FORMATS)}.")
        # The reader of Matrix Market parts rows and columns itself.
        return "mtx" if key == "incidence" and matrix_market.has_banner(text) else key
    ending = PurePosixPath(name).suffix.lower()
    if marked := _by_signature(text) or _ENDINGS.get(ending):
        return marked
    foreign.refuse_ending(text.place, ending)
    if options.get("columns") or options.get("header") is not None:
        return "edges"
    return _by_shape(text, ending, options)


def _by_signature(text: Text) -> str | None:
    head = text.data[:_HEAD].decode(errors="ignore")
    is_xml = re.match(r"\s*<[?!]", head)
    foreign.refuse_text(text.place, head)
    for key, pattern in _SIGNATURES.items():
        if re.search(pattern, head, re.I | re.M) and not (is_xml and key == "dot"):
            return key
    return "graphml" if is_xml else None


def _by_shape(text: Text, ending: str, options: ReadOptions) -> str:
    """Tell apart the formats that are nothing but rows of numbers or labels."""
    rows = list(islice(text.rows("%#"), _SAMPLE))
    if not rows:
        return "mtx" if ending == ".mtx" else "edges"
    if edges.KONECT_BIPARTITE.match(next(text.lines())[1]):
        return "edges"
    if two_sided(options) and dense.has_two_axes(text, options):
        return "incidence"
    if ending != ".mtx" and not two_sided(options) and metis.fits(text):
        return "metis"
    if dense.fits(text, options):
        return "matrix"
    if ending == ".mtx" and matrix_market.has_size(text, rows):
        return "mtx"
    if adjacency.is_sif(text):
        return "sif"
    widths = {len(words) for _, words in rows[1:]}
    # Two rows of many vertex numbers are not two edges with that many attributes.
    are_two = len(rows) == 2 and widths == {len(rows[0][1])} and min(widths) >= _SIDEWAYS
    if are_two and whole_numbers(rows[0][1] + rows[1][1]):
        return "sideways"
    size = whole_numbers(rows[0][1])
    # Where each vertex has two neighbours the rows look like edges, and the header like a loop.
    if ending == ".graph" and size and (widths - {len(size)} or size[0] == size[-1] > len(rows)):
        return "metis"
    return "edges"

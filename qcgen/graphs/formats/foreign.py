"""The formats that qcgen knows and does not read, each with a way out.

Read as a table, most of those in text would give a graph, and a wrong one.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from qcgen.errors import InputError


class Foreign(NamedTuple):
    name: str
    way_out: str
    start: bytes = b""
    """A pattern for the first bytes of a binary file."""
    member: str = ""
    """A pattern for the name of a file inside a zip archive."""
    text: str = ""
    """A pattern to search for in the start of a text, in any letter case."""
    endings: tuple[str, ...] = ()
    """For files too short to be told by their content."""


def _convert(imports: str, statement: str) -> str:
    return f'Convert it with `python -c "import sys, {imports}; {statement}" FILE`'


def _by_networkx(reader: str) -> str:
    return _convert("networkx as nx", f"nx.write_gml(nx.{reader}(sys.argv[1]), 'graph.gml')")


def _by_igraph(reader: str) -> str:
    return _convert("igraph", f"igraph.Graph.{reader}(sys.argv[1]).write('graph.graphml')")


def _by_pandas(reader: str) -> str:
    return _convert("pandas", f"pandas.{reader}(sys.argv[1]).to_csv('graph.csv', index=False)")


_UNPACK = "Unpack it first"
_SAVE_SHEET = "Save it as .xlsx or CSV"
_TRUSTED = (
    "Loading it can run any code. If you trust it, load it in Python and pass qcgen the graph"
)

FOREIGN = (
    Foreign("Zstandard data", _UNPACK, start=rb"\x28\xb5\x2f\xfd"),
    Foreign("a 7z archive", _UNPACK, start=rb"7z\xbc\xaf"),
    Foreign("a RAR archive", _UNPACK, start=rb"Rar!\x1a"),
    Foreign("an old or encrypted Office file", _SAVE_SHEET, start=rb"\xd0\xcf\x11\xe0"),
    Foreign("a spreadsheet", _SAVE_SHEET, member=r"xl/workbook\.bin|content\.xml"),
    Foreign("a MATLAB 7.3 file", "Save it again with `save -v7`", start=rb"MATLAB 7\.3"),
    Foreign("HDF5", "Read the matrix with h5py, and save it with numpy.save", start=rb"\x89HDF"),
    Foreign("Arrow or Feather", _by_pandas("read_feather"), start=rb"ARROW1\0|FEA1\0"),
    Foreign("Stata data", _by_pandas("read_stata"), start=rb"<stata_dta>|[q-s][\x01\x02]\x01\0"),
    Foreign(
        "an SQLite database",
        'Export its edges with `sqlite3 -header -csv FILE "select * from TABLE" > graph.csv`',
        start=rb"SQLite format 3\0",
    ),
    Foreign(
        "R data",
        "Load it in R, and save the edges with write.csv",
        start=rb"(RD[XA][23]\n)?[XB]\n\0\0\0[\x02\x03]",
    ),
    Foreign("a Python pickle", _TRUSTED, start=rb"\x80[\x02-\x05]"),
    Foreign("a PyTorch file", _TRUSTED, member=r"[^/]+/data\.pkl"),
    Foreign("a graph-tool file", "Save the graph as GraphML", start=rb"\xe2\x9b\xbe gt"),
    Foreign("a Gephi project", "Export the graph as GEXF", member="Project_xml"),
    Foreign(
        "a picture or a document",
        "Give the graph's data instead",
        start=rb"%PDF-|\{\\rtf|\x89PNG|\xff\xd8\xff",
        member=r"word/document\.xml",
    ),
    Foreign(
        "a web page, not the file that it shows",
        "Download the raw file",
        text=r"\A\s*<(!doctype html|html)",
    ),
    Foreign(
        "a Git LFS pointer", "Fetch the file with `git lfs pull`", text=r"\Aversion https://git-lfs"
    ),
    Foreign(
        "TSPLIB",
        "Install tsplib95 in an environment of its own, as it needs an old networkx. "
        + _convert(
            "tsplib95, networkx as nx",
            "nx.write_weighted_edgelist(tsplib95.load(sys.argv[1]).get_graph(), 'graph.txt')",
        ),
        text=r"\A\s*([a-z_]+ *:.*\n\s*)+(node_coord|edge_weight|edge_data)_section\b",
    ),
    Foreign("UCINET DL", _by_igraph("Read_DL"), text=r"\A\s*dl[\s,]+n[rcm]?\s*="),
    Foreign(
        "LGL",
        _by_igraph("Read_Lgl"),
        text=r"\A(# [^\s,;|]+\n+(([^\s#,;|]+|[a-z][^\s,;|]* [-\d.e]+)\n+)++){3}",
        endings=(".lgl",),
    ),
    Foreign("graph6", _by_networkx("read_graph6"), text=r"\A>>graph6<<", endings=(".g6",)),
    Foreign(
        "sparse6",
        _by_networkx("read_sparse6"),
        text=r"\A(>>sparse6<<|:[?-~]{2,}\n?\Z)",
        endings=(".s6",),
    ),
    Foreign("LEDA", _by_networkx("read_leda"), text=r"\A(#.*\n)*+\s*leda\.graph"),
    Foreign(
        "a multiline adjacency list",
        _by_networkx("read_multiline_adjlist") + ", with its delimiter if that is no space",
        text=r"\A(#.*\n)*+(.+\W0\n)*[^{\n]+\W\d+\n(\(.*?\)|[^\s,;|]+)\W\{('.*)?\}$",
    ),
    Foreign(
        "Harwell-Boeing",
        _convert("scipy.io as io", "io.mmwrite('graph.mtx', io.hb_read(sys.argv[1]))")
        + " if its type is RUA, or else use the collection's Matrix Market version",
        text=r"\A.*\n.*\n[rcpi][suhzr]a {5,}\d+ +\d+ +\d+",
    ),
    Foreign(
        "GUESS GDF",
        "Keep only the lines after edgedef>, and give --columns 1,2",
        text=r"\A\s*nodedef>",
    ),
    Foreign(
        "Netdraw VNA",
        "Keep only the lines between *Tie data and the next *",
        text=r"^\*node data\s*$",
    ),
    Foreign(
        "TGF",
        "Keep only the lines after the #, and give --columns 1,2",
        text=r"\A\d+ [^\d\s].*\n(\d.*\n)*+#[ \t]*\n\d+ \d",
        endings=(".tgf",),
    ),
    Foreign(
        "in the t/v/e format",
        "Keep only its e lines, and give --columns 2,3",
        text=r"\At [#\d].*\nv \d+ ",
    ),
    Foreign(
        "Tulip's TLP",
        "Keep only its (edge lines, delete their brackets, and give --columns 3,4",
        text=r"\A\s*\(tlp ",
    ),
    Foreign(
        "Ligra's format",
        _convert(
            "numpy as np, scipy.sparse as sp",
            "n, m, *a = np.loadtxt(sys.argv[1], int, skiprows=1); sp.save_npz('graph.npz', "
            "sp.csr_array((a[n + m:] or [1] * m, a[n:n + m], [*a[:n], m]), (n, n)))",
        ),
        text=r"\A\s*(weighted)?adjacencygraph\s*$",
    ),
    Foreign("a DIMACS formula", "Give a graph instead", text=r"^p cnf \d"),
    Foreign(
        "a model",
        "Give the graph that it was built from",
        text=r"\A(\*.*\n)*+name\b.*\n(objsense\s+\w+\n)?rows$|^subject to\n +\w+: .*[-+=]",
    ),
)


def refuse_binary(place: str, head: bytes) -> None:
    """Raise `InputError` if a file with this start is in one of the formats."""
    _refuse(place, (each for each in FOREIGN if each.start and re.match(each.start, head)))


def refuse_archive(place: str, members: list[str]) -> None:
    """The same for a zip archive with these members."""
    known = (each for each in FOREIGN if each.member)
    _refuse(place, (each for each in known if any(re.fullmatch(each.member, m) for m in members)))


def refuse_text(place: str, head: str) -> None:
    """The same for a text with this start. A line inside an XML file says nothing of the file."""
    is_xml = re.match(r"\s*<[?!]", head)
    known = (each for each in FOREIGN if each.text and (each.text[0] != "^" or not is_xml))
    _refuse(place, (each for each in known if re.search(each.text, head, re.I | re.M)))
    if _is_graph6(head):
        refuse_ending(place, ".g6")


def refuse_ending(place: str, ending: str) -> None:
    """The same for a file whose content has told nothing."""
    _refuse(place, (each for each in FOREIGN if ending in each.endings))


def _is_graph6(head: str) -> bool:
    """Whether all lines are one word, and the first is as long as its number of vertices says."""
    if not (match := re.fullmatch(r"(~[?-~]{3}|[?-}])([?-~]{2,}+)(\n[?-~]*+)*+", head)):
        return False
    n = sum((ord(sign) - 63) << 6 * at for at, sign in enumerate(match[1][-3:][::-1]))
    return len(match[2]) == -(-n * (n - 1) // 12)


def _refuse(place: str, matches: Iterable[Foreign]) -> None:
    for found in matches:
        raise InputError(f"{place}: this is {found.name}, which is not read. {found.way_out}.")

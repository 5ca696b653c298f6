"""`report.html`: one file that loads nothing else."""

import base64
import hashlib
import html
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from importlib import resources
from itertools import groupby

from qcgen import __version__
from qcgen.pictures import canvas
from qcgen.report.analysis.measures import SHORTEST_SECONDS
from qcgen.report.contents import AUDIT_NOTE, Contents
from qcgen.report.optimum_tables import optimum_table
from qcgen.report.output.graph_sections import GraphSection
from qcgen.report.output.performance import paint_profiles
from qcgen.report.output.quality_plot import paint_quality
from qcgen.report.table import Cell, Column, Table
from qcgen.report.tables import PROBLEM_NOTE, run_table
from qcgen.text import count, printable

_MOST_ROWS = 1500
_MOST_RUNS = 500
_MOST_OPTIMA = 200
_MOST_MEMBERS = 300
_ROWS_WITHOUT_FILTER = 24


def _text(text: str) -> str:
    return html.escape(printable(text))


def render_page(title: str, contents: Contents, graphs: Sequence[GraphSection]) -> str:
    style, script = (
        resources.files(__package__).joinpath(name).read_text(encoding="utf-8")
        for name in ("page.css", "page.js")
    )
    sections = {
        "Errors": "".join(map(_table, contents.fault_tables)),
        "Methods": _table(contents.method_table, titled=False) + _profiles(contents),
        "Quality": _quality(contents),
        "Relaxations": _table(contents.root_gap_table),
        "Results": _results(contents.problem_tables),
        "Graphs": _graph_sections(graphs, len(contents.stored.runs)),
        "Runs": _table(run_table(contents.runs, _MOST_RUNS), titled=False),
        "Settings": _table(contents.setting_table, titled=False),
    }
    sections = {name: body for name, body in sections.items() if body}
    links = "".join(f'<a href="#{name.lower()}">{name}</a>' for name in sections)
    main = "\n".join(
        f'<section id="{name.lower()}"><h2>{name}</h2>\n{body}</section>'
        for name, body in sections.items()
    )
    findings = "".join(f"<li>{_text(sentence)}</li>" for sentence in contents.findings)
    # Even a label that slipped past the escaping could neither run nor load anything.
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="qcgen {__version__}">
<title>{_text(title)} · qcgen report</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
<header><p class="kicker">qcgen report</p><h1>{_text(title)}</h1>
{_tiles(contents)}
<ul class="findings">{_verdict(contents)}{findings}</ul>
<p class="note">{_text(AUDIT_NOTE)}</p></header>
<nav>{links}</nav>
<main>{main}</main>
<footer>Written by qcgen {__version__}, with the tables as CSV, Markdown and LaTeX.</footer>
<script>{script}</script>
</body>
</html>
"""


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _tiles(contents: Contents) -> str:
    tiles = []
    for name, number in contents.totals.items():
        if number or name not in ("relaxed", "unsupported"):
            mood = ("bad" if number else "good") if name in ("disagreements", "failed") else "plain"
            noun = name.removesuffix("s") if number == 1 else name
            tiles.append(f'<div class="{mood}"><dt>{noun}</dt><dd>{number:,}</dd></div>')
    return f'<dl class="tiles">{"".join(tiles)}</dl>'


def _verdict(contents: Contents) -> str:
    totals = contents.totals
    if contents.fault_tables:
        return (
            f'<li class="bad"><a href="#errors">{count(totals["failed"], "failed run")} and '
            f"{count(totals['disagreements'], 'disagreement')}</a> need a look.</li>"
        )
    if totals["relaxed"] and not contents.optima:
        return "<li>No run found a solution; relaxed runs look for none.</li>"
    if not contents.optima:
        return "<li>No run found a solution.</li>"
    return '<li class="good">Every solution passed its audit, and no two runs disagree.</li>'


def _results(tables: Sequence[Table]) -> str:
    if not tables:
        return ""
    lead = f"{PROBLEM_NOTE} Bold marks the fastest of the methods that solved most."
    cards = "".join(_table(replace(table, note="")) for table in tables)
    return f'<p class="note lead">{lead}</p><div class="cards">{cards}</div>'


def _table(table: Table, *, titled: bool = True) -> str:
    if not table.rows:
        return ""
    table = table.head(_MOST_ROWS)
    columns, title = table.columns, _text(table.title)
    kinds = [
        _classes(column, place > 0 and column.group != columns[place - 1].group)
        for place, column in enumerate(columns)
    ]
    names = "".join(
        f'<th scope="col"{kind}><button type="button">{_text(column.name)}</button></th>'
        for column, kind in zip(columns, kinds, strict=True)
    )
    rows = "\n".join(f"<tr>{''.join(map(_cell, row, kinds))}</tr>" for row in table.rows)
    heading = f"<h3>{title}</h3>" if titled else ""
    search = f'<input type="search" placeholder="Filter rows" aria-label="Filter {title}">'
    return f"""<article class="table">
<div class="caption"><div>{heading}<p class="note">{_text(table.note)}</p></div>
{search if len(table.rows) > _ROWS_WITHOUT_FILTER else ""}</div>
<div class="scroll" tabindex="0"><table aria-label="{title}">
<thead>{_groups(columns)}<tr>{names}</tr></thead>
<tbody>{rows}</tbody>
</table></div></article>
"""


def _classes(column: Column, starts_group: bool) -> str:
    names = ["number"] * column.numeric + ["edge"] * starts_group
    return f' class="{" ".join(names)}"' if names else ""


def _groups(columns: Sequence[Column]) -> str:
    if not any(column.group for column in columns):
        return ""
    cells = []
    for group, members in groupby(columns, lambda column: column.group):
        kind = ' scope="colgroup" class="edge"' if group else ""
        cells.append(f'<th colspan="{len(list(members))}"{kind}>{_text(group)}</th>')
    return f'<tr class="groups">{"".join(cells)}</tr>'


def _cell(cell: Cell, kind: str) -> str:
    value = "" if cell.value is None else f' data-value="{cell.value:.9g}"'
    text = f"<strong>{_text(cell.text)}</strong>" if cell.strong else _text(cell.text)
    return f"<td{kind}{value}>{text}</td>"


def _figure(svg: bytes, kind: str, description: str, caption: str) -> str:
    # As an image, a drawing keeps its own element names and can run no script.
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    return (
        f'<figure class="{kind}"><img alt="{_text(description)}" src="{source}">'
        f"{caption and f'<figcaption>{_text(caption)}</figcaption>'}</figure>\n"
    )


def _profiles(contents: Contents) -> str:
    if not contents.contests:
        return ""
    figures = "".join(
        _figure(
            canvas.render(
                partial(paint_profiles, contests=[contest], among=contents.contests), "svg"
            ),
            "profile",
            f"Performance profile of {contest.problem}, {contest.range}",
            "",
        )
        for contest in contents.contests
    )
    return f"""<article><h3>Performance profiles</h3>
<p class="note">The share of the shared instances that a method solves within a multiple of the
fastest time. Higher is better. Times under {SHORTEST_SECONDS:g} s count as equal.</p>
<div class="grid">{figures}</div></article>
"""


def _quality(contents: Contents) -> str:
    if not contents.pools:
        return ""
    plot = canvas.render(partial(paint_quality, pools=contents.pools), "svg")
    description = "The share of each method's runs that reach the optimum, or come near it"
    return _table(contents.quality_table) + _figure(plot, "pair", description, "")


def _graph_sections(sections: Sequence[GraphSection], graphs: int) -> str:
    """The script shows one at a time, starting where connectedness costs most."""
    lead = (
        "Which k vertices hold the most edges, and how many vertices can keep a density of γ? "
        "The best set may fall into pieces, and the best connected one may be worse."
    )
    if len(sections) < graphs:
        lead += (
            f" Of {graphs:,} graphs, these {len(sections)} have the most runs; "
            "<code>qcgen profile --plot</code> draws any other."
        )
    first = max(sections, key=lambda section: (section.drawing is not None, section.loss))
    buttons = "".join(
        f'<button type="button" aria-pressed="{str(p is first).lower()}">{_text(p.name)}</button>'
        for p in sections
    )
    picker = f'<div class="picker" hidden>{buttons}</div>\n' if len(sections) > 1 else ""
    return f'<p class="note lead">{lead}</p>{picker}{"".join(map(_graph_section, sections))}'


def _graph_section(section: GraphSection) -> str:
    graph, name = section.stored and section.stored.graph, section.name
    size = f"{count(graph.n, 'vertex', 'vertices')}, {count(graph.m, 'edge')}" if graph else ""
    parts = [f'<h3>{_text(name)} <span class="note">{size}</span></h3>']
    if section.trouble:
        parts.append(f'<p class="note">{_text(section.trouble)}</p>')
    if section.drawing is not None:
        panels = section.example.panels
        titles = "; ".join(panel.title for panel in panels)
        caption = section.example.caption
        kind = "pair" if len(panels) > 1 else "single"
        parts += [_figure(section.drawing, kind, f"{name}. {titles}", caption), _members(section)]
    below = _table(optimum_table(section.optima, _MOST_OPTIMA, section.known))
    if section.curves is not None:
        description = f"Density curves of {name}"
        below = _figure(section.curves, "curves", description, section.source) + below
    return f'<div class="graph">{"".join(parts)}<div class="beside">{below}</div></div>\n'


def _members(section: GraphSection) -> str:
    assert section.stored is not None
    lists = []
    for panel in section.example.panels:
        (drawn,) = panel.sets
        shown = drawn.vertices[:_MOST_MEMBERS].tolist()
        items = "".join(f"<li>{_text(section.stored.graph.labels[v])}</li>" for v in shown)
        if rest := len(drawn.vertices) - len(shown):
            items += f'<li class="note">and {rest:,} more</li>'
        lists.append(f"<div><h4>{_text(panel.title)}</h4><ul>{items}</ul></div>")
    return (
        '<details class="members"><summary>List the vertices</summary>'
        f'<div class="grid">{"".join(lists)}</div></details>\n'
    )

"""From the user's labels, as they are typed or respelled, to the vertices of a graph."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Hashable, Iterable
from functools import cached_property

from qcgen.graphs.graph import Graph
from qcgen.graphs.text import quoted, whole_number
from qcgen.solutions.solution import Solution
from qcgen.solutions.source import Misfit


class Labels:
    """Finds a graph's vertices by their labels, also as a spreadsheet respells them."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._index = {label: v for v, label in enumerate(graph.labels)}
        if graph.named_by:
            self._index |= {name: v for v, name in enumerate(graph.names_of(range(graph.n)))}
        broken = {
            _plain_breaks(each): v
            for each, v in self._index.items()
            if "\n" in each or "\r" in each
        }
        self.span_lines = bool(broken)
        """Whether a label has a line break. A file may spell it otherwise, or lose blanks by it."""
        self._index = broken | self._index if broken else self._index

    def find(self, word: str) -> int | None:
        if word in self._index:
            return self._index[word]
        forms = (unicodedata.normalize(form, word) for form in ("NFC", "NFD"))
        # `007` may be a label of its own, so only `7.0` or `7E+00` stands for 7.
        value = None if word.lstrip("-").isdigit() else whole_number(word)
        spellings = (
            *forms,
            *([] if value is None else [str(value)]),
            word.removeprefix("'"),
            word.strip("'"),
            _plain_breaks(word.removeprefix("'")),
        )
        return next((self._index[each] for each in spellings if each in self._index), None)

    def words(self, line: str) -> list[str]:
        """The line as one label, or else cut in the way that leaves the fewest strangers."""
        if self.find(line) is not None:
            return [line]
        bare = line[1:-1] if line[:1] + line[-1:] in ("[]", "{}", "()") else line
        cuts = [list(filter(None, cells(bare, separator))) for separator in ",;\t "]
        words = min(cuts, key=self._strangeness)
        # A line that starts with a label such as #tag is no comment.
        return [] if line.startswith("#") and self.find(words[0]) is None else words

    def _strangeness(self, words: list[str]) -> tuple[bool, int]:
        strangers = sum(self.find(word) is None for word in words)
        return 0 < strangers == len(words), strangers

    @cached_property
    def are_numbers(self) -> bool:
        return all(label.lstrip("-").isdigit() for label in self.graph.labels)

    def most_like(self, word: str) -> str | None:
        """The label of which a word may be a misspelling."""
        if word.isdigit() or self.are_numbers:
            return None
        return next(iter(difflib.get_close_matches(word[:100], self.graph.labels, 1, 0.8)), None)

    def solution(self, rows: Iterable[tuple[int, str]]) -> Solution:
        """The point that chooses the labels in `rows`."""
        values: dict[str, float] = {}
        for number, word in rows:
            place = f"line {number}: " if number else ""
            if (vertex := self.find(word)) is None:
                close = self.most_like(word)
                hint = f" (did you mean {quoted(close)}?)" if close else ""
                raise Misfit(f"{place}{quoted(word)} is not a vertex of {self.graph.name}{hint}")
            if f"x_{vertex + 1}" in values:
                raise Misfit(f"{place}{quoted(word)} is listed twice")
            values[f"x_{vertex + 1}"] = 1.0
        return Solution(values or None)


def _plain_breaks(label: str) -> str:
    return re.sub(r"\s*[\r\n]\s*", "\n", label)


def cells(line: str, separator: str) -> list[str]:
    """A line as a row of a table. Between spaces, no cell is empty."""
    try:
        row = next(csv.reader([line], delimiter=separator, skipinitialspace=separator != " "), [])
    except csv.Error:
        row = line.split(separator)
    return [cell.strip() for cell in row if cell or separator != " "]


def from_nodes(nodes: Iterable[Hashable], graph: Graph) -> Solution:
    """The solution that chooses a caller's own node objects, or labels."""
    label_of = {} if graph.nodes is None else dict(zip(graph.nodes, graph.labels, strict=True))
    return Labels(graph).solution((0, label_of.get(node, str(node))) for node in nodes)

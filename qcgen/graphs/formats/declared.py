"""What GML, XML, JSON and DOT share: vertices declared with ids, and edges between the ids."""

from array import array
from dataclasses import dataclass, field
from typing import Any

from qcgen.errors import InputError
from qcgen.graphs.attributes import Attributes
from qcgen.graphs.labels import distinct_labels
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text, quoted
from qcgen.graphs.weight_column import weigh_by_attribute


@dataclass
class DeclaredGraph:
    """A graph as it is collected; an edge may come before its vertices."""

    text: Text
    name: str = ""
    directed: bool = False
    index: dict[str, int] = field(default_factory=dict)
    names: dict[str, str | None] = field(default_factory=dict)
    first_use: dict[str, int] = field(default_factory=dict)
    ends: "array[int]" = field(default_factory=lambda: array("i"))
    lines: list[int] = field(default_factory=list)
    attributes: list[dict[str, Any]] = field(default_factory=list)
    """Each edge's, beside its line in `lines`."""
    described: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The attributes of the vertices, by their ids."""
    has_drawing: bool = False
    unit: str = "line"
    """What the numbers that are passed as `line` count."""

    def _at(self, line: int) -> str:
        return f"{self.text.place}, {self.unit} {line}"

    def _error(self, line: int, message: str) -> InputError:
        return InputError(f"{self._at(line)}: {message}")

    def add_vertex(
        self, line: int, key: str | None, name: str | None, attributes: dict[str, Any]
    ) -> None:
        if key is None:
            raise self._error(line, "a node has no id.")
        if key in self.names and name != self.names[key]:
            raise self._error(line, f"two nodes have the id {quoted(key)}.")
        self.index.setdefault(key, len(self.index))
        self.names[key] = name
        self.described.setdefault(key, {}).update(attributes)

    def add_edge(
        self, line: int, source: str | None, target: str | None, attributes: dict[str, Any]
    ) -> None:
        self.lines.append(line)
        self.attributes.append(attributes)
        for key in source, target:
            if key is None:
                raise self._error(line, "an edge lacks its source or its target.")
            if key not in self.index:
                self.index[key] = len(self.index)
                self.first_use[key] = line
            self.ends.append(self.index[key])

    def finish(self, layout: str, options: ReadOptions) -> EdgeRows:
        for key, line in self.first_use.items():
            # A file with no nodes at all is an edge list; with some, one has gone missing.
            if self.names and key not in self.names:
                raise self._error(line, f"an edge ends at {quoted(key)}, which is no node's id.")
        ids = list(self.index)
        names = [(self.names.get(key) or "").strip() for key in ids]
        # Where few differ, the attribute is a class and not a name.
        are_names = 2 * len(set(names)) > len(ids)
        labels = distinct_labels(ids, names) if are_names else ids
        rows = EdgeRows(labels, self.ends, directed=self.directed, layout=layout)
        rows.attributes = self._attributes(ids, names if are_names else ids)
        rows.ignored += ["the drawing"] * self.has_drawing
        return weigh_by_attribute(
            rows, self.attributes, self.text.place, lambda row: self._at(self.lines[row]), options
        )

    def _attributes(self, ids: list[str], shown: list[str]) -> Attributes:
        """The vertices' attributes, less any name or label that only repeats what is `shown`."""
        described = [self.described.get(key, {}) for key in ids]
        for name in "name", "label", "title", "n":
            values = zip(described, shown, strict=True)
            if all(str(own.get(name) or label).strip() == label for own, label in values):
                for own in described:
                    own.pop(name, None)
        return Attributes(described)

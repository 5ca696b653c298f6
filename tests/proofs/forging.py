"""Proofs written by hand, and a forger who offers any step at all to prove a false table.

Whatever is offered to the checker here goes to the reference too, and both must do the same.
"""

import io
import random
from functools import cache
from operator import attrgetter

import numpy as np
import pytest

from qcgen.proofs import checker
from qcgen.proofs.checker import IN, OUT
from tests.proofs import reference, support


def ends_of(edges):
    return [v for edge in edges for v in edge]


def heading(n, edges, weights=None, **lines):
    """The lines before `trees`. By default the tables are as weak as can be, and edges halved."""
    values = weights or [1] * len(edges)
    digest = checker.Setting(n, ends_of(edges), values, [], []).digest()
    fields = {
        "qcgen-proof": 1,
        "weighted": int(weights is not None),
        "graph": [digest, n, len(edges)],
        "include": [],
        "exclude": [],
        "table": [sum(values)] * n,
        "connected": [sum(values)] * n,
        "scale": 2,
        "split": values,
        "curvatures": 0,
    } | lines
    more = fields.pop("more", "")
    rows = (
        [key, *value] if isinstance(value, list) else [key, value] for key, value in fields.items()
    )
    return "".join(" ".join(map(str, row)) + "\n" for row in rows) + more + "trees\n"


def run(rules, text, n, edges, weights=None):
    ends, weights = rules.integers(ends_of(edges)), weights and rules.integers(weights)
    return rules.check(io.BytesIO(text.encode()), n, ends, weights)


@cache
def false_case(seed):
    """A graph, a heading with a false table, and the size that has the counterexamples."""
    chance = random.Random(seed)
    graph, conditions = support.random_case(seed, most=7)
    answers = support.enumerated(graph, conditions)
    tables = [answers.unconnected.edges.copy(), answers.connected.edges.copy()]
    connected = chance.random() < 0.5
    true, possible = tables[connected].copy(), np.flatnonzero(tables[connected][1:] >= 0) + 1
    if not len(possible):
        return None
    for _ in range(chance.choice((1, 1, 1, 3))):
        k = max(chance.choices(possible, k=2)) if chance.random() < 0.3 else chance.choice(possible)
        tables[connected][k] = max(tables[connected][k] - 1, -1)
    values, edges = graph.edge_values(conditions).tolist(), support.numbered_edges(graph)
    weights = values if conditions.weighted else None
    text = heading(
        graph.n,
        edges,
        weights,
        include=[v + 1 for v in conditions.include],
        exclude=[v + 1 for v in conditions.exclude],
        table=tables[0][1:].tolist(),
        connected=tables[1][1:].tolist(),
        **_curvature(graph.n, edges, values),
    )
    return (text, graph.n, edges, weights), int(connected), int((true - tables[connected]).argmax())


def _curvature(n, edges, values):
    """Twice the largest eigenvalue, and a little, on the diagonal."""
    matrix = np.zeros((n, n))
    for (u, v), value in zip(edges, values, strict=True):
        matrix[u - 1, v - 1] = matrix[v - 1, u - 1] = 2 * value
    if max(values, default=0) > 100:
        return {}
    d = int(np.linalg.eigvalsh(matrix - 1).max()) + 2
    factor = np.rint(1000 * np.linalg.cholesky((d - 0.5) * np.eye(n) + 1 - matrix)).astype(int)
    rows = "".join(f"row {' '.join(map(str, factor[v, : v + 1]))}\n" for v in range(n))
    return {"curvatures": 1, "more": f"curvature 1000 {f'{d} ' * n}1\n{rows}"}


def root_state(rules, text, n, edges, weights):
    class Opening(rules.Reader):
        def trees(self, s):
            raise StopIteration(s)

    try:
        Opening(io.BytesIO(text.encode()), n, ends_of(edges)).check(weights)
    except StopIteration as stop:
        return stop.value


def _copy(s):
    def copied(items):
        if not items or isinstance(items[0], int):
            return list(items)
        kind = type(items[0])
        return [kind(*row) for row in map(attrgetter(*kind.__slots__), items)]

    return type(s)(copied([s.now])[0], *map(copied, s[1:]))


def assert_same_node(s, node):
    sides = [{v for v, each in enumerate(s.vertices, 1) if each.side == x} for x in (IN, OUT)]
    assert sides == [node.chosen, node.out]
    live = [s.sizes[i] for i in s.live[: s.now.live]]
    assert {(size.k, size.need, size.least) for size in live} == {size[:3] for size in node.live}
    assert s.now.depth == len(node.forks)


def follow(rules, text, n, edges, weights=None):
    """Take a true proof through both checkers, a step at a time. Returns the reference's."""
    proof, node = reference.Proof(text, n, edges, weights), reference.Node()

    class InStep(rules.Reader):
        def trees(self, s):
            nonlocal node
            for line in proof.steps:
                rules.perform_lines(s, f"{line}\n".encode())
                assert_same_node(s, node := proof.after(node, line))

    checked = InStep(io.BytesIO(text.encode()), n, ends_of(edges)).check(weights)
    proof.finish(node)
    assert (checked.bounds, checked.connected_bounds) == (proof.bounds, proof.connected_bounds)
    assert [(found.objective, found.bound) for found in checked.findings] == proof.values
    return proof


class Forger:
    """Grows one tree by random steps, of those that the reference allows."""

    def __init__(self, rules, case, seed):
        self.rules, self.chance, self.lines = rules, random.Random(seed), []
        self.proof, self.node = reference.Proof(*case), reference.Node()
        self.s = root_state(rules, *case)

    def allows(self, step, *numbers):
        """Whether the reference takes this step. If it does not, the checker must refuse too."""
        line = " ".join([step, *map(str, numbers)]) + "\n"
        try:
            self.proof.after(self.node, line)
            return True
        except reference.Refused:
            # A refusal may leave the state half changed, so the checker gets a copy.
            with pytest.raises(self.rules.ProofError):
                self.rules.perform_lines(_copy(self.s), line.encode())
            return False

    def offer(self, step, *numbers):
        self.s.now.idle = 0  # The reference does not count steps that achieve nothing.
        if not self.allows(step, *numbers):
            return False
        self.lines.append(line := " ".join([step, *map(str, numbers)]) + "\n")
        self.rules.perform_lines(self.s, line.encode())
        self.node = self.proof.after(self.node, line)
        assert_same_node(self.s, self.node)
        return True

    def plant(self, connected, k):
        """Assume as much as the checker allows of the size k, and perhaps of another."""
        n, tables = len(self.s.vertices), self.s.tables
        sizes = {k, self.chance.randint(1, n) if self.chance.random() < 0.3 else k}
        numbers = [connected]
        for size in sizes:
            at = 2 * connected * (n + 2) + size
            need, step = tables[at] + 1, tables[at] + 1 - tables[at - 1]
            own = [size, 0, 0, 0, 10**12]
            most = tables[at + 1] - tables[at]
            tries = {1: [need], 2: [step, need - tables[n + 1 + size], 2], 3: [step], 4: [most]}
            for place, values in tries.items():
                bolder = -1 if place == 4 else 1
                for value in sorted({v + e for v in values for e in (0, bolder)})[::-bolder]:
                    if self.allows("T", connected, *own[:place], max(value, 0), *own[place + 1 :]):
                        own[place] = max(value, 0)
                        break
            numbers += own
        assert self.offer("T", *numbers)

    def some(self, side, most):
        fitting = [v for v, vertex in enumerate(self.s.vertices, 1) if vertex.side in side]
        return self.chance.sample(fitting, min(len(fitting), self.chance.randint(1, most)))

    def random_step(self):
        s, chance, free = self.s, self.chance, [checker.FREE]
        live = [checker.FREE, IN]
        scale = s.now.scale * max(s.now.heaviest, 1)
        match chance.choice("sbbhctddjjww" if s.now.connected else "sbhcctddx"):
            case "s":
                self.offer(
                    "s", 1, chance.randint(1, len(s.arc_of_edge) + 1), chance.randint(0, scale + 1)
                )
            case "b":
                moats = [(v, chance.choice((0, 1, scale, 2 * scale))) for v in self.some(live, 3)]
                moats.insert(chance.randint(0, len(moats)), (0, 0))
                if not (s.now.connected and self.offer("b", *(x for pair in moats for x in pair))):
                    self.offer("b")
            case "c":
                self.offer("c", *self.some(free, 3), 0, *self.some(free, 2) * chance.randint(0, 1))
            case "t":
                self.offer("t", 1, *(chance.choice((0, 50, 100, 100)) for _ in range(s.now.free)))
            case "d":
                self.offer("d", *self.some((0, 1, 2), 3))
            case "j":
                self.offer("j", *self.some(live, 2))
            case "w":
                self.offer("w", *self.some(free, 1), *self.some((0, 1, 2), 1))
            case step:
                self.offer(step)

    def closes(self):
        """Whether the tree can be closed. A leaf that no step closes ends the attempt."""
        chance, peels = self.chance, self.chance.random() < 0.3
        while (now := self.s.now).live or now.depth:
            if not now.live:
                swaps = (self.some([0, 1, 2], 2) for _ in range(4))
                assert any(self.offer("e", *named) for named in swaps) or self.offer("e")
            elif peels and self.offer("p", chance.randint(1, 3) * max(now.heaviest, 1)):
                peels = chance.random() < 0.8
            elif now.free and chance.random() < 0.75:
                self.random_step()
            elif now.free:
                named = self.some([checker.FREE], 3)
                assert (
                    self.offer("i", *named)
                    or self.offer("i", *named[:2])
                    or self.offer("i", named[0])
                )
            elif not self._closes_leaf():
                return False
        return True

    def _closes_leaf(self):
        everyone = range(1, len(self.s.vertices) + 1)
        steps = [["h"], *(["d", v] for v in everyone), *(["j", v] for v in everyone), ["x"]]
        return any(self.offer(*step) and (step == ["x"] or not self.s.now.live) for step in steps)


def forged_tree(rules, seed):
    """The lines of a tree that `rules` lets close although it has a counterexample, or None."""
    if (case := false_case(seed)) is None:
        return None
    forger = Forger(rules, case[0], seed)
    forger.plant(*case[1:])
    return forger.lines if forger.closes() else None

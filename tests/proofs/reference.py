"""A second checker, which follows docs/proof-format.md and shares nothing with the real one.

The prover takes its steps through the real checker, so a fault in that one's running sums, trails
or components would be in both. This one keeps none: a node is a few sets, and each step works out
what it needs from them. It leaves out the limits on resources and on the size of numbers, and
takes each line to be well formed.
"""

import hashlib
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple


class Refused(Exception):
    pass


def demand(condition):
    if not condition:
        raise Refused


def groups(numbers, width):
    demand(len(numbers) % width == 0)
    return [tuple(numbers[i : i + width]) for i in range(0, len(numbers), width)]


def rounded_up(numerator, denominator):
    return math.ceil(Fraction(numerator, denominator))


class Size(NamedTuple):
    k: int
    need: int
    least: int
    uncut: int
    most: float


class Fork(NamedTuple):
    letter: str
    named: tuple
    node: "Node"


@dataclass(frozen=True)
class Node:
    chosen: frozenset = frozenset()
    out: frozenset = frozenset()
    live: frozenset = frozenset()
    forks: tuple = ()
    shares: dict | None = None  # Of the edge (u, v), u has shares[u, v].
    connected: bool = False
    planted: tuple = ()
    degrees: tuple = ()  # Those of the steps `p` so far.
    extensions: int = 0
    covered: frozenset = frozenset()
    ended: bool = False

    @property
    def about_remnants(self):
        return self.degrees and all(fork.letter != "x" for fork in self.forks)


class Proof:
    """The heading of a proof, checked, and the rules for its steps."""

    def __init__(self, text, n, edges, weights=None):
        heading, _, trees = text.partition("\ntrees\n")
        self._lines, self.steps = iter(heading.split("\n")), trees.splitlines()
        self.vertices, self.edges = frozenset(range(1, n + 1)), edges
        self._read_graph(weights)
        self.included, self.excluded = (frozenset(self._read(x)) for x in ("include", "exclude"))
        demand(self.included | self.excluded <= self.vertices)
        self._read_tables()
        (self.scale,), split = self._read("scale", 1), self._read("split", len(edges))
        demand(self.scale >= 1)
        self.first_shares = {}
        for (u, v), share in zip(edges, split, strict=True):
            demand(0 <= share <= self.scale * self.weight(u, v))
            self.first_shares |= {(u, v): share, (v, u): self.scale * self.weight(u, v) - share}
        (count,) = self._read("curvatures", 1)
        demand(0 <= count <= 8)
        self.curvatures = [self._read_curvature() for _ in range(count)]
        self.values = list(self._read_asks())

    # The graph.

    def weight(self, u, v):
        return self.around[u].get(v, 0)

    def towards(self, v, others):
        return sum(weight for u, weight in self.around[v].items() if u in others)

    def weight_of(self, members):
        return sum(self.towards(v, members) for v in members) // 2

    def next_to(self, members):
        return {u for v in members for u in self.around[v]} - members

    def grown(self, members, through):
        """These vertices, and all that they reach through the others."""
        while more := self.next_to(members) & through:
            members = members | more
        return frozenset(members)

    # The heading.

    def _read(self, keyword, count=None):
        first, *words = next(self._lines).split()
        demand(first == keyword and count in (None, len(words)))
        return [int(word) for word in words]

    def _read_graph(self, weights):
        demand(self._read("qcgen-proof") == [1])
        (self.weighted,) = self._read("weighted", 1)
        demand(self.weighted == 0 or (self.weighted == 1 and weights is not None))
        self.weights = weights if self.weighted else [1] * len(self.edges)
        self.around, text = {v: {} for v in self.vertices}, f"{len(self.vertices)}\n"
        for (u, v), weight in zip(self.edges, self.weights, strict=True):
            demand(weight >= 0)
            self.around[u][v] = self.around[v][u] = weight
            text += f"{u} {v} {weight}\n"
        digest = hashlib.sha256(text.encode()).hexdigest()
        demand(next(self._lines) == f"graph {digest} {len(self.vertices)} {len(self.edges)}")

    def _read_tables(self):
        n = len(self.vertices)
        self.stated, connected = ([0, *self._read(word, n)] for word in ("table", "connected"))
        demand(all(-1 <= entry <= sum(self.weights) for entry in self.stated + connected))
        self.bounds = list(self.stated)
        for k in () if self.included else range(3, n + 1):
            self.bounds[k] = min(self.stated[k], max(-1, self.bounds[k - 1] * k // (k - 2)))
        self.connected_bounds = list(map(min, connected, self.bounds))

    def _read_curvature(self):
        precision, *diagonal, bend = self._read("curvature", len(self.vertices) + 2)
        demand(precision >= 1 and min(*diagonal, bend) >= 0)
        d = dict(enumerate(diagonal, 1))
        factor = {v: self._read("row", v) for v in sorted(self.vertices)}

        def rest(u, v):
            entry = d[v] * (u == v) + bend - self.scale * self.weight(u, v)
            square = sum(a * b for a, b in zip(factor[u], factor[v], strict=False))
            return precision**2 * entry - square

        for v in self.vertices:
            demand(rest(v, v) >= sum(abs(rest(u, v)) for u in self.vertices - {v}))
        return d, bend

    def _read_asks(self):
        """The objective and the bound of each."""
        listed = []
        for line in self._lines:
            keyword, problem, parameter, *numbers = line.split()
            value, (lower, upper, keep, *added) = Fraction(parameter), map(int, numbers)
            demand(keyword == "ask" and 1 <= lower <= upper <= len(self.vertices))
            demand(0 <= keep <= len(listed))
            listed = listed[:keep] + added
            members, size, sizes = set(listed), len(listed), range(lower, upper + 1)
            demand(len(members) == size and members <= self.vertices)
            connected = problem in ("DCKS", "MCQC")
            if members:
                demand(size in sizes and self.included <= members and not members & self.excluded)
                demand(not connected or self.grown({listed[0]}, members) == members)
            table = self.connected_bounds if connected else self.bounds
            if problem in ("DKS", "DCKS"):
                demand(value == lower == upper)
                bound = table[lower] if table[lower] >= 0 else None
                yield self.weight_of(members) if members else None, bound
            else:
                demand(problem in ("MQC", "MCQC") and 0 < value <= 1 and not self.weighted)
                demand(self.weight_of(members) >= value * math.comb(size, 2))
                dense = [k for k in sizes if table[k] >= value * math.comb(k, 2)]
                yield size or None, max(dense, default=None)

    # Nodes.

    def free(self, node):
        return self.vertices - node.chosen - node.out

    def decided(self, node, *, take=(), drop=()):
        named = [*take, *drop]
        demand(len(set(named)) == len(named) and self.free(node).issuperset(named))
        return replace(node, chosen=node.chosen.union(take), out=node.out.union(drop))

    def top(self, node, v, most_new):
        free = self.free(node)
        weights = sorted((w for u, w in self.around[v].items() if u in free), reverse=True)
        return sum(weights[: max(0, most_new - 1)])

    def covers(self, node, u, v):
        point = self.grown({u}, node.chosen) if u in node.chosen else {u}
        reached = point | self.next_to(point)
        for z in self.around[v].keys() - node.out:
            if not reached & (self.grown({z}, node.chosen) if z in node.chosen else {z}):
                return False
        return True

    def can_replace(self, node, u, v):
        free = self.free(node)
        demand(u in free and v in free)
        lost = {z: max(0, self.weight(v, z) - self.weight(u, z)) for z in self.vertices - {u}}
        if node.about_remnants and any(lost[z] for z in lost.keys() - node.out):
            return False
        gain = self.towards(u, node.chosen) - self.towards(v, node.chosen)
        keeps_weight = gain >= sum(lost[z] for z in free - {u})
        return keeps_weight and (not node.connected or self.covers(node, u, v))

    def cluster_with(self, node, cluster, v):
        demand(node.connected and v in self.vertices - node.out)
        cluster = self.grown(cluster | {v}, node.chosen)
        demand(node.chosen - cluster)
        return cluster

    def bounded(self, node, loads, extra, *, decides=True):
        """The node after a bound with these loads, and `extra(r)` for each size."""
        ranked, inner = sorted(loads.values(), reverse=True), self.weight_of(node.chosen)
        left = {}
        for size in node.live:
            r = size.k - len(node.chosen)
            if (slack := self.scale * (inner - size.need) + sum(ranked[:r]) + extra(r)) >= 0:
                left[size] = r, slack
        node = replace(node, live=frozenset(left))
        if not (left and decides):
            return node
        lows = [ranked[r - 1] - slack for r, slack in left.values() if r > 0]
        highs = [ranked[r] + slack for r, slack in left.values() if r < len(ranked)]
        drop = [v for v in loads if all(loads[v] < low for low in lows)]
        take = [v for v in loads if v not in drop and all(loads[v] > high for high in highs)]
        return self.decided(node, take=take, drop=drop)

    def inside_loads(self, node):
        return {v: self.scale * self.towards(v, node.chosen) for v in self.free(node)}

    # Steps.

    def after(self, node, line):
        """The node after a step."""
        letter, *words = line.split()
        due = "sbhctdjwipx" if node.live else "e" if node.forks else "TE"
        demand(letter in due and not node.ended)
        node = getattr(self, f"step_{letter}")(node, *map(int, words))
        reachable = range(len(node.chosen), len(self.vertices - node.out) + 1)
        return replace(node, live=frozenset(size for size in node.live if size.k in reachable))

    def step_T(self, node, *numbers):
        demand(len(numbers) > 1 and numbers[0] in (0, 1))
        connected, sizes = numbers[0], [Size(*five) for five in groups(numbers[1:], 5)]
        table, covered = [*(self.connected_bounds if connected else self.stated), -1], node.covered
        for k, need, least, uncut, most in sizes:
            demand(k in self.vertices and (connected, k) not in covered)
            covered |= {(connected, k)}
            limit = max(0, table[k] + 1 - table[k - 1])
            demand(need <= table[k] + 1 and uncut <= limit and most >= table[k + 1] - table[k])
            if connected:
                two_edges = 2 * min(self.weights, default=0)
                limit = max(table[k] + 1 - self.bounds[k - 1], min(limit, two_edges))
            demand(least <= limit)
        root = Node(self.included, self.excluded - self.included, frozenset(sizes))
        return replace(
            root, shares=self.first_shares, connected=connected, planted=sizes, covered=covered
        )

    def step_E(self, node, *numbers):
        demand(not numbers)
        return replace(node, ended=True)

    def step_i(self, node, *named):
        demand(named and not (named[1:] and node.about_remnants))
        demand(all(self.can_replace(node, u, named[0]) for u in named[1:]))
        return self.decided(replace(node, forks=(*node.forks, Fork("i", named, node))), take=named)

    def step_e(self, node, *named):
        fork = node.forks[-1]
        demand(not named or (fork.letter == "i" and fork.node.extensions == node.extensions))
        node = replace(
            fork.node, shares=node.shares, degrees=node.degrees, extensions=node.extensions
        )
        if fork.letter == "x":
            return replace(node, live=frozenset())
        if fork.letter == "p":
            (size,), (degree,) = node.live, fork.named
            smaller = Size(size.k - 1, max(0, size.need - degree + 1), 0, 0, math.inf)
            return replace(node, live=frozenset([smaller]))
        v = fork.named[0]
        demand(all(u not in fork.named and self.can_replace(node, v, u) for u in named))
        return self.decided(node, drop=[v, *named])

    def step_p(self, node, *degree):
        demand(len(degree) == 1 and degree[0] >= 1 and len(node.planted) == 1)
        demand(not node.connected and not node.forks)
        demand(node.chosen | node.out == self.included | self.excluded)
        live = frozenset(size._replace(least=degree[0], most=math.inf) for size in node.live)
        forks = (Fork("p", degree, node),)
        return replace(node, live=live, forks=forks, degrees=node.degrees + degree)

    def step_x(self, node, *numbers):
        demand(not numbers and node.about_remnants)
        demand(all(size.k == len(node.chosen) for size in node.live))
        others = self.vertices - node.chosen
        heavy = {v for v in others if self.towards(v, node.chosen) >= max(node.degrees)}
        return replace(
            node,
            out=others & (self.excluded | heavy),
            live=frozenset(node.planted),
            forks=(*node.forks, Fork("x", (), node)),
            extensions=node.extensions + 1,
        )

    def step_s(self, node, unit=0, *pairs):
        demand(unit >= 1)
        shares, edge = dict(node.shares), 0
        for gap, units in groups(pairs, 2):
            edge += gap
            demand(gap >= 1 and edge <= len(self.edges))
            u, v = self.edges[edge - 1]
            demand({u, v} <= self.free(node))
            whole = self.scale * self.weight(u, v)
            shares[u, v] = min(units * unit, whole)
            shares[v, u] = whole - shares[u, v]
        return replace(node, shares=shares)

    def step_b(self, node, *moats):
        loads, free, cluster, paid = self.inside_loads(node), self.free(node), frozenset(), 0
        for v in free:
            loads[v] += sum(node.shares[v, u] for u in self.around[v] if u in free)
        for v, width in groups(moats, 2):
            if v == 0:
                cluster = frozenset()
                continue
            cluster = self.cluster_with(node, cluster, v)
            for u in self.next_to(cluster) & free:
                loads[u] += width
            if v in free:
                loads[v] -= width
            else:
                paid += width
        return self.bounded(node, loads, lambda r: -paid)

    def step_h(self, node, *numbers):
        demand(not numbers)
        loads, most_new = self.inside_loads(node), max(node.live).k - len(node.chosen)
        for v in loads:
            loads[v] += rounded_up(self.scale * self.top(node, v, most_new), 2)
        return self.bounded(node, loads, lambda r: 0)

    def step_c(self, node, *numbers):
        loads, pair = self.inside_loads(node), self.scale * max(self.weights, default=0)
        self.decided(node, take=[v for v in numbers if v])  # They are free, and none is repeated.
        colour = []
        for v in numbers:
            colour = [*colour, v] if v else []
            for earlier, later in combinations(colour, 2):
                demand(later not in self.around[earlier])
                demand(self.towards(later, node.chosen) <= self.towards(earlier, node.chosen))
            if v:
                loads[v] -= pair * (len(colour) - 1)
        return self.bounded(node, loads, lambda r: pair * math.comb(r, 2), decides=False)

    def step_t(self, node, index=0, *levels):
        loads, scale = self.inside_loads(node), self.scale
        demand(1 <= index <= len(self.curvatures) and len(levels) == len(loads))
        demand(all(level <= 100 for level in levels))
        (d, bend), p = self.curvatures[index - 1], dict(zip(sorted(loads), levels, strict=True))
        pull = {v: sum(self.weight(v, u) * p[u] for u in p) for v in p}
        for v in p:
            loads[v] += rounded_up(d[v] * (100 - 2 * p[v]) + 2 * scale * pull[v], 200)
        fixed = sum(d[v] * p[v] ** 2 - scale * p[v] * pull[v] for v in p)
        return self.bounded(
            node, loads, lambda r: rounded_up(fixed + bend * (100 * r - sum(levels)) ** 2, 20000)
        )

    def step_d(self, node, *named):
        least, most = min(size.least for size in node.live), max(size.most for size in node.live)
        most_new = max(node.live).k - len(node.chosen)
        for v in named:
            demand(v in self.vertices - self.included - self.excluded)
            inside, free = self.towards(v, node.chosen), self.free(node)
            if v in free:
                if inside + self.top(node, v, most_new) < least:
                    node = self.decided(node, drop=[v])
                elif inside > most:
                    node = self.decided(node, take=[v])
                continue
            is_in = v in node.chosen
            spare = inside + self.towards(v, free) - least if is_in else most - inside
            heavy = [u for u in free if self.weight(u, v) > spare]
            if spare < 0:
                node = replace(node, live=frozenset())
            else:
                node = self.decided(node, take=heavy) if is_in else self.decided(node, drop=heavy)
        return node

    def step_j(self, node, *named):
        demand(node.connected)
        cluster = frozenset()
        for v in named:
            cluster = self.cluster_with(node, cluster, v)
        rim = self.next_to(cluster) & self.free(node)
        if not cluster & node.chosen:
            return node if rim else self.decided(node, drop=cluster)
        if not rim:
            return replace(node, live=frozenset())
        return self.decided(node, take=rim) if len(rim) == 1 else node

    def step_w(self, node, *pairs):
        demand(node.connected)
        uncut = min(size.uncut for size in node.live)
        for v, u in groups(pairs, 2):
            demand(v in self.free(node) and u != v)
            demand(self.towards(v, self.vertices - node.out) < uncut)
            demand(self.covers(node, u, v) if u in node.chosen else self.can_replace(node, u, v))
            node = self.decided(node, drop=[v])
        return node

    def finish(self, node):
        """Refuse a proof that ends at this node, unless every size has had its trees."""
        demand(node.ended)
        allowed = self.vertices - self.excluded
        room = max((len(self.grown({v}, allowed)) for v in allowed), default=0)
        for k in () if self.included & self.excluded else self.vertices:
            needs_both = self.connected_bounds[k] < self.bounds[k] and k <= room
            demand((0, k) in node.covered and ((1, k) in node.covered or not needs_both))


def check(text, n, edges, weights=None):
    proof, node = Proof(text, n, edges, weights), Node()
    for line in proof.steps:
        node = proof.after(node, line)
    proof.finish(node)
    return proof

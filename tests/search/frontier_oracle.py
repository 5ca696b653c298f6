"""Both curves of a long, narrow graph by dynamic programming, which shares nothing with the search.

The vertices are decided in the order of their numbers. All that matters of the earlier ones is
which of those with a later neighbour are members, and which of these are connected so far.
"""

import numpy as np

from tests.brute import make_graph

_NO_SET = -(10**9)


def valley(seed, n):
    """Points in a strip that are joined when near, numbered from one end to the other."""
    rng = np.random.default_rng(seed)
    points = np.column_stack([np.cumsum(rng.exponential(0.24, n)), 1.5 * rng.random(n)])
    near = np.triu(np.linalg.norm(points[:, None] - points, axis=2) < 1, 1) & np.tri(
        n, k=6, dtype=bool
    )
    return make_graph(n, [*np.argwhere(near), *((v, v + 2) for v in range(0, n - 2, 2))])


def narrow_curves(graph):
    """The most edges on k vertices, for k = 0..n: of any set, and of a connected one (or −1)."""
    return [_curve(graph, connected) for connected in (False, True)]


def _curve(graph, connected):
    edges = np.sort(graph.edges, axis=1).tolist()
    last = [max([v] + [b for a, b in edges if a == v]) for v in range(graph.n)]
    best = np.append(0, np.full(graph.n, _NO_SET))
    # A state is a set of groups of members. Its array has the most edges for each size.
    states = {frozenset(): best.copy()}
    for v in range(graph.n):
        earlier, following = {a for a, b in edges if b == v}, {}
        for groups, values in states.items():
            touched = {group for group in groups if group & earlier}
            joined = {frozenset({v}).union(*touched)} if connected else {*touched, frozenset({v})}
            gain = sum(len(group & earlier) for group in touched)
            taken = (groups - touched) | joined, np.append(_NO_SET, values[:-1] + gain)
            for new, counts in (groups, values), taken:
                if len(new) == 1 or not connected:
                    np.maximum(best, counts, out=best)
                left = [frozenset(u for u in group if last[u] > v) for group in new]
                # A group with no later neighbour can never be joined to another.
                if all(left) or not connected:
                    key = frozenset(filter(None, left))
                    following[key] = np.maximum(following.get(key, counts), counts)
        states = following
    return np.maximum(best, -1)

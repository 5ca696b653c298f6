"""Bounds from tangents: finding a point at which the checker's tangent is low."""

from qcgen.proofs import checker
from qcgen.proofs.checker import WHOLE, State
from qcgen.proofs.prover.steps import draft, shares
from qcgen.proofs.prover.steps.draft import Draft

FINE = 16 * WHOLE
"""The prover's levels run from 0 to this, and are rounded to the checker's 0..100 when written."""


def set_level(s: State, d: Draft, v: int, value: int) -> None:
    row, vertex = s.now.depth * len(s.vertices), s.vertices[v]
    change = value - d.level[row + v]
    d.level[row + v] = value
    for arc in s.arcs[vertex.first : vertex.last]:
        d.pull[row + arc.head] += change * arc.weight
    d.now.work += 8 + (vertex.last - vertex.first) // 2


def climb(s: State, d: Draft, mass: int, wanted: int) -> int:
    """Move each level to its best value, with a price that steers their sum; return that sum."""
    n, scale = len(s.vertices), s.now.scale
    row, curvature = s.now.depth * n, s.curvatures[d.now.curvature * (n + 1) :]
    bend = curvature[n]
    for v in s.order[: s.now.free]:
        level = d.level[row + v]
        pull = scale * (FINE * s.vertices[v].inside + d.pull[row + v])
        slope = curvature[v] * (FINE // 2 - level) + pull - d.now.price - bend * (mass - wanted)
        value = min(max(level + int(slope / (curvature[v] + bend)), 0), FINE)
        if abs(value - level) > 4:
            mass += value - level
            set_level(s, d, v, value)
    # The price moves a third of the way to its target, since it would overshoot with a whole step.
    d.now.price += bend * (mass - wanted) // 3
    d.now.work += 8 * s.now.free
    return mass


def estimate(s: State, d: Draft, mass: int) -> bool:
    """Work out the tangent's loads in floating point, and return `shares.measure` of them."""
    n, scale, twice = len(s.vertices), s.now.scale, 0.0
    row, curvature = s.now.depth * n, s.curvatures[d.now.curvature * (n + 1) :]
    for v in s.order[: s.now.free]:
        level, pull = d.level[row + v] / FINE, scale * d.pull[row + v] / FINE
        d.load[v] = scale * s.vertices[v].inside + int(curvature[v] * (0.5 - level) + pull)
        twice += level * (curvature[v] * level - pull)
    twice += curvature[n] * (s.now.furthest - mass / FINE) ** 2
    d.now.paid = -int(twice / 2) - scale // 256
    return shares.measure(s, d)


def by_tangent(s: State, d: Draft) -> bool:
    """Climb while the slack shrinks quickly, and take the step `t` if it settles enough."""
    n, mass, before = len(s.vertices), 0, checker.LIMIT
    row = s.now.depth * n
    for v in range(n):
        if s.vertices[v].side == checker.FREE:
            mass += d.level[row + v]
        elif d.level[row + v]:
            set_level(s, d, v, 0)
    while True:
        for _ in range(2 if d.now.nodes else 20):
            mass = climb(s, d, mass, FINE * s.now.furthest)
        if not estimate(s, d, mass) or d.now.slack >= before - 3 * (before // 10):
            break
        before = d.now.slack
    if 8 * shares.worth(s) < 1:
        return False
    s.numbers[0], count, before = d.now.curvature + 1, 1, draft.progress(s)
    for v in range(n):
        if s.vertices[v].side == checker.FREE:
            s.numbers[count], count = (d.level[row + v] + 8) // 16, count + 1
    d.now.work += len(s.arcs) * count // n + 12 * count
    checker.bound_by_tangent(s, count)
    if draft.progress(s) < before:
        draft.write(s, d, ord("t"), count)
    else:
        checker.review(s)
    return draft.progress(s) < before


def most_fractional(s: State, d: Draft) -> int:
    """The vertex to branch on. A level p adds d·p·(1 − p)/2 to the bound, which a branch removes.

    The score squares the diagonal entry d, as that gives smaller trees.
    """
    n, best, pivot = len(s.vertices), -1.0, draft.NONE
    for v in s.order[: s.now.free]:
        level = d.level[s.now.depth * n + v]
        score = float(s.curvatures[d.now.curvature * (n + 1) + v]) ** 2 * level * (FINE - level)
        if score > best:
            best, pivot = score, v
    return pivot


def pass_point_down(s: State, d: Draft) -> None:
    """Start the next depth from this one's point, which stays for the second branch."""
    n = len(s.vertices)
    for i in range(s.now.depth * n, (s.now.depth + 1) * n):
        d.level[i + n], d.pull[i + n] = d.level[i], d.pull[i]

"""Joining the answers that two libraries have for one graph, under the same conditions."""

from dataclasses import replace

import numpy as np

from qcgen.answers.curves import Answers, Curve, Witnesses


def combined(new: Answers, old: Answers) -> Answers:
    """For each k the better set and the lower bound. Either is returned itself if it has all that.

    Where a set of one beats a bound of the other, one of them is false, and the new ones stand.
    """
    if _covers(new, old):
        return new
    free = _best_of(new.unconnected, old.unconnected)
    connected = new.connected or old.connected
    if new.connected and old.connected:
        connected = _best_of(new.connected, old.connected)
    if any((curve.edges > curve.bound).any() for curve in (free, connected) if curve):
        return new
    return old if _covers(old, new) else replace(new, unconnected=free, connected=connected)


def _covers(one: Answers, other: Answers) -> bool:
    return all(
        own is not None and (own.edges >= theirs.edges).all() and (own.bound <= theirs.bound).all()
        for own, theirs in ((one.unconnected, other.unconnected), (one.connected, other.connected))
        if theirs is not None
    )


def _best_of(new: Curve, old: Curve) -> Curve:
    choices = zip(new.edges >= old.edges, new.witnesses.masks(), old.witnesses.masks(), strict=True)
    sets = (np.flatnonzero(first if is_new else second) for is_new, first, second in choices)
    edges, bound = np.maximum(new.edges, old.edges), np.minimum(new.bound, old.bound)
    return Curve(edges, bound, Witnesses.from_sets(sets))

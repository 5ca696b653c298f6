"""The next best groups: the best set, then the best without its vertices, and so on."""

import logging
import math
import time
from collections.abc import Callable
from dataclasses import replace

from qcgen.optima.methods import Request
from qcgen.optima.results import Subgraph
from qcgen.progress import no_progress

logger = logging.getLogger(__name__)

# A search with no time left still gives a good set at once, so groups are begun a little longer.
_GRACE_SECONDS = 1.0


def with_runners_up(
    request: Request, bests: list[Subgraph], top: int, find: Callable[[Request], Subgraph]
) -> list[Subgraph]:
    """Each best set with up to `top` − 1 further groups. `find` answers a request for one value.

    The searches share the request's time evenly, and pass on what they do not use. Vertices that
    must be included are in every group, and no other vertex is in two.
    """
    deadline = time.monotonic() + (math.inf if request.time_limit is None else request.time_limit)
    ranked: list[Subgraph] = []
    for done, best in enumerate(bests):
        groups = [best]
        while len(groups) < top and (rest := _request_after(request, groups)):
            left = deadline - time.monotonic()
            if left < -_GRACE_SECONDS or (request.stop and request.stop.is_set()):
                logger.warning("The search ended before it found all of the next best groups.")
                return [*ranked, _joined(groups), *bests[done + 1 :]]
            searches = (len(bests) - done) * (top - 1) - (len(groups) - 1)
            found = find(
                replace(rest, time_limit=None if left == math.inf else max(left, 0) / searches)
            )
            if found.size <= len(request.conditions.include):
                break
            groups = _with_group(groups, found)
        ranked.append(_joined(groups))
        request.progress("Next best groups", done + 1, len(bests))
    return ranked


def _request_after(request: Request, groups: list[Subgraph]) -> Request | None:
    """The request for the next group, or None where the groups leave nothing to ask for."""
    conditions = request.conditions
    taken = {v for group in groups for v in group._members().tolist()} - {*conditions.include}
    excluded = sorted(taken.union(conditions.exclude))
    if not taken or len(excluded) == request.graph.n:
        return None
    conditions = replace(conditions, exclude=tuple(excluded))
    return replace(
        request, values=[groups[0].parameter], conditions=conditions, progress=no_progress
    )


def _with_group(groups: list[Subgraph], found: Subgraph) -> list[Subgraph]:
    """`found` comes last, unless it beats a group whose search was cut short.

    It then takes that group's place and bound, and the groups after it are searched again.
    """
    for place, group in enumerate(groups):
        if found._answer.value > group._answer.value:
            answer = found._answer._replace(bound=group._answer.bound)
            return [*groups[:place], replace(found, _answer=answer)]
    # What is left holds no set that the search before could not have taken.
    bound = min(found._answer.bound, groups[-1]._answer.bound)
    return [*groups, replace(found, _answer=found._answer._replace(bound=bound))]


def _joined(groups: list[Subgraph]) -> Subgraph:
    best, *others = groups
    ranked = (replace(group, rank=rank) for rank, group in enumerate(others, 2))
    return replace(best, runners_up=tuple(ranked))

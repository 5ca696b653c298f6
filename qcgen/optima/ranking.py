"""The next best groups: the best set, then the best without its vertices, and so on."""

import logging
import math
from collections.abc import Callable
from dataclasses import replace

from qcgen.jit import clock
from qcgen.optima.effort import Effort
from qcgen.optima.results import Subgraph
from qcgen.progress import no_progress
from qcgen.question import Question

logger = logging.getLogger(__name__)

# A search with no time left still gives a good set at once, so groups are begun a little longer.
_GRACE_SECONDS = 1.0


def with_runners_up(
    bests: list[Subgraph], top: int, effort: Effort, find: Callable[[Question, Effort], Subgraph]
) -> list[Subgraph]:
    """Each best set with up to `top` − 1 further groups. `find` answers one question.

    The searches share the time evenly, and pass on what they do not use. Vertices that must be
    included are in every group, and no other vertex is in two.
    """
    deadline = clock() + (math.inf if effort.seconds is None else effort.seconds)
    ranked: list[Subgraph] = []
    for done, best in enumerate(bests):
        groups = [best]
        while len(groups) < top and (rest := _question_after(groups)):
            left = deadline - clock()
            if left < -_GRACE_SECONDS or effort.stop.is_set():
                logger.warning("The search ended before it found all of the next best groups.")
                return [*ranked, _joined(groups), *bests[done + 1 :]]
            searches = (len(bests) - done) * (top - 1) - (len(groups) - 1)
            seconds = None if left == math.inf else max(left, 0) / searches
            found = find(rest, replace(effort, seconds=seconds, progress=no_progress))
            if found.size <= len(rest.conditions.include):
                break
            groups = _with_group(groups, replace(found, _question=best._question))
        ranked.append(_joined(groups))
        effort.progress("Next best groups", done + 1, len(bests))
    return ranked


def _question_after(groups: list[Subgraph]) -> Question | None:
    """The question for the next group, or None where the groups leave nothing to ask for."""
    question = groups[0]._question
    conditions = question.conditions
    taken = {v for group in groups for v in group._members().tolist()} - {*conditions.include}
    excluded = sorted(taken.union(conditions.exclude))
    if not taken or len(excluded) == groups[0]._graph.n:
        return None
    return replace(question, conditions=replace(conditions, exclude=tuple(excluded)))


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

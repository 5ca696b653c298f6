"""Whether the two ends of a table are two kinds of thing: the user says so, or gets a warning."""

import logging
import re
from collections.abc import Sequence

from qcgen.graphs.apart import ends_apart, ends_used
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.names import ROLE_WORDS, named_ends
from qcgen.graphs.text import quoted
from qcgen.text import count

logger = logging.getLogger(__name__)

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+")
_NO_KIND = re.compile(
    r".|(id|idx|index|no|nr|num|number|key|code|ref|uuid|name|label|symbol|title|node|vertex)s?"
)
# Whatever one of these is related to is of its own kind.
_RELATIVE = re.compile(
    "(friend|neighbou?r|partner|contact|other|peer|follow|opponent|gegner|colleague|collaborator|"
    "spouse|sibling|parent|child|boss|manager|supervisor|reportsto|interactor|related|similar).*"
)


def settle_ends(place: str, rows: EdgeRows, names: Sequence[str], options: ReadOptions) -> EdgeRows:
    """The rows with their ends apart if the user asks. `names` head the two columns of ends."""
    if two_sided(options):
        return ends_apart(rows, names)
    if two_sided(options) is None and name_two_kinds(*names):
        shared = ends_used(rows).all(axis=0)
        if shared.any():
            logger.warning(
                "%s: the columns %s and %s share %s, such as %s, and each is read as one vertex. "
                "If they hold two kinds of thing, give --two-sided; if one kind, --one-sided.",
                *(place, *map(quoted, names), count(int(shared.sum()), "label")),
                quoted(rows.labels[int(shared.argmax())]),
            )
    return rows


def name_two_kinds(first: str, second: str) -> bool:
    """Whether headings differ as `userId` and `movieId` do, and not as `gene1` and `gene2`."""
    if named_ends([first, second], weak=True):
        return False
    one, other = _words(first), _words(second)
    if ROLE_WORDS.intersection(one) and ROLE_WORDS.intersection(other):
        one, other = ([w for w in words if w not in ROLE_WORDS] for words in (one, other))
    if not one or not other or any(map(_RELATIVE.fullmatch, [*one, *other, "".join(other)])):
        return False
    # The last word says what a thing is: an author and a coauthor are of one kind.
    shorter, longer = sorted((one[-1].rstrip("s"), other[-1].rstrip("s")), key=len)
    is_within = {*one} <= {*other} or {*other} <= {*one}
    return not (is_within or longer.endswith(shorter))


def _words(name: str) -> list[str]:
    words = map(str.casefold, _WORD.findall(name))
    return [word for word in words if not _NO_KIND.fullmatch(word)]

"""Recognising the names that people give to the columns of an edge table."""

import re
from collections.abc import Iterator, Sequence

from qcgen.errors import InputError
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import listing
from qcgen.graphs.text import quoted, squash

_VERTEX = (
    "node|vertex|vertice|point|protein|gene|interactor|user|person|actor|author|character|"
    "participant|name|id|label|item|entity|city|airport|station|page|word|symbol|knoten|nodo|sommet"
)
_VERTEX_STEM = re.compile(f".*({_VERTEX})s?|[nvp]")
# A key may also identify a vertex, and a measure may not.
_MEANINGS = {
    "key": "unnamed0|row|link|arc|(edge|row|link)?(id|index|no|nr|number|key|label)|layerid",
    "measure": "(edge|row|link|participant|node|interaction)?(type|weight)|kind|value|count|cost|"
    ".*score|time(stamp|set)?|date|year|layer|interaction|relation(ship)?|directed|distance|strength",
    "vertex": f"({_VERTEX}|friend|neighbou?r|partner)+s?",
}
# In order of trust: `from` and `start` may also head columns of dates.
_ROLES = (
    "source/target source/destination source/dest source/sink src/dst src/dest src/tgt src/trg "
    "src/target quelle/ziel source/cible origen/destino origem/destino origin/destination "
    "origin/dest sender/receiver sender/recipient citing/cited follower/followee ego/alter "
    "bait/prey regulator/target tf/target from/to von/nach"
)
# These name the ends only beside a word for a vertex, or where only attributes come before them.
_WEAK_ROLES = (
    "1/2 a/b u/v i/j x/y 0/1 one/two start/end tail/head parent/child first/second left/right "
    "row/col row/column subject/object init/term home/away winner/loser buyer/seller pre/post "
    "predator/prey exporter/importer lender/borrower departure/arrival dep/arr er/ee or/ee"
)
ROLE_WORDS = frozenset(re.split("[ /]", f"{_ROLES} {_WEAK_ROLES}"))
RELATION = re.compile(
    r"\(.*\)|p[pdrm]|rc|cr|gl|mp|(activat|inhibit|bind|regulat|interact|control|catalys|react).*|"
    r"in[-_].*|.*[-_ ](of|with|by|to|affects)",
    re.I,
)
"""The usual words for a kind of interaction."""


def meaning(name: str) -> str:
    """What a column of this name holds: a `key`, a `measure`, a `vertex`, or nothing known."""
    # Query languages put a variable in front, as in n.name.
    keys = dict.fromkeys(_MEANINGS, squash(name)) | {"vertex": squash(name.rpartition(".")[2])}
    return next((each for each in keys if re.fullmatch(_MEANINGS[each], keys[each])), "")


def is_attribute(name: str) -> bool:
    """Whether a column of this name describes an edge and does not end it."""
    return meaning(name) in ("key", "measure")


def unnumbered(name: str) -> str:
    """What Friend 1 and Friend 2 share."""
    return squash(name).rstrip("0123456789")


def named_ends(names: Sequence[str], *, weak: bool = False) -> tuple[int, int] | None:
    """The two columns that are named as ends, as Source and Target are; if `weak`, also u and v."""
    keys, found = [squash(name) for name in names], []
    for rank, role in enumerate(f"{_ROLES} {_WEAK_ROLES * weak}".split()):
        is_weak = role in _WEAK_ROLES.split()
        for stem, ends in _pairs(keys, *role.split("/")):
            is_vertex = _VERTEX_STEM.fullmatch(stem)
            before = (keys[c] for c in range(max(ends)) if c not in ends)
            leads = all(is_attribute(x) or x in ("", "t", "ts", "day", "datetime") for x in before)
            if is_vertex or (leads if is_weak else not stem or role != "from/to"):
                found.append((is_weak, bool(stem and not is_vertex), rank, len(stem), ends))
    return min(found)[-1] if found else None


def _pairs(keys: list[str], first: str, second: str) -> Iterator[tuple[str, tuple[int, int]]]:
    """Columns whose names differ only in that one has `first` where the other has `second`."""
    for column, key in enumerate(keys):
        after, before = key.removeprefix(first), key.removesuffix(first)
        for stem, partner in (after, second + after), (before, before + second):
            if stem != key and not key.isdigit() and partner in keys:
                yield stem, (column, keys.index(partner))


def has_ends(names: Sequence[str]) -> bool:
    """Whether two columns are surely named as ends; V1, V2, V3 and A, B, C only count columns."""
    ends, stems = named_ends(names, weak=True), list(map(unnumbered, names))
    is_pair = ends and stems[:3] != ["a", "b", "c"] and min(stems.count(stems[c]) for c in ends) < 3
    return bool(is_pair or named_ends(names))


def asked_columns(options: ReadOptions) -> list[str]:
    columns = options.get("columns") or []
    parts = columns.split(",") if isinstance(columns, str) else columns
    return [str(part).strip() for part in parts]


def chosen_ends(place: str, names: list[str], options: ReadOptions) -> tuple[int, int] | None:
    """The two columns that the user asks for, if any."""
    keys, ends = list(map(squash, names)), []
    for part in asked_columns(options):
        if re.fullmatch(r"[1-9][0-9]{0,5}", part):
            ends.append(int(part) - 1)
        elif part in names or (part and squash(part) in keys):
            ends.append(names.index(part) if part in names else keys.index(squash(part)))
        else:
            known = f"It has {listing(names)}" if names else "Give numbers from 1, as in 1,2"
            raise InputError(f"{place} has no column {quoted(part)}. {known}.")
    if ends and (len(ends) != 2 or ends[0] == ends[1]):
        raise InputError("--columns takes two different columns, as in 1,2 or Source,Target.")
    return (ends[0], ends[1]) if ends else None

"""Sizes beyond which an input is refused before it can use up the memory."""

from qcgen.errors import InputError

MAX_VERTICES = 10_000_000
MAX_EDGES = 200_000_000
MAX_BYTES = 2 << 30

# Compressed data may expand freely to `FREE_BYTES`, and beyond that by `MAX_EXPANSION` times.
FREE_BYTES = 32 << 20
MAX_EXPANSION = 200


def check_size(place: str, vertices: int, edges: int = 0) -> None:
    """Refuse a graph that is declared or found to be larger than qcgen reads."""
    for size, limit, noun in (vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges"):
        if size > limit:
            raise InputError(f"{place}: {size:,} {noun} are more than the limit of {limit:,}.")


def check_unpacked(place: str, size: int, packed: float, way_out: str) -> None:
    """Refuse `packed` bytes that have grown, or will grow, to too large a `size`."""
    if size > max(FREE_BYTES, MAX_EXPANSION * packed):
        raise InputError(
            f"{place}: expands more than {MAX_EXPANSION}-fold, as an archive bomb does. "
            f"If you trust it, {way_out}."
        )
    check_bytes(place, size)


def check_bytes(place: str, size: int) -> None:
    """Refuse more text than qcgen reads."""
    if size > MAX_BYTES:
        raise InputError(f"{place}: larger than the limit of {MAX_BYTES >> 30} GiB.")

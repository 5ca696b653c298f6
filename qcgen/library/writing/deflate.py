"""Gzip with no clock time or file name, in which text that models share is compressed once."""

import struct
import zlib
from collections.abc import Iterable, Iterator
from functools import cached_property

LEVEL = 4
"""Higher levels take several times as long for a few percent."""
SHARED_BYTES = 1 << 14
"""Below this size, a piece loses too much by being compressed on its own."""

_HEADER = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"


class SharedText(bytes):
    """A piece of text that stands in many files."""

    @cached_property
    def deflated(self) -> bytes:
        compressor = zlib.compressobj(LEVEL, wbits=-zlib.MAX_WBITS)
        return compressor.compress(self) + compressor.flush(zlib.Z_FULL_FLUSH)


def gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """One gzip member that holds the pieces."""
    compressor = zlib.compressobj(LEVEL, wbits=-zlib.MAX_WBITS)
    crc = size = 0
    yield _HEADER
    for piece in pieces:
        crc, size = zlib.crc32(piece, crc), size + len(piece)
        if isinstance(piece, SharedText):
            # A full flush ends on a byte and forgets the window, so other blocks may follow it.
            yield compressor.flush(zlib.Z_FULL_FLUSH)
            yield piece.deflated
        else:
            yield compressor.compress(piece)
    yield compressor.flush() + struct.pack("<II", crc, size & 0xFFFFFFFF)

"""`runs.jsonl`: one record a line, only ever appended to."""

import os
from collections.abc import Sequence
from pathlib import Path

import msgspec

from qcgen.campaign.results.records import FORMAT_VERSION, RunRecord
from qcgen.errors import InputError
from qcgen.files import decode_versioned

JOURNAL = "runs.jsonl"

_DECODER = msgspec.json.Decoder(RunRecord)


class Journal:
    """Follows the file as it grows. Reading needs no lock; writers take turns."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / JOURNAL
        self._offset = 0
        self._lines = 0
        self._ends_line = True

    def read_new(self) -> list[RunRecord]:
        """The records since the last call, without a last one whose writing was cut off."""
        records = []
        with open(self.path, "rb") as stream:
            stream.seek(self._offset)
            for line in stream:
                whole = line.endswith(b"\n")
                try:
                    if line.strip():
                        records.append(self._decode(line))
                except InputError:
                    if whole or _is_json(line):
                        raise
                    break
                self._offset += len(line)
                self._lines += whole
                self._ends_line = whole
        return records

    def append(self, records: Sequence[RunRecord], *, sync: bool = False) -> None:
        """Add records. The caller holds the folder's lock and has called `read_new` under it."""
        text = (b"" if self._ends_line else b"\n") + msgspec.json.Encoder().encode_lines(records)
        try:
            with open(self.path, "r+b") as stream:
                stream.seek(self._offset)
                stream.truncate()
                stream.write(text)
                if sync:
                    stream.flush()
                    os.fsync(stream.fileno())
        except OSError as error:
            error.filename = str(self.path)
            raise

    def _decode(self, line: bytes) -> RunRecord:
        try:
            if (record := _DECODER.decode(line)).format_version <= FORMAT_VERSION:
                return record
        except (msgspec.DecodeError, UnicodeDecodeError):
            pass
        place = f"{self.path}, line {self._lines + 1}"
        try:
            return decode_versioned(line, RunRecord, newest=FORMAT_VERSION, place=place)
        except InputError as error:
            raise InputError(f"{error} Without that line, its run would be done again.") from None


def _is_json(line: bytes) -> bool:
    try:
        msgspec.json.decode(line)
    except (msgspec.DecodeError, UnicodeDecodeError):
        return False
    return True

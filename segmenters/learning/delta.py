"""The stored form of learned state: the rows that change between two points of a log of corrections.

    "QFLS" | format u32 | CRC-32 of the rest | from | to | for each table: fields u64, packed rows

A point is a count (u64) and a digest of the model and the corrections so far. All is little-endian.
"""

import hashlib
import struct
import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError
from segmenters.learning.correction import Correction
from segmenters.learning.upgrade import from_format_2

#: Rises with any change to what is learned, which test_format.py watches. Older state is then learned again.
STATE_FORMAT = 3

_MAGIC = b"QFLS"
_PREFIX = struct.Struct("<4sII")
_POINTS = struct.Struct("<Q16sQ16s")
_SIZE = struct.Struct("<Q")


def _digest(content: str) -> bytes:
    return hashlib.blake2b(content.encode("utf-8", "surrogatepass"), digest_size=16).digest()


class Point(NamedTuple):
    """A place in a log."""

    corrections: int
    digest: bytes

    @classmethod
    def origin(cls, fingerprint: str) -> "Point":
        return cls(0, _digest(fingerprint))

    def after(self, corrections: Iterable[Correction]) -> "Point":
        count, digest = self
        for correction in corrections:
            spans = ",".join([f"{start}-{end}" for start, end in correction.spans])
            count, digest = count + 1, _digest(f"{digest.hex()} {spans} {correction.text}")
        return Point(count, digest)


class Delta(NamedTuple):
    start: Point
    end: Point
    tables: Sequence[NDArray[np.uint32]]

    def to_bytes(self) -> bytes:
        pieces: list[bytes | memoryview] = [_POINTS.pack(*self.start, *self.end)]
        for rows in self.tables:
            pieces += [_SIZE.pack(len(rows)), rows.data]
        checksum = 0
        for piece in pieces:
            checksum = zlib.crc32(piece, checksum)
        return b"".join([_PREFIX.pack(_MAGIC, STATE_FORMAT, checksum), *pieces])

    @classmethod
    def from_bytes(cls, data: bytes, upgrade: bool = False) -> "Delta":
        """With `upgrade`, a snapshot of format 2 is carried over. It then ends at a point of no log."""
        if len(data) < _PREFIX.size + _POINTS.size or data[:4] != _MAGIC:
            raise InputError("this is not learned state; learn the corrections again")
        _, version, checksum = _PREFIX.unpack_from(data)
        if version != STATE_FORMAT and not (upgrade and version == 2):
            raise InputError(
                f"the learned state has format {version}, not {STATE_FORMAT}; learn the corrections again"
            )
        if zlib.crc32(memoryview(data)[_PREFIX.size :]) != checksum:
            raise InputError("the learned state is damaged; learn the corrections again")
        points = _POINTS.unpack_from(data, _PREFIX.size)
        tables, offset = [], _PREFIX.size + _POINTS.size
        while offset < len(data):
            fields = int.from_bytes(data[offset : offset + _SIZE.size], "little")
            if offset + _SIZE.size + 4 * fields > len(data):
                raise InputError("the learned state is damaged; learn the corrections again")
            tables.append(np.frombuffer(data, np.uint32, fields, offset + _SIZE.size))
            offset += _SIZE.size + 4 * fields
        if version != STATE_FORMAT:
            return cls(Point(*points[:2]), Point(points[2], _digest(points[3].hex())), from_format_2(tables))
        return cls(Point(*points[:2]), Point(*points[2:]), tables)

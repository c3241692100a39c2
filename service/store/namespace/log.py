"""Reads the log of corrections, the truth from which all learned state follows."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import orjson

from segmenters.learning.correction import Correction
from service.store.namespace.layout import START, Head, Mark, NamespaceKeys

#: Entries are read this many at a time, or fewer where they are long.
_MOST_IN_A_READ = 2000
_BYTES_IN_A_READ = 1 << 20


class Entry(NamedTuple):
    id: Mark
    correction: Correction
    #: Milliseconds since 1970.
    time: int


class Page(NamedTuple):
    head: Head
    entries: list[Entry]
    has_more: bool


def encode_spans(correction: Correction) -> bytes:
    """The edges of the spans, each as its distance from the edge before."""
    steps: list[int] = []
    reached = 0
    for start, end in correction.spans:
        steps += (start - reached, end - start)
        reached = end
    return orjson.dumps(steps)


def _decode(stored: tuple[bytes, dict[bytes, bytes]]) -> Entry:
    mark, fields = stored
    edges = accumulate(orjson.loads(fields[b"spans"]))
    correction = Correction(fields[b"text"].decode(), tuple(zip(edges, edges, strict=True)))
    return Entry(Mark.parse(mark.decode()), correction, int(fields[b"time"]))


def entries(keys: NamespaceKeys, after: int, through: int) -> Iterator[Entry]:
    """The corrections with sequence numbers in (after, through], oldest first."""
    count = 16
    while after < through:
        found = _read(keys, after + 1, through, count)
        yield from map(_decode, found)
        if len(found) < count:
            return
        after = Mark.parse(found[-1][0].decode()).sequence
        size = sum(len(fields[b"text"]) for _, fields in found)
        count = max(16, min(_MOST_IN_A_READ, count * _BYTES_IN_A_READ // size))


def contains(keys: NamespaceKeys, mark: Mark) -> bool:
    return bool(keys.call(lambda client: client.xrange(keys.key("log"), str(mark), str(mark))))


def page(keys: NamespaceKeys, cursor: Mark | None, limit: int, *, newest_first: bool) -> Page:
    """The corrections that come after `cursor` in the order asked for."""

    def read(client: Any) -> Any:
        transaction = client.pipeline().get(keys.head_key)
        if newest_first:
            before = "+" if cursor is None else f"({max(cursor, Mark(0, 1))}"
            return transaction.xrevrange(keys.key("log"), before, "-", limit + 1).execute()
        return transaction.xrange(keys.key("log"), f"({cursor or START}", "+", limit + 1).execute()

    stored_head, found = keys.call(read)
    return Page(keys.parse_head(stored_head), [_decode(each) for each in found[:limit]], len(found) > limit)


def _read(keys: NamespaceKeys, first: int, last: int, count: int) -> Any:
    return keys.call(lambda client: client.xrange(keys.key("log"), first, last, count))

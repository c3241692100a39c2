"""Each namespace's most frequent uncertain substrings, so that people correct what matters most.

The keys, after `qiefen:{ns:NAME}:uncertain:`, all expire and may be deleted together at any time:

    counts        the substrings, by how often they were seen since they entered
    priorities    the same, by their claim to stay when the queue is full
    times         the same, by when they were last seen
    details       hash: substring -> JSON of its alternatives and its latest example

`qiefen:{uncertain}:queues` holds the namespaces that have a queue, by when it was last filled. Those in
which nothing is stored are counted apart, in `queues:unwritten`, so that invented names cannot crowd out
the others.
"""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import orjson

from segmenters.lattice import Span
from segmenters.learning import Correction
from service.store.keys import FIRST_FORMAT, key, namespace_tag, require_format
from service.store.namespace.layout import NamespaceKeys
from service.store.servers.connection import Argument, Script, Store, StoreUnavailable

#: Bounds how long one large request keeps Redis busy.
_MOST_FROM_A_REQUEST = 500
#: Characters of an example on each side of its substring.
_MARGIN = 40
_CLAUSE_ENDS = "，。！？；!?;"
_CLAUSE_START = re.compile(rf"[^{_CLAUSE_ENDS}\r\n]*")
_CLAUSE_REST = re.compile(rf"[^{_CLAUSE_ENDS}\r\n]*[{_CLAUSE_ENDS}]?")

_QUEUE = Script((Path(__file__).parent / "lua" / "uncertain.lua").read_text(encoding="utf-8"))
_QUEUES_TAG = "uncertain"
_WRITTEN, _UNWRITTEN = key(_QUEUES_TAG, "queues"), key(_QUEUES_TAG, "queues", "unwritten")
# Gives the namespaces that lose their queue to this one, or nil if there is no room and none may.
# Only a change of members is written to disk.
_ENROL = Script("""
local queues, namespace, most, ttl_ms = KEYS[1], ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])
local may_displace = ARGV[4] == '1'
local clock = redis.call('TIME')
local now = clock[1] * 1000000 + clock[2]
redis.call('ZREMRANGEBYSCORE', queues, 0, now - ttl_ms * 1000)
local is_member = redis.call('ZSCORE', queues, namespace)
if not (is_member or may_displace) and redis.call('ZCARD', queues) >= most then return false end
redis.call('ZREM', KEYS[2], namespace)
if is_member then redis.set_repl(redis.REPL_NONE) end
redis.call('ZADD', queues, now, namespace)
redis.call('PEXPIRE', queues, ttl_ms)
if not may_displace then return {} end
local displaced = redis.call('ZRANGE', queues, 0, -most - 1)
redis.call('ZREMRANGEBYRANK', queues, 0, -most - 1)
return displaced
""")


def queue_keys(namespace: str) -> list[str]:
    parts = ("counts", "priorities", "times", "details")
    return [key(namespace_tag(namespace), "uncertain", part) for part in parts]


class UncertainQueue:
    """`record` and `clear` serve other requests, so they do nothing rather than raise StoreUnavailable."""

    def __init__(self, store: Store, size: int, ttl: int, most_queues: int) -> None:
        self._store = store
        self._size = size
        self._ttl_ms = ttl * 1000
        self._most_queues = most_queues
        self.enabled = size > 0

    def record(
        self, namespace: str, texts: Sequence[str], spans: Sequence[Sequence[Span]], may_displace: bool = True
    ) -> None:
        """Without `may_displace` it removes no entry and no queue, and leaves out what finds no room."""
        if not self.enabled or not any(spans):
            return
        counts: Counter[str] = Counter()
        latest = {}
        for text, text_spans in zip(texts, spans, strict=True):
            for span in text_spans:
                substring = text[span.start : span.end]
                counts[substring] += 1
                latest[substring] = text, span
        arguments: list[Argument] = [self._size, int(may_displace)]
        frequent = counts.most_common(min(self._size, _MOST_FROM_A_REQUEST))
        # The most frequent go last where the others could displace them, and else first.
        for substring, count in reversed(frequent) if may_displace else frequent:
            arguments += substring, count, _details(*latest[substring])
        with contextlib.suppress(StoreUnavailable):
            if self._enrol(namespace, may_displace):
                self._run(namespace, "record", *arguments)

    def _enrol(self, namespace: str, may_displace: bool) -> bool:
        """Whether the namespace may have a queue."""
        lists = [_WRITTEN, _UNWRITTEN] if self._is_written(namespace) else [_UNWRITTEN, _WRITTEN]
        enrolment = (namespace, self._most_queues, self._ttl_ms, int(may_displace))
        displaced = self._store.run(_QUEUES_TAG, _ENROL, lists, enrolment)
        for other in map(bytes.decode, displaced or ()):
            # It may have been written to since it was enrolled.
            if lists[0] == _WRITTEN or not self._is_written(other):
                self._run(other, "empty")
        return displaced is not None

    def _is_written(self, namespace: str) -> bool:
        return namespace == "default" or NamespaceKeys(self._store, namespace).stored_head() is not None

    def page(self, namespace: str, offset: int, limit: int) -> tuple[list[dict[str, Any]], int]:
        """Entries from the most frequent down, and how many there are in all."""
        if not self.enabled:
            return [], 0
        total, rows = self._run(namespace, "read", offset, offset + limit - 1)
        entries = []
        for substring, count, stored in rows:
            details = orjson.loads(stored)
            require_format(details.pop("format", None), "the queue of uncertain substrings")
            entries.append({"text": substring.decode(), "count": count, **details})
        return entries, total

    def clear(self, namespace: str, corrections: Iterable[Correction]) -> None:
        """Removes each entry that occurs in a correction's text where it overlaps a judged word."""
        self._remove_chosen(namespace, lambda entries: _judged(entries, corrections))

    def clear_words(self, namespace: str, words: Iterable[str]) -> None:
        """Removes the entries that a dictionary now decides."""
        self._remove_chosen(namespace, lambda entries: entries.intersection(words))

    def remove(self, namespace: str, substrings: Iterable[str]) -> int:
        return self._dismiss(namespace, "remove", *substrings)

    def empty(self, namespace: str) -> int:
        return self._dismiss(namespace, "empty")

    def _dismiss(self, namespace: str, action: str, *substrings: str) -> int:
        keys = queue_keys(namespace)
        arguments: list[Argument] = [action, self._ttl_ms, *substrings]
        return int(
            self._store.write(namespace_tag(namespace), lambda client: _QUEUE(client, keys, arguments))
        )

    def _remove_chosen(self, namespace: str, choose: Callable[[set[str]], Iterable[str]]) -> None:
        if not self.enabled:
            return
        counts = queue_keys(namespace)[0]
        with contextlib.suppress(StoreUnavailable):
            entries = self._store.call(namespace_tag(namespace), lambda client: client.zrange(counts, 0, -1))
            if entries and (chosen := set(choose({entry.decode() for entry in entries}))):
                self._run(namespace, "remove", *chosen)

    def _run(self, namespace: str, action: str, *arguments: Argument) -> Any:
        tag = namespace_tag(namespace)
        return self._store.run(tag, _QUEUE, queue_keys(namespace), [action, self._ttl_ms, *arguments])


def clause_around(text: str, start: int, end: int) -> tuple[int, int]:
    """The start and end of the example that is kept for `text[start:end]`."""
    before = _leading(_CLAUSE_START, text[max(0, start - _MARGIN) : start][::-1]).rstrip()
    after = _leading(_CLAUSE_REST, text[end : end + _MARGIN]).rstrip()
    return start - len(before), end + len(after)


def _details(text: str, span: Span) -> bytes:
    first, last = clause_around(text, span.start, span.end)
    example = {"text": text[first:last], "start": span.start - first, "end": span.end - first}
    alternatives = [
        {"words": words, "probability": round(probability, 4)} for words, probability in span.alternatives
    ]
    return orjson.dumps({"format": FIRST_FORMAT, "alternatives": alternatives, "example": example})


def _leading(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.match(text)
    return found[0] if found else ""


def _judged(entries: set[str], corrections: Iterable[Correction]) -> Iterator[str]:
    """One pass over the corrections, however many entries there are. An entry has two characters or more."""
    by_opening: defaultdict[str, set[str]] = defaultdict(set)
    for entry in entries:
        by_opening[entry[:2]].add(entry)
    for correction in corrections:
        text, spans = correction.text, iter(correction.spans)
        start = end = 0
        for offset in range(len(text) - 1):
            if not (candidates := by_opening.get(text[offset : offset + 2])):
                continue
            while end <= offset:
                start, end = next(spans, (len(text), len(text)))
            met = {
                each for each in candidates if start < offset + len(each) and text.startswith(each, offset)
            }
            candidates -= met
            yield from met

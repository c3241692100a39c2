"""What all workers share about a search engine: its cached snippets, who is calling it, and its health.

The keys, after `qiefen:{lookup}:`, all expire and may be deleted at any time:

    snippets           hash: digest of engine and query -> JSON; the field `bytes` is their total size
    expiries           the same digests, by the moment at which they expire
    ENGINE:claims      the digests being searched, by the moment at which the searcher is given up
    ENGINE:failures    failed searches in a row
    ENGINE:pause       why the engine is not to be called; it expires when the pause ends

The cache makes its own room and touches no other key, so it needs no eviction policy.
"""

import hashlib
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from segmenters.lookup import Snippet
from service.store.keys import FIRST_FORMAT, key
from service.store.servers.connection import Script, Store

_TAG = "lookup"
_SCRIPT = Script((Path(__file__).parent / "lua" / "snippets.lua").read_text(encoding="utf-8"))


class Claim(NamedTuple):
    """The sole right to search for a query. End it with `fill`, `fail` or `release`."""

    query: str
    expiry: int


class Poll(NamedTuple):
    cached: dict[str, list[Snippet]]
    claims: list[Claim]
    paused_by: str | None


class SnippetCache:
    """Every method raises StoreUnavailable."""

    def __init__(
        self, store: Store, engine: str, *, ttl: float, most_bytes: int, most_claims: int, pause: float
    ) -> None:
        self._store = store
        self._engine = engine
        self._pause_key = key(_TAG, engine, "pause")
        self._keys = [
            key(_TAG, "snippets"),
            key(_TAG, "expiries"),
            key(_TAG, engine, "claims"),
            key(_TAG, engine, "failures"),
            self._pause_key,
        ]
        self._limits = {
            "ttl_ms": _milliseconds(ttl),
            "pause_ms": _milliseconds(pause),
            "most_bytes": most_bytes,
            "most_claims": most_claims,
        }

    def poll(self, queries: Sequence[str], lease: float) -> Poll:
        """Reads what is cached, and claims for `lease` seconds as many of the rest as there is room for."""
        digests = list(map(self._digest, queries))
        answers, paused_by = self._run("poll", digests=digests, lease_ms=_milliseconds(lease))
        poll = Poll({}, [], paused_by and paused_by.decode())
        for query, answer in zip(queries, answers, strict=True):
            if isinstance(answer, bytes):
                poll.cached[query] = _decode(answer)
            elif answer:
                poll.claims.append(Claim(query, answer))
        return poll

    def fill(self, claim: Claim, snippets: Sequence[Snippet]) -> None:
        value = orjson.dumps({"format": FIRST_FORMAT, "snippets": list(map(tuple, snippets))})
        self._end("fill", claim, value)

    def fail(self, claim: Claim, reason: str, pause: float = 0) -> None:
        """Counts towards the breaker. A `pause`, in seconds, trips it at once."""
        self._end("fail", claim, reason=reason, asked_ms=_milliseconds(pause))

    def release(self, claim: Claim) -> None:
        self._end("release", claim)

    def paused_by(self) -> str | None:
        reason = self._store.get(_TAG, self._pause_key)
        return reason.decode() if reason else None

    def _end(self, action: str, claim: Claim, value: bytes = b"", **request: object) -> None:
        self._run(action, value, digest=self._digest(claim.query), expiry=claim.expiry, **request)

    def _run(self, action: str, value: bytes = b"", **request: object) -> Any:
        arguments = orjson.dumps({"action": action, **self._limits, **request})
        return self._store.run(_TAG, _SCRIPT, self._keys, [arguments, value])

    def _digest(self, query: str) -> str:
        """Holds the format too, so that releases which share a store never read each other's values."""
        return hashlib.sha256(f"{FIRST_FORMAT} {self._engine} {query}".encode()).hexdigest()[:32]


def _decode(value: bytes) -> list[Snippet]:
    return [
        Snippet(text, tuple(map(tuple, highlights))) for text, highlights in orjson.loads(value)["snippets"]
    ]


def _milliseconds(seconds: float) -> int:
    return math.ceil(seconds * 1000)

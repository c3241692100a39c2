"""Searches a remote engine for a request: from the cache, or in threads under the shared limits."""

import contextlib
import hashlib
import logging
import threading
import time
from collections.abc import Sequence
from queue import Empty, SimpleQueue

from segmenters.lookup import Snippet
from service.engines.base import MOST_SNIPPETS, Engine, EngineError
from service.engines.findings import OUT_OF_TIME, Findings, Outcome
from service.engines.settings import LookupSettings
from service.store.servers.connection import Store, StoreUnavailable
from service.store.transient.ratelimit import RateLimiter
from service.store.transient.snippets import Claim, SnippetCache

log = logging.getLogger(__name__)

MOST_PAGES = 5
_POLL_SECONDS = 0.02
_NO_STORE = "Redis, which holds the engine's cache and rate limit, is not available"
_OUT_OF_CALLS = "QIEFEN_LOOKUP_RATE allows no more calls to the engine within QIEFEN_LOOKUP_TIMEOUT"

#: A query, with its snippets or the reason why it has none.
_Result = tuple[str, list[Snippet] | str]


class _NoTurn(Exception):
    """The engine may not be called now, through no new fault of its own."""


class Fetcher:
    def __init__(self, engine: Engine, settings: LookupSettings, store: Store) -> None:
        self._engine = engine
        self._settings = settings
        address = f"{settings.search_engine} {settings.search_url} {settings.search_field}"
        self._name = hashlib.sha256(address.encode()).hexdigest()[:16]
        self._limiter = RateLimiter(store)
        self._cache = SnippetCache(
            store,
            self._name,
            ttl=settings.lookup_cache_ttl,
            most_bytes=int(settings.lookup_cache_mb * (1 << 20)),
            most_claims=settings.lookup_concurrency,
            pause=settings.lookup_pause,
        )

    def __call__(self, queries: Sequence[str], deadline: float) -> Findings:
        """Returns by `deadline`. A call under way goes on after that, and its result is cached."""
        found: dict[str, list[Snippet]] = {}
        waiting = dict.fromkeys(queries)
        results: SimpleQueue[_Result] = SimpleQueue()
        running = 0
        fault = None
        while (waiting or running) and (left := deadline - time.monotonic()) > 0:
            if waiting:
                try:
                    # A call may begin just before the deadline, and then has a timeout of its own.
                    poll = self._cache.poll(list(waiting), lease=left + self._settings.lookup_timeout + 1)
                except StoreUnavailable:
                    return Findings(found, _NO_STORE)
                found |= poll.cached
                Outcome.CACHED.add(len(poll.cached))
                for query in (*poll.cached, *(claim.query for claim in poll.claims)):
                    del waiting[query]
                for claim in poll.claims:
                    threading.Thread(target=self._work, args=(claim, deadline, results), daemon=True).start()
                running += len(poll.claims)
                if waiting and poll.paused_by:
                    fault = poll.paused_by
                    waiting.clear()
            if not (waiting or running):
                break
            with contextlib.suppress(Empty):
                left = max(0, deadline - time.monotonic())
                query, result = results.get(timeout=min(left, _POLL_SECONDS) if waiting else left)
                running -= 1
                if isinstance(result, list):
                    found[query] = result
                    Outcome.SEARCHED.add(1)
                    continue
                fault = fault or result
                if result == _OUT_OF_CALLS:
                    waiting.clear()
        return Findings(found, None if len(found) == len(queries) else fault or OUT_OF_TIME)

    def _work(self, claim: Claim, deadline: float, results: SimpleQueue[_Result]) -> None:
        result: list[Snippet] | str = _NO_STORE
        with contextlib.suppress(StoreUnavailable):
            try:
                result = snippets = self._search(claim.query, deadline)
                self._cache.fill(claim, snippets)
            except _NoTurn as reason:
                result = str(reason)
                self._cache.release(claim)
            except EngineError as error:
                result = str(error)
                log.warning("lookup failed: %s", error)
                pause = error.retry_after or (self._settings.lookup_pause if error.back_off else 0)
                self._cache.fail(claim, result, pause)
            except StoreUnavailable:
                raise
            except Exception as error:
                # Left to end the thread, it would look like a timeout. Its message could quote the query.
                result = f"the search failed ({type(error).__name__})"
                log.warning("lookup failed: %s", result)
                self._cache.fail(claim, result, 0)
        results.put((claim.query, result))

    def _search(self, query: str, deadline: float) -> list[Snippet]:
        snippets: dict[str, Snippet] = {}
        cursor = None
        self._wait_for_turn(deadline)
        for number in range(1, MOST_PAGES + 1):
            began, before = time.monotonic(), len(snippets)
            page, cursor = self._engine.search(query, cursor)
            for snippet in page:
                if snippet.text.strip():
                    snippets.setdefault(snippet.text, snippet)
            if cursor is None or number == MOST_PAGES or not before < len(snippets) < MOST_SNIPPETS:
                break
            try:
                # Fewer snippets in time are worth more than all of them too late.
                self._wait_for_turn(deadline - 2 * (time.monotonic() - began) - _POLL_SECONDS)
            except _NoTurn:
                break
        return list(snippets.values())[:MOST_SNIPPETS]

    def _wait_for_turn(self, latest: float) -> None:
        if (patience := latest - time.monotonic()) <= 0:
            raise _NoTurn(OUT_OF_TIME)
        rate = self._settings.lookup_rate
        wait = self._limiter.take(f"engine:{self._name}", rate, burst=max(1, rate), max_wait=patience)
        if wait > patience:
            raise _NoTurn(_OUT_OF_CALLS)
        time.sleep(wait)
        if reason := self._cache.paused_by():
            raise _NoTurn(reason)

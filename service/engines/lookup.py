"""The lookup stage of a request: one deadline and one cap, whichever engine is set."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from segmenters import lookup
from segmenters.base import Segmenter
from segmenters.text.gaps import Gaps
from service.engines.base import Engine
from service.engines.elasticsearch import Elasticsearch
from service.engines.fetcher import Fetcher
from service.engines.findings import OUT_OF_TIME, Findings, Outcome
from service.engines.local import LocalIndex
from service.engines.mediawiki import MediaWiki
from service.engines.searxng import Searxng
from service.engines.settings import LookupSettings
from service.store.servers.connection import Store

REMOTE_ENGINES: dict[str, Callable[[LookupSettings], Engine]] = {
    "elasticsearch": Elasticsearch,
    "opensearch": Elasticsearch,
    "searxng": Searxng,
    "mediawiki": MediaWiki,
}
_MOST_LOCAL_QUERIES = 5000
_MOST_REMOTE_QUERIES = 100

#: Takes queries and a deadline on the monotonic clock.
_Search = Callable[[Sequence[str], float], Findings]


class Lookup:
    """Neither method raises for a fault of the engine or of Redis."""

    def __init__(
        self,
        search: _Search,
        settings: LookupSettings,
        default_cap: int,
        index: lookup.TextIndex | None = None,
    ) -> None:
        self._index = index
        self._search = search
        self._settings = settings
        self._cap = settings.lookup_max_queries or default_cap

    def snippets(self, queries: Sequence[str]) -> Findings:
        """`queries` are distinct, the most useful first."""
        found, fault = self._search(queries[: self._cap], time.monotonic() + self._settings.lookup_timeout)
        Outcome.UNANSWERED.add(len(queries) - len(found))
        if not fault and len(queries) > self._cap:
            fault = (
                f"only {self._cap} of {len(queries)} substrings were looked up; "
                "send less text at once, or raise QIEFEN_LOOKUP_MAX_QUERIES"
            )
        return Findings(found, fault)

    def settle(self, model: Segmenter, gaps: Gaps) -> str | None:
        """Changes `gaps` on what the engine finds. Gives the reason if some substrings were left alone."""
        doubts = lookup.doubtful_spans(model, gaps)
        found, fault = self.snippets(lookup.queries(gaps, doubts))
        lookup.settle(model, gaps, doubts, found, self._settings.lookup_strategy, self._index)
        return fault


def open_lookup(settings: LookupSettings, store: Store) -> Lookup | None:
    """None if no engine is set. Opens no connection. Raises ModelFileError for a bad index."""
    if settings.search_index:
        local = LocalIndex(settings.search_index)
        return Lookup(partial(_in_turn, local), settings, _MOST_LOCAL_QUERIES, local.index)
    if settings.search_engine:
        engine = REMOTE_ENGINES[settings.search_engine](settings)
        return Lookup(Fetcher(engine, settings, store), settings, _MOST_REMOTE_QUERIES)
    return None


def _in_turn(engine: Engine, queries: Sequence[str], deadline: float) -> Findings:
    """For an engine in this process, where a search costs less than reading a cache would."""
    found = {}
    for query in queries:
        if time.monotonic() > deadline:
            break
        found[query] = engine.search(query).snippets
    Outcome.SEARCHED.add(len(found))
    return Findings(found, None if len(found) == len(queries) else OUT_OF_TIME)

"""Elasticsearch and OpenSearch, through the search API that they share."""

import contextlib
from itertools import chain, zip_longest

from pydantic import BaseModel, Field, ValidationError

from service.engines.base import MOST_SNIPPETS, EngineError, Page
from service.engines.markup import marked_snippet
from service.engines.settings import LookupSettings
from service.engines.transport import Endpoint, Reply, error_name

_OPENING, _CLOSING = "<em>", "</em>"
#: Without this option, one field of over a million characters fails a whole search.
_OFFSET_OPTIONS = {"Elasticsearch": "max_analyzed_offset", "OpenSearch": "max_analyzer_offset"}
_LAST_OFFSET = 999_999


class _Hit(BaseModel):
    highlight: dict[str, list[str]] = {}


class _Hits(BaseModel):
    hits: list[_Hit]


class _Shards(BaseModel):
    failed: int = 0


class _Results(BaseModel):
    hits: _Hits
    timed_out: bool = False
    shards: _Shards = Field(_Shards(), alias="_shards")


class _Cause(BaseModel):
    type: str


class _Refusal(BaseModel):
    error: _Cause


class Elasticsearch:
    def __init__(self, settings: LookupSettings) -> None:
        name = "OpenSearch" if settings.search_engine == "opensearch" else "Elasticsearch"
        self._endpoint = Endpoint(name, settings, "/_search")
        self._field = settings.search_field
        self._timeout = f"{settings.lookup_timeout * 1000:.0f}ms"
        #: The one that the server took last stands first. None is for an old server, which takes neither.
        self._options = list(dict.fromkeys([_OFFSET_OPTIONS[name], *_OFFSET_OPTIONS.values(), None]))

    def search(self, query: str, cursor: None = None) -> Page:
        """One page is enough: an index allows 10,000 hits by default."""
        options = self._options
        for option in options:
            reply = self._endpoint.post(json=self._request(query, option))
            try:
                page = self._read(reply)
            except EngineError as error:
                failure = error
                if b"max_analyze" not in reply.body:  # Either name: the refusal has another cause.
                    break
            else:
                self._options = list(dict.fromkeys([option, *options]))
                return page
        raise failure

    @staticmethod
    def _read(reply: Reply) -> Page:
        remedies = {}
        if reply.status != 200:
            with contextlib.suppress(ValidationError):
                remedies[reply.status] = error_name(_Refusal.model_validate_json(reply.body).error.type)
        results = reply.parse(_Results, remedies)
        # Partial results come with status 200, and must not be cached as the whole answer.
        if results.timed_out or results.shards.failed:
            raise reply.error("timed out" if results.timed_out else "had shards that failed")
        fragments = [chain.from_iterable(hit.highlight.values()) for hit in results.hits.hits]
        # Every document gives its best fragment before any gives its second.
        in_turn = filter(None, chain.from_iterable(zip_longest(*fragments)))
        return Page([marked_snippet(fragment, _OPENING, _CLOSING) for fragment in in_turn])

    def _request(self, query: str, offset_option: str | None) -> dict[str, object]:
        # A match query has no syntax, so the text needs no escaping.
        match = {"query": query, "fields": [self._field], "lenient": True}
        whole, parts = {"multi_match": {**match, "type": "phrase", "boost": 10}}, {"multi_match": match}
        return {
            "query": {"bool": {"should": [whole, parts]}},
            "size": MOST_SNIPPETS,
            "timeout": self._timeout,
            "track_total_hits": False,
            "_source": False,
            "highlight": {
                "fields": {self._field: {}},
                "encoder": "html",
                "pre_tags": [_OPENING],
                "post_tags": [_CLOSING],
                "fragment_size": 60,
                "number_of_fragments": 3,
                "order": "score",
                **({offset_option: _LAST_OFFSET} if offset_option else {}),
            },
        }

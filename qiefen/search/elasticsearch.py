"""Request bodies for Elasticsearch and OpenSearch. Send them with any client."""

import heapq
from collections.abc import Mapping
from typing import Any, Literal

from qiefen.search.index import EDGES, EXACT_BOOST, TERMS, check_version, checked_top, to_match
from segmenters.errors import InputError
from segmenters.pipeline import Flow
from segmenters.search import edge_patterns, edge_tokens, tokens_like

Body = dict[str, Any]
Engine = Literal["elasticsearch", "opensearch"]

_MOST_CLAUSES = 1024  # the least that either engine allows by default
_MOST_EDGE_CLAUSES = 800
# Without this option, a hit of over 1,000,000 characters fails the search. The engines spell it differently.
_OFFSET_OPTIONS = {"elasticsearch": "max_analyzed_offset", "opensearch": "max_analyzer_offset"}
_MOST_MARKED = 200  # words
_LAST_OFFSET = 999_999

#: The body of PUT /INDEX. `text` serves highlighting: the standard tokenizer parts all Chinese characters.
INDEX: Body = {
    "settings": {
        "analysis": {
            "analyzer": {
                "characters": {
                    "type": "custom",
                    "tokenizer": "standard",
                    "filter": ["cjk_width", "lowercase"],
                }
            }
        }
    },
    "mappings": {
        "properties": {
            "text": {"type": "text", "analyzer": "characters"},
            TERMS: {"type": "text", "analyzer": "whitespace", "index_options": "freqs"},
            EDGES: {"type": "text", "analyzer": "whitespace", "norms": False},
        },
    },
}


def check(mappings: Mapping[str, Any]) -> None:
    """Takes the answer of GET /INDEX/_mapping, and raises InputError unless this release can use it."""
    for name, index in mappings.items():
        if not isinstance(index, Mapping) or "mappings" not in index:
            raise InputError(f"this is not an answer of GET /INDEX/_mapping: {mappings!r:.200}")
        # A field that the engine added by itself, on seeing a document, has no analyzer of ours.
        fields = index["mappings"].get("properties", {})
        check_version(name, [field for field in fields if fields[field].get("analyzer") == "whitespace"])


def document(pipeline: Flow, text: str) -> dict[str, str]:
    """The body of PUT /INDEX/_doc/ID. Add fields of your own to it."""
    return {"text": text, TERMS: " ".join(pipeline.terms(text)), EDGES: edge_tokens(pipeline, text)}


def query(
    pipeline: Flow, text: str, exact: bool = False, *, top: int = 10, highlight: Engine | None = None
) -> Body:
    """The body of POST /INDEX/_search. Name your engine as `highlight` to have the query marked in hits."""
    body = {
        "size": checked_top(top),
        "_source": {"excludes": [TERMS, EDGES]},
        "query": _query(pipeline, text, exact),
    }
    if highlight is None:
        return body
    if highlight not in _OFFSET_OPTIONS:
        raise InputError(f"highlight is {' or '.join(map(repr, _OFFSET_OPTIONS))}, not {highlight!r:.40}")
    marked = text.split() if exact else pipeline.cut(text, drop=["punctuation", "space"])
    phrases = [{"match_phrase": {"text": each}} for each in list(dict.fromkeys(marked))[:_MOST_MARKED]]
    field = {"highlight_query": {"bool": {"should": phrases}}}
    options = {"encoder": "html", _OFFSET_OPTIONS[highlight]: _LAST_OFFSET}
    return body | {"highlight": options | {"fields": {"text": field}}}


def _query(pipeline: Flow, text: str, exact: bool) -> Body:
    parts = [list(map(tokens_like, part)) for part in edge_patterns(to_match(text, exact))]
    clauses = sum(len(tokens) for part in parts for tokens in part)
    if clauses > _MOST_EDGE_CLAUSES:
        raise InputError(f"the engine takes an exact query of up to {_MOST_EDGE_CLAUSES // 4} characters")
    weighted = heapq.nlargest(_MOST_CLAUSES - clauses, pipeline.query_terms(text), key=lambda each: each[1])
    ranking = {"should": [{"term": {TERMS: {"value": term, "boost": weight}}} for term, weight in weighted]}
    matching = {"filter": list(map(_in_a_row, parts))}
    if not (parts if exact else weighted):
        return {"match_none": {}}  # an empty `bool` would match everything
    if exact or not parts:
        return {"bool": ranking | matching}
    boost = {"filter": {"bool": matching}, "weight": EXACT_BOOST}
    return {"function_score": {"query": {"bool": ranking}, "functions": [boost]}}


def _in_a_row(part: list[list[str]]) -> Body:
    places = [{"span_or": {"clauses": [{"span_term": {EDGES: each}} for each in tokens]}} for tokens in part]
    return places[0] if len(places) == 1 else {"span_near": {"clauses": places, "slop": 0, "in_order": True}}

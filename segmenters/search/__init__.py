"""What a search index needs of a text: terms to rank by, word edges to match by, and search mode's words."""

from segmenters.search._units import terms
from segmenters.search.inner import search_offsets, search_spans, search_tokens, search_words
from segmenters.search.matching import edge_patterns, edge_tokens, find, tokens_like
from segmenters.search.ranking import query_terms

#: Rises whenever the same text and cuts would give other `terms` or `edge_tokens`. Indexes record it.
TERMS_VERSION = 1

__all__ = [
    "TERMS_VERSION",
    "edge_patterns",
    "edge_tokens",
    "find",
    "query_terms",
    "search_offsets",
    "search_spans",
    "search_tokens",
    "search_words",
    "terms",
    "tokens_like",
]

"""What a search index needs of a text."""

from segmenters.search.inner import search_offsets, search_spans, search_tokens, search_words

__all__ = ["search_offsets", "search_spans", "search_tokens", "search_words"]

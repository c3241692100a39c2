"""Settles doubtful cuts from the text itself, or from an engine's snippets (Qiao and Sun 2009, section 3)."""

from segmenters.lookup.doubts import doubtful_spans, queries
from segmenters.lookup.index import TextIndex
from segmenters.lookup.own_text import OwnText
from segmenters.lookup.snippet import Snippet
from segmenters.lookup.strategies import DEFAULT_STRATEGY, Strategy, settle

__all__ = [
    "DEFAULT_STRATEGY",
    "OwnText",
    "Snippet",
    "Strategy",
    "TextIndex",
    "doubtful_spans",
    "queries",
    "settle",
]

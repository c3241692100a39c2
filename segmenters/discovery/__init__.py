"""Finds the words of raw text that a model does not know."""

from segmenters.discovery.listing import NewWord, discover, new_words, write_hints

__all__ = ["NewWord", "discover", "new_words", "write_hints"]

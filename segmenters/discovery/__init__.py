"""Finds the words of raw text that a model does not know."""

from segmenters.discovery.listing import NewWord, discover, write_hints

__all__ = ["NewWord", "discover", "write_hints"]

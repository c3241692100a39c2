"""The released import path of `segmenters.search`, which needs a model and so stands above this package."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from segmenters.search import search_offsets, search_spans, search_tokens, search_words
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module("segmenters.search"), name)


__all__ = ["search_offsets", "search_spans", "search_tokens", "search_words"]

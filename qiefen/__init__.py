"""Chinese word segmentation that learns from its users' corrections.

>>> import qiefen
>>> qiefen.cut("我们今天去图书馆")
['我们', '今天', '去', '图书馆']
>>> pipeline = qiefen.Pipeline(hints=["云杉堡"])
>>> pipeline.correct(["我", "在", "霸王茶姬", "排队"])
>>> pipeline.tokenize("云杉堡的霸王茶姬")
[('云杉堡', 0, 3), ('的', 3, 4), ('霸王茶姬', 4, 8)]
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qiefen import search
    from qiefen.client import Client, ClientError, DegradedWarning, ServiceError
    from qiefen.shortcuts import (
        analyse,
        cut,
        cut_arrow,
        cut_many,
        discover,
        entities,
        find,
        keywords,
        query_terms,
        tag,
        terms,
        tokenize,
    )
    from segmenters import InputError, ModelFileError, SegmenterError, UnknownModelError
    from segmenters.learning import Correction
    from segmenters.notices import QiefenWarning
    from segmenters.pipeline import Pipeline
    from segmenters.text.entries import Entry
    from segmenters.text.gaps import Gaps, GapStage

__all__ = [
    "Client",
    "ClientError",
    "Correction",
    "DegradedWarning",
    "Entry",
    "GapStage",
    "Gaps",
    "InputError",
    "ModelFileError",
    "Pipeline",
    "QiefenWarning",
    "SegmenterError",
    "ServiceError",
    "UnknownModelError",
    "analyse",
    "cut",
    "cut_arrow",
    "cut_many",
    "discover",
    "entities",
    "find",
    "keywords",
    "query_terms",
    "search",
    "tag",
    "terms",
    "tokenize",
]

# Each name is imported on first use, so the client loads no model and the library loads no HTTP.
_HOMES = {
    "qiefen.client": ("Client", "ClientError", "DegradedWarning", "ServiceError"),
    "qiefen.shortcuts": (
        "analyse",
        "cut",
        "cut_arrow",
        "cut_many",
        "discover",
        "entities",
        "find",
        "keywords",
        "query_terms",
        "tag",
        "terms",
        "tokenize",
    ),
    "segmenters": ("InputError", "ModelFileError", "SegmenterError", "UnknownModelError"),
    "segmenters.learning": ("Correction",),
    "segmenters.notices": ("QiefenWarning",),
    "segmenters.pipeline": ("Pipeline",),
    "segmenters.text.entries": ("Entry",),
    "segmenters.text.gaps": ("GapStage", "Gaps"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "search":
            return importlib.import_module("qiefen.search")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = found = getattr(importlib.import_module(home), name)
                return found
        raise AttributeError(f"module 'qiefen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

"""The methods of a Pipeline over the default model, with no corrections and no dictionary."""

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from segmenters import search
from segmenters.entities import Entity
from segmenters.pipeline import Analysis, Lookup, Mode, Pipeline
from segmenters.text.unwrapping import Unwrap

if TYPE_CHECKING:
    from segmenters.discovery import NewWord

# QIEFEN_MODEL is read once, at first use.
_default = functools.cache(Pipeline)


def cut(
    text: str,
    mode: Mode = "default",
    drop: Iterable[str] = (),
    lookup: Lookup = False,
    unwrap: Unwrap = False,
) -> list[str]:
    """The words of `text`. With no option they join back to it."""
    return _default().cut(text, mode, drop, lookup, unwrap)


def cut_many(texts: Iterable[str], *options: Any, **named: Any) -> list[list[str]]:
    """As `cut` for each text."""
    return _default().cut_many(texts, *options, **named)


def cut_arrow(column: Any, threads: int | None = None, **options: Any) -> Any:
    """As `cut_many`, from an Arrow column of strings to one of lists. By default it uses every core."""
    return _default().cut_arrow(column, threads, **options)


def tokenize(text: str, *options: Any, **named: Any) -> list[tuple[str, int, int]]:
    """Each word with its start and end. The options are those of `cut`."""
    return _default().tokenize(text, *options, **named)


def tag(text: str, *options: Any, **named: Any) -> list[tuple[str, str]]:
    """Each word with its part of speech. The options are those of `cut`."""
    return _default().tag(text, *options, **named)


def entities(text: str, lookup: Lookup = False, unwrap: Unwrap = False) -> list[Entity]:
    """The names of people, places and organisations, each as (name, kind, start, end)."""
    return _default().entities(text, lookup, unwrap)


def analyse(text: str, *options: Any, **named: Any) -> Analysis:
    """The words, their tokens and the uncertain substrings."""
    return _default().analyse(text, *options, **named)


def keywords(text: str, top: int = 10, **options: Any) -> list[tuple[str, float]]:
    """The weightiest words and short phrases, best first."""
    return _default().keywords(text, top, **options)


def discover(texts: Iterable[str], top: int = 100) -> "list[NewWord]":
    """The words of `texts` that the model does not know, best first."""
    return _default().discover(texts, top)


def terms(text: str) -> list[str]:
    """The terms for any bag-of-words index, for documents and queries alike."""
    return search.terms(text)  # no model is needed


def query_terms(text: str) -> list[tuple[str, float]]:
    """Each of a query's terms once, with its weight."""
    return _default().query_terms(text)


def find(text: str, query: str) -> list[tuple[int, int]]:
    """The (start, end) of the query's exact matches in `text`."""
    return _default().find(text, query)

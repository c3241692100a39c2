"""From a tagged text to its keywords."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, get_args

from segmenters.errors import InputError
from segmenters.keywords import stop
from segmenters.keywords._ranking import Text
from segmenters.keywords.idf import Idf, load_idf
from segmenters.keywords.roles import roles_for
from segmenters.keywords.textrank import rank_table

Method = Literal["tfidf", "textrank"]
METHODS: tuple[Method, ...] = get_args(Method)


def extract(
    pairs: Iterable[tuple[str, str]],
    top: int | None = 10,
    method: Method = "tfidf",
    tags: Iterable[str] | None = None,
    idf: Mapping[str, float] | str | os.PathLike[str] | None = None,
    stopwords: Iterable[str] | os.PathLike[str] | None = None,
    phrases: bool = True,
    is_own: Callable[[str], bool] | None = None,
) -> list[tuple[str, float]]:
    """The `top` weightiest words and phrases of a text, or all for None. `pairs` are its (word, tag).

    Only words with one of `tags` are used, if any are given. `idf` and `stopwords` replace the shipped ones;
    a file is read on every call, so load it once for many texts. Without `phrases`, a word's weight is
    plain TF-IDF or TextRank, whatever its tag or place. A word that `is_own`, as a dictionary entry is, is a
    candidate whatever its tag, unless `tags` are given.
    """
    if top is not None and (not isinstance(top, int) or top < 0):
        raise InputError(f"top must be a whole number, 0 or more, not {top!r:.40}")
    if method not in METHODS:
        raise InputError(f"method must be one of {', '.join(METHODS)}, not {method!r:.40}")
    wanted = frozenset(tags.replace(",", " ").split() if isinstance(tags, str) else tags or ())
    stopped = _stopwords(stopwords)
    text = Text(stopped.joined(pairs), roles_for(wanted, phrases), is_own, stopped.table, phrases)
    most = sys.maxsize if top is None else min(top, sys.maxsize)
    if method == "textrank":
        found = text.best(most, rank_table(*text.fit_words()), 0)
        return [(word, weight / found[0][1]) for word, weight in found]
    if not isinstance(idf, Idf):
        idf = Idf(idf) if isinstance(idf, Mapping) else load_idf(idf)
    return text.best(most, idf.table, idf.unlisted)


def _stopwords(given: Iterable[str] | os.PathLike[str] | None) -> stop.StopList:
    if isinstance(given, str):
        raise InputError(f"stopwords must be a list of words or a Path, not the string {given!r:.40}")
    return stop.stop_list(stop.load_stopwords(given) if isinstance(given, os.PathLike) else given)

"""Search mode: the shorter words inside long ones, so that an index finds either.

The inner words are the Chinese words that the shipped crf knows, whichever model cuts, and the words and
hints of `dictionary`, less its strings to split. All functions give them by start and then by end.
"""

import functools
from collections.abc import Iterable

from segmenters import crf, registry
from segmenters.learning.dictionary import Dictionary
from segmenters.search._search import Searcher
from segmenters.text.tokens import Token


@functools.cache
def _searcher() -> Searcher:
    lexicon = registry.load("crf")
    assert isinstance(lexicon, crf.Model)
    return Searcher(lexicon.layout)


def search_words(words: Iterable[str], dictionary: Dictionary | None = None) -> list[str]:
    """`words` and the words inside them."""
    return _searcher().words(words, dictionary)


def search_offsets(
    words: Iterable[str], dictionary: Dictionary | None = None, start: int = 0
) -> list[tuple[str, int, int]]:
    """As `search_words`, each as (word, start, end) in the joined `words`, counted from `start`."""
    return _searcher().offsets(words, dictionary, start)


def search_spans(word: str, dictionary: Dictionary | None = None) -> list[tuple[int, int]]:
    """The (start, end) of the word itself and of the words inside it."""
    return [(start, end) for _, start, end in search_offsets([word], dictionary)]


def search_tokens(tokens: Iterable[Token], dictionary: Dictionary | None = None) -> list[Token]:
    """As `search_words`. An inner word has the confidence and the stage of the token around it."""
    found, offsets = [], _searcher().offsets
    for token in tokens:
        word = token.text
        if len(word) <= 2:
            found.append(token)
            continue
        for inner, start, end in offsets([word], dictionary, token.start):
            whole = len(inner) == len(word)
            found.append(token if whole else Token(inner, start, end, "word", token.confidence, token.stage))
    return found

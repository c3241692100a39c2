"""Search mode: the shorter words inside long ones, so that an index finds either.

The inner words are the Chinese words of a lexicon, and the words and hints of `dictionary`, less its strings
to split. `model`, which cut the words, chooses the lexicon. All functions give them by start and then by end.
"""

import weakref
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from segmenters import crf, registry
from segmenters.base import Segmenter
from segmenters.crf.trie import GRADE_SHIFT
from segmenters.learning.dictionary import Dictionary
from segmenters.search._search import Searcher
from segmenters.text.tokens import Token

#: Pieces of words, which the lexicon of `general` has and that of `crf` does not.
FRAGMENTS = Path(__file__).with_name("fragments.txt")
#: The two shipped CRFs, and all that are adapted from them, know over 400,000 words.
_FULL_LEXICON = 300_000
_searchers: weakref.WeakKeyDictionary[Segmenter, Searcher] = weakref.WeakKeyDictionary()


def searcher_of(model: Segmenter | None) -> Searcher:
    """Over the model's own lexicon if that is a full one, and else over the shipped crf's."""
    model = registry.load_shipped("crf") if model is None else model
    if not isinstance(model, crf.Model):
        return searcher_of(None)
    found = _searchers.get(model)
    if found is None:
        found = _searchers[model] = _new_searcher(model)
    return found


def _new_searcher(model: crf.Model) -> Searcher:
    if np.count_nonzero(model.layout.cells & 3 << GRADE_SHIFT) < _FULL_LEXICON:
        return searcher_of(None)
    is_pruned = model.card.get("name") == "crf"
    return Searcher(model.layout, () if is_pruned else FRAGMENTS.read_text("utf-8").split())


def search_words(
    words: Iterable[str], dictionary: Dictionary | None = None, model: Segmenter | None = None
) -> list[str]:
    """`words` and the words inside them."""
    return searcher_of(model).words(words, dictionary)


def search_offsets(
    words: Iterable[str], dictionary: Dictionary | None = None, start: int = 0, model: Segmenter | None = None
) -> list[tuple[str, int, int]]:
    """As `search_words`, each as (word, start, end) in the joined `words`, counted from `start`."""
    return searcher_of(model).offsets(words, dictionary, start)


def search_spans(
    word: str, dictionary: Dictionary | None = None, model: Segmenter | None = None
) -> list[tuple[int, int]]:
    """The (start, end) of the word itself and of the words inside it."""
    return sorted({(start, end) for _, start, end in search_offsets([word], dictionary, 0, model)})


def search_tokens(
    tokens: Iterable[Token], dictionary: Dictionary | None = None, model: Segmenter | None = None
) -> list[Token]:
    """As `search_words`. An inner word has the confidence and the stage of the token around it."""
    found, offsets = [], searcher_of(model).offsets
    for token in tokens:
        word = token.text
        if len(word) <= 2:
            found.append(token)
            continue
        for inner, start, end in offsets([word], dictionary, token.start):
            kind = token.type if end - start == len(word) else "word"
            found.append(Token(inner, start, end, kind, token.confidence, token.stage))
    return found

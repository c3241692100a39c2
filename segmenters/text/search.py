"""Search mode: the shorter words inside long ones, so that an index finds either."""

import functools
from collections.abc import Iterable, Sequence

from segmenters import crf, registry
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.text.tokens import Token

_LONGEST_INNER_WORD = 6
_LONGEST_REMEMBERED = 16

Spans = Sequence[tuple[int, int]]


def _find_spans(word: str) -> Spans:
    """The word itself and the Chinese words of the default model inside it, by start and then by end."""
    lexicon = registry.load()
    assert isinstance(lexicon, crf.Model)
    han = (kinds(code_points(word)) == Kind.HAN).tolist()
    inner = lexicon.words_in(word, _LONGEST_INNER_WORD) if any(han) else ()
    return sorted({(0, len(word)), *((start, end) for start, end in inner if all(han[start:end]))})


_remembered_spans = functools.lru_cache(maxsize=20_000)(_find_spans)


def _spans(word: str) -> Spans:
    return _remembered_spans(word) if len(word) <= _LONGEST_REMEMBERED else _find_spans(word)


def search_words(words: Iterable[str]) -> list[str]:
    """`words` and the words inside them, in order of their start."""
    found = []
    for word in words:
        if len(word) <= 2:
            found.append(word)
        else:
            found += [word[start:end] for start, end in _spans(word)]
    return found


def search_tokens(tokens: Iterable[Token]) -> list[Token]:
    """As `search_words`. An inner word has the confidence and the stage of the token around it."""
    found = []
    for token in tokens:
        word, offset, _, _, confidence, stage = token
        if len(word) <= 2:
            found.append(token)
            continue
        for start, end in _spans(word):
            inner = Token(word[start:end], offset + start, offset + end, "word", confidence, stage)
            found.append(token if inner.text == word else inner)
    return found

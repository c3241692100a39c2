"""Leaves out stop words, punctuation and spaces."""

import functools
from collections.abc import Callable, Iterable
from typing import Literal, get_args

from segmenters import keywords
from segmenters.errors import InputError
from segmenters.text.characters import fold
from segmenters.text.invisible import visible
from segmenters.text.tokens import type_of

Droppable = Literal["stopwords", "punctuation", "space"]
DROPPABLE: tuple[Droppable, ...] = get_args(Droppable)
#: Symbols to Unicode, but people punctuate with them.
_ALSO_PUNCTUATION = "~∼˜〰`|"


def keeper(drop: Iterable[str], stopwords: frozenset[str] | None) -> Callable[[str], bool]:
    """Tells the words to keep. `stopwords` are folded; None stands for the shipped list."""
    kinds = (drop,) if isinstance(drop, str) else tuple(drop)
    return _keeper(kinds, stopwords if "stopwords" in kinds else frozenset())


@functools.lru_cache(maxsize=8)
def _keeper(kinds: tuple[str, ...], stopwords: frozenset[str] | None) -> Callable[[str], bool]:
    for kind in kinds:
        if kind not in DROPPABLE:
            raise InputError(f"drop takes any of {', '.join(DROPPABLE)}, not {kind!r:.40}")
    stopped = keywords.stopwords() if stopwords is None else stopwords

    def is_kept(word: str) -> bool:
        shown = visible(word)
        if not shown.strip():
            return "space" not in kinds
        folded = fold(shown)
        if "punctuation" in kinds and (
            type_of(shown) == "punctuation" or not folded.strip(_ALSO_PUNCTUATION)
        ):
            return False
        return folded not in stopped

    remembered = functools.lru_cache(maxsize=20_000)(is_kept)
    return lambda word: remembered(word) if len(word) <= 8 else is_kept(word)

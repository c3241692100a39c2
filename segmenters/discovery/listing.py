"""New words as a person reviews them: spelled as in the text, with a count and an example."""

import json
import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from segmenters.base import Segmenter
from segmenters.discovery.scoring import ranked
from segmenters.errors import InputError, WrongTypeError
from segmenters.lookup import _repeats
from segmenters.lookup.knowledge import knowledge_of
from segmenters.lookup.repeats import analysed, find_repeats
from segmenters.text.characters import code_points, fold
from segmenters.text.invisible import visible

#: Characters of an example on each side of its word.
_MARGIN = 15
#: An example stops at the end of a sentence or a line, and at what a file cannot show.
_STOP = re.compile("[。！？!?\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


class NewWord(NamedTuple):
    word: str
    #: Its occurrences, in either script.
    count: int  # type: ignore[assignment]
    example: str
    #: Higher for a likelier and a more frequent word. It serves only to compare the words of one list.
    score: float


def discover(
    texts: Iterable[str], model: Segmenter, known: Iterable[str] = (), top: int | None = 100
) -> list[NewWord]:
    """The words that `texts` repeat and that neither `model` nor `known` has, best first.

    A word has 2 to 8 Han characters and stands in two different clauses or more. `top=None` gives all.
    """
    if isinstance(known, str):
        raise WrongTypeError("known must be a list of words, not one string")
    return new_words(texts, model, set(fold("\n".join(known)).split("\n")).__contains__, top)


def new_words(
    texts: Iterable[str], model: Segmenter, is_known: Callable[[str], bool], top: int | None
) -> list[NewWord]:
    """As `discover`. `is_known` is asked about each folded word, so the user's words need not be listed."""
    check_top(top)
    lines = list(map(visible, checked_texts(texts)))
    repeats = find_repeats(model, analysed(model, lines))
    if not len(repeats.counts):
        return []
    text = "\n".join(lines)
    new = (pair for pair in ranked(repeats, knowledge_of(model)) if not is_known(repeats.string(pair[0])))
    scores = dict(islice(new, top))
    rows = sorted(scores)
    starts, which = _repeats.find(code_points(fold(text)), repeats.chars[rows]).T
    _, firsts, counts = np.unique(which, return_index=True, return_counts=True)
    words = {}
    for row, start, count in zip(rows, starts[firsts].tolist(), counts.tolist(), strict=True):
        end = start + int(repeats.lengths[row])
        words[row] = NewWord(text[start:end], count, passage(text, start, end), round(scores[row], 3))
    return [words[row] for row in scores]


def write_hints(words: Iterable[NewWord]) -> str:
    """A dictionary file of hints, as JSON Lines. Its readers pass over the counts and examples."""
    records = (
        {"word": new.word, "kind": "hint", "count": new.count, "example": new.example} for new in words
    )
    return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


def check_top(top: int | None) -> None:
    if top is not None and top < 1:
        raise InputError(f"top must be 1 or more, not {top}")


def checked_texts(texts: Iterable[str]) -> list[str]:
    """One string counts as a list of one."""
    found = [texts] if isinstance(texts, str | bytes) else list(texts)
    for text in found:
        if not isinstance(text, str):
            raise WrongTypeError(f"a text must be a str, not {type(text).__name__}")
    return found


def passage(text: str, start: int, end: int) -> str:
    """`text[start:end]`, with a little of its sentence on each side."""
    before, after = text[max(start - _MARGIN, 0) : start], text[end : end + _MARGIN]
    return _STOP.split(before)[-1].lstrip() + text[start:end] + _STOP.split(after)[0].rstrip()

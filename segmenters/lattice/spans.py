"""The substrings on which a clause's best segmentations disagree."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.lattice._chain import MOST_CANDIDATES
from segmenters.lattice.paths import chain, divisions, offsets, path_of, words_of
from segmenters.text.gaps import Gaps, Stage

#: The log-odds (88%) at which a later stage has settled a gap.
_SETTLED = 2.0
#: So many are decoded at a time, so that a book's doubts are not held twice, as paths and as words.
_CLAUSES_AT_ONCE = 1000


class Alternative(NamedTuple):
    words: tuple[str, ...]
    #: Given the model's segmentation of the rest of the text.
    probability: float


class Span(NamedTuple):
    """A substring, in code points of its text, and its segmentations from the likeliest down."""

    start: int
    end: int
    alternatives: tuple[Alternative, ...]


def uncertain_spans(
    model: Segmenter, gaps: Gaps, candidates: int = 10, mass: float = 0.7
) -> list[list[Span]]:
    """The uncertain spans of each text, from `gaps` as `model.analyse` gave them.

    Each clause takes up to `candidates` segmentations, until their probabilities add up to `mass`.
    """
    if not 1 <= candidates <= MOST_CANDIDATES:
        raise InputError(f"candidates must be from 1 to {MOST_CANDIDATES}, not {candidates}")
    if not 0 < mass <= 1:
        raise InputError(f"mass must be above 0 and at most 1, not {mass}")
    decoder = chain(model, gaps)
    # A text that repeats itself has the same doubts again and again, and they share their alternatives.
    alternatives_of = lru_cache(maxsize=1000)(_alternatives)
    return [
        [
            Span(start - origin, end - origin, alternatives_of(text[start - origin : end - origin], ranked))
            for first in range(0, len(slots), _CLAUSES_AT_ONCE)
            for start, end, ranked in decoder.disputes(
                slots[first : first + _CLAUSES_AT_ONCE + 1], candidates, mass
            )
        ]
        for text, origin, slots in zip(gaps.texts, gaps.starts.tolist(), divisions(model, gaps), strict=False)
    ]


def span_of(text: str, start: int, end: int, ranked: Sequence[tuple[int, float]]) -> Span:
    return Span(start, end, _alternatives(text[start:end], ranked))


def _alternatives(part: str, ranked: Sequence[tuple[int, float]]) -> tuple[Alternative, ...]:
    return tuple([Alternative(words_of(part, path), probability) for path, probability in ranked])


def still_uncertain(gaps: Gaps, spans: Sequence[Sequence[Span]]) -> list[list[Span]]:
    """Drops the spans that lookup, corrections or the dictionary have settled or cut another way."""
    if not np.any((gaps.stages != Stage.MODEL) & (gaps.stages != Stage.ATOM)):
        return [list(text_spans) for text_spans in spans]
    return [
        [span for span in text_spans if _is_open(gaps, origin, span)]
        for origin, text_spans in zip(gaps.starts.tolist(), spans, strict=False)
    ]


def _is_open(gaps: Gaps, origin: int, span: Span) -> bool:
    slots = slice(origin + span.start, origin + span.end + 1)
    scores, stages = gaps.scores[slots].tolist(), gaps.stages[slots].tolist()
    if not any(stages):
        return True
    paths = [path_of(alternative.words) for alternative in span.alternatives]
    if sum(1 << gap for gap, score in enumerate(scores) if score > 0) not in paths:
        return False
    return any(
        stages[gap] == Stage.MODEL or (stages[gap] <= Stage.RESIDUAL and abs(scores[gap]) < _SETTLED)
        for gap in offsets(reduce(or_, paths) ^ reduce(and_, paths))
    )

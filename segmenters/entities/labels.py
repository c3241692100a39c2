"""Labelled names: checking their spans, and the tags that they allow each word."""

import operator
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.entities.kinds import KINDS, kind_number
from segmenters.errors import InputError, WrongTypeError
from segmenters.text.gaps import Gaps

#: The start and end of a name in its text, and its kind.
Span = tuple[int, int, str]
#: A text and all its names.
Example = tuple[str, Iterable[Span]]
#: [slots] where a word starts, a bit for each tag that it may have, as _features.pxi numbers them
Allowed = NDArray[np.uint16]

OUTSIDE, ANY_TAG = 1, 0x1FFF


class Labels(NamedTuple):
    allowed: Allowed
    #: The names that start or end inside a word. The words that they touch may have any tag.
    unreachable: int


def checked(examples: Iterable[Example]) -> tuple[list[str], list[list[Span]]]:
    """The texts, and each one's names in order, with their kinds as KINDS spells them."""
    texts, spans = [], []
    for number, example in enumerate(examples, 1):
        try:
            text, names = example
            given = sorted((operator.index(start), operator.index(end), kind) for start, end, kind in names)
            if not isinstance(text, str) or not all(isinstance(kind, str) for _, _, kind in given):
                raise TypeError
        except (TypeError, ValueError):
            raise WrongTypeError(
                f"example {number} is not (text, [(start, end, kind)]), but {example!r:.60}"
            ) from None
        reached = 0
        for start, end, kind in given:
            if not kind_number(kind):
                raise InputError(f"example {number}: a kind is one of {', '.join(KINDS)}, not {kind!r:.40}")
            if not 0 <= start < end <= len(text):
                raise InputError(
                    f"example {number}: ({start}, {end}) is no span of a text of {len(text)} characters"
                )
            if start < reached:
                raise InputError(f"example {number}: two names overlap at {start}; keep the outer one")
            reached = end
        texts.append(text)
        spans.append([(start, end, str(KINDS[kind_number(kind) - 1])) for start, end, kind in given])
    return texts, spans


def labels_of(gaps: Gaps, spans: Iterable[Sequence[Span]]) -> Labels:
    """`spans` has the names of each text, which do not overlap."""
    cuts = gaps.scores > 0
    allowed = np.full(len(cuts), OUTSIDE, np.uint16)
    unreachable = 0
    for first, names in zip(gaps.starts.tolist(), spans, strict=False):
        for start, end, kind in names:
            start, end = first + start, first + end
            if not (cuts[start] and cuts[end]):
                while not cuts[start]:
                    start -= 1
                allowed[start:end] = ANY_TAG
                unreachable += 1
                continue
            alone, last = 1 << 4 * kind_number(kind) - 3, end - 1
            while not cuts[last]:
                last -= 1
            allowed[start:end] = alone << 2
            allowed[last] = alone << 3
            allowed[start] = alone if last == start else alone << 1
    return Labels(allowed, unreachable)

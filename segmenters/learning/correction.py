"""What a user says about one text."""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError, WrongTypeError
from segmenters.text.gaps import Gaps, Rule


@dataclass(frozen=True, slots=True)
class Correction:
    """Each span (start, end) of `text` is a word; the rest is unjudged.

    The constructor trusts its arguments. `from_words` and `from_spans` check them.
    """

    text: str
    #: In code points, in order, and without overlap.
    spans: tuple[tuple[int, int], ...]

    @classmethod
    def from_words(cls, words: Sequence[str]) -> "Correction":
        """A whole sentence, as it should be cut."""
        if isinstance(words, str | bytes):
            raise WrongTypeError(
                "a correction needs a list of words, not one string; split it first, as with str.split()"
            )
        words = list(words)
        if not words:
            raise InputError("a correction needs at least one word")
        for index, word in enumerate(words):
            if not isinstance(word, str):
                raise WrongTypeError(f"word {index} must be a str, not {type(word).__name__}")
            if not word:
                raise InputError(f"word {index} is empty")
        return cls.from_spans("".join(words), pairwise(accumulate(map(len, words), initial=0)))

    @classmethod
    def from_spans(cls, text: str, spans: Iterable[Sequence[int]]) -> "Correction":
        if not isinstance(text, str):
            raise WrongTypeError(f"the text of a correction must be a str, not {type(text).__name__}")
        text = str.__str__(text)  # a plain str, whatever subclass it was
        try:
            ordered = sorted((operator.index(start), operator.index(end)) for start, end in spans)
        except (TypeError, ValueError):
            raise WrongTypeError(
                "spans must be a list of (start, end) pairs of integers, such as [(0, 2)]"
            ) from None
        if not ordered:
            raise InputError("a correction needs at least one span")
        rules = Gaps([text]).rules.tolist()
        reached = 0
        for start, end in ordered:
            if not 0 <= start < end <= len(text):
                raise InputError(f"span [{start}, {end}] must have 0 <= start < end <= {len(text)}")
            if start < reached:
                raise InputError(f"span [{start}, {end}] overlaps the span that ends at {reached}")
            for offset in (start, end):
                if rules[offset] == Rule.HARD_JOIN:
                    raise InputError(
                        f"the cut at offset {offset} is inside a grapheme cluster or a run of whitespace"
                    )
            reached = end
        return cls(text, tuple(ordered))

    @property
    def words(self) -> list[str]:
        return [self.text[start:end] for start, end in self.spans]

    @property
    def is_whole(self) -> bool:
        return sum(end - start for start, end in self.spans) == len(self.text)


def judgments(corrections: Sequence[Correction], gaps: Gaps) -> NDArray[np.int8]:
    """[slots] 1 for a cut, -1 inside a word and 0 where unjudged, over the Gaps of the same texts."""
    counts = [len(correction.spans) for correction in corrections]
    edges = [offset for correction in corrections for span in correction.spans for offset in span]
    spans = np.array(edges, np.int64).reshape(-1, 2) + np.repeat(gaps.starts[:-1], counts)[:, None]
    depth = np.zeros(len(gaps.scores), np.int8)
    depth[spans[:, 0]] -= 1
    depth[spans[:, 1]] += 1
    judged = np.cumsum(depth, dtype=np.int8)
    judged[spans.ravel()] = 1
    return judged

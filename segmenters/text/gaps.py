"""A batch of texts as flat arrays: the one thing that passes from stage to stage."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from segmenters.text._gaps import Gaps

__all__ = ["CERTAIN", "GapStage", "Gaps", "Rule", "Stage", "gold_cuts"]

#: The size of a score that nothing doubts.
CERTAIN = 30.0


class Rule(IntEnum):
    """What the characters alone say about a gap. The sign is the decision, the size its rank."""

    HARD_JOIN = -3  # inside a grapheme cluster or a run of whitespace
    ATOM_JOIN = -2  # inside a number, Latin word, URL or e-mail address
    FREE = 0
    LIKELY_CUT = 1  # beside punctuation or a short Latin word; a trained model or a correction may join
    ATOM_CUT = 2  # at the edge of an atom or emoji
    HARD_CUT = 3  # at the edge of whitespace or of the text


class Stage(IntEnum):
    """Who decided a gap, from the lowest rank to the highest."""

    MODEL = 0
    LOOKUP = 1
    RESIDUAL = 2
    ADPMM = 3
    ATOM = 4
    DICTIONARY = 5
    SENTENCE = 6


class GapStage(Protocol):
    """What comes after the model: lookup, corrections, the dictionary, or a stage of your own."""

    def apply(self, gaps: Gaps, /) -> None:
        """Changes `gaps.scores` where it knows better, and signs those gaps in `gaps.stages`."""


def gold_cuts(sentences: Sequence[Sequence[str]]) -> NDArray[np.bool_]:
    """[slots] where `sentences` are cut, laid out as the Gaps of their joined words."""
    steps = [step for words in sentences for step in (1, *map(len, words))]
    positions = np.cumsum(steps, dtype=np.int64) - 1
    cuts = np.zeros(sum(steps), np.bool_)
    cuts[positions] = True
    return cuts

"""A batch of texts as flat arrays: the one thing that passes from stage to stage."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from segmenters.text import _gaps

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


class Gaps:
    """A text of n characters owns n + 1 slots. Slot i holds character i and the gap before it.

    The last slot of a text holds no character (code 0) and the gap after the text.
    """

    __slots__ = ("chars", "codes", "kinds", "rules", "scores", "stages", "starts", "texts")

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts = list(texts)
        #: [texts + 1] text k owns the slots starts[k] .. starts[k + 1] - 1
        self.starts: NDArray[np.int64]
        #: [slots] code points as given
        self.codes: NDArray[np.uint32]
        #: [slots] code points as `characters.fold` gives them
        self.chars: NDArray[np.uint32]
        #: [slots] the Kind of the first character of the grapheme cluster; 0 in a text's last slot
        self.kinds: NDArray[np.uint8]
        #: [slots] a Rule
        self.rules: NDArray[np.int8]
        self.starts, self.codes, self.chars, self.kinds, self.rules = _gaps.lay_out(self.texts)
        #: [slots] log-odds of a cut; the gap is cut if and only if its score is above zero
        self.scores: NDArray[np.float32] = np.zeros(len(self.codes), np.float32)
        #: [slots] a Stage
        self.stages: NDArray[np.uint8] = np.zeros(len(self.codes), np.uint8)

    def slots(self, index: int) -> slice:
        return slice(int(self.starts[index]), int(self.starts[index + 1]))

    def cuts(self, index: int) -> list[int]:
        """The offsets at which text `index` is cut, with 0 and its length."""
        offsets: list[int] = np.flatnonzero(self.scores[self.slots(index)] > 0).tolist()
        return offsets

    def words(self) -> list[list[str]]:
        return _gaps.split(self.texts, self.scores)

    def enforce_rules(self, weakest: Rule = Rule.ATOM_CUT) -> None:
        """Makes certain every gap whose rule ranks at least as high as `weakest`."""
        _gaps.enforce(self.rules, self.scores, self.stages, weakest, CERTAIN, Stage.ATOM)


def gold_cuts(sentences: Sequence[Sequence[str]]) -> NDArray[np.bool_]:
    """[slots] where `sentences` are cut, laid out as the Gaps of their joined words."""
    steps = [step for words in sentences for step in (1, *map(len, words))]
    positions = np.cumsum(steps, dtype=np.int64) - 1
    cuts = np.zeros(sum(steps), np.bool_)
    cuts[positions] = True
    return cuts

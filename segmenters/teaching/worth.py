"""What a person would teach by correcting each of some clauses.

A correction mostly teaches how to cut between two particular characters, a bigram. So a bigram is worth the
mistakes that are expected at all its occurrences, and a clause is worth its bigrams.
"""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from segmenters.learning import Learner
from segmenters.text.characters import Kind, from_code_points
from segmenters.text.gaps import Gaps, Rule, Stage

if TYPE_CHECKING:
    from segmenters.pipeline import Flow

#: Added to the chance of a mistake: at every gap, since the user's standard may not be the model's, and
#: at a cut inside a new word.
_LEAST_DOUBT, _NEW_WORD_DOUBT = 0.01, 0.25
#: What is left of a bigram's worth once it has been judged.
_LEFT = 0.12
#: A clause costs as much as this many characters more than it has. Longer ones also show the user's habits.
_OVERHEAD = 15


class _Opinions:
    """Changes nothing: it asks the learner, before later stages overwrite the model's scores."""

    def __init__(self, learner: Learner) -> None:
        self._learner = learner

    def apply(self, gaps: Gaps) -> None:
        self.scores, self.is_judged = self._learner.opinions(gaps)


def best_first(
    flow: "Flow", clauses: Sequence[str], counts: Sequence[int], new_words: Sequence[str] = ()
) -> Iterator[int]:
    """The indexes of the clauses that have anything to teach, each the best given those before it.

    `counts` says how often each occurs. Every step takes one pass over all the clauses.
    """
    opinions = _Opinions(flow.learner or Learner(flow.model))
    gaps = flow.run(clauses, doubts=opinions)
    slots = np.flatnonzero((np.abs(gaps.rules) < Rule.ATOM_CUT) & (gaps.stages < Stage.DICTIONARY))
    if not len(slots):
        return
    owners = np.searchsorted(gaps.starts, slots, "right") - 1
    kinds, bigrams = np.unique(_bigrams(gaps)[slots], return_inverse=True)
    in_pieces = _inside(gaps, new_words) & (gaps.scores > 0)
    doubts = _chances_of_mistake(gaps, opinions.scores) + _NEW_WORD_DOUBT * in_pieces
    worths = np.bincount(bigrams, doubts[slots] * np.asarray(counts)[owners]).astype(np.float64)
    worths[bigrams[opinions.is_judged[slots]]] *= _LEFT
    # A bigram counts once in a clause. np.unique would hash, which is far slower on a long text.
    pairs = np.sort(owners * len(kinds) + bigrams)
    owners, bigrams = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], len(kinds))
    costs = np.diff(gaps.starts) + float(_OVERHEAD)
    while (values := np.bincount(owners, worths[bigrams], len(clauses)) / costs).any():
        yield (best := int(values.argmax()))
        costs[best] = np.inf
        worths[bigrams[owners == best]] *= _LEFT


def _bigrams(gaps: Gaps) -> NDArray[np.int64]:
    """[slots] the characters around each gap, as one number. As for the learner, all digits are alike."""
    chars = np.where(gaps.kinds == Kind.DIGIT, ord("0"), gaps.chars).astype(np.int64)
    return np.roll(chars, 1) << 21 | chars


def _chances_of_mistake(gaps: Gaps, opinions: NDArray[np.float32]) -> NDArray[np.float32]:
    agreement = np.where(gaps.scores > 0, opinions, -opinions)
    # Where the learner disagrees and has still not overturned the model, it has too little evidence.
    found: NDArray[np.float32] = _LEAST_DOUBT + 1 / (1 + np.exp(np.clip(agreement, -1, 30)))
    return found


def _inside(gaps: Gaps, words: Sequence[str]) -> NDArray[np.bool_]:
    """[slots] the gaps inside any of the folded `words`."""
    inside = np.zeros(len(gaps.chars), np.bool_)
    if words:
        longest_first = sorted(words, key=len, reverse=True)
        for found in re.finditer("|".join(map(re.escape, longest_first)), from_code_points(gaps.chars)):
            inside[found.start() + 1 : found.end()] = True
    return inside

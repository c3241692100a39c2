"""Ranks the strings that a text repeats by how much they look like new words."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from segmenters.lookup.knowledge import Knowledge
from segmenters.lookup.names import find_names
from segmenters.lookup.repeats import Floats, Repeats

#: The log-odds that a string gains as a name, gains if its characters occur nowhere else, and loses as a phrase.
_NAME, _EXCLUSIVE, _PHRASE = 4.0, 4.0, 4.0
#: A string that is less likely than this to be a word is not worth a person's look.
_LEAST_CHANCE = 0.25
#: The mean probability of a cut that the edges of a true word have.
_CLEAR_EDGE = 0.8


def ranked(repeats: Repeats, chars: NDArray[np.uint32], knowledge: Knowledge) -> Iterator[tuple[int, float]]:
    """The rows of the strings that the model does not know, each with its score, best first.

    `chars` is the folded text. A word of the model's lexicon counts as unknown if it is mostly cut apart.
    """
    counts, belief = repeats.counts, repeats.belief
    odds = belief + repeats.support + _NAME * find_names(repeats, knowledge) - _PHRASE * repeats.compounds
    odds += _EXCLUSIVE * _exclusiveness(repeats, chars)
    # A piece of a longer word has few neighbours, and the model seldom cuts at both its edges.
    variety = np.minimum(2 * (1 - (repeats.commonest - 1) / counts), 1)
    chances = variety * np.minimum(repeats.edges / _CLEAR_EDGE, 1) ** 2 / (1 + np.exp(-odds))
    scores = chances**2 * np.log1p(counts)
    rows = np.flatnonzero(chances >= _LEAST_CHANCE)
    for row in rows[np.argsort(-scores[rows], kind="stable")].tolist():
        word = repeats.string(row)
        if knowledge.familiarity(word) <= 0 and not (belief[row] > 0 and knowledge.knows(word)):
            yield row, float(scores[row])


def _exclusiveness(repeats: Repeats, chars: NDArray[np.uint32]) -> Floats:
    """The share of the uses of its commonest character that each string has, less its first.

    One page repeats a word too seldom to outweigh the model, but its characters may occur nowhere else.
    """
    uses = np.bincount(chars, minlength=1)
    uses[0] = 0
    shares: Floats = (repeats.counts - 1) / uses[repeats.chars].max(axis=1)
    return shares

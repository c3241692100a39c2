"""Ranks the strings that a text repeats by how much they look like new words."""

from collections.abc import Iterator

import numpy as np

from segmenters.lookup.knowledge import Knowledge
from segmenters.lookup.names import find_names
from segmenters.lookup.repeats import Repeats

#: The log-odds gained by a name, gained by characters that occur nowhere else, and lost by a phrase.
_NAME, _EXCLUSIVE, _PHRASE = 4.0, 4.0, 4.0
#: A string that is less likely than this to be a word is not worth a person's look.
_LEAST_CHANCE = 0.25
#: The mean probability of a cut that the edges of a true word have.
_CLEAR_EDGE = 0.8


def ranked(repeats: Repeats, knowledge: Knowledge) -> Iterator[tuple[int, float]]:
    """The rows of the strings that the model does not know, each with its score, best first.

    A word of the model's lexicon counts as unknown if it is mostly cut apart.
    """
    counts, belief = repeats.counts, repeats.belief
    odds = belief + repeats.support + _NAME * find_names(repeats, knowledge) - _PHRASE * repeats.compounds
    # One page repeats a word too seldom to outweigh the model, but its characters may occur nowhere else.
    odds += _EXCLUSIVE * (counts - 1) / repeats.uses.max(axis=1)
    # A piece of a longer word has few neighbours, and the model seldom cuts at both its edges.
    variety = np.minimum(2 * (1 - (repeats.commonest - 1) / counts), 1)
    chances = variety * np.minimum(repeats.edges / _CLEAR_EDGE, 1) ** 2 / (1 + np.exp(-odds))
    scores = chances**2 * np.log1p(counts)
    rows = np.flatnonzero(chances >= _LEAST_CHANCE)
    for row in rows[np.argsort(-scores[rows], kind="stable")].tolist():
        word = repeats.string(row)
        if knowledge.familiarity(word) <= 0 and not (belief[row] > 0 and knowledge.knows(word)):
            yield row, float(scores[row])

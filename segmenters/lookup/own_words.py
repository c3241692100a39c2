"""Decides which of the strings that a text repeats are its own words."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.lookup.knowledge import knowledge_of
from segmenters.lookup.names import find_names
from segmenters.lookup.repeats import Floats, Repeats

#: The least mean probability of a cut at either edge of a word.
_LEAST_EDGE = 0.35
#: The least mean probability with which the model must find a word by itself for it to mend crossings.
_LEAST_FOUND = 0.25
#: The least share of the occurrences of its rarer half that a new word needs.
_LEAST_COHESION = 0.3
#: How far repetition outweighs the model's doubt about a new word, in a text that is foreign to the model.
_REPETITION = 0.75
#: A text is foreign if it has one doubtful new word in so many characters, and a story if it has one divided name.
_FOREIGN, _STORY = 100, 200
#: Fewer occurrences than this say nothing about the kind of text.
_FEWEST = 6
#: The weight that a new word or a name has beside that of its count.
_NEW_WEIGHT = 2.0


class Standing(IntEnum):
    """What a word may do to the model's cuts. Each may also do what those before it may."""

    KNOWN = 0  # it holds its ground where the model found it
    FOUND = 1  # it mends crossings
    NEW = 2  # it joins its parts, and is freed from a neighbour that is no affix
    NAME = 3  # it is freed from any neighbour


class OwnWords(NamedTuple):
    """What `OwnText` keeps of a text: small, and it pickles. The rows are in sorted order."""

    #: [words, LONGEST + 1] folded code points, then zeros
    chars: NDArray[np.uint32]
    lengths: NDArray[np.int64]
    #: The log-odds of the model that the word outweighs.
    weights: Floats
    standings: NDArray[np.uint8]


def own_words(model: Segmenter, repeats: Repeats) -> OwnWords:
    standings, kept = np.zeros(len(repeats.counts), np.uint8), repeats.edges >= _LEAST_EDGE
    if kept.any():  # A short text seldom repeats anything, and then need not wait for the model's knowledge.
        knowledge, counts, joined = knowledge_of(model), repeats.counts, repeats.joined
        names = find_names(repeats, knowledge) & kept
        cohesion = counts / repeats.rivals
        belief, boost = np.log((joined + 1e-3) / (1 - joined + 1e-3)), _REPETITION * np.log(counts) * cohesion
        new = kept & (belief + boost > 0) & (cohesion >= _LEAST_COHESION)
        kept &= repeats.as_word >= _LEAST_FOUND * counts
        for row in np.flatnonzero(kept | new).tolist():
            word = repeats.string(row)
            if knowledge.familiarity(word) > 0:
                new[row] = False
            else:
                standings[row] = Standing.FOUND
                # The model has already weighed what its lexicon says.
                new[row] &= belief[row] > 0 or not knowledge.knows(word)
        # In a text like those that the model was trained on, its own view is better than what repeats suggest.
        doubtful = joined < 0.75
        if counts[(new | names) & doubtful].sum() < max(_FEWEST, repeats.total / _FOREIGN):
            new &= (belief > 0) & ~names
        standings[new] = Standing.NEW
        if counts[names & doubtful].sum() >= max(_FEWEST, repeats.total / _STORY):
            standings[names] = Standing.NAME
        kept |= standings >= Standing.NEW
    weights = np.log(repeats.counts) + np.float32(_NEW_WEIGHT) * (standings >= Standing.NEW)
    return OwnWords(repeats.chars[kept], repeats.lengths[kept], weights[kept], standings[kept])

"""Decides which of the strings that a text repeats are its own words."""

import math
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.lookup.knowledge import Knowledge, knowledge_of
from segmenters.lookup.mentions import Mentions
from segmenters.lookup.names import find_names, find_people
from segmenters.lookup.repeats import Floats, Repeats, find_repeats
from segmenters.text.gaps import Gaps

#: The least mean probability with which the model must find a word by itself for it to mend crossings.
_LEAST_FOUND = 0.35
#: The least share of the occurrences of its rarer half that a new word needs.
_LEAST_COHESION = 0.3
#: The share from which its halves are hardly ever apart.
_INSEPARABLE = 0.7
#: The model doubts a word if its belief is below these log-odds.
_DOUBTED = 1.1
#: A text is foreign to the model if it has a doubted new word in so many characters.
_FOREIGN = 150
#: It is a story if it has a name that the model doubts, or does not know, in so many.
_STORY = 300
#: The occurrences from which a story's new word is treated much as a name is.
_PROMINENT = 5


class Standing(IntEnum):
    """What a word may do to the model's cuts. Each may also do what those before it may."""

    KNOWN = 0  # it holds its ground where the model found it
    FOUND = 1  # it mends crossings
    NEW = 2  # it joins its parts, unless they make a compound
    PROMINENT = 3  # it takes its affix, and is freed from a neighbour that is no affix
    NAME = 4  # it is freed from any neighbour


#: [Standing] the weight that a word has beside that of its count
_WEIGHTS = np.array([0, 0, 2, 2, 4], np.float32)


class OwnWords(NamedTuple):
    """What `OwnText` keeps of a text. The rows are in sorted order."""

    #: [words, LONGEST + 1] folded code points, then zeros
    chars: NDArray[np.uint32]
    lengths: NDArray[np.int64]
    #: The log-odds of the model that the word outweighs.
    weights: Floats
    standings: NDArray[np.uint8]
    #: The names of people, laid out as `chars` is.
    people: NDArray[np.uint32] = np.zeros((0, 0), np.uint32)
    #: The characters that are often a word alone, and so no part of a name that recurs without them.
    loose: tuple[int, ...] = ()


def own_words(model: Segmenter, batches: Iterable[Gaps]) -> OwnWords:
    """`batches` are as `model` analysed them. Each is read once and not kept."""
    mentions = Mentions()
    repeats = find_repeats(model, mentions.noting(batches))
    as_people = mentions.as_people(repeats)
    people = find_people(repeats, as_people)
    # A short text seldom repeats anything, and then need not wait for the model's knowledge.
    standings = _standings(repeats, people, knowledge_of(model)) if len(people) else np.zeros(0, np.uint8)
    people |= (standings == Standing.NAME) & (as_people > 0)
    kept = (repeats.as_word >= _LEAST_FOUND * repeats.counts) | (standings >= Standing.NEW)
    weights = np.log(repeats.counts) + _WEIGHTS[standings]
    names, loose = repeats.chars[people], mentions.loose_characters() if people.any() else ()
    return OwnWords(repeats.chars[kept], repeats.lengths[kept], weights[kept], standings[kept], names, loose)


def _standings(repeats: Repeats, people: NDArray[np.bool_], knowledge: Knowledge) -> NDArray[np.uint8]:
    counts, belief, support = repeats.counts, repeats.belief, repeats.support
    standings = np.zeros(len(counts), np.uint8)
    new = (belief + support > 0) & (counts >= _LEAST_COHESION * repeats.rivals) & ~repeats.compounds
    inseparable = new & (counts >= np.maximum(_PROMINENT, _INSEPARABLE * repeats.rivals))
    for row in np.flatnonzero(new | (repeats.as_word >= _LEAST_FOUND * counts)).tolist():
        if knowledge.familiarity(word := repeats.string(row)) > 0:
            new[row] = False
        else:
            standings[row] = Standing.FOUND
            # The model has already weighed what its lexicon says.
            new[row] &= belief[row] > 0 or not knowledge.knows(word)
    names, doubted = find_names(repeats, knowledge), belief < _DOUBTED
    rows = np.flatnonzero(names).tolist()
    strangers = [row for row in rows if doubted[row] or not knowledge.knows(repeats.string(row))]
    if counts[strangers].sum() >= _many(repeats.total, _STORY):
        standings[new] = np.where(counts[new] >= _PROMINENT, Standing.PROMINENT, Standing.NEW)
        # A story may use as a name what the model has met only in passing.
        standings[inseparable & doubted] = Standing.PROMINENT
        standings[names | people] = Standing.NAME
    elif counts[new & doubted].sum() >= _many(repeats.total, _FOREIGN):
        standings[new & ~names & (belief + support / 2 > 0)] = Standing.NEW
    # Any other text is like those that the model was trained on, and joining words would be as often wrong.
    return standings


def _many(characters: int, one_in: int) -> float:
    """The occurrences that tell what kind of text it is. A short one has them close together by chance."""
    return max(4, math.sqrt(characters) / 2, characters / one_in)

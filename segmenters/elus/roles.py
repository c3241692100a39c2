"""The kinds of name, and which words of a corpus are names."""

from collections.abc import Container, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from segmenters.text.characters import code_points
from segmenters.training import Sentence


class Role(IntEnum):
    SURNAME = 0
    GIVEN_NAME = 1  # or a familiar form: 老王
    FOREIGN_NAME = 2
    PLACE = 3
    ORGANISATION = 4


#: The token type of each Role.
TYPES = ("person", "person", "person", "place", "organisation")

#: A character's tag is 0 outside a name, and else 1 + 4 * role + 2 * (it is the first) + (it is the last).
TAG_COUNT = 1 + 4 * len(Role)

_PLANE = 0x10000
_PERSON = "nr"
_OTHER_NAMES = {"ns": Role.PLACE, "nt": Role.ORGANISATION}


def has_names(sentences: Sequence[Sentence]) -> bool:
    return any(tag[:2] in (_PERSON, *_OTHER_NAMES) for sentence in sentences for tag in sentence.tags or ())


def name_uses(tagged_words: Iterable[tuple[str, str]]) -> NDArray[np.uint8]:
    """[code point] how typical a character is of surnames, given names and foreign names."""
    words = ["", "", "", ""]
    for word, tag in tagged_words:
        if tag[:2] == _PERSON:
            words[min(len(word), 3) - 1] += word
        else:
            words[2 if tag[:2] == "ns" and len(word) > 2 else 3] += word
    counts = np.array([np.bincount(code_points(text), minlength=_PLANE)[:_PLANE] for text in words])
    total = counts.sum(axis=0)
    surname = counts[0] > 0
    given, foreign = (np.digitize(part / (total + 2), (0.04, 0.15, 0.35)) for part in counts[1:3])
    uses: NDArray[np.uint8] = (64 * (total > 0) + 16 * surname + 4 * given + foreign).astype(np.uint8)
    return uses


def given_names(sentences: Sequence[Sentence]) -> set[str]:
    """Those that follow a surname of one character."""
    return {
        given
        for words, tags in sentences
        for (surname, first), (given, second) in pairwise(zip(words, tags or (), strict=False))
        if first[:2] == second[:2] == _PERSON and len(surname) == 1 and len(given) == 2
    }


def roles(sentence: Sentence, given: Container[str]) -> Iterator[Role | None]:
    """The corpus has one tag for all persons, so the form of a name decides which kind it is."""
    tags = [tag[:2] for tag in sentence.tags or [""] * len(sentence.words)]
    role = None
    for word, tag, following in zip(sentence.words, tags, [*tags[1:], ""], strict=True):
        if tag != _PERSON:
            role = _OTHER_NAMES.get(tag)
        elif len(word) > 2:
            role = Role.FOREIGN_NAME
        elif role == Role.SURNAME:
            role = Role.GIVEN_NAME
        elif len(word) == 1 or (following == _PERSON and word not in given):
            role = Role.SURNAME
        else:
            role = Role.GIVEN_NAME if word in given or word[0] in "老小阿" else Role.FOREIGN_NAME
        yield role


def character_tags(sentences: Sequence[Sentence], given: Container[str]) -> NDArray[np.uint8]:
    """[slots] laid out as the Gaps of the sentences."""
    tags = bytearray()
    for sentence in sentences:
        for word, role in zip(sentence.words, roles(sentence, given), strict=True):
            if role is None:
                tags += bytes(len(word))
            else:
                tags += bytes(1 + 4 * role + 2 * (k == 0) + (k == len(word) - 1) for k in range(len(word)))
        tags.append(0)
    return np.frombuffer(tags, np.uint8)

"""What the model and the finder of names make of a text, counted as its batches go by."""

import functools
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from segmenters import entities
from segmenters.lookup.repeats import Floats, Repeats
from segmenters.text.characters import fold
from segmenters.text.common_words import common_words
from segmenters.text.gaps import Gaps

#: Mentions with the same few characters on both sides count once, much as a clause that recurs does.
_CONTEXT = 3
#: The share of its occurrences in which a loose character is a word alone.
_LOOSE = 0.15
#: Or its count as a word in the list of common words.
_EVERYDAY = 60_000


class Mentions:
    def __init__(self) -> None:
        self._people: set[tuple[str, str]] = set()
        self._uses, self._alone = Counter[int](), Counter[int]()

    def noting(self, batches: Iterable[Gaps]) -> Iterator[Gaps]:
        for gaps in batches:
            for text, found in zip(gaps.texts, entities.load().decoder.entities(gaps), strict=True):
                self._people.update(
                    (name, text[max(start - _CONTEXT, 0) : end + _CONTEXT])
                    for name, kind, start, end in found
                    if kind == "person"
                )
            chars, cuts = gaps.chars[:-1], gaps.scores > 0
            for counts, counted in ((self._uses, chars), (self._alone, chars[cuts[:-1] & cuts[1:]])):
                counts.update(dict(zip(*(each.tolist() for each in np.unique_counts(counted)), strict=True)))
            yield gaps

    def as_people(self, repeats: Repeats) -> Floats:
        """[strings] how often the finder took each for a person."""
        counts = Counter(fold("\n".join(name for name, _ in self._people)).split("\n"))
        return np.array([counts[repeats.string(row)] for row in range(len(repeats.counts))], np.float32)

    def loose_characters(self) -> tuple[int, ...]:
        """Those that are often a word alone, as a verb or a particle is and a given name's last is not."""
        here = {char for char, count in self._alone.items() if count >= _LOOSE * self._uses[char]}
        return tuple(here | _everyday_characters())


@functools.cache
def _everyday_characters() -> set[int]:
    """A short text may never show one of them alone."""
    bands = (words for count, words in common_words().items() if count >= _EVERYDAY)
    return {ord(word) for words in bands for word in words.split() if len(word) == 1}

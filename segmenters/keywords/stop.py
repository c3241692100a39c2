"""Stop words: the shipped list, and users' own."""

import bisect
import functools
import itertools
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from segmenters.keywords._ranking import keys_of
from segmenters.keywords.files import text_of
from segmenters.keywords.tables import table_of
from segmenters.text.characters import fold
from segmenters.text.invisible import visible

SHIPPED_PATH = Path(__file__).with_name("stopwords.txt")

#: A stop word is found across so many words at most, which bounds the work on repetitive text.
_MOST_PARTS = 10


class StopList(frozenset[str]):
    """Folded words. It keeps what is worked out from them, so that no text pays for the list's size."""

    @functools.cached_property
    def table(self) -> NDArray[np.uint32]:
        return table_of(keys_of(list(self)), np.ones(len(self)))

    @functools.cached_property
    def _ordered(self) -> list[str]:
        return sorted(self)

    @functools.cached_property
    def _openings(self) -> set[str]:
        return {word[:2] for word in self}

    @property
    def is_shipped(self) -> bool:
        """Its words are as the models cut them, so several words that spell one mean something else."""
        return self is stopwords()

    def runs(self, folded: Sequence[str]) -> Iterator[range]:
        """The runs of two or more words that together spell a stop word, as 本/发明 does. Longest first."""
        ordered, openings, reached = self._ordered, self._openings, 0
        for first in [k for k, (a, b) in enumerate(itertools.pairwise(folded)) if (a + b)[:2] in openings]:
            if first < reached:
                continue
            spelled, place = folded[first], 0
            for last in range(first + 1, min(first + _MOST_PARTS, len(folded))):
                spelled += folded[last]
                place = bisect.bisect_left(ordered, spelled, place)
                if place == len(ordered) or not ordered[place].startswith(spelled):
                    break
                if ordered[place] == spelled and folded[first] and folded[last]:
                    reached = last + 1
            if reached > first:
                yield range(first, reached)

    def joined(self, pairs: Iterable[tuple[str, str]]) -> Iterable[tuple[str, str]]:
        """Tagged words, with each run that spells a stop word made one."""
        if self.is_shipped:
            return pairs
        found = list(pairs)
        words = [word for word, _ in found]
        text, ends = fold("".join(words)), list(itertools.accumulate(map(len, words), initial=0))
        joined, reached = [], 0
        for run in self.runs([text[start:end] for start, end in itertools.pairwise(ends)]):
            joined += [*found[reached : run.start], (text[ends[run.start] : ends[run.stop]], "x")]
            reached = run.stop
        return joined + found[reached:]


@functools.cache
def stopwords() -> StopList:
    """The shipped list, folded: in simplified script and lower case."""
    return StopList(SHIPPED_PATH.read_text("utf-8").split())


def stop_list(words: Iterable[str] | None) -> StopList:
    """None stands for the shipped list."""
    if words is None:
        return stopwords()
    return words if isinstance(words, StopList) else _folded(frozenset(words))


@functools.lru_cache(maxsize=8)
def _folded(words: frozenset[str]) -> StopList:
    return StopList(filter(None, map(str.strip, fold(visible("\n".join(words))).split("\n"))))


def load_stopwords(path: str | os.PathLike[str], encoding: str | None = None) -> frozenset[str]:
    """Reads a list in any of the layouts of `read_stop_list`."""
    from segmenters.text.stoplist import read_stop_list

    return frozenset(read_stop_list(text_of(path, encoding)))

"""Foresees which everyday words an entry would break, if it were forced as a word."""

import functools
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from segmenters.notices import Notice
from segmenters.text.characters import fold
from segmenters.text.common_words import LONGEST_COMMON_WORD, common_words
from segmenters.text.entries import listed
from segmenters.text.reading import counted

_CORPUS_WORDS = 60_000_000  # behind the counts of the common words
_LEAST_COUNT = 16  # of broken words, in that corpus, that deserves a warning
_WORDS_NAMED = 5
_ENTRIES_NAMED = 10

#: Common words with their counts, the commonest first, under a part that they have.
_Index = dict[str, list[tuple[int, str]]]


class _Everyday(NamedTuple):
    counts: dict[str, int]
    holding: _Index
    ending: _Index
    starting: _Index
    #: How many words of the corpus start, or end, with a string.
    starts: dict[str, int]
    ends: dict[str, int]


def cut_through(words: Iterable[str]) -> dict[str, list[str]]:
    """For each word that would often break common words if it were forced, those words, the likeliest first."""
    given = listed(words)
    joined, found, at = fold("".join(given)), {}, 0
    for word in given:
        if len(word) <= LONGEST_COMMON_WORD + 1 and (broken := _broken_by(joined[at : at + len(word)])):
            found[word] = broken
        at += len(word)
    return found


def cut_through_notices(words: Iterable[str]) -> list[Notice]:
    """One warning for all the `words` that `cut_through` finds, or none."""
    found = cut_through(words)
    if not found:
        return []
    named = [f"{word} ({', '.join(broken)})" for word, broken in list(found.items())[:_ENTRIES_NAMED]]
    more = f"; and {len(found) - len(named):,} more" if len(found) > len(named) else ""
    detail = (
        f"A word is forced wherever it occurs, so {counted(len(found), 'entry', 'entries')} will cut through "
        f"common words: {'; '.join(named)}{more}. Add such entries as hints instead, which leave those words whole."
    )
    return [Notice("cuts_common_words", detail)]


def _broken_by(word: str) -> list[str]:
    """Weighs each common word by how often the entry would be found in it or across its edge."""
    everyday = _everyday()
    expected: dict[str, float] = {
        other: count for count, other in everyday.holding.get(word, ())[:_WORDS_NAMED]
    }
    for at in range(1, len(word)):
        head, tail = word[:at], word[at:]
        for index, inside, neighbours in (
            (everyday.ending, head, everyday.starts.get(tail, 0)),
            (everyday.starting, tail, everyday.ends.get(head, 0)),
        ):
            if neighbours:
                for count, other in index.get(inside, ())[:_WORDS_NAMED]:
                    expected[other] = expected.get(other, 0) + count * neighbours / _CORPUS_WORDS
    # An entry that is itself far commoner than what it breaks is nearly always right.
    if sum(expected.values()) < max(_LEAST_COUNT / 16, everyday.counts.get(word, 0) / 20):
        return []
    return sorted(expected, key=expected.__getitem__, reverse=True)[:_WORDS_NAMED]


@functools.cache
def _everyday() -> _Everyday:
    everyday = _Everyday({}, *(defaultdict(list) for _ in range(3)), defaultdict(int), defaultdict(int))
    for count, words in common_words().items():
        for word in words.split():
            everyday.counts[word] = count
            for size in range(1, len(word) + 1):
                everyday.starts[word[:size]] += count
                everyday.ends[word[-size:]] += count
                if size < len(word):
                    everyday.starting[word[:size]].append((count, word))
                    everyday.ending[word[-size:]].append((count, word))
                    for start in range(len(word) - size + 1):
                        everyday.holding[word[start : start + size]].append((count, word))
    return everyday

"""Foresees which everyday words an entry would break, if it were forced as a word."""

import functools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from segmenters.notices import Notice
from segmenters.text.characters import fold
from segmenters.text.common_words import CORPUS_WORDS, common_words
from segmenters.text.entries import listed
from segmenters.text.reading import counted

# Both are counts in the corpus of the common words.
_LEAST_COMMON = 200
_LEAST_BROKEN = 3
_LONGEST_ENTRY = 3  # longer ones hardly ever occur by chance

_WORDS_NAMED = 10
_ENTRIES_NAMED = 10


class _Parts:
    """For each part of a common word, the commonest words that have it, and the count of all that do."""

    def __init__(self) -> None:
        self.words: dict[str, list[str]] = defaultdict(list)
        self.totals: dict[str, int] = {}

    def add(self, part: str, word: str, count: int) -> None:
        self.totals[part] = self.totals.get(part, 0) + count
        if len(self.words[part]) < _WORDS_NAMED:
            self.words[part].append(word)


class _Everyday:
    def __init__(self) -> None:
        self.counts = {
            word: count
            for count, words in common_words().items()
            if count >= _LEAST_COMMON
            for word in words.split()
        }
        self.heads, self.tails, self.insides = _Parts(), _Parts(), _Parts()
        for word, count in self.counts.items():
            for size in range(1, len(word)):
                self.heads.add(word[:size], word, count)
                self.tails.add(word[-size:], word, count)
                for start in range(len(word) - size + 1):
                    self.insides.add(word[start : start + size], word, count)
        self.pairs = {part for part in (*self.insides.totals, *self.counts) if len(part) == 2}

    def clashes(self, entry: str) -> Iterator[tuple[_Parts, str, float]]:
        """Each part that the entry shares with common words, and the chance that the rest is beside them."""
        if entry in self.insides.totals:
            yield self.insides, entry, 1.0
        for at in range(1, len(entry)):
            head, tail = entry[:at], entry[at:]
            ending, starting = self.tails.totals.get(head, 0), self.heads.totals.get(tail, 0)
            if ending:
                yield self.tails, head, (starting + self.counts.get(tail, 0)) / CORPUS_WORDS
            if starting:
                yield self.heads, tail, (ending + self.counts.get(head, 0)) / CORPUS_WORDS

    def does_harm(self, entry: str) -> bool:
        if len(entry) == 3 and entry[:2] not in self.pairs and entry[1:] not in self.pairs:
            return False  # as for nearly all of a large list
        broken = 0.0
        for parts, part, chance in self.clashes(entry):
            broken += parts.totals[part] * chance
            if broken >= _LEAST_BROKEN:
                return True
        return False

    def broken_by(self, entry: str) -> list[str]:
        """The likeliest first. Each way to clash gets a turn, so that both edges of the entry are shown."""
        worth: Counter[str] = Counter()
        for parts, part, chance in self.clashes(entry):
            for rank, word in enumerate(parts.words[part]):
                if expected := self.counts[word] * chance:
                    worth[word] = max(worth[word], round(1e6 * expected**0.25 / (1 + rank)))
        return [word for word, _ in worth.most_common(_WORDS_NAMED)]


_everyday = functools.cache(_Everyday)


def cut_through(words: Iterable[str]) -> dict[str, list[str]]:
    """For each word that would often break common words if it were forced, some of those words."""
    return {word: _everyday().broken_by(folded) for word, folded in _harmful(words).items()}


def cut_through_notices(words: Iterable[str]) -> list[Notice]:
    """One warning for all the `words` that `cut_through` finds, or none."""
    harmful = list(_harmful(words))
    if not harmful:
        return []
    named = [
        f"{word} ({', '.join(broken)})" for word, broken in cut_through(harmful[:_ENTRIES_NAMED]).items()
    ]
    more = f"; and {len(harmful) - len(named):,} more" if len(harmful) > len(named) else ""
    detail = (
        f"A word is forced wherever it occurs, so {counted(len(harmful), 'entry', 'entries')} will cut "
        f"through common words: {'; '.join(named)}{more}. Add such entries as hints instead, which leave "
        "those words whole."
    )
    return [Notice("cuts_common_words", detail)]


def _harmful(words: Iterable[str]) -> dict[str, str]:
    """Each with its folded spelling."""
    short = [word for word in listed(words) if len(word) <= _LONGEST_ENTRY and word.isalpha()]
    folded = zip(short, fold(" ".join(short)).split(), strict=True)
    return {word: plain for word, plain in folded if not word.isascii() and _everyday().does_harm(plain)}

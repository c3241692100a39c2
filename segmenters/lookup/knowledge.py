"""What a model knew of a word before any lookup. Evidence matters most where that is little."""

import functools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from segmenters import crf
from segmenters.base import Segmenter
from segmenters.text.characters import fold

#: A character is an affix if it is one in this share of the words that have it.
_AFFIX_SHARE = 0.1


class Knowledge:
    def __init__(self, model: Segmenter) -> None:
        vocabulary = model.vocabulary()
        self._lexicon = model if isinstance(model, crf.Model) else None
        words = set(fold("\n".join(vocabulary) if isinstance(vocabulary, Iterable) else "").split())
        self._vocabulary = words or vocabulary or ()
        # For each character, how many words have it at all, as a suffix and as a prefix.
        self._uses = Counter("".join(words))
        self._suffixes = Counter(word[-1] for word in words if len(word) > 2 and word[:-1] in words)
        self._prefixes = Counter(word[0] for word in words if len(word) > 2 and word[1:] in words)

    def familiarity(self, folded: str) -> int:
        """1 if the model was trained on the word, -1 if not, and 0 if the model cannot say."""
        if not self._vocabulary:
            return 0
        return 1 if folded in self._vocabulary else -1

    def listed(self, query: str) -> set[tuple[int, int]]:
        """The (start, end) of the words in `query` that the model's corpus or lexicon has."""
        return set(self._lexicon.words_in(query, len(query))) if self._lexicon else set()

    def knows(self, folded: str) -> bool:
        """Whether the model's corpus or lexicon has the word."""
        return self.familiarity(folded) > 0 or (0, len(folded)) in self.listed(folded)

    def may_precede(self, folded: str) -> bool:
        """Whether it can be the first part of a compound: a longer word that the model knows, or a prefix."""
        return self.knows(folded) if len(folded) > 1 else self._is_affix(folded, self._prefixes)

    def may_follow(self, folded: str) -> bool:
        """Whether it can be the last part of a compound."""
        return self.knows(folded) if len(folded) > 1 else self._is_affix(folded, self._suffixes)

    def is_phrase(self, parts: Sequence[str]) -> bool:
        """Whether the folded `parts` are all longer words, and not just the pieces of an unknown one."""
        return min(map(len, parts)) > 1 and (not self._vocabulary or any(map(self.knows, parts)))

    def is_compound(self, parts: Sequence[str]) -> bool:
        """Whether they are a phrase, or known words with affixes. Standards differ on joining such parts."""
        first, *rest = parts
        affixed = max(map(len, parts)) > 1 and self.may_precede(first) and all(map(self.may_follow, rest))
        return affixed or self.is_phrase(parts)

    def _is_affix(self, char: str, affixed: Counter[str]) -> bool:
        return bool(char) and affixed[char] >= _AFFIX_SHARE * self._uses[char]

    def describe(
        self, query: str, places: Sequence[tuple[int, int]], listed: set[tuple[int, int]]
    ) -> Iterator[list[float]]:
        """Features of each word (start, end) of `query`. A compound of known words is seldom a word."""
        query, known = fold(query), self._vocabulary
        for start, end in places:
            word = query[start:end]
            familiarity = self.familiarity(word)
            yield [
                familiarity > 0,
                familiarity < 0,
                any(word[:cut] in known and word[cut:] in known for cut in range(2, len(word) - 1)),
                len(word) > 2 and word[:-1] in known,
                len(word) > 2 and word[1:] in known,
                word[0] in known,
                word[-1] in known,
                self._lexicon is not None,
                (start, end) in listed,
                any((start, cut) in listed and (cut, end) in listed for cut in range(start + 2, end - 1)),
                (start, end - 1) in listed,
                (start + 1, end) in listed,
                math.log1p(self._uses[word[0]]),
                math.log1p(self._uses[word[-1]]),
                math.log1p(self._prefixes[word[0]]),
                math.log1p(self._suffixes[word[-1]]),
            ]


@functools.lru_cache(maxsize=4)
def knowledge_of(model: Segmenter) -> Knowledge:
    return Knowledge(model)

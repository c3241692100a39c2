"""Person names: joining a corpus's, and making up new ones so that a model learns what a name looks like."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from recipes import lexicon
from recipes.substitution import clauses
from segmenters.training import Sentence

DOUBLE_SURNAMES = ("欧阳", "司马", "诸葛", "上官", "司徒", "皇甫", "夏侯", "东方", "令狐", "慕容", "尉迟")
_LONGEST_CHAT_CLAUSE = 7
_LISTED_TAGS = ("nr", "nrfg", "cedict person")


def _is_surname(word: str) -> bool:
    return len(word) == 1 or word in DOUBLE_SURNAMES


def joined_names(sentence: Sentence, is_surname: Callable[[str], bool] = _is_surname) -> Sentence:
    """People's Daily has a family name and a given name as two words, both tagged nr."""
    words: list[str] = []
    tags: list[str] = []
    after_surname = False
    for word, tag in zip(sentence.words, sentence.tags or (), strict=True):
        if after_surname and tag == "nr" and len(word) <= 2:
            words[-1] += word
            after_surname = False
        else:
            words.append(word)
            tags.append(tag)
            after_surname = tag == "nr" and is_surname(word)
    return Sentence(words, tags)


class Spelling:
    """Which characters Chinese names are made of, judging by the names that the teachers found."""

    def __init__(self, found: Iterable[str]) -> None:
        entries = lexicon.entries()
        foreign = Counter(char for word, _, tag in entries if tag == "nrt" for char in word)
        full = {name for name in found if len(name) == 3 and sum(foreign[char] > 100 for char in name) < 2}
        surnames, given = Counter(name[0] for name in full), Counter("".join(name[1:] for name in full))
        self._surnames = {char for char, count in surnames.items() if count >= 3}
        self._given = {char for char, count in given.items() if count >= 3}
        self._nouns = {word for word, count, tag in entries if tag == "n" and count and count > 200}

    def has_surname(self, word: str) -> bool:
        """A family name and a title, as in 王经理, are two words and no name."""
        return (
            len(word) in (2, 3)
            and word[0] in self._surnames
            and (len(word) == 2 or word[1:] not in self._nouns)
        )

    def is_typical(self, word: str) -> bool:
        """The lists also call places, brands, and a name with the verb after it names."""
        return self.has_surname(word) and self._given.issuperset(word[1:])


def listed_names() -> set[str]:
    return {word for word, _, tag in lexicon.entries() if tag in _LISTED_TAGS and len(word) == 3}


def invented_names(real: Iterable[str], count: int) -> list[str]:
    """Full names and pet names, from the parts of the real names of three characters."""
    full = [name for name in real if len(name) == 3]
    chance = random.Random(0)

    def invent() -> str:
        surname, middle, last = (chance.choice(full)[place] for place in range(3))
        forms = {
            surname + middle + last: 42,
            surname + last: 35,
            surname + last + last: 4,
            middle + last: 8,
            last + last: 4,
            "小" + last: 4,
            "阿" + last: 2,
            chance.choice(DOUBLE_SURNAMES) + middle + last: 1,
        }
        return chance.choices(list(forms), list(forms.values()))[0]

    return [invent() for _ in range(count)]


def with_addressed_names(
    corpus: Iterable[Sentence], names: Sequence[str], share: float
) -> Iterator[Sentence]:
    """Chat calls people by name with no punctuation around it. Adds clauses with a name or two put so."""
    chance = random.Random(0)
    for sentence in corpus:
        yield sentence
        if sentence.tags and chance.random() < share:
            parts = [[word for word, tag in clause if tag != "w"] for clause in clauses(sentence)]
            if short := [words for words in parts if 0 < len(words) <= _LONGEST_CHAT_CLAUSE]:
                called = chance.choices(names, k=chance.choice((1, 1, 1, 2)))
                place = chance.randint(0, len(short[:2]))
                yield Sentence([*chain(*short[:place]), *called, *chain(*short[place:2])])

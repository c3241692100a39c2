"""Person names: joining a corpus's, and making up new ones so that a model learns what a name looks like."""

import random
from collections import Counter
from collections.abc import Iterable

from recipes import lexicon
from segmenters.training import Sentence

DOUBLE_SURNAMES = ("欧阳", "司马", "诸葛", "上官", "司徒", "皇甫", "夏侯", "东方", "令狐", "慕容", "尉迟")
_LISTED_TAGS = ("nr", "nrfg", "cutword compound NR", "cedict person")


def joined_names(sentence: Sentence) -> Sentence:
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
            after_surname = tag == "nr" and (len(word) == 1 or word in DOUBLE_SURNAMES)
    return Sentence(words, tags)


def full_names(found: Iterable[str]) -> list[str]:
    """The Chinese names among `found`, and those of the word lists that are spelled with the same characters.

    The lists alone will not do: they also call places, brands and a name with its next verb names.
    """
    names = {name for name in found if len(name) in (2, 3)}
    foreign = Counter(char for word, _, tag in lexicon.entries() if tag == "nrt" for char in word)
    full = [name for name in names if len(name) == 3 and sum(foreign[char] > 100 for char in name) < 2]
    surnames = {char for char, count in Counter(name[0] for name in full).items() if count >= 3}
    given = {char for char, count in Counter("".join(name[1:] for name in full)).items() if count >= 2}
    listed = {word for word, _, tag in lexicon.entries() if tag in _LISTED_TAGS and len(word) == 3}
    names = {name for name in names if len(name) == 2} | set(full)
    names |= {name for name in listed if given.issuperset(name[1:])}
    return sorted(name for name in names if name[0] in surnames)


def invented_names(real: Iterable[str], count: int) -> list[str]:
    """Full names and pet names, from the parts of the real names of three characters."""
    full = [name for name in real if len(name) == 3]
    chance = random.Random(0)

    def invent() -> str:
        surname, middle, last = (chance.choice(full)[place] for place in range(3))
        forms = {
            surname + middle + last: 52,
            surname + last: 25,
            surname + last + last: 4,
            middle + last: 8,
            last + last: 4,
            "小" + last: 4,
            "阿" + last: 2,
            chance.choice(DOUBLE_SURNAMES) + middle + last: 1,
        }
        return chance.choices(list(forms), list(forms.values()))[0]

    return [invent() for _ in range(count)]

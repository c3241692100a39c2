"""Person names: joining a corpus's, and making up new ones so that a model learns what a name looks like."""

import random
from collections import Counter
from collections.abc import Iterable

from segmenters.training import Sentence

DOUBLE_SURNAMES = ("欧阳", "司马", "诸葛", "上官", "司徒", "皇甫", "夏侯", "东方", "令狐", "慕容", "尉迟")
_SURNAMES = 300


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


def invented_names(real: Iterable[str], count: int) -> list[str]:
    """Full names and pet names, from the parts of the real names of three characters."""
    full = sorted({name for name in real if len(name) == 3})
    common = dict(Counter(name[0] for name in full).most_common(_SURNAMES))
    full = [name for name in full if name[0] in common]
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

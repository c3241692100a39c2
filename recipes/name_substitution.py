"""Makes more training text for telling people's names from other unseen words."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from recipes import tag_sources
from segmenters.tagging.spelling import Shape, spell
from segmenters.text.characters import fold
from segmenters.training import Sentence

_PRONOUNS = {"他", "她", "你", "妳"}
_PRONOUN_SHARE = 0.15
_LONGEST_SENTENCE = 25
# Forms of a name, from its family name `f`, its given name `g` and that one's last character `c`.
_FORMS = ("{f}{g}",) * 14 + ("{g}", "{c}{c}", "小{c}", "小{f}", "阿{c}", "老{f}", "{c}哥", "{c}姐")
_MOST_RARE = 3
_FRAGMENT_SHARE = 0.4
_MARKS_AROUND = ("", "", "", "", "，，", "，。", "。！", "（）", "、、", "，：", "：，", "“”", "##")


class _Names:
    """Makes new names from the parts of known ones."""

    def __init__(self, people: Sequence[str], chance: random.Random) -> None:
        self._chance = chance
        self._full = [name for name in people if len(name) == 3 and _starts_with_family_name(name)]

    def make(self) -> str:
        choice = self._chance.choice
        while True:
            family, given = choice(self._full)[0], choice(self._full)[choice((1, 1, 2)) :]
            name = choice(_FORMS).format(f=family, g=given, c=given[-1])
            if len(name) > 1 and fold(name) not in tag_sources.cedict_kinds():
                return name


def _starts_with_family_name(name: str) -> bool:
    return name.isalpha() and "surname" in tag_sources.cedict_kinds().get(fold(name[0]), "")


def _fragment(word: str, tag: str, marks: str) -> Sentence:
    return Sentence([marks[0], word, marks[1]], ["w", tag, "w"]) if marks else Sentence([word], [tag])


def with_more_names(corpus: Sequence[Sentence]) -> list[Sentence]:
    """The open text names people mostly in encyclopedia articles, so new names are put where pronouns stood.

    Rare words of every kind are also shown with no sentence around them, so that spelling alone must tell.
    Each addition follows its sentence, so that both fall in one fold of the tagger's word counts.
    """
    chance = random.Random(0)
    counts = Counter(word for sentence in corpus for word in sentence.words)
    shapes = zip(counts, spell(counts).shapes.tolist(), strict=True)
    chinese = {word for word, shape in shapes if shape == Shape.HAN_WORD and len(word) > 1}
    rare = {word for word in chinese if counts[word] <= _MOST_RARE}
    people = {w for words, tags in corpus for w, tag in zip(words, tags or (), strict=True) if tag == "nr"}
    names = _Names(sorted(people & chinese), chance)

    def additions(words: Sequence[str], tags: Sequence[str]) -> Iterator[Sentence]:
        places = [k for k, word in enumerate(words) if word in _PRONOUNS]
        if places and len(words) <= _LONGEST_SENTENCE and chance.random() < _PRONOUN_SHARE:
            k = chance.choice(places)
            yield Sentence([*words[:k], names.make(), *words[k + 1 :]], [*tags[:k], "nr", *tags[k + 1 :]])
        for word, tag in zip(words, tags, strict=True):
            if word in rare and chance.random() < _FRAGMENT_SHARE:
                yield _fragment(word, tag, chance.choice(_MARKS_AROUND))
                if tag == "nr":
                    yield _fragment(names.make(), tag, chance.choice((*_MARKS_AROUND, "@：")))

    return [
        each for sentence in corpus for each in (sentence, *additions(sentence.words, sentence.tags or ()))
    ]

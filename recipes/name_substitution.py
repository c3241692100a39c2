"""Makes more training text by putting people's names, as they are written in chat, where pronouns stood."""

import random
from collections.abc import Sequence

from segmenters.tagging.spelling import Shape, spell
from segmenters.training import Sentence

_PRONOUNS = {"他", "她", "你", "妳"}
_SHARE = 0.15
_LONGEST_SENTENCE = 25
# Familiar forms of a name, from its family name `f`, its given name `g` and that one's last character `c`.
_FORMS = ("{f}{g}",) * 8 + (
    "{g}",
    "{g}",
    "{c}{c}",
    "小{c}",
    "小{f}",
    "阿{c}",
    "老{f}",
    "{c}哥",
    "{c}姐",
    "{c}儿",
)


def with_more_names(corpus: Sequence[Sentence]) -> list[Sentence]:
    """The open text names people mostly in encyclopedia articles. Each name here is new, so it is unseen."""
    chance = random.Random(0)
    people = sorted(
        {w for words, tags in corpus for w, tag in zip(words, tags or (), strict=True) if tag == "nr"}
    )
    common = {w for words, tags in corpus for w, tag in zip(words, tags or (), strict=True) if tag != "nr"}
    shapes = spell(people).shapes.tolist()
    names = [
        name for name, shape in zip(people, shapes, strict=True) if shape == Shape.HAN_WORD and len(name) == 3
    ]

    def new_name() -> str:
        family, given = chance.choice(names)[0], chance.choice(names)[chance.choice((1, 1, 2)) :]
        return chance.choice(_FORMS).format(f=family, g=given, c=given[-1])

    extended = []
    for sentence in corpus:
        extended.append(sentence)
        places = [k for k, word in enumerate(sentence.words) if word in _PRONOUNS]
        if places and len(sentence.words) <= _LONGEST_SENTENCE and chance.random() < _SHARE:
            words, tags, place = list(sentence.words), list(sentence.tags or ()), chance.choice(places)
            words[place], tags[place] = new_name(), "nr"
            if len(words[place]) > 1 and words[place] not in common:
                extended.append(Sentence(words, tags))
    return extended

"""Builds segmenters/learning/roles.json: the parts of speech of each Chinese character in January 1998.

Learned state is stored over these roles, so a change needs a new STATE_FORMAT.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path

from recipes.sources import january
from segmenters.text.characters import Kind, code_points, fold, kinds

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "roles.json"

# Names keep their kind. Any other tag counts by its first letter, which makes a bound noun (Ng) a noun.
NAMES = ("nr", "ns")
MERGED = {"e": "y", "o": "y", "h": "b", "l": "i", "s": "f", "g": "n", "x": "n", "w": "n"}


def role(tag: str) -> str:
    return tag if tag in NAMES else MERGED.get(tag[0].lower(), tag[0].lower())


def commonest(counts: Mapping[str, Counter[str]]) -> dict[str, str]:
    return {text: tags.most_common(1)[0][0] for text, tags in counts.items()}


def grouped(roles: Mapping[str, str]) -> dict[str, str]:
    groups: dict[str, str] = defaultdict(str)
    for char in sorted(roles):
        if kinds(code_points(char))[0] == Kind.HAN:
            groups[roles[char]] += char
    return dict(sorted(groups.items()))


if __name__ == "__main__":
    of_words: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in january():
        for word, tag in zip(sentence.words, sentence.tags or (), strict=True):
            of_words[word][role(tag)] += 1
    words = {fold(word): tag for word, tag in commonest(of_words).items()}
    of_members: dict[str, Counter[str]] = defaultdict(Counter)
    for word, tag in words.items():
        for char in word:
            of_members[char][tag] += 1
    within = commonest(of_members)
    table = {
        "source": "People's Daily, January 1998, as tagged by Peking University and Fujitsu",
        "alone": grouped({char: words.get(char, tag) for char, tag in within.items()}),
        "within": grouped(within),
    }
    TARGET.write_text(json.dumps(table, ensure_ascii=False, indent=1) + "\n", "utf-8")

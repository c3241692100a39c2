"""Builds segmenters/learning/roles.json: the parts of speech of each Chinese character in the open text.

Learned state is stored over these roles, so a change needs a new STATE_FORMAT.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from recipes import open_text
from segmenters.pipeline import Pipeline
from segmenters.text.characters import Kind, code_points, fold, kinds

TARGET = Path(__file__).parent.parent / "segmenters" / "learning" / "roles.json"

# Names keep their kind. Any other tag counts by its first letter, which makes a bound noun (Ng) a noun.
NAMES = ("nr", "ns")
MERGED = {"e": "y", "o": "y", "h": "b", "l": "i", "s": "f", "g": "n", "x": "n", "w": "n"}
#: Of a word with one tag. A pair that occurs once is often one of the models' mistakes.
LEAST_COUNT = 2
#: A full name counts as its surname and given name, and so many times over. Whether to join the two is a
#: common habit, and the open text has few names.
NAME_WEIGHT = 4


def tagged_lines() -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each line's source, and its folded words with their tags, by `general` and the shipped tagger."""
    pipeline = Pipeline("general")
    for lines in open_text.parts():
        tagged = pipeline.tag_many([fold(line.text) for line in lines])
        yield from zip((line.source for line in lines), tagged, strict=True)


def role(tag: str) -> str:
    return tag if tag in NAMES else MERGED.get(tag[0].lower(), tag[0].lower())


def commonest(counts: Mapping[str, Counter[str]]) -> dict[str, str]:
    return {text: tags.most_common(1)[0][0] for text, tags in counts.items()}


def grouped(roles: Mapping[str, str]) -> dict[str, str]:
    groups: dict[str, str] = defaultdict(str)
    for char in sorted(roles):
        if kinds(code_points(char))[0] == Kind.HAN and ord(char) < 0x10000:
            groups[roles[char]] += char
    return dict(sorted(groups.items()))


def roles_of(pairs: Counter[tuple[str, str]]) -> dict[str, dict[str, str]]:
    """A character's role as a word of its own, and the commonest among the words that it is in."""
    of_words: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, tag), count in sorted(pairs.items()):
        if count >= LEAST_COUNT and tag == "nr" and len(word) == 3:
            for part in (word[0], word[1:]):
                of_words[part][tag] += NAME_WEIGHT * count
        elif count >= LEAST_COUNT:
            of_words[word][role(tag)] += count
    words = commonest(of_words)
    of_members: dict[str, Counter[str]] = defaultdict(Counter)
    for word, tag in words.items():
        for char in word:
            of_members[char][tag] += 1
    within = commonest(of_members)
    alone = {char: words.get(char, tag) for char, tag in within.items()}
    return {"alone": grouped(alone), "within": grouped(within)}


if __name__ == "__main__":
    counted = Counter(pair for _, pairs in tagged_lines() for pair in pairs)
    table = {"source": "The open text of models/NOTICE.txt, model-labelled", **roles_of(counted)}
    TARGET.write_text(json.dumps(table, ensure_ascii=False, indent=1) + "\n", "utf-8")

"""Tags the open text by a vote of teachers: a tagger trained on January, LAC, and the word lists."""

import itertools
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from recipes import open_text, tag_sources, teachers
from segmenters import registry, tagging
from segmenters.tagging.evaluation import placed
from segmenters.tagging.spelling import Shape, spell
from segmenters.text.characters import fold
from segmenters.training import Sentence

TAG_OF_SHAPE = {
    Shape.NUMBER: "m",
    Shape.FOREIGN: "nx",
    Shape.MARKS: "w",
    Shape.ADDRESS: "x",
    Shape.PICTURE: "x",
}
_LAC_NAMES = {"PER": "nr", "LOC": "ns", "ORG": "nt", "nz": "nz", "nw": "nz"}
_NAMES = ("nr", "ns", "nt", "nz")
# Tags that LAC lacks, with those that it gives in their place.
_FINER = {
    "b": "a n vn", "z": "a v", "i": "a v n d", "l": "a v", "j": "n vn", "o": "xc", "e": "xc", "y": "xc u",
    "Ng": "n", "Vg": "v", "Ag": "a", "Dg": "d", "Tg": "t",
}  # fmt: skip
_WELL_KNOWN = 3
#: The tagger must suit any model's words, so `crf`, which gives a name in two, cuts this share of the lines.
_CRF_SHARE = 0.25
#: Users' entries make one word of a long place or organisation, so this share of LAC's are kept whole.
_LONG_NAME_SHARE = 0.3
#: Where both tags are possible, following each teacher in turn makes the student their average.
_LAC_SHARE = 0.4


class Vote:
    def __init__(self, january: Sequence[Sentence]) -> None:
        options = tagging.Options(weights=16_000_000, sure=8)
        self._teacher = tagging.train(january, tag_sources.listed_words(), options)
        self._seen: dict[str, Counter[str]] = defaultdict(Counter)
        pairs = Counter(pair for words, tags in january for pair in zip(words, tags or (), strict=True))
        for (word, tag), count in pairs.items():
            self._seen[fold(word)][tag] += count
        self._chance = random.Random(0)

    def sentence(self, words: Sequence[str], lac: Sentence, whole_names: bool) -> Sentence:
        spans = list(placed(lac.words, lac.tags or ()))
        if whole_names:
            words = self._with_names_whole(words, spans)
        folded = fold("".join(words))
        lac_tags = {(start, len(word)): tag for start, word, tag in spans}
        in_person = {start + k for start, word, tag in spans if tag == "PER" for k in range(len(word))}
        tags = []
        taught = placed(words, self._teacher.tag(words))
        for (start, word, tag), shape in zip(taught, spell(words).shapes.tolist(), strict=True):
            end = start + len(word)
            theirs = lac_tags.get((start, len(word)))
            if shape in TAG_OF_SHAPE:
                tag = TAG_OF_SHAPE[shape]
            elif theirs:
                tag = self._choose(folded[start:end], tag, theirs)
            elif start in in_person and end - 1 in in_person:
                tag = "nr"
            elif tag == "nr" and not self._seen[folded[start:end]]["nr"]:
                tag = "nz" if len(word) > 1 else "n"
            tags.append(tag)
        return Sentence(words, tags)

    def _with_names_whole(self, words: Sequence[str], spans: Iterable[tuple[int, str, str]]) -> list[str]:
        cuts = {start for start, _, _ in placed(words, words)} | {sum(map(len, words))}
        for start, word, tag in spans:
            long_name = tag in ("LOC", "ORG") and len(word) <= 12 and self._chance.random() < _LONG_NAME_SHARE
            if (tag == "PER" or long_name) and {start, start + len(word)} <= cuts:
                cuts.difference_update(range(start + 1, start + len(word)))
        text, ordered = "".join(words), sorted(cuts)
        return [text[start:end] for start, end in itertools.pairwise(ordered)]

    def _choose(self, word: str, ours: str, theirs: str) -> str:
        seen = self._seen[word]
        kinds = tag_sources.cedict_kinds().get(word, "")
        if theirs in _FINER.get(ours, "").split():
            return ours
        if seen.total() >= _WELL_KNOWN and ours != "l":
            other = _LAC_NAMES.get(theirs, theirs)
            if "nr" in (ours, other) and seen[other]:
                return other
            possible = seen[other] >= 0.03 * seen.total()
            return other if possible and self._chance.random() < _LAC_SHARE else ours
        if theirs in _LAC_NAMES:
            if kinds in ("person", "place", "organisation"):
                return {"person": "nr", "place": "ns", "organisation": "nt"}[kinds]
            common = kinds and not any(
                kind in kinds for kind in ("person", "place", "proper", "organisation", "surname")
            )
            if ours not in _NAMES and (common or (theirs == "nz" and ours in ("n", "l", "j"))):
                return "n" if ours == "l" else ours
            return _LAC_NAMES[theirs]
        if ours in _NAMES and kinds in ("person", "place", "organisation", "proper"):
            return ours
        if theirs == "xc":
            return "o" if kinds == "sound" else "y" if len(word) == 1 else "e"
        return {"TIME": "t", "w": ours}.get(theirs, theirs)


def tagged_text(january: Sequence[Sentence], only_cached: bool = False) -> list[tuple[str, Sentence]]:
    """Each line's source and its tagged words, source after source."""
    vote, chance = Vote(january), random.Random(0)
    tagged: list[tuple[open_text.Line, Sentence]] = []
    for lines, labels in teachers.labelled_parts(only_cached):
        texts = [line.text for line in lines]
        for line, lac in zip(lines, teachers.lac_sentences(texts, labels), strict=True):
            whole_names = chance.random() >= _CRF_SHARE
            words = registry.load("general" if whole_names else "crf").cut(line.text)
            tagged.append((line, vote.sentence(words, lac, whole_names)))
    return sorted(((line.source, sentence) for line, sentence in tagged), key=lambda pair: pair[0])

"""Tags the open text by a vote of teachers: a tagger trained on January, LAC, and the word lists."""

import functools
import itertools
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from recipes import tag_sources, teachers
from segmenters import registry, tagging
from segmenters.tagging.evaluation import placed
from segmenters.tagging.spelling import Shape, spell
from segmenters.text.characters import fold
from segmenters.training import Sentence

_TAG_OF_SHAPE = {
    Shape.NUMBER: "m",
    Shape.FOREIGN: "nx",
    Shape.MARKS: "w",
    Shape.ADDRESS: "x",
    Shape.PICTURE: "x",
}
_LAC_NAMES = {"PER": "nr", "LOC": "ns", "ORG": "nt", "nz": "nz", "nw": "nz"}
_CEDICT_NAMES = {"person": "nr", "place": "ns", "organisation": "nt"}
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


_folded = functools.cache(fold)


@functools.cache
def _tag_by_shape(word: str) -> str | None:
    return _TAG_OF_SHAPE.get(Shape(spell([word]).shapes[0]))


class Vote:
    def __init__(self, january: Sequence[Sentence]) -> None:
        options = tagging.Options(weights=8_000_000, sure=5)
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
        # LAC's word around each character: its start, its end and its tag.
        around = [(start, start + len(word), tag) for start, word, tag in spans for _ in word]
        tags = []
        for start, word, ours in placed(words, self._teacher.tag(words)):
            first, last = around[start], around[start + len(word) - 1]
            if tag := _tag_by_shape(word):
                tags.append(tag)
            elif first[:2] == (start, start + len(word)):
                tags.append(self._choose(word, ours, first[2]))
            elif first[2] == last[2] == "PER" and (ours == "nr" or len(word) > 1 or first[1] - first[0] <= 3):
                tags.append("nr")
            else:
                tags.append(self._without_lac(word, ours, first[2] if first == last else ""))
        return Sentence(words, tags)

    def _without_lac(self, word: str, ours: str, enclosing: str) -> str:
        """Our teacher takes many unseen words for people, so that needs other support."""
        folded = _folded(word)
        kinds = tag_sources.cedict_kinds().get(folded, "")
        if kinds in _CEDICT_NAMES and ours in _NAMES:
            return _CEDICT_NAMES[kinds]
        if ours != "nr" or self._seen[folded]["nr"] or "·" in word[1:-1]:
            return ours
        return _LAC_NAMES.get(enclosing, "n") if len(word) > 1 else "n"

    def _with_names_whole(self, words: Sequence[str], spans: Iterable[tuple[int, str, str]]) -> list[str]:
        cuts = {0, *itertools.accumulate(map(len, words))}
        for start, word, tag in spans:
            long_name = tag in ("LOC", "ORG") and len(word) <= 12 and self._chance.random() < _LONG_NAME_SHARE
            if (tag == "PER" or long_name) and {start, start + len(word)} <= cuts:
                cuts.difference_update(range(start + 1, start + len(word)))
        text, ordered = "".join(words), sorted(cuts)
        return [text[start:end] for start, end in itertools.pairwise(ordered)]

    def _choose(self, word: str, ours: str, theirs: str) -> str:
        word = _folded(word)
        seen, kinds = self._seen[word], tag_sources.cedict_kinds().get(word, "")
        if theirs in _FINER.get(ours, "").split():
            return ours
        if seen.total() >= _WELL_KNOWN and ours != "l":
            other = _LAC_NAMES.get(theirs, theirs)
            if "nr" in (ours, other) and seen[other]:
                return other
            possible = seen[other] >= 0.03 * seen.total()
            return other if possible and self._chance.random() < _LAC_SHARE else ours
        if theirs in _LAC_NAMES:
            if kinds in _CEDICT_NAMES:
                return _CEDICT_NAMES[kinds]
            common = kinds and not any(
                kind in kinds for kind in ("person", "place", "proper", "organisation", "surname")
            )
            if ours not in _NAMES and (common or (theirs == "nz" and ours in ("n", "l", "j"))):
                return "n" if ours == "l" else ours
            return _LAC_NAMES[theirs]
        if ours in _NAMES and kinds in _CEDICT_NAMES:
            return _CEDICT_NAMES[kinds]
        if theirs == "xc":
            return "o" if kinds == "sound" else "y" if len(word) == 1 else "e"
        return {"TIME": "t", "w": ours}.get(theirs, theirs)


def tagged_text(january: Sequence[Sentence]) -> list[tuple[str, Sentence]]:
    """Each line's source and its tagged words, source after source."""
    vote, chance = Vote(january), random.Random(0)
    general, crf = registry.load("general"), registry.load("crf")
    tagged: list[tuple[str, Sentence]] = []
    for lines, labels in teachers.labelled_parts():
        texts = [line.text for line in lines]
        for line, lac in zip(lines, teachers.lac_sentences(texts, labels), strict=True):
            whole_names = chance.random() >= _CRF_SHARE
            words = (general if whole_names else crf).cut(line.text)
            tagged.append((line.source, vote.sentence(list(map(sys.intern, words)), lac, whole_names)))
    return sorted(tagged, key=lambda pair: pair[0])

"""Marks the names in the open text by two teachers: LAC, and for people a finder trained on January too."""

import functools
import random
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from recipes import names, open_text, sources, teachers
from recipes.name_lists import LAC_NAMES, lac_opinions, lists
from segmenters import registry
from segmenters.entities import KINDS, Finder, Options
from segmenters.entities.kinds import kind_number
from segmenters.entities.labels import Allowed, Span, labels_of
from segmenters.entities.training import fit, untrained
from segmenters.tagging.evaluation import placed
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps
from segmenters.training import Sentence

Batch = tuple[Gaps, Allowed]

_BATCH_LINES = 1000
_TEACHER_ROWS = 400_000
#: LAC takes Cantonese pronouns for people.
_LEFT_OUT = "hkcancor"
#: The finder must suit any model's words, so `crf`, which gives a name in two, cuts this share of the lines.
_CRF_SHARE = 0.3
#: How many copies with other names a line gets, on average, if it names an organisation and if not.
_COPIES = 2.0, 0.5
_TITLE_BATCHES = 120
_ENDS_OF_NAMES = "司局院校学行部会厂店团队所社馆处室厅委府军业份券险金技络媒产站心场区城市县镇村路街园台网报"


def parts() -> Iterator[list[open_text.Line]]:
    yield from open_text.parts()
    yield from open_text.further_parts()


def _spans(sentence: Sentence) -> list[Span]:
    tagged = placed(sentence.words, sentence.tags or ())
    return [(at, at + len(word), KINDS[n - 1]) for at, word, tag in tagged if (n := kind_number(tag))]


def _cut(texts: Sequence[str], chance: random.Random) -> Gaps:
    return registry.load("crf" if chance.random() < _CRF_SHARE else "general").analyse(texts)


def _news_teacher(lexicon: NDArray[np.uint32]) -> Finder:
    """The ninth tenth of January is kept from it, so that settings can be chosen there."""
    january, chance = list(map(names.joined_names, sources.january())), random.Random(0)
    del january[len(january) * 8 // 10 : len(january) * 9 // 10]
    chance.shuffle(january)
    batches = []
    for first in range(0, len(january), _BATCH_LINES // 4):
        sentences = january[first : first + _BATCH_LINES // 4]
        gaps = _cut(["".join(sentence.words) for sentence in sentences], chance)
        batches.append((gaps, labels_of(gaps, map(_spans, sentences)).allowed))
    return fit(untrained(lexicon, _TEACHER_ROWS), batches, Options(epochs=5))


def _overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _two_readings(text: str, by_lac: Sequence[Span], people: Sequence[Span]) -> tuple[list[Span], list[Span]]:
    """Each teacher's names, once they have settled what they can. Where they differ, either is right."""
    first, second = [], []
    for span in by_lac:
        start, end, kind = span
        rivals = [person for person in people if _overlap(person, span)]
        if kind != "person" or (not rivals and _is_listed_person(text[start:end])):
            second.append(span)
        elif len(rivals) == 1 and rivals[0][0] == start and rivals[0][1] <= end:
            span = rivals[0]  # LAC takes a title or a verb into the name
        first.append(span)
    second += [person for person in people if not any(_overlap(person, span) for span in second)]
    return first, sorted(second)


def _is_listed_person(name: str) -> bool:
    known, name = lists(), fold(name)
    if name in known.cedict:
        return "person" in known.cedict[name] or known.cutword.get(name, ("",))[0] == "NR"
    return lac_opinions().get(name) == "PER" or known.thuocl.get(name) == "历史人名"


@functools.cache
def _listed_names() -> dict[str, list[str]]:
    """For each kind, the names to put into copies. A better known one is there more often."""
    known = lists()
    found: dict[str, list[str]] = {kind: [] for kind in KINDS}
    for word, tag in lac_opinions().items():
        if tag in LAC_NAMES:
            fame = (word in known.jionlp) + (word in known.cedict or word in known.stocks)
            found[KINDS[kind_number(tag) - 1]] += [word] * (1 + 2 * fame)
    found["organisation"] += sorted(known.stocks | known.brands)
    found["place"] += sorted(known.divisions)[::4]
    return found


def _with_other_names(text: str, spans: Sequence[Span], chance: random.Random) -> tuple[str, list[Span]]:
    copy, moved, reached = "", [], 0
    for start, end, kind in spans:
        copy += text[reached:start]
        name = chance.choice(_listed_names()[kind]) if end - start > 1 else text[start:end]
        moved.append((len(copy), len(copy) + len(name), kind))
        copy, reached = copy + name, end
    return copy + text[reached:], moved


def _titles(chance: random.Random) -> Iterator[Batch]:
    """Strings of nouns, as in a shop's titles. Without them a brand takes its goods into its name."""
    known = lists()
    nouns = [word for word, tag in lac_opinions().items() if tag in ("n", "vn", "a") and word in known.jionlp]
    nouns += (word for word, field in known.thuocl.items() if field == "食物" and len(word) <= 4)
    nouns = [word for word in nouns if word[-1] not in _ENDS_OF_NAMES]
    brands = [name for name in _listed_names()["organisation"] if len(name) <= 3]
    for _ in range(_TITLE_BATCHES):
        texts: list[str] = []
        spans: list[list[Span]] = []
        for _ in range(_BATCH_LINES // 4):
            brand = chance.choice(brands) if chance.random() < 0.6 else ""
            texts.append(brand + "".join(chance.choices(nouns, k=chance.randint(2, 7))))
            spans.append([(0, len(brand), "organisation")] if brand else [])
        gaps = _cut(texts, chance)
        yield gaps, labels_of(gaps, spans).allowed


def labelled_batches(lexicon: NDArray[np.uint32]) -> Iterator[Batch]:
    """The text names few of the listed organisations and people, so they are put into copies of its lines."""
    teacher, chance = _news_teacher(lexicon), random.Random(0)
    yield from _titles(chance)
    for lines in parts():
        texts = [line.text for line in lines]
        sentences = teachers.lac_sentences(texts, teachers.labels_of(texts))
        kept = [
            (line.text, each) for line, each in zip(lines, sentences, strict=True) if line.source != _LEFT_OUT
        ]
        for first in range(0, len(kept), _BATCH_LINES):
            batch = kept[first : first + _BATCH_LINES]
            gaps = _cut([text for text, _ in batch], chance)
            readings, copies = [], []
            for (text, sentence), found in zip(batch, teacher.decoder.entities(gaps), strict=True):
                people: list[Span] = [(start, end, kind) for _, kind, start, end in found if kind == "person"]
                one, other = _two_readings(text, _spans(sentence), people)
                readings.append((one, other))
                if one and one == other:
                    mean = _COPIES[all(kind != "organisation" for _, _, kind in one)]
                    copies += [
                        _with_other_names(text, one, chance) for _ in range(int(mean + chance.random()))
                    ]
            one_way, other_way = (labels_of(gaps, spans).allowed for spans in zip(*readings, strict=True))
            yield gaps, one_way | other_way
            chance.shuffle(copies)
            gaps = _cut([text for text, _ in copies], chance)
            yield gaps, labels_of(gaps, [spans for _, spans in copies]).allowed

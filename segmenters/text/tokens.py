"""Words with their offsets, types and origins."""

import functools
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from segmenters.base import Segmenter
from segmenters.text.characters import Kind, code_points, from_code_points
from segmenters.text.gaps import Gaps, Stage

OffsetUnit = Literal["codepoint", "utf16", "utf8"]

#: Every type that the characters of a token give it. A model may add its own, such as "person".
TOKEN_TYPES = (
    *("word", "latin", "number", "date", "time", "url", "email"),
    *("punctuation", "space", "emoji", "symbol"),
)

_TYPE_OF_KIND = {Kind.PUNCTUATION: "punctuation", Kind.SPACE: "space", Kind.SYMBOL: "symbol"}
_NUMERAL = "[\\d○零一二两三四五六七八九十百千万亿]"
# Over folded text. Possessive quantifiers keep every match linear.
_SHAPES = re.compile(
    r"(?P<url>(?:[a-z0-9]++://|www\.).*"
    r"|[a-z0-9._+-]+\.(?:com|cn|net|org|edu|gov|io|ai|co|cc|me|tv|hk|tw|info|dev|app)(?:[:/?#].*)?)"
    r"|(?P<email>[^@]++@[a-z0-9.-]++)"
    rf"|(?P<date>\d{{4}}[-/.]\d\d?[-/.]\d\d?|{_NUMERAL}{{4}}年|(?:\d\d?|十[一二]?|[一二三四五六七八九])月份?"
    r"|(?:\d\d?|[二三]?十?[一二三四五六七八九十])日)"
    r"|(?P<time>\d\d?:\d\d(?::\d\d)?|\d\d?[时点分秒])"
    rf"|(?P<number>(?!万一|千万)(?:[-+第]|百分之)?{_NUMERAL}++(?:[-.,:/·∶点]{_NUMERAL}++)*+[%‰]?)"
    r"|(?P<latin>[^\u2e80-\U0010ffff]++)",
    re.DOTALL,
)
_STAGE_NAMES = {stage.value: stage.name.lower() for stage in Stage}


class Token(NamedTuple):
    text: str
    #: In code points of the original text; the end is exclusive.
    start: int
    end: int
    type: str
    confidence: float
    #: The name, in lower case, of the highest Stage that decided one of its gaps.
    stage: str


def _type_of(folded: str, kind: int) -> str:
    if kind == Kind.EMOJI:
        return "emoji" if max(folded) > "\xa0" and folded[0].isprintable() else "symbol"
    shape = _SHAPES.fullmatch(folded)
    name = shape.lastgroup if shape else None
    if name and (name != "latin" or kind in (Kind.LETTER, Kind.DIGIT)):
        return name
    return "word" if any(map(str.isalpha, folded)) else _TYPE_OF_KIND.get(Kind(kind), "word")


_remembered_type_of = functools.lru_cache(maxsize=20_000)(_type_of)


def tokens(
    model: Segmenter, gaps: Gaps, index: int, confidences: Sequence[float] | None = None
) -> list[Token]:
    """The tokens of text `index`. Without `confidences`, each has that of its weakest gap, uncalibrated."""
    text, slots, cuts = gaps.texts[index], gaps.slots(index), gaps.cuts(index)
    if not text:
        return []
    starts, ends = cuts[:-1], cuts[1:]
    if confidences is None:
        sizes = np.abs(gaps.scores[slots], dtype=np.float64)
        weakest = np.minimum(np.minimum.reduceat(sizes, starts), sizes[ends])
        confidences = (1 / (1 + np.exp(-weakest))).tolist()
    # An atom's edge says nothing of the word beside it, and the ends of a text are nobody's decision.
    stages = gaps.stages[slots]
    stages = np.where((stages == Stage.ATOM) & (gaps.rules[slots] > 0), Stage.MODEL, stages)
    kinds = gaps.kinds[slots][starts]
    alone = np.where(np.isin(kinds, (Kind.SPACE, Kind.EMOJI)), Stage.ATOM, Stage.MODEL)
    deciders = np.maximum.reduce([np.maximum.reduceat(stages, starts), stages[ends], alone]).tolist()
    folded, entities = from_code_points(gaps.chars[slots]), model.entities(text)
    return [
        Token(
            text[start:end],
            start,
            end,
            entities.get((start, end))
            or (_remembered_type_of if end - start <= 8 else _type_of)(folded[start:end], kind),
            confidence,
            _STAGE_NAMES[stage],
        )
        for (start, end), kind, confidence, stage in zip(
            pairwise(cuts), kinds.tolist(), confidences, deciders, strict=True
        )
    ]


def offset_table(text: str, unit: OffsetUnit) -> Sequence[int]:
    """For each code point offset of `text`, its length included, the offset in `unit`."""
    if unit == "codepoint":
        return range(len(text) + 1)
    limits = [0, 0x10000] if unit == "utf16" else [0, 0x80, 0x800, 0x10000]
    return [0, *np.cumsum(np.digitize(code_points(text), limits)).tolist()]

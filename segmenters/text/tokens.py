"""Words with their offsets, types and origins."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.calibration import calibration, chances
from segmenters.errors import InputError
from segmenters.text._tokens import NUMERALS, describe
from segmenters.text.characters import Kind, code_points, from_code_points
from segmenters.text.gaps import Gaps, Stage

OffsetUnit = Literal["codepoint", "utf16", "utf8"]

#: Every type that the characters of a token give it. A model may add its own, such as "person".
TOKEN_TYPES = (
    *("word", "latin", "number", "date", "time", "url", "email"),
    *("punctuation", "space", "emoji", "symbol"),
)

_TYPE_OF_KIND = {Kind.PUNCTUATION: "punctuation", Kind.SPACE: "space", Kind.SYMBOL: "symbol"}
_NUMERAL = f"[\\d{NUMERALS}]"
# Over folded text. Possessive quantifiers keep every match linear.
_SHAPES = re.compile(
    r"(?P<url>(?:[a-z0-9]++://|www\.).*"
    r"|[a-z0-9._+-]+\.(?:com|cn|net|org|edu|gov|io|ai|co|cc|me|tv|hk|tw|info|dev|app)(?:[:/?#].*)?)"
    r"|(?P<email>[^@]++@[a-z0-9.-]++)"
    rf"|(?P<date>\d{{4}}[-/.]\d\d?[-/.]\d\d?|{_NUMERAL}{{4}}年|(?:\d\d?|十[一二]?|[一二三四五六七八九])月份?"
    r"|(?:\d\d?|[二三]?十?[一二三四五六七八九十])日)"
    r"|(?P<time>\d\d?:\d\d(?::\d\d)?|\d\d?[时点分秒])"
    rf"|(?P<number>(?!万一|千万|[伍陆拾肆]$)(?:[-−–+第]|百分之)?{_NUMERAL}++(?:[-.,:/·∶点]{_NUMERAL}++)*+[%‰]?)"
    r"|(?P<latin>[^\u2e80-\U0010ffff]++)",
    re.DOTALL,
)
STAGE_NAMES = tuple(stage.name.lower() for stage in Stage)


class Token(NamedTuple):
    text: str
    #: In code points of the original text; the end is exclusive.
    start: int
    end: int
    type: str
    confidence: float
    #: The name, in lower case, of the highest Stage that decided one of its gaps.
    stage: str


def _type_of(word: str) -> str:
    gaps = Gaps([word])
    folded, kind = from_code_points(gaps.chars[:-1]), int(gaps.kinds[0])
    if kind == Kind.EMOJI:
        return "emoji" if max(folded) > "\xa0" and folded[0].isprintable() else "symbol"
    shape = _SHAPES.fullmatch(folded)
    name = shape.lastgroup if shape else None
    if name and (name != "latin" or kind in (Kind.LETTER, Kind.DIGIT)):
        return name
    return "word" if any(map(str.isalpha, folded)) else _TYPE_OF_KIND.get(Kind(kind), "word")


class _Types(dict[str, str]):
    """Remembers those of short words, and starts afresh when it is full."""

    def __missing__(self, word: str) -> str:
        found = _type_of(word)
        if len(word) <= 8:
            if len(self) >= 20_000:
                self.clear()
            self[word] = found
        return found


TYPES = _Types()


def type_of(word: str) -> str:
    """One of TOKEN_TYPES, from the word's characters alone."""
    return TYPES[word]


def tokens(
    model: Segmenter, gaps: Gaps, index: int, confidences: Sequence[float] | NDArray[np.float64] | None = None
) -> list[Token]:
    """The tokens of text `index`. Without `confidences`, each has its calibrated one."""
    if confidences is None:
        slots = gaps.slots(index)
        confidences = chances(gaps.scores[slots], gaps.stages[slots], calibration(model))
    found = describe(gaps, index, np.ascontiguousarray(confidences, np.float64), Token, TYPES, STAGE_NAMES)
    if entities := model.entities(gaps.texts[index]):
        return [token._replace(type=entities.get((token.start, token.end), token.type)) for token in found]
    return found


def offset_table(text: str, unit: OffsetUnit) -> Sequence[int]:
    """For each code point offset of `text`, its length included, the offset in `unit`."""
    if unit == "codepoint":
        return range(len(text) + 1)
    if unit not in ("utf16", "utf8"):
        raise InputError(f"offsets count in codepoint, utf16 or utf8, not {unit!r:.40}")
    limits = [0, 0x10000] if unit == "utf16" else [0, 0x80, 0x800, 0x10000]
    return [0, *np.cumsum(np.digitize(code_points(text), limits)).tolist()]

"""Tells a number that names something, and so can be in a keyword, from one that counts or measures."""

import re
from collections.abc import Sequence

from segmenters.text.characters import fold

_AMOUNT = re.compile(r"[-+约近]?[\d.,]+[十百千万亿多余几]*(?:[美欧日港]?元|块|倍|成|%)?")
_CODE = re.compile(r"\d{3,}")
#: After these even a round number is a code.
_CODE_WORDS = ("码", "号", "错", "错误", "异常", "端口", "热线", "电话", "型号", "版本")
_UNIT_TAGS = ("q", "m")


def is_amount(word: str) -> bool:
    """Such as 4.3亿."""
    return _AMOUNT.fullmatch(fold(word)) is not None


def is_code(pairs: Sequence[Sequence[str]], place: int) -> bool:
    """Whether the number at `place` among the (word, tag) names the noun before it, as in 错误码40013."""
    number = fold(pairs[place][0])
    if not _CODE.fullmatch(number):
        return False
    if fold(pairs[place - 1][0]).endswith(_CODE_WORDS):
        return True
    unit, tag = pairs[place + 1] if place + 1 < len(pairs) else ("", "")
    counts = (
        tag in _UNIT_TAGS or (len(unit) == 1 and tag in ("n", "Ng")) or (unit.isascii() and unit.isalpha())
    )
    return not (counts or number.endswith("0"))

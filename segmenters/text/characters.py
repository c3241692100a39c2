"""What each code point is, and what it folds to."""

import json
from enum import IntEnum
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

#: The Kangxi radicals and their supplement, which PDFs give in place of the characters that look the same.
RADICALS = range(0x2E80, 0x2FD6)
#: Zero-width spaces, soft hyphens and their like.
INVISIBLE = "".join(
    map(chr, (0xAD, 0xFEFF, *range(0x200B, 0x2010), *range(0x202A, 0x202F), *range(0x2060, 0x206A)))
)

_CODE_BITS = 21
_CODE_MASK = (1 << _CODE_BITS) - 1
_GRAPHEME_SHIFT = 28
# Characters that need a second look have a flag, so that texts without them pay nothing. As in _rules.pyx.
_FLAGS = {
    1 << 25: "壹贰貳叁叄肆伍陆陸柒捌玖拾佰仟",
    1 << 26: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ",
    1 << 27: INVISIBLE,
}


class Kind(IntEnum):
    HAN = 1
    DIGIT = 2
    LETTER = 3  # Latin, Greek or Cyrillic
    PUNCTUATION = 4
    SPACE = 5
    SYMBOL = 6
    EMOJI = 7  # and control characters: both always stand alone
    SCRIPT = 8  # a letter of any other script, or a mark


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def from_code_points(codes: NDArray[np.uint32]) -> str:
    return codes.tobytes().decode("utf-32-le", "surrogatepass")


def _read_table() -> NDArray[np.uint32]:
    stored = json.loads(Path(__file__).with_name("characters.json").read_bytes())
    table = np.arange(0x110000, dtype=np.uint32)
    table[code_points(stored["fold_from"])] = code_points(stored["fold_to"])
    for name, shift in (("kinds", _CODE_BITS), ("graphemes", _GRAPHEME_SHIFT)):
        table |= np.repeat(np.array(stored[name][1::2], np.uint32) << shift, stored[name][::2])
    for flag, members in _FLAGS.items():
        table[code_points(members)] |= np.uint32(flag)
    table.flags.writeable = False
    return table


#: [code point] grapheme class << 28 | flags << 25 | Kind << 21 | folded code point
TABLE = _read_table()


def fold(text: str) -> str:
    """To ASCII widths, lower case and simplified script, with characters for radicals. The length stays."""
    return from_code_points(TABLE[code_points(text)] & np.uint32(_CODE_MASK))


def kinds(codes: NDArray[np.uint32]) -> NDArray[np.uint8]:
    """The Kind of each code point."""
    return (TABLE[codes] >> _CODE_BITS & 15).astype(np.uint8)

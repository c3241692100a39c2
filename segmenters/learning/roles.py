"""The usual part of speech of each character, through which a correction reaches similar characters."""

import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from segmenters.text.characters import Kind, code_points

#: Roles below this are the Kind of a character that has no other.
_FIRST_ROLE = max(Kind) + 1


def _read_table(stored: Mapping[str, Mapping[str, str]]) -> NDArray[np.uint8]:
    table = np.zeros((0x10000, 2), np.uint8)
    for column, name in enumerate(("alone", "within")):
        for role, chars in enumerate(stored[name].values(), _FIRST_ROLE):
            table[code_points(chars), column] = role
    table.flags.writeable = False
    return table


_STORED = json.loads(Path(__file__).with_name("roles.json").read_bytes())
#: [folded code point, 2] its role as a word of its own, and that of the words it is in; 0 if unknown
ROLES = _read_table(_STORED)
#: Bit k is set if role k, as a word of its own, is one of those that new terms are made of.
TERM_ROLES = sum(
    1 << role
    for role, name in enumerate(_STORED["alone"], _FIRST_ROLE)
    if name in ("a", "b", "i", "j", "n", "ns", "v", "z")
) | (1 << Kind.HAN | 1 << Kind.LETTER)

"""Spells a folded word as the pattern it belongs to. Capital letters are wildcards:

    D  one or two digits     O  one Chinese numeral           H  a character, not the one before it
    Y  four digits           Z  numerals read out: 一九九八    R  the character before it again
    N  any other number      C  any other run of numerals     T  the character two before it again
    P  a percentage          L  a Latin word or address       W  a word of the lexicon

So 1998年 is Y年, 三分之一 is O分之O and 高高兴兴 is HRHR. A corpus shows which patterns are words by its
own standard, and the lexicon keeps only those.
"""

import re
from collections.abc import Container, Sequence

import numpy as np

from segmenters.ngram._lexicon import MAX_NUMERAL_LENGTH, unit_symbols
from segmenters.text.gaps import Gaps

#: What the open choice of a wildcard costs, in nats: about one in 400 characters, or in 8,000 stems.
WILDCARD_COSTS = {"H": 6.0, "W": 9.0}

_DIGITS = frozenset(b"DYNP")
_NUMERALS = re.compile("[○零一二三四五六七八九两几十百千万亿]+")
_HAN = re.compile("[\u3400-\u9fff]+")
_REDUPLICATIONS = {
    "HR": r"(.)\1",
    "HRHR": r"(.)\1(?!\1)(.)\2",
    "HHTT": r"(.)(?!\1)(.)\1\2",
    "HHR": r"(.)(?!\1)(.)\2",
    "HRH": r"(.)\1(?!\1).",
    "H一T": r"(.)一\1",
    "H不T": r"(.)不\1",
    "H了T": r"(.)了\1",
}
_REPEATS = re.compile(r"(.).?\1")
_PREFIXES = "副非超总准老小阿"
_SUFFIXES = "们者性化式型率度子儿头家"


def atom_patterns(words: Sequence[str]) -> list[str]:
    """Each word with wildcards for its atoms, if it has a number or is all Latin; else as it is."""
    gaps = Gaps(words)
    symbols = unit_symbols(gaps)
    patterns = list(words)
    atoms = np.flatnonzero(np.isin(symbols, list(b"DYNPL")))
    for index in np.unique(np.searchsorted(gaps.starts, atoms, "right") - 1).tolist():
        slots = gaps.slots(index)
        word = zip(words[index], symbols[slots].tolist(), gaps.rules[slots].tolist(), strict=False)
        units = [(character, symbol) for character, symbol, rule in word if rule >= 0]
        if len(units) == 1 or any(symbol in _DIGITS for _, symbol in units):
            patterns[index] = "".join(chr(s) if s in b"DYNPL" else character for character, s in units)
    return patterns


def _numeral_wildcard(run: re.Match[str]) -> str:
    if len(run[0]) > MAX_NUMERAL_LENGTH:
        return run[0]
    if len(run[0]) == 1:
        return "O"
    return "Z" if len(run[0]) > 2 and not re.search("[十百千万亿]", run[0]) else "C"


def numeral_pattern(word: str) -> str | None:
    pattern = _NUMERALS.sub(_numeral_wildcard, word)
    return pattern if pattern != word and len(word) > 1 else None


def derived_pattern(word: str, stems: Container[str]) -> str | None:
    """The pattern of a word made by reduplication, or by an affix on a word of `stems`."""
    if _REPEATS.search(word) and _HAN.fullmatch(word):
        for pattern, expression in _REDUPLICATIONS.items():
            if re.fullmatch(expression, word):
                return pattern
    if len(word) > 2 and word[-1] in _SUFFIXES and word[:-1] in stems:
        return "W" + word[-1]
    if len(word) > 2 and word[0] in _PREFIXES and word[1:] in stems:
        return word[0] + "W"
    return None

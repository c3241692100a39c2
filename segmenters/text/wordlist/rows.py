"""What a line of a dictionary file says, and how its numbers and tags are spelled."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from segmenters.text.entries import EntryKind
from segmenters.text.reading import Lines

NUMBER = re.compile(r"[-+−]?\d[\d.,]*([eE][-+]?\d+)?")
TAG = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")

_FREQUENCY = re.compile(r"\+?(\d{1,18}|\d{1,3}(?:[,.' ]\d{3}){1,5})(?:[.,]0{1,2})?")
_EXPONENT_FORM = re.compile(r"\d(\.\d+)?[eE]\+?[01]?\d")
_KINDS: dict[str, EntryKind] = {
    "word": "word",
    "words": "word",
    "hint": "hint",
    "hints": "hint",
    "split": "split",
}


class Row(NamedTuple):
    word: str
    frequency: int | None = None
    tag: str | None = None
    kind: EntryKind | None = None


class Form(NamedTuple):
    description: str
    #: Those that hold entries.
    lines: Lines
    #: Gives None for an empty row, and raises ValueError for a bad one.
    read: Callable[[str], Row | None]
    #: Delimiters mark where a word ends, and a total may stand below the rows.
    is_table: bool = False
    #: A word may hold any character.
    is_exact: bool = False


def frequency_of(cell: str) -> int:
    plain = unicodedata.normalize("NFKC", cell)
    if match := _FREQUENCY.fullmatch(plain):
        return int(re.sub(r"\D", "", match[1]))
    if _EXPONENT_FORM.fullmatch(plain) and float(plain).is_integer():
        return int(float(plain))
    raise ValueError(f"the frequency {cell[:20]!r} is not a whole number of 0 or more")


def is_kind(cell: str) -> bool:
    return cell.lower() in _KINDS


def kind_of(cell: str) -> EntryKind:
    if not is_kind(cell):
        raise ValueError(f"the kind {cell[:20]!r} is not word, hint or split")
    return _KINDS[cell.lower()]

"""Inverse document frequencies: the shipped table, and counting, saving and loading one's own."""

import functools
import math
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import numpy as np

from segmenters.errors import InputError
from segmenters.keywords._ranking import keys_of
from segmenters.keywords.files import lines_of
from segmenters.keywords.tables import table_of
from segmenters.text.characters import fold

SHIPPED_PATH = Path(__file__).with_name("idf.txt")

_LARGEST = 1e6
_NUMBER = r"(\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?)"
# A word and a number, with a tab or a semicolon, spaces, or a comma between them.
_ROWS = (
    re.compile(rf'"?([^\t;]+?)"? *[\t;]\s*"?{_NUMBER}"?[;\s]*'),
    re.compile(rf"(.*[^\s,]|,)\s+{_NUMBER}"),
    re.compile(r'"?([^,]+?)"? *, *"?(\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)"?,*'),
)
_HEADER = re.compile(r'[\s,;"]idf"?$', re.IGNORECASE)


class Idf(Mapping[str, float]):
    """How rare each word is, in any script, case or width. An unlisted word counts as the rarest."""

    def __init__(self, values: Mapping[str, float]) -> None:
        if not values:
            raise InputError("an IDF table needs at least one word")
        words, numbers = list(values), list(values.values())
        keys = keys_of(words)
        for word, value in values.items():
            if not (isinstance(value, int | float | np.floating) and 0 <= value <= _LARGEST):
                raise InputError(
                    f"the IDF of {word!r:.40} must be a number from 0 to a million, not {value!r:.40}"
                )
        self._values = dict(zip(words, map(float, numbers), strict=True))
        self.unlisted = max(self._values.values())
        self.table = table_of(keys, np.abs(numbers))

    def __getitem__(self, word: str) -> float:
        return self._values[word]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes `word idf` on each line, as jieba does."""
        lines = "".join(f"{word} {value:.6g}\n" for word, value in self._values.items())
        Path(path).write_text(lines, "utf-8", newline="\n")


def count_idf(documents: Iterable[Iterable[str]], least: int = 1) -> Idf:
    """Each document is a list of words. A word in fewer than `least` documents is left out."""
    counts: Counter[str] = Counter()
    total = 0
    for words in documents:
        if isinstance(words, str):
            raise InputError("a document must be a list of words; cut the texts first, with `cut_many`")
        counts.update(set(fold(" ".join(words)).split()))
        total += 1
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    # With the one added, a word that is in every document keeps a little weight.
    values = {word: math.log((total + 1) / count) for word, count in ranked if count >= least}
    if not values:
        raise InputError(f"no word is in {least} or more of the {total} documents")
    return Idf(values)


def load_idf(path: str | os.PathLike[str] | None = None, encoding: str | None = None) -> Idf:
    """Reads a file with `word idf` on each line. Without one it gives the shipped table."""
    if path is None:
        return _shipped()
    values: dict[str, float] = {}
    for number, line in lines_of(path, encoding):
        if row := _row(line):
            values[row[0]] = row[1]
        elif line.strip(',;"\t ') and (values or not _HEADER.search(line)):
            raise InputError(
                f"{path}: line {number} is {line[:40]!r}, not a word and an IDF of 0 or more: '分词 9.5'"
            )
    if not values:
        raise InputError(f"{path} holds no words")
    return Idf(values)


def _row(line: str) -> tuple[str, float] | None:
    for form in _ROWS:
        if (match := form.fullmatch(line)) and (value := float(match[2].replace(",", "."))) <= _LARGEST:
            return match[1], value
    return None


@functools.cache
def _shipped() -> Idf:
    fields = SHIPPED_PATH.read_text("utf-8").split()
    return Idf(dict(zip(fields[::2], map(float, fields[1::2]), strict=True)))

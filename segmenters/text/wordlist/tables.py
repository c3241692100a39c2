"""Dictionaries as spreadsheets save them: delimiters, quotes, headers and titles."""

import csv
import re
from collections.abc import Sequence
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.reading import CHINESE_TAG, KNOWN_TAG, Lines, most
from segmenters.text.wordlist.rows import NUMBER, TAG, Row, frequency_of, is_kind, kind_of

DELIMITERS = {"\t": "tabs", ",": "commas", ";": "semicolons"}

_LINES_ABOVE_HEADER = 10
_HEADINGS = {
    "word": re.compile(
        r"words?|terms?|tokens?|entry|keywords?|[词詞][语語条條汇彙]?|[单單][词詞]|[关關][键鍵][词詞]"
    ),
    "frequency": re.compile(r"freq(uency)?|count|weight|[词詞][频頻]|[频頻][率次数數]|次[数數]|[权權]重"),
    "tag": re.compile(r"tag|pos([ _]tag)?|part[ _]of[ _]speech|nature|[词詞]性"),
    "kind": re.compile("kind"),
}
_NO_NUMBERS = ("nan", "inf")


class Columns(NamedTuple):
    word: int
    frequency: int | None = None
    tag: int | None = None
    kind: int | None = None


def take_delimiter(lines: Lines) -> tuple[str | None, Lines]:
    """The delimiter that Excel's `sep=` line names, or that most lines have outside quotes, if any."""
    if lines and (named := re.fullmatch(r"sep=([^\w\"]) *", lines[0][1])):
        return named[1], lines[1:]
    unquoted = re.sub(r'"[^"\n]*"', "", "\n".join(line for _, line in lines))
    counts = {mark: len(re.findall(f"{mark}.*", unquoted)) for mark in DELIMITERS}
    commonest = max(counts, key=counts.__getitem__)
    return commonest if 2 * counts[commonest] > len(lines) else None, lines


def cells_of(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    padded = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', line)
    try:
        row = next(csv.reader([padded], delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True))
    except csv.Error:
        raise ValueError("a quoted cell must end at its closing quote, on the same line") from None
    return [cell.strip() for cell in row]


def take_header(lines: Lines, delimiter: str | None) -> tuple[Columns | None, Lines]:
    """The columns that a header names, and the lines below it. A title may stand above it."""
    for index, (number, line) in enumerate(lines[:_LINES_ABOVE_HEADER]):
        cells = _plain_cells(line, delimiter)
        word, frequency, tag, kind = (
            next((column for column, cell in enumerate(cells) if heading.fullmatch(cell)), None)
            for heading in _HEADINGS.values()
        )
        if word is None and frequency is not None and tag is not None:
            raise InputError(f"line {number}: the header names no column of words; call it word or 词语")
        if word is None or any(map(NUMBER.fullmatch, cells)):
            continue
        if kind is not None and not _holds_kinds(lines[index + 1 :], delimiter, kind):
            kind = None
        if (frequency, tag, kind) != (None, None, None):
            return Columns(word, frequency, tag, kind), lines[index + 1 :]
        # Alone, a heading could be an entry: it counts only at the top, and with no tag beside it.
        if index == 0 and len(lines) > 1 and not any(map(KNOWN_TAG.fullmatch, cells)):
            return Columns(word) if delimiter else None, lines[1:]
    if delimiter and _opens_with_title(lines, delimiter):
        raise InputError(
            f"line {lines[0][0]} may be a title; remove it, or add a header such as word,frequency"
        )
    return None, lines


def is_word_heading(cell: str) -> bool:
    return _HEADINGS["word"].fullmatch(cell.lower()) is not None


def _plain_cells(line: str, delimiter: str | None) -> list[str]:
    return [cell.strip().strip('"').lower() for cell in line.split(delimiter or "\t")]


def _holds_kinds(lines: Lines, delimiter: str | None, column: int) -> bool:
    """A column called "kind" may as well hold the user's own categories."""
    filled = [(n, cell) for n, line in lines for cell in _plain_cells(line, delimiter)[column:][:1] if cell]
    return most(is_kind, filled)


def _opens_with_title(lines: Lines, delimiter: str) -> bool:
    """One cell, then an empty row, then rows that all have more."""

    def sizes(part: Lines) -> list[int]:
        return [sum(bool(cell.strip()) for cell in line.split(delimiter)) for _, line in part]

    return sizes(lines[:2]) == [1, 0] and 1 not in (rest := sizes(lines[2:])) and any(rest)


def named_cells(cells: Sequence[str], columns: Columns) -> Row | None:
    if not any(cells):
        return None
    word, frequency, tag, kind = (cells[at] if at is not None and at < len(cells) else "" for at in columns)
    if not word:
        raise ValueError("the word's cell is empty")
    return Row(
        word, frequency_of(frequency) if frequency else None, tag or None, kind_of(kind) if kind else None
    )


def unnamed_cells(cells: Sequence[str]) -> Row | None:
    filled = [cell for cell in cells if cell]
    if not filled:
        return None
    word, *others = filled
    if not cells[0] and NUMBER.fullmatch(word):
        raise ValueError("the word's cell is empty")
    frequency = tag = None
    for cell in others:
        if (
            tag is None
            and (TAG.fullmatch(cell) or CHINESE_TAG.fullmatch(cell))
            and cell.lower() not in _NO_NUMBERS
        ):
            tag = cell
        elif frequency is None and (NUMBER.match(cell) or cell.lower() in _NO_NUMBERS):
            frequency = frequency_of(cell)
        else:
            raise ValueError(
                f"{cell[:20]!r} is neither the frequency nor the tag of {word[:20]!r}; give one entry a "
                "line, quote a word that holds the delimiter, or add a header such as word,frequency,tag"
            )
    return Row(word, frequency, tag)

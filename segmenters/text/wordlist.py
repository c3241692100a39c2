"""Dictionary files: jieba's `word [frequency] [tag]`, one word a line, or a spreadsheet's CSV."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.decoding import numbered_lines
from segmenters.training import LexiconEntry

_Lines = Sequence[tuple[int, str]]

_DELIMITERS = "\t,;"
_LINES_SAMPLED = 1000
_LINES_ABOVE_HEADER = 10
_HEADINGS = {
    "word": re.compile(
        r"words?|terms?|tokens?|entry|keywords?|[词詞][语語条條汇彙]?|[单單][词詞]|[关關][键鍵][词詞]"
    ),
    "frequency": re.compile(r"freq(uency)?|count|weight|[词詞][频頻]|[频頻][率次数數]|次[数數]|[权權]重"),
    "tag": re.compile(r"tag|pos([ _]tag)?|part[ _]of[ _]speech|nature|[词詞]性"),
}
_FREQUENCY = re.compile(r"\+?(\d{1,18}|\d{1,3}(?:[,.' ]\d{3}){1,5})(?:[.,]0{1,2})?")
_EXPONENT_FORM = re.compile(r"\d(\.\d+)?[eE]\+?[01]?\d")
_TOTAL = re.compile(r"total|sum|[合总總][计計]", re.IGNORECASE)
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
_NUMBER = re.compile(r"[-+−]?\d[\d.,]*([eE][-+]?\d+)?")
_TIDY_JIEBA_LINE = re.compile(r"(\w++) ([0-9]{1,18})(?: ([a-z]++))?")
_NO_NUMBERS = ("nan", "inf")
_TAG = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
# The tags of jieba, People's Daily, the Penn Chinese Treebank and Universal Dependencies.
_KNOWN_TAG = re.compile(
    r"[a-z]|[A-Za-z]g|a[dn]|df|mq|n[rstzxw]|nrt|nrfg|r[rz]|u[djlvz]|v[dinq]|eng"
    r"|PER|LOC|ORG|TIME|N[NRT]|V[VA]|JJ|NOUN|PROPN|VERB|ADJ|ADV"
)


class _Columns(NamedTuple):
    word: int
    frequency: int | None
    tag: int | None


def read_word_list(text: str) -> list[LexiconEntry]:
    """The entries of a dictionary file. A frequency of 0 says that the string must be split."""
    return [entry for _, entry in numbered_entries(text)]


def dictionary_entries(text: str) -> Iterator[tuple[str, bool]]:
    """Each word of a dictionary file, fit for a Dictionary, and whether it is kept whole."""
    from segmenters.learning.dictionary import check_entry  # training needs none of that package

    for number, (word, frequency, _) in numbered_entries(text):
        try:
            check_entry(word, split=frequency == 0)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        yield word, frequency != 0


def numbered_entries(text: str) -> Iterator[tuple[int, LexiconEntry]]:
    """Each entry with its line. Raises InputError with the line."""
    delimiter, lines = _take_delimiter(_entry_lines(text))
    columns, rows = _take_header(lines, delimiter)
    total = 0
    for number, line in rows:
        try:
            entry = (
                _named_cells(_cells(line, delimiter or "\t"), columns) if columns else _entry(line, delimiter)
            )
            if entry and _CONTROL.search(entry.word):
                raise ValueError(f"the word {entry.word[:20]!r} holds a control character")
        except ValueError as error:
            raise InputError(f"line {number}: {error}") from None
        if entry and not (delimiter and entry.frequency == total and _TOTAL.fullmatch(entry.word)):
            total += entry.frequency or 0
            yield number, entry


def _entry_lines(text: str) -> _Lines:
    """Without blank lines, comments and code fences, and without the padding that exports leave."""
    plain = text.replace("\xa0", " ").replace("\0", "")
    lines = [
        (n, line) for n, line in numbered_lines(plain) if line.strip() and not line.startswith(("# ", "```"))
    ]
    if lines and re.match(r'\s*(\{\s*"\w+"\s*:|\[\s*".*",|[\[{]\s*$)', lines[0][1]):
        raise InputError(f"line {lines[0][0]} is JSON; a dictionary file has one entry a line")
    return lines


def _take_delimiter(lines: _Lines) -> tuple[str | None, _Lines]:
    """The delimiter that Excel's `sep=` line names, or that most lines have outside quotes, if any."""
    if lines and (named := re.fullmatch(r"sep=([^\w\"]) *", lines[0][1])):
        return named[1], lines[1:]
    unquoted = [re.sub(r'"[^"]*"', "", line) for _, line in lines[:_LINES_SAMPLED]]
    counts = {mark: sum(mark in line for line in unquoted) for mark in _DELIMITERS}
    commonest = max(counts, key=counts.__getitem__)
    return commonest if 2 * counts[commonest] > len(unquoted) else None, lines


def _cells(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    padded = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', line)
    try:
        row = next(csv.reader([padded], delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True))
    except csv.Error:
        raise ValueError("a quoted cell must end at its closing quote, on the same line") from None
    return [cell.strip() for cell in row]


def _take_header(lines: _Lines, delimiter: str | None) -> tuple[_Columns | None, _Lines]:
    """The columns that a header names, and the lines below it. A title may stand above it."""
    for index, (number, line) in enumerate(lines[:_LINES_ABOVE_HEADER]):
        cells = [cell.strip().strip('"').lower() for cell in line.split(delimiter or "\t")]
        word, frequency, tag = (
            next((column for column, cell in enumerate(cells) if heading.fullmatch(cell)), None)
            for heading in _HEADINGS.values()
        )
        if word is None and frequency is not None and tag is not None:
            raise InputError(f"line {number}: the header names no column of words; call it word or 词语")
        if word is None or any(map(_NUMBER.fullmatch, cells)):
            continue
        if (frequency, tag) != (None, None):
            return _Columns(word, frequency, tag), lines[index + 1 :]
        # Alone, a heading could be an entry: it counts only at the top, and with no tag beside it.
        if index == 0 and len(lines) > 1 and not any(map(_KNOWN_TAG.fullmatch, cells)):
            return _Columns(word, None, None) if delimiter else None, lines[1:]
    if delimiter and _opens_with_title(lines, delimiter):
        raise InputError(
            f"line {lines[0][0]} may be a title; remove it, or add a header such as word,frequency"
        )
    return None, lines


def _opens_with_title(lines: _Lines, delimiter: str) -> bool:
    """One cell, then an empty row, then rows that all have more."""
    sizes = [sum(bool(cell.strip()) for cell in line.split(delimiter)) for _, line in lines[:_LINES_SAMPLED]]
    return sizes[:2] == [1, 0] and 1 not in sizes[2:] and any(sizes[2:])


def _named_cells(cells: Sequence[str], columns: _Columns) -> LexiconEntry | None:
    if not any(cells):
        return None
    word, frequency, tag = (cells[at] if at is not None and at < len(cells) else "" for at in columns)
    if not word:
        raise ValueError("the word's cell is empty")
    return LexiconEntry(word, _frequency(frequency) if frequency else None, tag or None)


def _frequency(cell: str) -> int:
    plain = unicodedata.normalize("NFKC", cell)
    if match := _FREQUENCY.fullmatch(plain):
        return int(re.sub(r"\D", "", match[1]))
    if _EXPONENT_FORM.fullmatch(plain) and float(plain).is_integer():
        return int(float(plain))
    raise ValueError(f"the frequency {cell[:20]!r} is not a whole number of 0 or more")


def _entry(line: str, delimiter: str | None) -> LexiconEntry | None:
    if delimiter and (delimiter in line or line.startswith('"')):
        return _unnamed_cells(_cells(line, delimiter))
    line = line.strip()
    if line.isalpha():
        return LexiconEntry(line)
    if tidy := _TIDY_JIEBA_LINE.fullmatch(line):  # a short cut for large lists
        return LexiconEntry(tidy[1], int(tidy[2]), tidy[3])
    if "\t" in line or re.fullmatch(r'"([^"]|"")+"', line):
        return _unnamed_cells(_cells(line, "\t"))
    # A row among lines that have only their word. 1,000 is a word, not a row.
    if row := re.fullmatch(
        r'("[^"]+"|[^,;，]*[^\d,;，])[,;，] *(\d+|(?=[,;]))(?:[,;，] *([A-Za-z]*))?', line
    ):
        return _unnamed_cells([row[1].strip('" '), row[2], row[3] or ""])
    return _jieba_entry(line)


def _unnamed_cells(cells: Sequence[str]) -> LexiconEntry | None:
    filled = [cell for cell in cells if cell]
    if not filled:
        return None
    word, *others = filled
    if not cells[0] and _NUMBER.fullmatch(word):
        raise ValueError("the word's cell is empty")
    frequency = tag = None
    for cell in others:
        if tag is None and _TAG.fullmatch(cell) and cell.lower() not in _NO_NUMBERS:
            tag = cell
        elif frequency is None and (_NUMBER.match(cell) or cell.lower() in _NO_NUMBERS):
            frequency = _frequency(cell)
        else:
            raise ValueError(
                f"{cell[:20]!r} is neither the frequency nor the tag of {word[:20]!r}; give one entry a "
                "line, quote a word that holds the delimiter, or add a header such as word,frequency,tag"
            )
    return LexiconEntry(word, frequency, tag)


def _jieba_entry(line: str) -> LexiconEntry:
    """Reads from the right, because the word may hold spaces."""
    match line.rsplit(None, 2):
        case [word, frequency, tag] if frequency.isdecimal() and _is_tag_after_frequency(word, tag):
            return LexiconEntry(word, _frequency(frequency), tag)
        case [word, tag, frequency] if frequency.isdecimal() and _KNOWN_TAG.fullmatch(tag):  # HanLP's order
            return LexiconEntry(word, _frequency(frequency), tag)
        case [word, number, tag] if _NUMBER.fullmatch(number) and _KNOWN_TAG.fullmatch(tag):
            return LexiconEntry(word, _frequency(number), tag)
    if any(_KNOWN_TAG.fullmatch(tag) for tag in re.findall(r"\s\d+\s+(\w+)(?=\s)", line)):
        raise ValueError("there is more after the frequency and the tag; give one entry a line")
    match line.rsplit(None, 1):
        case [word, last] if last.isdecimal() or (_NUMBER.fullmatch(last) and not word[-1].isascii()):
            return LexiconEntry(word, _frequency(last))
        case [word, last] if _KNOWN_TAG.fullmatch(last) or (
            _TAG.fullmatch(last) and last.islower() and not word[-1].isascii()
        ):
            return LexiconEntry(word, None, last)
    return LexiconEntry(line)


def _is_tag_after_frequency(word: str, tag: str) -> bool:
    """In "iPhone 15 Pro" it is not."""
    return bool(_KNOWN_TAG.fullmatch(tag) or (_TAG.fullmatch(tag) and (tag.islower() or not word.isascii())))

"""Dictionary files: plain lists, spreadsheets, our export, and the forms of other tools."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from segmenters.notices import Notice
from segmenters.text.entries import Entry, EntryKind, check_entry, check_kind, check_tag
from segmenters.text.reading import HAN, BadLines, SkippedLine, counted, some
from segmenters.text.samples import LexiconEntry
from segmenters.text.wordlist.export import write_dictionary
from segmenters.text.wordlist.forms import JIEBA_LIST, PLAIN_LIST, recognise
from segmenters.text.wordlist.rows import Form, Row
from segmenters.text.wordlist.tables import is_word_heading

__all__ = [
    "DictionaryFile",
    "dictionary_entries",
    "numbered_entries",
    "read_dictionary",
    "read_word_list",
    "write_dictionary",
]

_TIDY_LINE = re.compile(r"(\w{1,100}+)(?: [1-9][0-9]{0,17}+(?: ([a-z]{1,50}+))?)?(?:[\r\n]++|\Z)")
_TIDY_FILE = re.compile(r"(?:\w{1,100}+(?: [1-9][0-9]{0,17}+(?: [a-z]{1,50}+)?)?(?:[\r\n]++|\Z))++")
_TOTAL = re.compile(r"total|sum|[合总總][计計]", re.IGNORECASE)
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
_SPACE_BESIDE_CHINESE = re.compile(rf"[{HAN}]\s|\s[{HAN}]")


class DictionaryFile(NamedTuple):
    #: Each word once, as its last line has it.
    entries: list[Entry]
    #: What the file was understood to be, in a few words.
    form: str
    warnings: list[Notice]
    skipped: list[SkippedLine]


def read_dictionary(
    text: str, kind: EntryKind = "word", skip_bad_lines: bool = False, ignore_counts: bool = False
) -> DictionaryFile:
    """Entries are of `kind` unless the file gives their own. Raises InputError with the line.

    A frequency of 0 marks a string to split, as in jieba, unless `ignore_counts` is set.
    """
    check_kind(kind)
    if kind != "split" and (tidy := _read_tidy(text, kind)):
        return tidy
    form, bad = recognise(text), BadLines(skip_bad_lines, offer_skipping=True)
    entries: dict[str, Entry] = {}
    zeros, spaced = set(), {}
    for number, (word, frequency, tag, own_kind) in _rows(form, bad):
        zero = frequency == 0 and not (ignore_counts or own_kind or kind == "split")
        entry = Entry(word, own_kind or ("split" if zero else kind), tag)
        try:
            check_entry(word, entry.kind == "split")
            if tag:
                check_tag(tag)
        except ValueError as error:
            bad.add(number, f"{error}{'; set ignore_counts to keep it' * (zero and len(word) == 1)}")
            continue
        entries[word] = entry
        if zero:
            zeros.add(word)
        if not (word.isalpha() or form.is_table or own_kind) and _SPACE_BESIDE_CHINESE.search(word):
            spaced[word] = number
    warnings = bad.notices(anything_read=bool(entries))
    if split := [word for word, entry in entries.items() if word in zeros and entry.kind == "split"]:
        warnings.append(_counts_of_zero(split))
    if spaced:
        warnings.append(_spaces_in_words(spaced))
    return DictionaryFile(list(entries.values()), form.description, warnings, bad.skipped)


def read_word_list(text: str) -> list[LexiconEntry]:
    """The entries of a dictionary file. A frequency of 0 says that the string must be split."""
    return [entry for _, entry in numbered_entries(text)]


def numbered_entries(text: str) -> Iterator[tuple[int, LexiconEntry]]:
    """Each entry with its line. Raises InputError with the line."""
    for number, (word, frequency, tag, kind) in _rows(recognise(text), BadLines()):
        if kind:
            frequency = 0 if kind == "split" else frequency or None
        yield number, LexiconEntry(word, frequency, tag)


def dictionary_entries(text: str) -> Iterator[tuple[str, bool]]:
    """Each word of a dictionary file, fit for a Dictionary, and whether it is kept whole."""
    for entry in read_dictionary(text).entries:
        yield entry.word, entry.kind != "split"


def _read_tidy(text: str, kind: EntryKind) -> DictionaryFile | None:
    """A short cut for large lists in which no line needs a second look."""
    if not _TIDY_FILE.fullmatch(text) or is_word_heading(text[:20].split()[0]):
        return None
    tagged = dict(_TIDY_LINE.findall(text)) if " " in text else dict.fromkeys(text.split())
    entries = [Entry(word, kind, tag or None) for word, tag in tagged.items()]
    return DictionaryFile(entries, JIEBA_LIST if " " in text else PLAIN_LIST, [], [])


def _rows(form: Form, bad: BadLines) -> Iterator[tuple[int, Row]]:
    total = 0
    for number, line in form.lines:
        try:
            row = form.read(line)
            if row and not (row.word.isalpha() or form.is_exact) and _CONTROL.search(row.word):
                raise ValueError(f"the word {row.word[:20]!r} holds a control character")
        except ValueError as error:
            bad.add(number, error)
            continue
        if row and not (form.is_table and row.frequency == total and _TOTAL.fullmatch(row.word)):
            total += row.frequency or 0
            yield number, row


def _counts_of_zero(words: list[str]) -> Notice:
    return Notice(
        "counts_of_zero",
        f"A count of 0 marks a string to split, as in jieba, so {counted(len(words), 'entry', 'entries')} "
        f"will never be one word: {some(words)}. To keep them whole instead, load the file with "
        "ignore_counts (--ignore-counts), or remove its counts.",
    )


def _spaces_in_words(lines: dict[str, int]) -> Notice:
    word, number = next(iter(lines.items()))
    return Notice(
        "spaces_in_words",
        f"{counted(len(lines), 'entry', 'entries')} will match only text that has the same spaces, such as "
        f"{word[:30]!r} on line {number}. If the spaces separate words or columns, give one word a line, "
        "or use tabs and a header such as word, frequency, tag.",
    )

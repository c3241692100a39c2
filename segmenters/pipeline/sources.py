"""Turns a Pipeline's arguments, each a list or a file, into entries, corrections and stop words.

The readers of files are imported on first use, since that takes as long as loading a model.
"""

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from segmenters.errors import InputError, WrongTypeError
from segmenters.learning import Correction
from segmenters.notices import Notice
from segmenters.text.decoding import numbered_lines, read_text
from segmenters.text.entries import Entry, EntryKind, listed
from segmenters.text.reading import naming

#: Words, pairs of a word and its tag, or a dictionary file.
Words = Iterable[str | tuple[str, str | None] | Entry] | os.PathLike[str]
#: Sentences as lists of words, records as `/feedback/export` writes them, or such a file or a corpus.
Corrections = Iterable[Sequence[str] | Mapping[str, Any] | Correction] | os.PathLike[str]

_JSON_LINES = re.compile(r'\s*\{\s*"\w+"\s*:')


def entries_of(
    source: Words, kind: EntryKind, name: str, **reading: bool
) -> tuple[list[Entry], list[Notice]]:
    """`name` is the argument's, for messages. `reading` holds options of `read_dictionary`."""
    if isinstance(source, os.PathLike):
        from segmenters.text.wordlist import read_dictionary

        text = read_text(source)
        with naming(source):
            found = read_dictionary(text, kind, **reading)
        return found.entries, [each._replace(detail=f"{source}: {each.detail}") for each in found.warnings]
    return [_entry(item, kind, name) for item in listed(source, name, or_path=True)], []


def corrections_of(source: Corrections) -> list[Correction]:
    if not isinstance(source, os.PathLike):
        items = listed(source, "corrections", or_path=True)
        return [_correction(item, f"correction {n}") for n, item in enumerate(items)]
    text = read_text(source)
    with naming(source):
        return read_corrections(text)


def read_corrections(text: str) -> list[Correction]:
    """Of an export, or of a segmented corpus in any form."""
    from segmenters.text.corpus import read_corpus

    if _JSON_LINES.match(text):
        return [_from_json(line, f"line {n}") for n, line in numbered_lines(text) if line.strip()]
    return [_correction(each.words, f"sentence {n}") for n, each in enumerate(read_corpus(text), 1)]


def stopwords_of(source: Iterable[str] | os.PathLike[str]) -> list[str]:
    if isinstance(source, os.PathLike):
        from segmenters.text.stoplist import read_stop_list

        return read_stop_list(read_text(source))
    words = listed(source, "stopwords", or_path=True)
    if not all(isinstance(word, str) for word in words):
        raise WrongTypeError("each of stopwords must be a str")
    return words


def _entry(item: object, kind: EntryKind, name: str) -> Entry:
    match item:
        case Entry():
            return item
        case str():
            return Entry(item, kind)
        case (str() as word, str() | None as tag):
            return Entry(word, kind, tag)
    raise WrongTypeError(f"each of {name} is a string, or a pair of a word and its tag, not {item!r:.40}")


def _correction(item: Any, place: str) -> Correction:
    with naming(place):
        if isinstance(item, Correction):
            return item
        if not isinstance(item, Mapping):
            if not isinstance(item, Iterable):
                raise WrongTypeError(f"a correction is a list of words, not {item!r:.40}")
            return Correction.from_words(item)  # type: ignore[arg-type]
        if isinstance(item.get("words"), Iterable):
            correction = Correction.from_words(item["words"])
            if item.get("text") not in (None, correction.text):
                raise InputError('its "words" do not join to its "text"')
            return correction
        if "text" in item and "spans" in item:
            return Correction.from_spans(item["text"], item["spans"])
        raise InputError('it needs "words", or "text" and "spans"')


def _from_json(line: str, place: str) -> Correction:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{place}: it is not JSON ({error})") from None
    return _correction(record, place)

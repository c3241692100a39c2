"""Segmented corpora, in our forms and those of other tools. All the lines of a file decide its form."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.notices import Notice
from segmenters.text.corpus import entities, rows, sentences
from segmenters.text.corpus.records import read_records
from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import BadLines, Lines, SkippedLine, most
from segmenters.text.samples import Sentence

RECORDS = "JSON Lines, as Qiefen exports corrections"

_PLAIN = "a sentence a line, with spaces between its words"
_LONGEST_LIKELY_WORD = 12
_JSON_FIELD = re.compile(r'[\[{\s]*"\w+"\s*:')
_NOT_JOINED = Notice(
    "one_word_a_line",
    "Most lines hold one word, and each was read as a sentence of its own. If this is a list of terms, add "
    "it to the dictionary as hints. If it is text, put spaces between its words.",
)


class CorpusFile(NamedTuple):
    sentences: list[Sentence]
    #: What the file was understood to be, in a few words.
    form: str
    warnings: list[Notice]
    skipped: list[SkippedLine]


def read_corpus_file(text: str, skip_bad_lines: bool = False) -> CorpusFile:
    """Raises InputError with the line. Skipping a line leaves out the whole sentence that it is part of."""
    return _read(text, BadLines(skip_bad_lines, offer_skipping=True))


def read_corpus(text: str) -> list[Sentence]:
    """The sentences of a corpus in any form. Raises InputError with the line."""
    return _read(text, BadLines()).sentences


def read_texts(text: str) -> list[str]:
    """The lines of unsegmented text, trimmed, without the blank ones."""
    return [trimmed for _, line in numbered_lines(text) if (trimmed := line.strip())]


def holds_records(text: str) -> bool:
    """Whether the corpus is JSON, by its first lines; a pretty-printed file must not pass for words."""
    filled = (line for line in re.finditer(r"[^\r\n]+", text) if line[0].strip())
    return any(_JSON_FIELD.match(line[0].lstrip("\ufeff")) for line in itertools.islice(filled, 10))


def _read(text: str, bad: BadLines) -> CorpusFile:
    lines = [(number, line.strip()) for number, line in numbered_lines(text) if not line.startswith("```")]
    form, found = (RECORDS, read_records(lines, bad)) if holds_records(text) else _recognise(lines, bad)
    read = list(found)
    warnings = bad.notices(anything_read=bool(read))
    if form == _PLAIN and 2 * sum(len(sentence.words) == 1 for sentence in read) > len(read) > 1:
        warnings.append(_NOT_JOINED)
    return CorpusFile(read, form, warnings, bad.skipped)


def _recognise(lines: Lines, bad: BadLines) -> tuple[str, Iterator[Sentence]]:
    filled = [(number, line) for number, line in lines if line]
    if most(re.compile(r"#|[\d.-]+\s").match, filled) and any(
        rows.CONLLU_ROW.fullmatch(s) for _, s in filled
    ):
        return "CoNLL-U", rows.read_conllu(lines, bad)
    tokens = Counter(itertools.chain.from_iterable(line.split() for _, line in filled))
    entities.check_tokens(lines, tokens)
    if rows.has_character_rows(filled):
        return "a character a line, with its place in the word (BMES)", rows.read_character_rows(lines, bad)
    if notation := sentences.notation_of(tokens):
        places = sentences.has_places(tokens, notation)
        form = "each character with its place in the word (BMES)" if places else notation.name
        return f"a sentence a line, as {form}", sentences.read_tagged(lines, bad, notation, places)
    tagged = rows.has_tagged_rows(filled)
    if tagged:
        lines = rows.without_frame(lines)
    one_word = len(filled) > 1 and most(lambda line: len(line.split()) == 1, filled)
    if (tagged or one_word) and rows.is_running_text(lines, tagged):
        return f"a word a line{', with its tag' * tagged}", rows.read_word_rows(lines, bad, tagged)
    if tagged or rows.has_dictionary_rows(filled):
        raise InputError(
            f"line {filled[0][0]} and most others look like a dictionary's entries, not sentences; load the "
            "file as a dictionary, or put a blank line after each sentence"
        )
    if _most_tokens(tokens, lambda token: token.endswith("/")):
        raise InputError(f"line {filled[0][0]} has slashes between its words; a corpus has {_PLAIN}")
    if _most_tokens(tokens, lambda token: len(token) > _LONGEST_LIKELY_WORD and not token.isascii()):
        raise InputError(f"line {filled[0][0]} is not segmented; a corpus has {_PLAIN}")
    return _PLAIN, sentences.read_plain(lines, bad)


def _most_tokens(tokens: Mapping[str, int], holds: Callable[[str], bool]) -> bool:
    return 2 * sum(count for token, count in tokens.items() if holds(token)) > sum(tokens.values())

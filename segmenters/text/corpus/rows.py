"""Corpora with a word or a character on each line, and a blank line after each sentence."""

import re
from collections.abc import Callable, Iterator, Sequence

from segmenters.errors import InputError
from segmenters.text.reading import KNOWN_TAG, BadLines, Lines, most
from segmenters.text.samples import Sentence

CONLLU_ROW = re.compile(r"\d+([-.]\d+)?(\t[^\t]*){9}")
POSITION = re.compile(r"([BMESI]|B[23])(?:[-_](\w+))?", re.IGNORECASE)

_TAG = re.compile(r"[A-Za-z][A-Za-z0-9_$!-]{0,19}")
_CSV_ROW = re.compile(r'("[^"]+"|\S+)[,;]("?[A-Za-z][^,;\s]*+)')
_EMPTY_ROW = re.compile(r'(""|)[,;\t]\1')
_HEADER = re.compile(r"(words?|tokens?|form|[词詞][语語]?)[\t,; ]+(tags?|[ux]?pos|[词詞]性)", re.IGNORECASE)
_DICTIONARY_ROW = re.compile(r"[^\0-~]\S*+(\s++[a-z]++)?\s++[0-9]++(\s++[a-z]++(\s++[0-9]++)?)*+")
_MORE_TAGS = re.compile(
    r"PU|PN|AD|AS|BA|C[CDS]|DE[CGRV]|DT|ETC|FW|IJ|L[BC]|M|MSP|O[DN]|P|S[BP]|V[CE]"
    r"|PUNCT|PART|PRON|ADP|AUX|NUM|DET|[CS]CONJ|SYM|X|N[a-hv][a-z]{0,2}|V[A-L]{1,2}|D[a-k]{0,2}|DE|[A-Z]+CATEGORY"
)
_SENTENCE_ENDS = frozenset("。！？!?")
_PUNCTUATION = _SENTENCE_ENDS | frozenset("，、；：,")
_PLACES_WITHOUT_TAG = ("SEG", "CWS", "WORD")
_LONGEST_UNMARKED_SENTENCE = 200


def is_character_row(line: str) -> bool:
    fields = line.split()
    return len(fields) == 2 and POSITION.fullmatch(fields[1]) is not None


def has_character_rows(filled: Lines) -> bool:
    """b, m, e and s are parts of speech too, but those stand beside words of any length."""
    return most(is_character_row, filled) and (
        most(lambda line: line[1:2].isspace(), filled)
        or most(lambda line: line.split()[-1].isupper(), filled)
    )


def _is_known_tag(cell: str) -> bool:
    return bool(cell.isascii() and (KNOWN_TAG.fullmatch(cell) or _MORE_TAGS.fullmatch(cell)))


def _tagged_row(line: str) -> tuple[str, str] | None:
    """The word and its tag. Between tabs, a number may stand before them and other columns after."""
    if "\t" in line:
        cells = [cell.strip() for cell in line.split("\t")]
        cells = cells[1:3] if len(cells) > 2 and cells[0].isdecimal() else cells[:2]
    else:
        cells = list(row.groups()) if len(line) < 200 and (row := _CSV_ROW.fullmatch(line)) else line.split()
    if len(cells) != 2:
        return None
    word, tag = (
        cell[1:-1].strip() if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell for cell in cells
    )
    if not tag.isascii() and _is_known_tag(word):
        word, tag = tag, word
    return (word, tag) if word and _TAG.fullmatch(tag) else None


def has_tagged_rows(filled: Lines) -> bool:
    return len(filled) > 1 and most(lambda line: (row := _tagged_row(line)) and _is_known_tag(row[1]), filled)


def without_frame(lines: Lines) -> Lines:
    """Tagged rows without a spreadsheet's header, and with its empty rows blank."""
    headed = _HEADER.fullmatch(lines[0][1].replace('"', "")) is not None
    return [(number, "" if _EMPTY_ROW.fullmatch(line) else line) for number, line in lines[headed:]]


def _word_of(line: str) -> str:
    return row[0] if (row := _tagged_row(line)) else line.split()[0]


def has_dictionary_rows(filled: Lines) -> bool:
    return len(filled) > 1 and most(_DICTIONARY_ROW.fullmatch, filled)


def is_running_text(lines: Lines, tagged: bool) -> bool:
    """Whether rows of words make sentences, and are not a list of terms."""
    blocks = [[_word_of(line) for _, line in block] for block in _blocks(lines)]
    words = [word for block in blocks for word in block]
    if 50 * sum(word in _PUNCTUATION for word in words) >= len(words):
        return len(words) > 2
    if 2 * len(blocks) > len(words) or len(words) > _LONGEST_UNMARKED_SENTENCE * len(blocks):
        return False
    has_short_words = 7 * sum(len(word) == 1 for word in words) >= len(words)
    return (tagged or has_short_words) if len(blocks) > 1 else tagged and has_short_words


def read_word_rows(lines: Lines, bad: BadLines, tagged: bool) -> Iterator[Sentence]:
    for block in sentence_blocks(lines):
        words, tags = [], []
        for number, line in block:
            if tagged and (row := _tagged_row(line)):
                words.append(row[0])
                tags.append(row[1])
            elif not tagged and len(line.split()) == 1:
                words.append(line)
            else:
                bad.add(number, f"is not one word{' and its tag' * tagged}, as most lines of the corpus are")
        if len(words) == len(block):
            yield Sentence(words, tags or None)


def read_character_rows(lines: Lines, bad: BadLines) -> Iterator[Sentence]:
    for block in sentence_blocks(lines):
        # A label alone belongs to a space.
        rows = [(number, line.split()) for number, line in block if not POSITION.fullmatch(line)]
        odd = [number for number, line in block if not (is_character_row(line) or POSITION.fullmatch(line))]
        for number in odd:
            bad.add(
                number, "is not one character and its place in the word (B, M, E or S), as most lines are"
            )
        if rows and not odd:
            try:
                yield joined([fields[0] for _, fields in rows], [fields[1] for _, fields in rows])
            except MisplacedError as error:
                bad.add(rows[error.index][0], error)


class MisplacedError(InputError):
    def __init__(self, index: int, reason: str) -> None:
        super().__init__(reason)
        self.index = index


def joined(characters: Sequence[str], labels: Sequence[str]) -> Sentence:
    """Words from characters labelled B, M, E and S, or B and I. A label may carry a tag: B-NN."""
    words: list[str] = []
    tags: list[str] = []
    last = "S"
    for index, (character, label) in enumerate(zip(characters, labels, strict=True)):
        place, tag = label[:2].upper().rstrip("-_"), label[2:].lstrip("-_")
        opens = place in ("B", "S")
        if last == "M" if opens else last in ("E", "S"):
            raise MisplacedError(index, f"the label {place} of {character[:20]!r} cannot follow {last}")
        if opens:
            words.append("")
            tags.append(tag)
        words[-1] += character
        last = place
    has_tags = all(tag and tag.upper() not in _PLACES_WITHOUT_TAG for tag in tags)
    return Sentence(words, tags if has_tags else None)


def read_conllu(lines: Lines, bad: BadLines) -> Iterator[Sentence]:
    rows = [(number, line) for number, line in lines if not line.startswith("#")]
    sentences: list[list[tuple[int, str]]] = [[]]
    for number, line in rows:
        if line.startswith("1\t"):
            sentences.append([])
        if line:
            sentences[-1].append((number, line))
    for sentence in sentences:
        words, tags, whole = [], [], True
        for number, line in sentence:
            if not CONLLU_ROW.fullmatch(line):
                bad.add(number, "is not a CoNLL-U row: an id and nine more fields, between tabs")
                whole = False
                continue
            position, word, _, universal_tag, own_tag, *_ = (field.strip() for field in line.split("\t"))
            if word and position.isdecimal():  # and so no range of words, or empty node
                words.append(word)
                tags.append(own_tag if universal_tag == "_" else universal_tag)
        if words and whole:
            yield Sentence(words, None if set(tags) == {"_"} else tags)


def _blocks(lines: Lines) -> list[Lines]:
    blocks: list[list[tuple[int, str]]] = [[]]
    for number, line in lines:
        if line:
            blocks[-1].append((number, line))
        elif blocks[-1]:
            blocks.append([])
    return [block for block in blocks if block]


def sentence_blocks(lines: Lines, word_of: Callable[[str], str] = _word_of) -> list[Lines]:
    """Where blank lines are missing, or follow every row, a full stop ends a sentence."""
    blocks = _blocks(lines)
    rows = [row for block in blocks for row in block]
    if 1 < len(blocks) < len(rows):
        return blocks
    return _blocks(
        [each for row in rows for each in [row, (0, "")][: 1 + (word_of(row[1]) in _SENTENCE_ENDS)]]
    )

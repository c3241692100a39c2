"""Labelled text with a label beside each character or word: in columns, or along the line."""

import re
from collections.abc import Iterator

from segmenters.errors import InputError
from segmenters.text.corpus.labelled.labels import LABEL, Example, spelled
from segmenters.text.corpus.rows import sentence_blocks
from segmenters.text.reading import BadLines, Lines, most

_CSV_ROW = re.compile(r'(.*)[,;]"?([^\s,;"]++)"?')
_EMPTY_ROW = re.compile(r'(?:""|[,;\t])*+|-DOCSTART-.*')
_HEADER = re.compile(
    r'"?(words?|tokens?|char(acter)?s?|text|[字词詞]).*\W(tags?|labels?|ner|标签|標籤)"?', re.I
)
_JOINED = re.compile(r"(\S+?)[/|]([^\s/|]++)")
_LONGEST_ROW = 200


def read(lines: Lines, bad: BadLines) -> tuple[str, Iterator[Example]]:
    lines = [(number, "" if _EMPTY_ROW.fullmatch(line.strip()) else line.strip()) for number, line in lines]
    filled = [(number, line) for number, line in lines if line]
    if not filled:
        raise InputError("it is empty")
    if most(_row, filled):
        header = filled[0] if _HEADER.fullmatch(filled[0][1][:_LONGEST_ROW]) else None
        return "a character or word a line, with its label", _in_columns(
            [x for x in lines if x != header], bad
        )
    if most(lambda line: (pairs := _pairs(line)) and any(map(LABEL.fullmatch, pairs[1])), filled):
        return "a sentence a line, with a label for each character or word", _along_lines(filled, bad)
    raise InputError(
        f"line {filled[0][0]} and most others mark no names in a form that is known. Give a character and "
        'its label on each line, such as "王 B-PER", or JSON Lines such as '
        '{"text": "王芳来了", "spans": [[0, 2, "PER"]]}'
    )


def _row(line: str) -> tuple[str, str] | None:
    """The first column and the last. A label alone belongs to a space."""
    if len(line) > _LONGEST_ROW or "\x02" in line:
        return None
    *cells, label = map(_unquoted, line.split("\t") if "\t" in line else line.split())
    if not cells and (row := _CSV_ROW.fullmatch(line)):
        cells, label = [_unquoted(row[1])], row[2]
    if not LABEL.fullmatch(label := label.strip()) or (label == "o" and cells):
        return None
    if len(cells) > 1 and cells[0].isdecimal() and not cells[1].isascii():
        del cells[0]  # the row's number
    return (cells[0].strip() if cells else "") or " ", label


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell


def _in_columns(lines: Lines, bad: BadLines) -> Iterator[Example]:
    # The Weibo corpus puts each character's place in its word behind it.
    has_places = most(re.compile(r"[^\0-~]\d+\s").match, [each for each in lines if each[1]])
    for block in sentence_blocks(lines, lambda line: (_row(line) or line)[0]):
        rows = [row for _, line in block if (row := _row(line))]
        if len(rows) == len(block):
            yield spelled(
                [token[0] if has_places else token for token, _ in rows], [label for _, label in rows]
            )
            continue
        for number, line in block:
            if not _row(line):
                bad.add(number, "is not a character or word and its label, such as B-PER or O")


def _pairs(line: str) -> tuple[list[str], list[str]] | None:
    """The tokens and the labels of 王/B-PER 芳/I-PER, or of all the tokens, a tab and all the labels."""
    text, _, marks = line.rpartition("\t")
    labels = marks.replace("\x02", " ").split()
    if text and all(map(LABEL.fullmatch, labels)):
        ways = (text.split("\x02"), text.split(), list(text))
        return next(((tokens, labels) for tokens in ways if len(tokens) == len(labels)), None)
    found = [pair for token in line.split() if (pair := _JOINED.fullmatch(token[: 50 * _LONGEST_ROW]))]
    return (
        ([pair[1] for pair in found], [pair[2] for pair in found])
        if len(found) == len(line.split())
        else None
    )


def _along_lines(lines: Lines, bad: BadLines) -> Iterator[Example]:
    for number, line in lines:
        if pairs := _pairs(line):
            yield spelled(*pairs)
        else:
            bad.add(number, "is not a sentence with one label for each character or word, as most lines are")

"""Recognises the form of a dictionary file, by the shape that most of its lines have."""

import re
from collections.abc import Callable

from segmenters.errors import InputError
from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import KNOWN_TAG, Lines, most
from segmenters.text.wordlist import export, shapes, tables
from segmenters.text.wordlist.rows import Form, Row

PLAIN_LIST = "one word a line"
JIEBA_LIST = "jieba's form: a word, then an optional frequency and tag"

_Reader = Callable[[str], Row | None]

_JSON = re.compile(r'\s*(\{\s*"\w+"\s*:|\[\s*".*",|\[\s*\{\s*"|[\[{]\s*$)')
_RIME_COLUMNS = re.compile(r"^columns:((?:.*\n)(?:[ \t-].*\n)*)", re.MULTILINE)
_LONGEST_RIME_HEAD = 500


def recognise(text: str) -> Form:
    """Raises InputError if the file as a whole cannot be a dictionary."""
    lines = [
        (n, line) for n, line in numbered_lines(text) if line.strip() and not line.startswith(("# ", "```"))
    ]
    if most(export.RECORD.match, lines):
        return Form(
            "a Qiefen export: word, kind and tag as JSON Lines", lines, export.read_record, is_exact=True
        )
    if "\xa0" in text or "\0" in text:  # the padding that exports leave
        unpadded = ((n, line.replace("\xa0", " ").replace("\0", "")) for n, line in lines)
        lines = [(n, line) for n, line in unpadded if line.strip() and not line.startswith("# ")]
    if lines and _JSON.match(lines[0][1]):
        raise InputError(f"line {lines[0][0]} is JSON; a dictionary file has one entry a line")
    return _rime(lines) or _table_or_list(lines)


def _rime(lines: Lines) -> Form | None:
    """A YAML head, which may name the columns, and then rows between tabs."""
    top = [line.rstrip() for _, line in lines[:_LONGEST_RIME_HEAD]]
    if "..." not in top:
        return None
    size = top.index("...") + 1
    head = "".join(re.sub(r"(^|\s)#.*", "", line) + "\n" for line in top[:size])
    if not re.search(r"^\s*name\s*:", head, re.MULTILINE):
        return None
    named = _RIME_COLUMNS.search(head)
    columns = re.findall(r"\w+", named[1]) if named else ["text", "code", "weight"]

    def read(line: str) -> Row:
        cells = dict(zip(columns, (cell.strip() for cell in line.strip(" ").split("\t")), strict=False))
        if not cells.get("text"):
            raise ValueError("the word's cell is empty")
        if "\t" not in line and (row := shapes.entry_with_reading(line)):  # an editor expanded the tabs
            return row
        return Row(cells["text"], shapes.weight_of(cells.get("weight", "")))

    rows = [(number, line) for number, line in lines[size:] if not line.lstrip().startswith("#")]
    return Form("Rime's form: a YAML head, then word, reading and weight", rows, read)


def _table_or_list(lines: Lines) -> Form:
    delimiter, lines = tables.take_delimiter(lines)
    columns, lines = tables.take_header(lines, delimiter)
    between = tables.DELIMITERS.get(delimiter or "\t", repr(delimiter))
    if columns:
        names = ", ".join(name for name, at in columns._asdict().items() if at is not None)
        return Form(
            f"a table with a header and {between} between its cells; the columns read are {names}",
            lines,
            lambda line: tables.named_cells(tables.cells_of(line, delimiter or "\t"), columns),
            is_table=bool(delimiter),
        )
    if not most(shapes.TIDY_JIEBA_LINE.fullmatch, lines) and (form := _other_tool(lines, delimiter)):
        return form
    if delimiter:
        description = f"a table with {between} between its cells: a word, then its frequency or tag"
    elif all(len(line.split()) == 1 for _, line in lines):
        description = PLAIN_LIST
    else:
        description = JIEBA_LIST
    return Form(description, lines, lambda line: shapes.any_entry(line, delimiter), is_table=bool(delimiter))


def _other_tool(lines: Lines, delimiter: str | None) -> Form | None:
    def form(description: str, read: _Reader) -> Form:
        return Form(
            description, lines, lambda line: read(line) or shapes.any_entry(line, delimiter), bool(delimiter)
        )

    def hanlp(line: str) -> Row | None:
        return shapes.hanlp_entry(line, delimiter)

    def sogou(line: str) -> Row | None:
        return shapes.sogou_entry(line, among_its_kind=True) or shapes.entry_with_reading(line)

    def lac(line: str) -> Row | None:
        row = shapes.lac_entry(line)
        return row and shapes.one_word(row)

    if most(shapes.cedict_entry, lines):
        entries = [(number, line) for number, line in lines if not line.startswith("#")]
        return form("CC-CEDICT's form: two spellings, a reading and glosses", shapes.cedict_entry)._replace(
            lines=entries
        )
    if most(_leniently(hanlp), lines) and _has_tags(lines, hanlp):
        return form("HanLP's form: a word, then pairs of tag and frequency", hanlp)
    if most(shapes.lac_entry, lines):
        return form("LAC's form: word/tag", lac)
    if most(_leniently(shapes.sogou_entry), lines):
        return form("Sogou's form: a reading, then the word", sogou)
    if most(_leniently(lambda line: shapes.entry_with_reading(line) or shapes.sogou_entry(line)), lines):
        return form("an input method's form: word, reading and weight", sogou)
    if most(_leniently(shapes.labelled_entry), lines) and _has_tags(lines, shapes.labelled_entry):
        return form("a word, then its tag in Chinese", shapes.labelled_entry)
    return None


def _leniently(read: _Reader) -> _Reader:
    """For the vote. A bad line is reported later, with its number."""

    def lenient(line: str) -> Row | None:
        try:
            return read(line)
        except ValueError:
            return None

    return lenient


def _has_tags(lines: Lines, read: _Reader) -> bool:
    """A column holds tags if they are known ones, or if a few values repeat all through it."""
    tags = [row.tag for row in map(_leniently(read), (line for _, line in lines)) if row and row.tag]
    distinct = set(tags)
    known = {tag for tag in distinct if KNOWN_TAG.fullmatch(tag)}
    return 2 * sum(map(known.__contains__, tags)) >= len(tags) or 3 * len(distinct) <= 2 * len(tags)

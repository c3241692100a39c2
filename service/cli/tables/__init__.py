"""`qiefen segment --column`: a table comes out as it went in, with the words of one column added."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.reading import BadLines
from segmenters.text.unwrapping import each_unwrapped
from service.cli.cutting import Cutter
from service.cli.files import name_of, naming, note, report
from service.cli.tables.delimited import DelimitedTable
from service.cli.tables.records import RecordTable
from service.cli.tables.rows import BadRow, Column, Lines, Row, Style

__all__ = ["Column", "RowRenderer", "Rows", "read_tables"]

_JSON = re.compile(r'\s*(\{\s*("|\}|$)|\[\s*(\{|$))')
_BATCH_CHARACTERS = 1 << 16


class Rows(NamedTuple):
    rows: list[Row]
    #: Those of the rows that have one.
    texts: list[str]
    style: Style


@dataclass(frozen=True)
class RowRenderer:
    cutter: Cutter
    separator: str

    def __call__(self, batch: Rows) -> bytes:
        cuts, pieces = iter(self.cutter.cut(batch.texts) if batch.texts else ()), []
        for row in batch.rows:
            cells = "" if row.text is None else batch.style.cells(row, next(cuts), self.separator)
            pieces += [row.before, cells, row.after]
        return "".join(pieces).encode()


def read_tables(
    files: Iterable[tuple[str, Iterable[str]]], column: Column, unwrap: bool, quietly: bool
) -> Iterator[Rows]:
    """The rows of each (name, text), as one table under the first header."""
    first = None
    for name, chunks in files:
        with naming(name):
            lines = Lines(chunks)
            if (table := _open(name, lines, column)) is None:
                continue
            if not quietly:
                report(name, f"read as {table.form}; adding {' and '.join(map(repr, table.added))}", ())
            if first is None:
                first = table
                yield Rows([Row(table.head, "")], [], table.style)
            elif (table.style, table.columns) != (first.style, first.columns):
                raise InputError("its form or its columns are not the first file's; cut it by itself")
            bad = BadLines(column.skip_bad_lines, offer_skipping=True)
            for rows in _batches(table, lines, bad):
                texts = [row.text for row in rows if row.text is not None]
                yield Rows(rows, each_unwrapped(texts) if unwrap else texts, table.style)
            for warning in () if quietly else bad.notices(anything_read=True):
                note(f"Warning: {name_of(name)}: {warning.detail}")


def _open(name: str, lines: Lines, column: Column) -> DelimitedTable | RecordTable | None:
    """None for an empty file."""
    head = []
    for line in lines:
        head.append(line)
        if line.strip():
            break
    else:
        return None
    lines.put_back(head)
    if _JSON.match(head[-1]):
        return RecordTable(lines, column)
    if column.needs_json:
        raise InputError("--column writes a table in the form that it has; leave out --format jsonl")
    return DelimitedTable(lines, column, "\t" if name.lower().endswith(".tsv") else ",")


def _batches(table: DelimitedTable | RecordTable, lines: Lines, bad: BadLines) -> Iterator[list[Row]]:
    """A batch also ends where the input pauses, and before an error."""
    rows: list[Row] = []
    size = 0
    try:
        for line in lines:
            number = lines.taken
            try:
                rows.append(row := table.read(line))
                size += len(row.before) + 1
            except BadRow as error:
                bad.add(number, str(error))
            if size > _BATCH_CHARACTERS or not lines.ready:
                yield rows
                rows, size = [], 0
    except InputError:
        yield rows
        raise

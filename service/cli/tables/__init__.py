"""`--column`: the texts of a table. It can be written again as it was, with new columns added."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.decoding import decode_stream
from segmenters.text.reading import BadLines
from service.cli.files import name_of, naming, note, report
from service.cli.tables.columns import Additions, Column
from service.cli.tables.delimited import DelimitedTable
from service.cli.tables.records import RecordTable
from service.cli.tables.rows import Lines, Row, Style, Table

__all__ = ["Additions", "Column", "RowRenderer", "Rows", "read_tables"]

_JSON = re.compile(r'\s*(\{\s*("|\}|$)|\[\s*(\{|$))')
#: A zip archive, as .xlsx and .ods are, and the container of .xls.
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BATCH_CHARACTERS = 1 << 16


class Rows(NamedTuple):
    file: str
    rows: list[Row]
    #: The texts of the rows that have one, and the lines on which those begin.
    texts: list[str]
    lines: list[int]
    style: Style

    @property
    def groups(self) -> list[str]:
        """That of each text."""
        return [row.group.strip() for row in self.rows if row.text is not None]


@dataclass(frozen=True)
class RowRenderer:
    #: Gives the new cells of each text: strings, or values of JSON if its second argument is true.
    cells_of: Callable[[list[str], bool], Iterable[Sequence[object]]]

    def __call__(self, batch: Rows) -> bytes:
        values, pieces = iter(self.cells_of(batch.texts, batch.style.takes_json) if batch.texts else ()), []
        for row in batch.rows:
            pieces += [
                row.before,
                "" if row.text is None else batch.style.cells(row, next(values)),
                row.after,
            ]
        return "".join(pieces).encode()


def read_tables(
    files: Iterable[tuple[str, Iterator[bytes]]],
    column: Column,
    additions: Additions,
    encoding: str | None,
    quietly: bool,
) -> Iterator[Rows]:
    """The rows of each (name, content). With additions, they make one table under the first header."""
    first = None
    for name, chunks in files:
        with naming(name):
            if (table := _open(name, chunks, column, additions, encoding)) is None:
                continue
            if not quietly:
                adding = f"; adding {' and '.join(map(repr, table.added))}" if table.added else ""
                report(
                    name, f"read as {table.form}{adding if table.head or table.style.takes_json else ''}", ()
                )
                if table.warning:
                    note(f"Warning: {name_of(name)}: {table.warning}")
            if first is None:
                first = table
                yield Rows(name, [Row(table.head, "")], [], [], table.style)
            elif table.added and (table.style, table.columns) != (first.style, first.columns):
                raise InputError("its form or its columns are not the first file's; give it by itself")
            bad = BadLines(column.skip_bad_lines, offer_skipping=True)
            yield from _batches(name, table, bad)
            for warning in () if quietly else bad.notices(anything_read=True):
                note(f"Warning: {name_of(name)}: {warning.detail}")


def _open(
    name: str, chunks: Iterator[bytes], column: Column, additions: Additions, encoding: str | None
) -> Table | None:
    """None for an empty file."""
    opening = next(chunks, b"")
    chunks, is_workbook = itertools.chain([opening], chunks), opening.startswith(_WORKBOOK_MARKS)
    if not is_workbook:
        lines = Lines(decode_stream(chunks, encoding))
        if (first_line := _first_filled(lines)) is None:
            return None
        if column.sheet is not None:
            raise InputError("it is not a workbook, so it has no sheets; leave out --sheet")
        if _JSON.match(first_line):
            return RecordTable(lines, column, additions)
    if additions.needs_json:
        raise InputError("--column writes a table in the form that it has; leave out --format jsonl")
    if is_workbook:
        from service.cli.tables.workbook import SheetTable

        return SheetTable(b"".join(chunks), column, additions)
    return DelimitedTable(lines, column, additions, "\t" if name.lower().endswith(".tsv") else ",")


def _first_filled(lines: Lines) -> str | None:
    head = []
    for line in lines:
        head.append(line)
        if line.strip():
            lines.put_back(head)
            return line
    return None


def _batches(name: str, table: Table, bad: BadLines) -> Iterator[Rows]:
    """A batch also ends where the input pauses, and before an error."""
    batch, size = Rows(name, [], [], [], table.style), 0
    try:
        for found in itertools.chain(table.rows(bad), [None]):
            if found:
                number, row = found
                batch.rows.append(row)
                size += len(row.before or row.text or "") + 1
                if row.text is not None:
                    batch.texts.append(row.text)
                    batch.lines.append(number)
            if size > (_BATCH_CHARACTERS if found else 0):
                yield batch
                batch, size = Rows(name, [], [], [], table.style), 0
    except InputError:
        yield batch
        raise

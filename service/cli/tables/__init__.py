"""`--column`: the texts of a table. It can be written again as it was, with new columns added."""

import codecs
import functools
import itertools
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any, Protocol

from segmenters.errors import InputError
from segmenters.text.decoding import decode_stream
from segmenters.text.reading import BadLines
from service.cli.files import name_of, naming, note, report
from service.cli.output import write_out
from service.cli.parallel import map_in_order
from service.cli.tables.columns import Additions, Column
from service.cli.tables.delimited import DelimitedTable
from service.cli.tables.records import RecordTable
from service.cli.tables.rows import Lines, Row, Rows, Table

if TYPE_CHECKING:
    from service.cli.tables.parquet import ParquetTable

__all__ = ["Additions", "Column", "Rows", "read_tables", "write_table"]

_JSON = re.compile(r'\s*(\{\s*("|\}|$)|\[\s*(\{|$))')
#: A zip archive, as .xlsx and .ods are, and the container of .xls.
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
#: With the byte that opens its first header, which no line of text has.
_PARQUET_MARK = b"PAR1\x15"
_BATCH_CHARACTERS = 1 << 16


class Cells(Protocol):
    """What a command adds to a table."""

    def cells(self, texts: list[str], as_json: bool) -> Iterable[Sequence[object]]:
        """The new cells of each text: strings, or values of JSON."""

    def columns(self, texts: list[str]) -> Sequence[Any]:
        """The same for Parquet: a pyarrow array of lists for each new column."""


def write_table(batches: Iterable[Rows], new: Cells, workers: int, bom: bool) -> None:
    """To standard output, in the form that it has."""
    with closing(map_in_order(functools.partial(_extended, new), batches, workers)) as results:
        first = next(results, b"")
        if isinstance(first, bytes):
            write_out(itertools.chain([codecs.BOM_UTF8 * bom + first], results))
        else:
            from service.cli.tables import parquet

            parquet.write(first, results, sys.stdout.buffer)


def _extended(new: Cells, batch: Rows) -> Any:
    style: Any = batch.style
    if batch.record is not None:
        return style.extended(batch.record, new.columns(batch.texts))
    values, pieces = iter(new.cells(batch.texts, style.takes_json) if batch.texts else ()), []
    for row in batch.rows:
        pieces += [row.before, "" if row.text is None else style.cells(row, next(values)), row.after]
    return "".join(pieces).encode()


def read_tables(
    files: Iterable[tuple[str, str, Iterator[bytes]]],
    column: Column,
    additions: Additions,
    encoding: str | None,
    quietly: bool,
) -> Iterator[Rows]:
    """The rows of each (name, path, content). With additions, they make one table under the first header."""
    first = None
    for name, path, chunks in files:
        with naming(name):
            if (table := _open(name, path, chunks, column, additions, encoding)) is None:
                continue
            if not quietly:
                adding = f"; adding {' and '.join(map(repr, table.added))}" if table.added else ""
                is_named = table.head or table.style.takes_json
                report(name, f"read as {table.form}{adding if is_named else ''}", ())
                if table.warning:
                    note(f"Warning: {name_of(name)}: {table.warning}")
            if first is None:
                first = table
                if table.head:
                    yield Rows(name, [Row(table.head, "")], [], [], table.style)
            elif table.added and (table.style, table.columns) != (first.style, first.columns):
                raise InputError("its form or its columns are not the first file's; give it by itself")
            bad = BadLines(column.skip_bad_lines, offer_skipping=True)
            yield from table.batches(name) if hasattr(table, "batches") else _batches(name, table, bad)
            for warning in () if quietly else bad.notices(anything_read=True):
                note(f"Warning: {name_of(name)}: {warning.detail}")


def _open(
    name: str, path: str, chunks: Iterator[bytes], column: Column, additions: Additions, encoding: str | None
) -> "Table | ParquetTable | None":
    """None for an empty file."""
    opening = next(chunks, b"")
    chunks, is_workbook = itertools.chain([opening], chunks), opening.startswith(_WORKBOOK_MARKS)
    is_parquet = opening.startswith(_PARQUET_MARK)
    if column.sheet is not None and opening and not is_workbook:
        raise InputError("it is not a workbook, so it has no sheets; leave out --sheet")
    if not (is_workbook or is_parquet):
        lines = Lines(decode_stream(chunks, encoding))
        if (first_line := _first_filled(lines)) is None:
            return None
        if _JSON.match(first_line):
            return RecordTable(lines, column, additions)
    if additions.needs_json:
        raise InputError("--column writes a table in the form that it has; leave out --format jsonl")
    if is_parquet:
        from service.cli.tables.parquet import ParquetTable

        return ParquetTable(path, chunks, column, additions)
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

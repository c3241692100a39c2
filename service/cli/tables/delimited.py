"""CSV and TSV, with whichever delimiter the first rows have."""

import contextlib
import csv
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from segmenters.text.reading import BadLines
from service.cli.tables.columns import (
    HEAD_LINES,
    Additions,
    Column,
    Head,
    Layout,
    MissingColumnError,
    layout_of,
)
from service.cli.tables.rows import BadRow, Lines, Row, without_end

if TYPE_CHECKING:
    from _csv import Reader

_DELIMITERS = {",": "CSV", "\t": "TSV", ";": "CSV with semicolons", "|": "CSV with bars"}
_LARGEST_CELL = 2**31 - 1
_FORMULA = re.compile(r'(?![-+]?[0-9.]+\Z)[\s"]*+[-=+@－＝＋＠]')


def inert(cell: str) -> str:
    """With an apostrophe before it, if a spreadsheet would run it as a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


class DelimitedStyle(NamedTuple):
    delimiter: str
    takes_json: bool = False

    def cells(self, row: Row, values: Sequence[object]) -> str:
        cells = [self._no_new_formula(row, str(value)) for value in values]
        return "".join([self.delimiter + self.quoted(cell, row.literal) for cell in cells])

    def line(self, cells: Sequence[str]) -> str:
        """A row of plain text, without its end."""
        return self.delimiter.join([self.quoted(inert(cell)) for cell in cells])

    def _no_new_formula(self, row: Row, cell: str) -> str:
        """A cell may start as the one that it was made from does in the output."""
        if (safe := inert(cell)) is cell or cell[0] == '"' or not (row.text or "").startswith(cell[0]):
            return safe
        return cell if self.delimiter + cell[0] in self.delimiter + row.before.replace('"', "") else safe

    def quoted(self, cell: str, literal: bool = False) -> str:
        # Many readers of TSV know no quoting, and those that do mind a quotation mark only at the start.
        has_mark = '"' in cell if self.delimiter != "\t" else cell.startswith('"') and not literal
        if has_mark or self.delimiter in cell or "\n" in cell or "\r" in cell:
            return '"' + cell.replace('"', '""') + '"'
        return cell


class DelimitedTable:
    def __init__(self, lines: Lines, column: Column, additions: Additions, usual_delimiter: str) -> None:
        """`usual_delimiter` is for a table of one column, which shows none."""
        csv.field_size_limit(_LARGEST_CELL)
        self._layout = layout = _find_layout(lines, column, usual_delimiter)
        self._lines, self._delimiter, self._width = lines, layout.delimiter, layout.width
        self.form = _DELIMITERS[layout.delimiter] + " with no header" * (layout.names is None)
        self.style, self.warning = DelimitedStyle(layout.delimiter), layout.warning
        self.columns = layout.names or [""] * layout.width
        self.added = additions.beside(column.name, self.columns)
        head, end = without_end("".join(itertools.islice(lines, layout.head_lines)))
        #: Whether a cell has been seen that only its quotation marks held together.
        self._uses_quoting = False
        self._end = end or "\n"
        self.head = head and self._delimiter.join([head, *map(self.style.quoted, self.added)]) + self._end

    def rows(self, bad: BadLines) -> Iterator[tuple[int, Row] | None]:
        return self._lines.rows(self._read, bad)

    def _read(self, line: str) -> Row:
        """The row that begins with `line`."""
        body, end = without_end(line)
        if not body.strip(" "):
            return Row(body, end or self._end)
        cells, literal = body.split(self._delimiter), False
        if '"' in body:
            if found := self._quoted_row(line, len(cells) == self._width or self._width == 1):
                cells, (body, end) = found[0], without_end(found[1])
            else:
                literal = True
        surplus = len(cells) - self._width
        if self._width == 1 and (surplus or literal):  # with one column, no delimiter was meant as one
            return Row(self.style.quoted(body), end or self._end, body)
        if surplus < 0:
            body, cells = body + self._delimiter * -surplus, cells + [""] * -surplus
        elif surplus:
            if not body.endswith(self._delimiter * surplus):
                raise BadRow(
                    f"it has {len(cells)} cells, but the table has {self._width}; put quotation marks "
                    f"around a cell that holds {self._delimiter!r}"
                )
            body = body[:-surplus]
        group = "" if self._layout.group is None else cells[self._layout.group]
        return Row(body, end or self._end, cells[self._layout.text], group, literal)

    def _quoted_row(self, line: str, fits_unquoted: bool) -> tuple[list[str], str] | None:
        """Its cells and its text, or None if its quotation marks are plain characters, as is usual in TSV."""
        taken = [line]
        may_be_literal = fits_unquoted and self._delimiter == "\t" and not self._uses_quoting

        def feed() -> Iterator[str]:
            yield line
            for following in self._lines:
                taken.append(following)
                if may_be_literal and len(taken) == 2 and 1 < following.count("\t") + 1 == self._width:
                    return  # a row of its own
                yield following

        try:
            cells = next(_reader(feed(), self._delimiter))
        except csv.Error as error:
            self._lines.put_back(taken[1:])
            if may_be_literal or (fits_unquoted and len(taken) == 1 and "end of data" not in str(error)):
                return None
            raise BadRow(
                'a cell begins with a quotation mark and does not end with one; inside such a cell, write ""'
            ) from None
        self._uses_quoting |= len(taken) > 1 or not fits_unquoted
        return cells, "".join(taken)


def _reader(lines: Iterator[str], delimiter: str) -> "Reader":
    return csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=delimiter != "\t")


def _find_layout(lines: Lines, column: Column, usual_delimiter: str) -> Layout:
    """Waits for more input only while the columns have not been found."""
    top: list[str] = []
    delimiters = dict.fromkeys((usual_delimiter, *_DELIMITERS))
    try:
        for line in itertools.islice(lines, HEAD_LINES):
            top.append(line)
            if not lines.ready:
                with contextlib.suppress(MissingColumnError):
                    return layout_of([_head(top, each) for each in delimiters], column, complete=False)
        return layout_of([_head(top, each) for each in delimiters], column)
    finally:
        lines.put_back(top)


def _head(top: list[str], delimiter: str) -> Head:
    reader, rows, ends = _reader(iter(top), delimiter), [], []
    for _ in top:
        with contextlib.suppress(csv.Error, StopIteration):
            rows.append(next(reader))
            ends.append(reader.line_num)
    return Head(delimiter, rows, ends)

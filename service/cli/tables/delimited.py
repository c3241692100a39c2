"""CSV and TSV, with whichever delimiter the header has."""

import contextlib
import csv
import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from segmenters.errors import InputError
from service.cli.cutting import Cut
from service.cli.tables.rows import BadRow, Column, Lines, Row, without_end

if TYPE_CHECKING:
    from _csv import Reader

_DELIMITERS = {",": "CSV", "\t": "TSV", ";": "CSV with semicolons", "|": "CSV with bars"}
#: The header must end within so many lines; a title and notes may stand above it.
_HEAD_LINES = 20
_LARGEST_CELL = 2**31 - 1


class DelimitedStyle(NamedTuple):
    delimiter: str

    def cells(self, row: Row, cut: Cut, separator: str) -> str:
        words, tags = cut
        columns = [[word for word in words if not word.isspace()]]
        if tags is not None:
            columns.append([tag for word, tag in zip(words, tags, strict=True) if not word.isspace()])
        return "".join([self.delimiter + self.quoted(separator.join(each), row.literal) for each in columns])

    def quoted(self, cell: str, literal: bool = False) -> str:
        # Many readers of TSV know no quoting, and those that do mind a quotation mark only at the start.
        has_mark = '"' in cell if self.delimiter != "\t" else cell.startswith('"') and not literal
        if has_mark or self.delimiter in cell or "\n" in cell or "\r" in cell:
            return '"' + cell.replace('"', '""') + '"'
        return cell


class _Header(NamedTuple):
    names: list[str]
    delimiter: str
    #: How many lines it and everything above it take.
    lines: int


class DelimitedTable:
    def __init__(self, lines: Lines, column: Column, usual_delimiter: str) -> None:
        """`usual_delimiter` is for a table of one column, which shows none."""
        csv.field_size_limit(_LARGEST_CELL)
        header, self._index = _find_header(lines, column, usual_delimiter)
        self._lines, self._delimiter, self._width = lines, header.delimiter, len(header.names)
        self.form, self.style = _DELIMITERS[header.delimiter], DelimitedStyle(header.delimiter)
        self.columns, self.added = header.names, column.additions(header.names)
        head, end = without_end("".join(itertools.islice(lines, header.lines)))
        #: Whether a cell has been seen that only its quotation marks held together.
        self._uses_quoting = False
        self._end = end or "\n"
        self.head = self._delimiter.join([head, *map(self.style.quoted, self.added)]) + self._end

    def read(self, line: str) -> Row:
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
                    f"it has {len(cells)} cells, but the header has {self._width}; put quotation marks "
                    f"around a cell that holds {self._delimiter!r}"
                )
            body = body[:-surplus]
        return Row(body, end or self._end, cells[self._index], literal)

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


def _find_header(lines: Lines, column: Column, usual_delimiter: str) -> tuple[_Header, int]:
    head: list[str] = []
    headers: list[_Header] = []
    for line in itertools.islice(lines, _HEAD_LINES):
        head.append(line)
        headers = [h for each in dict.fromkeys((usual_delimiter, *_DELIMITERS)) for h in _headers(head, each)]
        for header in sorted(headers, key=lambda header: -len(header.names)):
            if (index := column.find(header.names)) is not None:
                lines.put_back(head)
                return header, index
    if not headers:
        raise InputError("it has no header that names its columns")
    first = min((header.lines for header in headers if _filled(header.names) > 1), default=headers[0].lines)
    raise column.missing(max((header.names for header in headers if header.lines == first), key=len))


def _headers(head: list[str], delimiter: str) -> Iterator[_Header]:
    """The rows that could be the header: each fills more cells than any above it."""
    reader, widest = _reader(iter(head), delimiter), 0
    for _ in head:
        with contextlib.suppress(csv.Error):
            names = next(reader, [])
            if _filled(names) > widest and not names[0].startswith(("# ", "sep=")):
                widest = _filled(names)
                yield _Header(names, delimiter, reader.line_num)


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)

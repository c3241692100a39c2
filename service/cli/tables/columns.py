"""Finds the columns that the user asked for in the first rows of a table, by name or by number."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.reading import counted

#: The header must end within so many lines; a title and notes may stand above it.
HEAD_LINES = 20

_COLUMNS_SHOWN = 30
_POSITION = re.compile(r"\s*\d{1,5}\s*")
_NUMBER = re.compile(r"\s*[-+]?\d[\d.]*\s*")


class Column(NamedTuple):
    """What the user asked to read."""

    name: str
    #: The column whose values group the rows.
    by: str | None = None
    sheet: str | None = None
    skip_bad_lines: bool = False


class Additions(NamedTuple):
    """The columns that a command adds to the table."""

    names: tuple[str, ...] = ()
    into: str | None = None
    needs_json: bool = False

    def beside(self, read: str, columns: Sequence[str]) -> list[str]:
        """Their names in a table whose column `read` is read. None of the table's own is ever replaced."""
        choices = [list(self.names), [f"{read}_{name}" for name in self.names]]
        if self.into:
            choices = [[self.into, *(f"{self.into}_{name}" for name in self.names[1:])]]
        for names in choices:
            if not (taken := set(names).intersection(columns)):
                return names
        raise InputError(f"it already has a column {min(taken)!r}; name the new one with --into")


class Head(NamedTuple):
    """A table's first rows, as one delimiter divides them."""

    delimiter: str
    rows: list[list[str]]
    #: For each row, how many lines it and everything above it take.
    ends: Sequence[int]


class Layout(NamedTuple):
    delimiter: str
    #: None if the table has no header.
    names: list[str] | None
    #: How many lines stand above the first row of data.
    head_lines: int
    width: int
    text: int
    group: int | None
    warning: str | None = None


class MissingColumnError(InputError):
    """More of the file, or another sheet, may still have it."""


def index_of(name: str, columns: Sequence[str]) -> int | None:
    """Case and outer spaces count only where they tell two columns apart."""
    alike = [k for k, each in enumerate(columns) if each.strip().casefold() == name.strip().casefold()]
    found = [k for k in alike if columns[k] == name] or alike
    if len(found) > 1:
        raise InputError(f"{len(found)} columns are named {name!r}; rename all but one of them")
    return found[0] if found else None


def missing(name: str, columns: Sequence[str]) -> MissingColumnError:
    return MissingColumnError(f"there is no column {name!r}; the columns are {listing(columns)}")


def listing(names: Sequence[str]) -> str:
    shown = ", ".join(repr(name[:40]) for name in names[:_COLUMNS_SHOWN]) or "none"
    return shown + f" and {len(names) - _COLUMNS_SHOWN:,} more" * (len(names) > _COLUMNS_SHOWN)


def layout_of(heads: Sequence[Head], column: Column, complete: bool = True) -> Layout:
    """The first of `heads` has the likeliest delimiter. Unless `complete`, more rows can be read."""
    names = [name for name in (column.name, column.by) if name is not None and not _POSITION.fullmatch(name)]
    headers = [(head, row) for head in heads for row in _header_rows(head)]
    headers.sort(key=lambda header: (header[0].ends[header[1]], -len(header[0].rows[header[1]])))
    for head, row in headers:
        cells, below = head.rows[row], head.rows[row + 1 :]
        if names:
            if index_of(names[0], cells) is None:
                continue
        elif cells.count(column.name) != 1:
            continue
        elif not (below or complete):
            raise missing(column.name, cells)
        elif not below or _holds_numbers(below, cells.index(column.name)):
            continue  # the number is a rating or a label in the first row, and no name
        text, group = _place(column.name, cells), None if column.by is None else _place(column.by, cells)
        return Layout(head.delimiter, cells, head.ends[row], len(cells), text, group)
    if not headers:
        raise MissingColumnError("it has no header that names its columns")
    if not names:
        return _without_header(heads, column)
    rows = [head.rows[row] for head, row in headers]
    error = missing(names[0], next((cells for cells in rows if _filled(cells) > 1), rows[0]))
    raise MissingColumnError(f"{error}. If it has no header, give the column's number")


def _header_rows(head: Head) -> Iterator[int]:
    """The rows that could be the header: each fills more cells than any above it."""
    widest = 0
    for row, cells in enumerate(head.rows):
        if _filled(cells) > widest and not cells[0].startswith(("# ", "sep=")):
            widest = _filled(cells)
            yield row


def _place(name: str, columns: Sequence[str]) -> int:
    if (index := index_of(name, columns)) is not None:
        return index
    if _POSITION.fullmatch(name):
        return _position(name, len(columns))
    raise InputError(str(missing(name, columns)))


def _position(number: str, width: int) -> int:
    if not 1 <= int(number) <= width:
        size = counted(width, "column")
        raise MissingColumnError(f"there is no column {int(number)}; it has {size}, and the first is 1")
    return int(number) - 1


def _without_header(heads: Sequence[Head], column: Column) -> Layout:
    """The delimiter is the one that gives most rows the same number of cells."""

    def shape(head: Head) -> tuple[float, bool, int]:
        widths = Counter(len(cells) for cells in head.rows if _filled(cells))
        width = max(widths, key=lambda width: (widths[width], width), default=1)
        # Text may hold any of the other delimiters, but seldom a tab.
        return (
            (widths[width] / widths.total() if width > 1 else 0),
            width > 1 and head.delimiter == "\t",
            width,
        )

    head = max(heads, key=lambda head: shape(head)[:2])
    width = shape(head)[2]
    text, group = _position(column.name, width), None if column.by is None else _position(column.by, width)
    first, *below = [cells for cells in head.rows if _filled(cells[text : text + 1])] or [[]]
    warning = None
    if len(first) == width and any(
        cell.strip() and not _NUMBER.fullmatch(cell) and _holds_numbers(below, index)
        for index, cell in enumerate(first)
    ):
        warning = (
            f"the first row looks like a header; if it is one, give the name {first[text][:40]!r} instead"
        )
    return Layout(head.delimiter, None, 0, width, text, group, warning)


def _holds_numbers(rows: Sequence[Sequence[str]], index: int) -> bool:
    cells = [row[index] for row in rows if index < len(row) and row[index].strip()]
    return 2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) > len(cells)


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)

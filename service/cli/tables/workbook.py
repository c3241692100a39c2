"""A sheet of an Excel or OpenDocument workbook. With new columns, it is written as CSV."""

import datetime
import io
import itertools
from collections.abc import Iterator

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from segmenters.errors import InputError
from segmenters.text.reading import BadLines
from service.cli.tables.columns import (
    HEAD_LINES,
    Additions,
    Column,
    Head,
    Layout,
    MissingColumnError,
    layout_of,
    listing,
)
from service.cli.tables.delimited import DelimitedStyle
from service.cli.tables.rows import Row


class SheetTable:
    style = DelimitedStyle(",")

    def __init__(self, content: bytes, column: Column, additions: Additions) -> None:
        try:
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            shown = [each.name for each in book.sheets_metadata if each.visible == SheetVisibleEnum.Visible]
            if column.sheet is not None and column.sheet not in book.sheet_names:
                raise InputError(f"there is no sheet {column.sheet!r}; the sheets are {listing(shown)}")
            self._sheet, self._layout = _first_with(column, book, [column.sheet] if column.sheet else shown)
        except PasswordError:
            raise InputError("the workbook has a password; save a copy without it") from None
        except CalamineError as error:
            raise InputError(f"it is neither text nor a workbook that can be read ({error})") from None
        layout = self._layout
        self.form = f"a workbook's sheet {self._sheet.name!r}" + " with no header" * (layout.names is None)
        if column.sheet is None and (others := [name for name in shown if name != self._sheet.name]):
            self.form += f" (--sheet chooses another: {listing(others)})"
        self.columns, self.warning = layout.names or [""] * layout.width, layout.warning
        self.added = additions.beside(column.name, self.columns)
        self.head = self.style.line([*layout.names, *self.added]) + "\n" if layout.names else ""

    def rows(self, bad: BadLines) -> Iterator[tuple[int, Row] | None]:
        layout = self._layout
        # A label that is merged over several rows is stored in the first of them only.
        merged = {
            first: last
            for (first, left), (last, _) in self._sheet.merged_cell_ranges or ()
            if left == layout.group
        }
        group, last = "", -1
        for index, cells in itertools.islice(enumerate(_rows(self._sheet)), layout.head_lines, None):
            if layout.group is not None and index > last:
                group, last = cells[layout.group], merged.get(index, index)
            text = cells[layout.text] if any(cells) else None
            written = self.style.line(cells) if self.added and text is not None else ""
            yield index + 1, Row(written, "\n", text, group)


def _first_with(column: Column, book: CalamineWorkbook, names: list[str]) -> tuple[CalamineSheet, Layout]:
    errors = []
    for sheet in map(book.get_sheet_by_name, names):
        if sheet.start is not None:
            rows = list(itertools.islice(_rows(sheet), sheet.start[0] + HEAD_LINES))
            try:
                return sheet, layout_of([Head(",", rows, range(1, len(rows) + 1))], column)
            except MissingColumnError as error:
                errors.append(f"sheet {sheet.name!r}: {error}")
    raise InputError(errors[0] if errors else "it has no sheet with anything in it")


def _rows(sheet: CalamineSheet) -> Iterator[list[str]]:
    """From cell A1 on, so that rows and columns have the numbers that the user sees."""
    width = sheet.end[1] + 1 if sheet.end else 0
    for values in sheet.iter_rows():
        yield [""] * (width - len(values)) + [each if type(each) is str else _shown(each) for each in values]


def _shown(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"  # as many digits as Excel keeps
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return str(value).upper() if isinstance(value, bool) else str(value)

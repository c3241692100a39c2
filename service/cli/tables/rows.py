"""What the kinds of table share. A row is written back as it was read, with the new cells put in."""

import collections
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from segmenters.text.reading import BadLines

if TYPE_CHECKING:
    from service.cli.tables.parquet import ParquetStyle


class Row(NamedTuple):
    #: The output before and after the new cells.
    before: str
    after: str
    #: The cell to read. None for what is only copied, such as a blank line.
    text: str | None = None
    #: Its cell in the column of --by.
    group: str = ""
    #: Whether its quotation marks are plain characters, so that the new cells' are too.
    literal: bool = False


class Style(Protocol):
    @property
    def takes_json(self) -> bool:
        """Whether a new cell may hold any value of JSON, and not only a string."""

    def cells(self, row: Row, values: Sequence[object]) -> str:
        """What goes between `row.before` and `row.after`."""


class Rows(NamedTuple):
    file: str
    rows: list[Row]
    #: The texts of the rows that have one, and the lines on which those begin.
    texts: list[str]
    lines: list[int]
    style: "Style | ParquetStyle"
    #: Of a Parquet file that is to gain columns: its rows as a pyarrow RecordBatch, in place of `rows`.
    record: Any = None

    @property
    def groups(self) -> list[str]:
        """That of each text."""
        return [row.group.strip() for row in self.rows if row.text is not None]


class Table(Protocol):
    #: What it was understood to be, and the output before its first row.
    form: str
    head: str
    #: Tables can be written as one if these are the same, and their styles too.
    columns: list[str]
    added: list[str]
    warning: str | None

    @property
    def style(self) -> Style: ...

    def rows(self, bad: BadLines) -> Iterator[tuple[int, Row] | None]:
        """Each with the number of its first line, and None wherever the input pauses."""


class BadRow(Exception):
    """Reading can go on after it."""


class Lines:
    """The lines of a stream with their ends, counted. Those that were read too early can be put back."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self._groups = _whole_lines(chunks)
        #: Those that can be taken without waiting for input.
        self.ready: collections.deque[str] = collections.deque()
        self.taken = 0

    def __iter__(self) -> Iterator[str]:
        return self

    def __next__(self) -> str:
        while not self.ready:
            self.ready += next(self._groups)
        self.taken += 1
        return self.ready.popleft()

    def put_back(self, lines: Sequence[str]) -> None:
        self.ready.extendleft(reversed(lines))
        self.taken -= len(lines)

    def rows(self, read: Callable[[str], Row], bad: BadLines) -> Iterator[tuple[int, Row] | None]:
        """As `Table.rows`. `read` gives the row that begins with a line."""
        for line in self:
            number = self.taken
            try:
                yield number, read(line)
            except BadRow as error:
                bad.add(number, str(error))
            if not self.ready:
                yield None


def _whole_lines(chunks: Iterable[str]) -> Iterator[list[str]]:
    pending: list[str] = []
    for chunk in chunks:
        # A CR at the very end may be half of a CRLF.
        if end := max(chunk.rfind("\n"), chunk.rfind("\r", 0, -1)) + 1:
            yield io.StringIO("".join(pending) + chunk[:end], newline="").readlines()
            pending.clear()
        pending.append(chunk[end:])
    yield io.StringIO("".join(pending).removesuffix("\x1a"), newline="").readlines()


def without_end(line: str) -> tuple[str, str]:
    body = line.rstrip("\r\n")
    return body, line[len(body) :]

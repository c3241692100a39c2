"""What the kinds of table share. A row is written back as it was read, with the new cells put in."""

import collections
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from segmenters.errors import InputError
from service.cli.cutting import Cut

_COLUMNS_SHOWN = 30


class Column(NamedTuple):
    """What the user asked for."""

    name: str
    into: str | None
    tags: bool
    needs_json: bool
    skip_bad_lines: bool

    def find(self, columns: Sequence[str]) -> int | None:
        """Case and outer spaces count only where they tell two columns apart."""
        alike = [k for k, name in enumerate(columns) if _loosely(name) == _loosely(self.name)]
        found = [k for k in alike if columns[k] == self.name] or alike
        if len(found) > 1:
            raise InputError(f"{len(found)} columns are named {self.name!r}; rename all but one of them")
        return found[0] if found else None

    def missing(self, columns: Sequence[str]) -> InputError:
        shown = ", ".join(repr(name[:40]) for name in columns[:_COLUMNS_SHOWN])
        more = f" and {len(columns) - _COLUMNS_SHOWN:,} more" * (len(columns) > _COLUMNS_SHOWN)
        return InputError(f"there is no column {self.name!r}; the columns are {shown or 'none'}{more}")

    def additions(self, columns: Sequence[str]) -> list[str]:
        """The names of the new columns. None of the table's own is ever replaced."""
        choices = [["words", "tags"], [f"{self.name}_words", f"{self.name}_tags"]]
        for names in [[self.into, f"{self.into}_tags"]] if self.into else choices:
            if not (taken := set(names[: 1 + self.tags]).intersection(columns)):
                return names[: 1 + self.tags]
        raise InputError(f"it already has a column {min(taken)!r}; name the new one with --into")


def _loosely(name: str) -> str:
    return name.strip().casefold()


class Row(NamedTuple):
    #: The output before and after the new cells.
    before: str
    after: str
    #: The cell to cut. None for what is only copied, such as a blank line.
    text: str | None = None
    #: Whether its quotation marks are plain characters, so that the new cells' are too.
    literal: bool = False


class Style(Protocol):
    def cells(self, row: Row, cut: Cut, separator: str) -> str:
        """What goes between `row.before` and `row.after`."""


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

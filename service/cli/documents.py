"""The text that a command reads: files or standard input, as lines, as a whole or as a table's column."""

import contextlib
import functools
import io
import itertools
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import click

from segmenters.errors import InputError
from segmenters.text.gaps import Gaps
from segmenters.text.unwrapping import Unwrap, each_unwrapped
from segmenters.training import Progress, silent
from service.cli.files import Decorator, name_of, naming, note
from service.cli.inputs import Input, opened, or_standard_input
from service.cli.progress import progress_bar
from service.cli.streaming import LinePart, batches, plain_chunks
from service.cli.tables import Additions, Column, Rows, read_tables

_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_OTHER_TABLES = (".csv", ".tsv", ".jsonl")

lines_option = click.option(
    "--lines", is_flag=True, help="Each line, or each row of a table, is a document.  [default: each file is]"
)
by_option = click.option("--by", metavar="COLUMN", help="Group the table's rows by this column.")


def into_option(default: str) -> Decorator:
    return click.option(
        "--into", metavar="NAME", help=f"The column to add to the table.  [default: {default}]"
    )


def column_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds --column and --sheet. With --by and --skip-bad-lines, they reach the command as `column`."""

    @functools.wraps(command)
    def with_column(column: str | None, sheet: str | None, by: str | None = None, **given: Any) -> None:
        params = click.get_current_context().params
        for name in ("sheet", "by", "into"):
            if column is None and params.get(name) is not None:
                raise click.UsageError(f"--{name} is for a table, so it needs --column")
        wanted = None if column is None else Column(column, by, sheet, params.get("skip_bad_lines", False))
        command(column=wanted, **given)

    click.option("--sheet", metavar="NAME", help="Of a workbook.  [default: the first with the column]")(
        with_column
    )
    return click.option(
        "--column",
        metavar="COLUMN",
        help="Read this column of a CSV, TSV, Excel, JSON Lines or Parquet table: its name, or its number "
        "if the table has no header.",
    )(with_column)


class Document(NamedTuple):
    #: As the user gave it; "-" is standard input.
    file: str
    #: The line, or the sheet's row, on which it begins. Lines that were unwrapped count as one.
    line: int
    text: str
    #: Its value in the column of --by.
    group: str = ""


@dataclass(frozen=True)
class Source:
    inputs: Sequence[Input]
    #: None for plain text.
    column: Column | None
    encoding: str | None
    unwrap: Unwrap
    progress: Progress

    def lines(self, analyse: Callable[[list[str]], Gaps]) -> Iterator[list[str] | LinePart]:
        """Plain text, in pieces of a bounded size. `analyse` finds where a long line can be parted."""
        for each in self.inputs:
            with naming(each.name):
                yield from batches(each.text(self.encoding, self.progress), analyse, self.unwrap)

    def whole_lines(self) -> Iterator[list[str]]:
        """Plain text, as the lines that each read completes."""
        return itertools.chain.from_iterable(map(self._lines_of, self.inputs))

    def rows(self, additions: Additions | None = None, quietly: bool = False) -> Iterator[Rows]:
        assert self.column
        files = ((each.name, each.path, each.chunks(self.progress)) for each in self.inputs)
        for rows in read_tables(files, self.column, additions or Additions(), self.encoding, quietly):
            yield rows._replace(texts=each_unwrapped(rows.texts, self.unwrap)) if self.unwrap else rows

    def texts(self, analyse: Callable[[list[str]], Gaps]) -> Iterator[str]:
        """All the text in pieces, for a first reading that says nothing."""
        if self.column:
            yield from (text for rows in self.rows(quietly=True) for text in rows.texts)
            return
        for batch in self.lines(analyse):
            yield from [batch.text[batch.start : batch.end]] if isinstance(batch, LinePart) else batch

    def documents(self) -> Iterator[Document]:
        """Each line or row, however long."""
        if self.column:
            for rows in self.rows():
                yield from map(Document, itertools.repeat(rows.file), rows.lines, rows.texts, rows.groups)
            return
        for each in self.inputs:
            for number, line in enumerate(itertools.chain.from_iterable(self._lines_of(each)), 1):
                yield Document(each.name, number, line)

    def whole_documents(self) -> Iterator[Document]:
        """Each file, or each group of rows in all the files."""
        if self.column and self.column.by is not None:
            groups = defaultdict(list)
            for each in self.documents():
                if each.text.strip():
                    groups[each.group].append(each)
            for members in groups.values():
                yield members[0]._replace(text="".join(f"{each.text}\n" for each in members))
            return
        for file in self.inputs:
            lines = Source([file], self.column, self.encoding, self.unwrap, self.progress).documents()
            yield Document(file.name, 1, "".join(f"{each.text}\n" for each in lines))

    def _lines_of(self, file: Input) -> Iterator[list[str]]:
        with naming(file.name):
            pending = io.StringIO()
            for chunk in plain_chunks(file.text(self.encoding, self.progress), self.unwrap):
                *ended, rest = chunk.split("\n")
                if ended:
                    ended[0], pending = pending.getvalue() + ended[0], io.StringIO()
                    yield [line.removeprefix("\ufeff") for line in ended]
                pending.write(rest)


@contextlib.contextmanager
def source_of(
    paths: Sequence[str],
    column: Column | None,
    encoding: str | None,
    unwrap: Unwrap = False,
    read_twice: bool = False,
    streams_out: bool = False,
) -> Iterator[Source]:
    """No paths stand for standard input. `streams_out` says that results appear while it is read."""
    for path in () if column else paths:
        if path.lower().endswith((*_WORKBOOKS, ".parquet")):
            kind = "a workbook" if path.lower().endswith(_WORKBOOKS) else "a Parquet file"
            raise InputError(f"{name_of(path)}: it is {kind}; say which column to read, with --column")
        if path.lower().endswith(_OTHER_TABLES):
            note(f"{name_of(path)}: read as plain text; --column reads one column of a table")
    # Results that scroll past on the terminal show the progress themselves, and a bar would garble them.
    bar = (
        contextlib.nullcontext(silent) if streams_out and sys.stdout.isatty() else progress_bar("B", delay=1)
    )
    with opened(or_standard_input(tuple(paths)), read_twice) as inputs, bar as progress:
        yield Source(inputs, column, encoding, unwrap, progress)


def documents(
    paths: Sequence[str],
    column: Column | None,
    encoding: str | None,
    unwrap: Unwrap = False,
    whole: bool = False,
) -> Iterator[Document]:
    """Each line or row, the blank ones too. With `whole`, each file, or each group of rows."""
    with source_of(paths, column, encoding, unwrap, streams_out=True) as source:
        yield from source.whole_documents() if whole else source.documents()


def texts_of(
    paths: Sequence[str], column: Column | None, encoding: str | None, unwrap: Unwrap = False
) -> list[str]:
    """The lines or cells, trimmed, without the blank ones."""
    with source_of(paths, column, encoding, unwrap) as source:
        return [text for each in source.documents() if (text := each.text.strip())]

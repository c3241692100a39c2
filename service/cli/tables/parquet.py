"""A Parquet file. With new columns it is written as Parquet again, and they hold lists."""

import contextlib
import itertools
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, NamedTuple

from segmenters.errors import InputError
from service.cli.files import STANDARD_INPUT
from service.cli.tables.columns import Additions, Column, index_of, missing
from service.cli.tables.rows import Row, Rows

try:
    import pyarrow as pa
    import pyarrow.parquet as pq
except ImportError:
    raise InputError("it is a Parquet file, which needs pyarrow: pip install 'qiefen[arrow]'") from None

from segmenters.pipeline.arrow import strings_of, texts_of

_BATCH_BYTES, _BATCH_ROWS = 1 << 19, 4096
_ROW_GROUP_BYTES = 1 << 24


class ParquetStyle(NamedTuple):
    schema: pa.Schema
    read: int
    added: list[str]
    takes_json: bool = True

    def extended(self, record: pa.RecordBatch, columns: Sequence[pa.Array]) -> pa.RecordBatch:
        """A null text gets null results."""
        texts = record.column(self.read)
        for name, lists in zip(self.added, columns, strict=True):
            if texts.null_count:
                lists = pa.ListArray.from_arrays(lists.offsets, lists.values, mask=texts.is_null())
            record = record.append_column(name, lists)
        return record


class ParquetTable:
    form, head, warning = "Parquet", "", None

    def __init__(self, path: str, chunks: Iterator[bytes], column: Column, additions: Additions) -> None:
        if additions.names and sys.stdout.isatty():
            raise InputError("the result is a Parquet file too; send it to one, as in > words.parquet")
        with _as_input_error():
            source = path if path != STANDARD_INPUT and os.path.isfile(path) else _copied(chunks)
            self._file = pq.ParquetFile(source, buffer_size=_BATCH_BYTES, pre_buffer=False)
            schema = self._file.schema_arrow
        self.columns = schema.names
        self._read = [self._named(name) for name in (column.name, column.by) if name is not None]
        self.added = additions.beside(column.name, self.columns)
        self.style = ParquetStyle(schema, self.columns.index(self._read[0]), self.added)

    def _named(self, name: str) -> str:
        if (index := index_of(name, self.columns)) is None:
            raise missing(name, self.columns)
        if pa.types.is_nested(kind := self._file.schema_arrow.field(index).type):
            raise InputError(f"its column {name!r} holds {kind}, not text")
        return str(self.columns[index])

    def batches(self, name: str) -> Iterator[Rows]:
        about, done = self._file.metadata, 0
        size = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
        rows = min(1 + _BATCH_BYTES * about.num_rows // max(size, 1), _BATCH_ROWS)
        wanted = None if self.added else list(dict.fromkeys(self._read))
        with _as_input_error(), contextlib.closing(self._file):
            records = self._file.iter_batches(rows, columns=wanted, use_threads=False)
            # A file with no rows still has columns.
            for record in records if about.num_rows else [pa.RecordBatch.from_pylist([], self.style.schema)]:
                texts, *groups = (texts_of(_as_text(record.column(each)), done) for each in self._read)
                lines = list(range(done + 1, done + 1 + len(texts)))
                grouped = (
                    [] if self.added else [Row("", "", *cells) for cells in zip(texts, *groups, strict=True)]
                )
                yield Rows(name, grouped, texts, lines, self.style, record if self.added else None)
                done += len(texts)


def write(first: pa.RecordBatch, others: Iterable[pa.RecordBatch], out: IO[bytes]) -> None:
    group, size = [], 0
    with pq.ParquetWriter(out, first.schema) as writer:
        for record in itertools.chain([first], others):
            group.append(record)
            if (size := size + record.nbytes) > _ROW_GROUP_BYTES:
                writer.write_table(pa.Table.from_batches(group, first.schema))
                group, size = [], 0
        if group:
            writer.write_table(pa.Table.from_batches(group, first.schema))
    out.flush()


def _as_text(cells: pa.Array) -> pa.ChunkedArray:
    """Numbers and dates are read as they are shown."""
    return strings_of(cells if pa.types.is_dictionary(cells.type) else cells.cast(pa.large_string()))


def _copied(chunks: Iterator[bytes]) -> IO[bytes]:
    """Parquet is read from its end, which a pipe does not allow."""
    copy = tempfile.TemporaryFile()  # noqa: SIM115 - the table reads it later
    copy.writelines(chunks)
    return copy


@contextlib.contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"it cannot be read as Parquet ({' '.join(str(error).split())})") from None

"""`cut_arrow`: a column goes through the flow in batches, which threads take in turn."""

import itertools
import operator
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError, WrongTypeError
from segmenters.pipeline._words_utf8 import word_buffers
from segmenters.pipeline.flow import Flow, Lookup, Mode
from segmenters.text._gaps import Gaps, gaps_of_utf8
from segmenters.text.unwrapping import Unwrap

try:
    import pyarrow as pa
except ImportError as error:
    raise ImportError("cut_arrow needs pyarrow: pip install 'qiefen[arrow]'") from error

WORDS = pa.list_(pa.string())
#: A batch's arrays stay in the processor's cache, and the GIL is needed for a hundredth of its time.
_BATCH_BYTES = 1 << 17
_MOST_BYTES_IN_AN_ARRAY = (1 << 31) - 2


class _Batch(NamedTuple):
    data: NDArray[np.uint8]
    offsets: NDArray[np.int64]
    nulls: NDArray[np.bool_]
    first_row: int

    def laid_out(self) -> Gaps:
        """A null is an empty text."""
        return gaps_of_utf8(self.data, self.offsets, self.nulls.view(np.uint8), self.first_row)

    def texts(self) -> list[str]:
        """Without the nulls."""
        return list(itertools.compress(self.laid_out(), (~self.nulls).tolist()))

    def from_cuts(self, gaps: Gaps) -> pa.Array:
        rows, offsets, data = map(pa.py_buffer, word_buffers(gaps))
        words = pa.Array.from_buffers(pa.string(), offsets.size // 4 - 1, [None, offsets, data])
        valid = pa.py_buffer(np.packbits(~self.nulls, bitorder="little")) if self.nulls.any() else None
        return pa.Array.from_buffers(WORDS, len(self.nulls), [valid, rows], children=[words])

    def from_lists(self, lists: Iterator[list[str]]) -> pa.Array:
        return pa.array([None if null else next(lists) for null in self.nulls.tolist()], WORDS)


def cut_column(
    flow: Flow,
    column: Any,
    threads: int | None,
    mode: Mode = "default",
    drop: Iterable[str] = (),
    lookup: Lookup = False,
    unwrap: Unwrap = False,
) -> pa.Array | pa.ChunkedArray:
    threads = _thread_count(threads)
    options = (mode, drop if isinstance(drop, str) else tuple(drop or ()), lookup, unwrap)
    batches = list(_batches(strings_of(column)))
    if lookup or not batches:  # all the texts together are the evidence; with none, the options are checked
        lists = iter(flow.cut_many([text for batch in batches for text in batch.texts()], *options))
        chunks = [batch.from_lists(lists) for batch in batches]
    elif mode == "search" or options[1] or unwrap:
        chunks = [batch.from_lists(iter(flow.cut_many(batch.texts(), *options))) for batch in batches]
    else:
        if mode == "coarse":
            _ = flow.finder  # loaded once, and not by each thread
        chunks = _map(lambda batch: batch.from_cuts(flow.decided(batch.laid_out(), mode)), batches, threads)
    words = pa.chunked_array(chunks, WORDS)
    if isinstance(column, pa.Array) and words.get_total_buffer_size() <= _MOST_BYTES_IN_AN_ARRAY:
        return pa.concat_arrays(chunks or [pa.array([], WORDS)])
    return words


def texts_of(strings: pa.ChunkedArray, first_row: int) -> list[str]:
    """What `strings_of` gave, with an empty text for each null. An error counts from `first_row`."""
    return [text for batch in _batches(strings, first_row) for text in batch.laid_out()]


def strings_of(column: Any) -> pa.ChunkedArray:
    """As large strings. Only string views and dictionaries have their text copied for that."""
    if isinstance(column, str | bytes) or hasattr(column, "columns"):
        raise WrongTypeError(f"cut_arrow takes one column of strings, not a {type(column).__name__}")
    try:
        if not isinstance(column, pa.ChunkedArray):
            is_arrow = hasattr(column, "__arrow_c_stream__") or hasattr(column, "__arrow_c_array__")
            column = pa.chunked_array(column if is_arrow else pa.array(column, from_pandas=True))
    except (TypeError, ValueError) as error:
        raise WrongTypeError(f"cut_arrow takes a column that holds only strings and nulls: {error}") from None
    kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
    if kind not in (pa.string(), pa.large_string(), pa.string_view(), pa.null()):
        raise WrongTypeError(f"cut_arrow takes a column of strings, not of {column.type}; cast it first")
    return pa.chunked_array(map(_as_large_strings, column.chunks), pa.large_string())


def _as_large_strings(chunk: pa.Array) -> pa.Array:
    if pa.types.is_dictionary(chunk.type):  # pyarrow cannot take from string views
        return chunk.dictionary.cast(pa.large_string()).take(chunk.indices)
    return chunk.cast(pa.large_string())


def _batches(column: pa.ChunkedArray, first_row: int = 0) -> Iterator[_Batch]:
    for chunk in filter(len, column.chunks):
        _, offsets, data = chunk.buffers()
        offsets = np.frombuffer(offsets, np.int64, len(chunk) + 1, 8 * chunk.offset)
        data, nulls = np.frombuffer(data or b"", np.uint8), _nulls_of(chunk)
        start = 0
        while start < len(chunk):
            # Empty rows take room too, so there is a limit on the rows as well.
            ahead = offsets[start + 1 : start + _BATCH_BYTES // 4]
            end = start + max(1, int(ahead.searchsorted(offsets[start] + _BATCH_BYTES)))
            yield _Batch(data, offsets[start : end + 1], nulls[start:end], first_row + start)
            start = end
        first_row += len(chunk)


def _nulls_of(chunk: pa.Array) -> NDArray[np.bool_]:
    if not chunk.null_count:
        return np.zeros(len(chunk), np.bool_)
    skipped, bits = divmod(chunk.offset, 8)
    valid = np.frombuffer(chunk.buffers()[0], np.uint8, offset=skipped)
    nulls: NDArray[np.bool_] = np.unpackbits(valid, count=bits + len(chunk), bitorder="little")[bits:] == 0
    return nulls


def _thread_count(threads: int | None) -> int:
    if threads is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not hasattr(threads, "__index__") or threads < 1:
        raise InputError(f"threads is 1 or more, or None for one on each core, not {threads!r:.40}")
    return operator.index(threads)


def _map(cut: Callable[[_Batch], pa.Array], batches: Sequence[_Batch], threads: int) -> list[pa.Array]:
    if min(threads, len(batches)) == 1:
        return list(map(cut, batches))
    with ThreadPoolExecutor(threads, "qiefen") as pool:
        return list(pool.map(cut, batches))  # an error, or Ctrl-C, cancels those that have not begun

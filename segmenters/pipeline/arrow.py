"""`cut_arrow`: a column goes through the flow in batches, which threads take in turn."""

import functools
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.cores import usable_cores
from segmenters.errors import InputError, WrongTypeError
from segmenters.pipeline._runner import searches
from segmenters.pipeline._words_utf8 import word_buffers
from segmenters.pipeline.dropping import dropper_of
from segmenters.pipeline.flow import Flow, Lookup, Mode
from segmenters.text._gaps import Gaps, gaps_of_utf8
from segmenters.text.unwrapping import Unwrap, each_unwrapped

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
    drop = drop if isinstance(drop, str) else tuple(drop or ())
    dropper, batches = dropper_of(drop, flow.stopwords), list(_batches(strings_of(column)))
    through_strings = functools.partial(flow.cut_many, mode=mode, drop=drop, lookup=lookup, unwrap=unwrap)
    if lookup or not batches:  # all the texts together are the evidence; with none, the options are checked
        lists = iter(through_strings([text for batch in batches for text in batch.texts()]))
        chunks = [batch.from_lists(lists) for batch in batches]
    elif dropper and dropper.finds_runs:
        chunks = [batch.from_lists(iter(through_strings(batch.texts()))) for batch in batches]
    else:
        if mode == "coarse":
            _ = flow.finder  # loaded once, and not by each thread
        chunks = _map(
            functools.partial(_cut, flow, "default" if searches(mode) else mode, unwrap), batches, threads
        )
        if dropper or searches(mode):
            chunks = _replaced(chunks, lambda words: flow._each_listed(words, mode, dropper), threads)
    words = pa.chunked_array(chunks, WORDS)
    if isinstance(column, pa.Array) and words.get_total_buffer_size() <= _MOST_BYTES_IN_AN_ARRAY:
        return pa.concat_arrays(chunks or [pa.array([], WORDS)])
    return words


def _cut(flow: Flow, mode: Mode, unwrap: Unwrap, batch: _Batch) -> pa.Array:
    gaps = Gaps(each_unwrapped(list(batch.laid_out()), unwrap)) if unwrap else batch.laid_out()
    return batch.from_cuts(flow.decided(gaps, mode))


def _replaced(
    chunks: list[pa.Array], replace: Callable[[list[str]], list[list[str]]], threads: int
) -> list[pa.Array]:
    """Each word gives way to any number of others. `replace` is asked about each distinct word only once."""
    encoded = pa.chunked_array([chunk.values for chunk in chunks]).dictionary_encode()
    if not len(encoded):
        return chunks
    replacements = pa.array(replace(encoded.chunk(0).dictionary.to_pylist()), WORDS)
    numbers = pa.concat_arrays([each.indices for each in encoded.chunks])
    starts = list(itertools.accumulate((len(chunk.values) for chunk in chunks), initial=0))

    def rebuilt(k: int) -> pa.Array:
        new, old = replacements.take(numbers[starts[k] : starts[k + 1]]), chunks[k]
        return pa.ListArray.from_arrays(new.offsets.take(old.offsets), new.values, WORDS, mask=old.is_null())

    return _map(rebuilt, range(len(chunks)), threads)


def texts_of(strings: pa.ChunkedArray, first_row: int) -> list[str]:
    """What `strings_of` gave, with an empty text for each null. An error counts from `first_row`."""
    return [text for batch in _batches(strings, first_row) for text in batch.laid_out()]


def strings_of(column: Any) -> pa.ChunkedArray:
    """As large strings. Only string views and dictionaries have their text copied for that."""
    if isinstance(column, str | bytes) or hasattr(type(column), "columns"):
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
        return usable_cores()
    if not hasattr(threads, "__index__") or threads < 1:
        raise InputError(f"threads is 1 or more, or None for one on each core, not {threads!r:.40}")
    return operator.index(threads)


def _map(make: Callable[[Any], pa.Array], items: Sequence[Any], threads: int) -> list[pa.Array]:
    if min(threads, len(items)) == 1:
        return list(map(make, items))
    with ThreadPoolExecutor(threads, "qiefen") as pool:
        return list(pool.map(make, items))  # an error, or Ctrl-C, cancels those that have not begun

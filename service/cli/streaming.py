"""Turns a stream of text into pieces of work of a bounded size."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from segmenters.text.gaps import Gaps
from segmenters.text.unwrapping import Unwrap, unwrapped_stream

#: A line of more characters than this is segmented in parts.
PART_LENGTH = 1 << 16
#: How far beyond its edges a part is read, so that its words are those of the whole line.
CONTEXT = 512


class LinePart(NamedTuple):
    """`text[start:end]` is the part. Its edges are cuts, and the rest of `text` is context."""

    text: str
    start: int
    end: int
    ends_line: bool


def batches(
    chunks: Iterable[str], analyse: Callable[[list[str]], Gaps], unwrap: Unwrap = False
) -> Iterator[list[str] | LinePart]:
    """The lines that each chunk completes, without their ends; a very long line comes in parts."""
    before = pending = ""  # of the unfinished line: the context already given out, and the rest
    for chunk in plain_chunks(chunks, unwrap):
        has_mark = "\ufeff" in (pending := pending + chunk)
        *lines, pending = pending.split("\n")
        if lines and before:
            text = before + lines.pop(0)
            yield LinePart(text, len(before), len(text), ends_line=True)
            before = ""
        if lines:
            # Joining files leaves their byte-order marks at the starts of lines.
            yield [line.removeprefix("\ufeff") for line in lines] if has_mark else lines
        while len(pending) > PART_LENGTH + 2 * CONTEXT:
            cut = _cut_near(pending, PART_LENGTH, analyse)
            yield LinePart(before + pending[: cut + CONTEXT], len(before), len(before) + cut, ends_line=False)
            before, pending = pending[cut - CONTEXT : cut], pending[cut:]


def plain_chunks(chunks: Iterable[str], unwrap: Unwrap) -> Iterator[str]:
    """Every line ends in LF, the last one too."""
    plain = _with_plain_line_ends(chunks)
    return unwrapped_stream(plain, unwrap) if unwrap else plain


def _with_plain_line_ends(chunks: Iterable[str]) -> Iterator[str]:
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    last = "\n"
    for chunk in chunks:
        if chunk:
            last = chunk[-1]
            yield newlines.decode(chunk)
    yield newlines.decode("", final=True) if last in "\r\n" else "\n"


def _cut_near(text: str, offset: int, analyse: Callable[[list[str]], Gaps]) -> int:
    """A cut that the model makes near `offset`, after a sentence if one ends there."""
    window = text[offset - 2 * CONTEXT : offset + 2 * CONTEXT]
    cuts = [cut for cut in analyse([window]).cuts(0) if CONTEXT <= cut <= 3 * CONTEXT]
    sentence_ends = {match.end() for match in re.finditer("[。！？]", window)}.intersection(cuts)
    return offset - 2 * CONTEXT + min(sentence_ends or cuts, default=2 * CONTEXT)

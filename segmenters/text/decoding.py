"""Bytes to text: the one place where files and request bodies are decoded."""

import itertools
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from segmenters.text.charsets import BYTE_ORDER_MARKS, codec_named, line_ends, new_decoder, undecodable
from segmenters.text.detection import SAMPLE_BYTES, UTF_16, check_is_text, detect
from segmenters.text.reading import naming

_NOT_PLAIN_ASCII = re.compile(b"[\0\x80-\xff]")
_LINE_END = re.compile("\r\n|\r|\n")


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text without its byte-order mark. A mark outranks `encoding`, which outranks detection.

    Raises InputError, with the line, if the bytes are invalid or their encoding is in doubt.
    """
    return "".join(decode_stream([data], encoding))


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> str:
    """As `decode`. An InputError names the file."""
    with naming(path):
        return decode(Path(path).read_bytes(), encoding)


def decode_stream(chunks: Iterable[bytes], encoding: str | None = None) -> Iterator[str]:
    """Like `decode`, in constant memory. Text is given out as soon as its encoding is sure."""
    codec = codec_named(encoding) if encoding else None
    rest = iter(chunks)
    held = b""
    for chunk in rest:
        held += chunk
        if not any(mark.startswith(held) for mark in BYTE_ORDER_MARKS):
            break
    check_is_text(held)
    for mark, marked in BYTE_ORDER_MARKS.items():
        if held.startswith(mark):
            codec, held = marked, held[len(mark) :]
            break

    lines = _LineCounter()
    among = UTF_16 if codec == "utf-16" else ()
    codec = None if among else codec
    complete = False
    while codec is None:
        found = _NOT_PLAIN_ASCII.search(held)
        if not among and (not found or found.start() > SAMPLE_BYTES // 2):
            # ASCII reads the same in every candidate, and would crowd the evidence out of the sample.
            plain = found.start() & ~1 if found else len(held)
            yield lines.count(held[:plain].decode("ascii"))
            held = held[plain:]
        if complete or len(held) >= SAMPLE_BYTES or b"\n" in held[found.start() if found else 0 :]:
            codec = detect(held, complete, lines.current, among)
        if codec is None:
            more = next(rest, None)
            held, complete = held + (more or b""), more is None
    yield from _decode_as(codec, itertools.chain([held], rest), lines)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines as an editor numbers them, without the marks that joining files leaves behind."""
    for number, line in enumerate(_LINE_END.split(text.removesuffix("\x1a")), 1):
        yield number, line.lstrip("\ufeff")


class _LineCounter:
    def __init__(self) -> None:
        self.current = 1
        self._after_return = False

    def count(self, text: str) -> str:
        if text:
            self.current += line_ends(text) - (self._after_return and text[0] == "\n")
            self._after_return = text[-1] == "\r"
        return text


def _decode_as(codec: str, chunks: Iterable[bytes], lines: _LineCounter) -> Iterator[str]:
    decoder = new_decoder(codec)
    for chunk in itertools.chain(chunks, [None]):
        try:
            text = decoder.decode(chunk or b"", chunk is None)
        except UnicodeDecodeError as error:
            yield lines.count(new_decoder(codec).decode(error.object[: error.start]))
            raise undecodable(codec, lines.current, error.object[error.start :]) from None
        yield lines.count(text)

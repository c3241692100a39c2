"""`qiefen segment`: files or standard input to words, as a stream."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass
from itertools import filterfalse
from typing import NamedTuple

import click
import orjson

from segmenters.text.decoding import decode_stream
from segmenters.text.gaps import CERTAIN
from segmenters.text.search import search_words
from segmenters.training import Progress, silent
from service.cli.analysis import Analyser, dictionary_option, model_option
from service.cli.files import INPUT_FILE, STANDARD_INPUT, encoding_option, naming
from service.cli.parallel import map_in_order, usable_cores
from service.cli.progress import progress_bar
from service.cli.streaming import LinePart, batches

_CHUNK_BYTES = 1 << 17


class _Layout(NamedTuple):
    """A line of output is `opening`, its words with `separator` between them, and `ending`."""

    opening: bytes
    separator: bytes
    ending: bytes
    join: Callable[[list[str]], bytes]


_JSON_LINES = _Layout(b'{"words":[', b",", b"]}\n", lambda words: orjson.dumps(words)[1:-1])


def _plain_layout(separator: str) -> _Layout:
    def join(words: list[str]) -> bytes:
        return separator.join(filterfalse(str.isspace, words)).encode()

    return _Layout(b"", separator.encode(), b"\n", join)


class _RenderedPart(NamedTuple):
    words: bytes
    ends_line: bool


@dataclass(frozen=True)
class _Renderer:
    analyser: Analyser
    layout: _Layout
    search: bool

    def __call__(self, batch: list[str] | LinePart) -> bytes | _RenderedPart:
        opening, _, ending, join = self.layout
        if isinstance(batch, LinePart):
            return _RenderedPart(join(self._in_mode(self._words_of_part(batch))), batch.ends_line)
        lines = map(self._in_mode, self.analyser.analyse(batch).words())
        return opening + (ending + opening).join(map(join, lines)) + ending

    def _words_of_part(self, part: LinePart) -> list[str]:
        gaps = self.analyser.analyse([part.text])
        gaps.scores[[part.start, part.end]] = CERTAIN
        first, last = (int((gaps.scores[:edge] > 0).sum()) for edge in (part.start, part.end))
        return gaps.words()[0][first:last]

    def _in_mode(self, words: list[str]) -> list[str]:
        return search_words(words) if self.search else words


def _write(results: Iterator[bytes | _RenderedPart], layout: _Layout) -> None:
    output = sys.stdout.buffer
    opened = has_words = False
    for result in results:
        if isinstance(result, bytes):
            output.write(result)
        else:
            output.write(b"" if opened else layout.opening)
            output.write(layout.separator if has_words and result.words else b"")
            output.write(result.words + (layout.ending if result.ends_line else b""))
            opened = not result.ends_line
            has_words = opened and (has_words or bool(result.words))
        output.flush()


def _chunks(path: str, progress: Progress) -> Iterator[bytes]:
    """Unbuffered, so that a line typed into a pipe is not kept waiting for the next."""
    is_file = path != STANDARD_INPUT
    with open(path if is_file else sys.stdin.fileno(), "rb", buffering=0, closefd=is_file) as file:
        done, size = 0, os.fstat(file.fileno()).st_size
        while chunk := file.read(_CHUNK_BYTES):
            done += len(chunk)
            if size:
                progress(path, done, size)
            yield chunk


def _work(
    paths: Sequence[str], encoding: str | None, analyser: Analyser, progress: Progress
) -> Iterator[list[str] | LinePart]:
    for path in paths:
        with naming(path):
            yield from batches(decode_stream(_chunks(path, progress), encoding), analyser.analyse)


@click.command("segment")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=INPUT_FILE)
@model_option
@dictionary_option
@click.option(
    "--mode",
    type=click.Choice(["default", "search"]),
    default="default",
    help="search also gives the shorter words inside long ones.",
)
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "jsonl"]),
    default="text",
    help='jsonl writes {"words": [...]} for each line, and keeps its whitespace.',
)
@click.option("--separator", default=" ", metavar="TEXT", help="Between words in text.  [default: a space]")
@encoding_option
@click.option("--workers", type=click.IntRange(1, 1024), metavar="N", help="[default: one for each core]")
def command(
    files: tuple[str, ...],
    model: str,
    dictionaries: tuple[str, ...],
    mode: str,
    output_format: str,
    separator: str,
    encoding: str | None,
    workers: int | None,
) -> None:
    """Cut FILEs, or standard input, into words: one line out for each line in, in UTF-8."""
    analyser = Analyser(model, dictionaries, encoding)
    layout = _JSON_LINES if output_format == "jsonl" else _plain_layout(separator)
    render = _Renderer(analyser, layout, search=mode == "search")
    # Words that scroll past on the terminal show the progress themselves, and a bar would garble them.
    with nullcontext(silent) if sys.stdout.isatty() else progress_bar("B", delay=1) as progress:
        work = _work(files or [STANDARD_INPUT], encoding, analyser, progress)
        with closing(map_in_order(render, work, workers or usable_cores())) as results:
            _write(results, layout)

"""Reads files and standard input as streams of text."""

import contextlib
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from segmenters.text.decoding import decode_stream
from segmenters.training import Progress, silent
from service.cli.files import STANDARD_INPUT, note

_CHUNK_BYTES = 1 << 17


class Input(NamedTuple):
    #: As the user gave it.
    name: str
    #: Where it is read from.
    path: str

    def text(self, encoding: str | None, progress: Progress = silent) -> Iterator[str]:
        return decode_stream(self.chunks(progress), encoding)

    def chunks(self, progress: Progress = silent) -> Iterator[bytes]:
        """Unbuffered, so that a line typed into a pipe is not kept waiting for the next."""
        is_file = self.path != STANDARD_INPUT
        with open(self.path if is_file else sys.stdin.fileno(), "rb", buffering=0, closefd=is_file) as file:
            done, size = 0, os.fstat(file.fileno()).st_size
            while chunk := file.read(_CHUNK_BYTES):
                done += len(chunk)
                if size:
                    progress(self.name, done, size)
                yield chunk


def or_standard_input(paths: tuple[str, ...]) -> tuple[str, ...]:
    if not paths and sys.stdin.isatty():
        note(f"Reading standard input; end it with {'Ctrl+Z and Enter' if os.name == 'nt' else 'Ctrl+D'}.")
    return paths or (STANDARD_INPUT,)


@contextlib.contextmanager
def opened(paths: Sequence[str], read_twice: bool = False) -> Iterator[list[Input]]:
    """A pipe that is to be read twice is first copied to a temporary file."""
    inputs = [Input(path, path) for path in paths]
    with contextlib.ExitStack() as stack:
        for index, each in enumerate(inputs):
            if read_twice and (each.path == STANDARD_INPUT or not os.path.isfile(each.path)):
                copy = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="qiefen-")), "input")
                with copy.open("wb") as file:
                    file.writelines(each.chunks())
                inputs[index] = each._replace(path=str(copy))
        yield inputs

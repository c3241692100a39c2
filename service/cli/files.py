"""The files named on a command line. Each error names its file."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import click

from segmenters.errors import InputError
from segmenters.text.decoding import decode

Item = TypeVar("Item")

STANDARD_INPUT = "-"
INPUT_FILE = click.Path(exists=True, dir_okay=False, allow_dash=True)

encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    help="Of input files that have no byte-order mark, such as gb18030 or big5.  [default: detected]",
)


@contextmanager
def naming(path: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{'standard input' if path == STANDARD_INPUT else path}: {error}") from None


def read_files(
    paths: Iterable[str], reader: Callable[[str], Iterable[Item]], encoding: str | None, required: str = ""
) -> list[Item]:
    """What `reader` finds in the text of each file. With `required`, its name, finding none is an error."""
    items: list[Item] = []
    for path in paths:
        with naming(path):
            data = sys.stdin.buffer.read() if path == STANDARD_INPUT else Path(path).read_bytes()
            found = list(reader(decode(data, encoding)))
            if required and not found:
                raise InputError(f"it holds no {required}")
            items += found
    return items


def check_destination(out: Path, inputs: tuple[str, ...]) -> None:
    """Called first, so that a long run is not lost at its last step."""
    if not out.parent.is_dir() or not os.access(out.parent, os.W_OK):
        raise click.BadParameter(f"{out.parent} is not a folder that can be written to", param_hint="--out")
    if out.exists() and not out.is_file():
        raise click.BadParameter(f"{out} is not a regular file", param_hint="--out")
    if any(out.resolve() == Path(path).resolve() for path in inputs):
        raise click.BadParameter(f"{out} is one of the input files", param_hint="--out")

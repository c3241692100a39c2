"""The files named on a command line. Each error and each warning names its file."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TypeVar

import click

from segmenters.errors import InputError
from segmenters.notices import Notice
from segmenters.text import reading
from segmenters.text.decoding import decode

Item = TypeVar("Item")
#: What adds an option to a command.
Decorator = Callable[[Callable[..., None]], Callable[..., None]]

STANDARD_INPUT = "-"
INPUT_FILE = click.Path(exists=True, dir_okay=False, allow_dash=True)

encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    help="Of input files that have no byte-order mark, such as gb18030 or big5.  [default: detected]",
)
skip_option = click.option(
    "--skip-bad-lines", is_flag=True, help="Leave out lines that cannot be understood, and report them."
)


def note(message: str) -> None:
    click.echo(message, err=True)


def name_of(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else click.format_filename(path)


def naming(path: str) -> AbstractContextManager[None]:
    return reading.naming(name_of(path))


def report(path: str, understood: str, warnings: Iterable[Notice]) -> None:
    note(f"{name_of(path)}: {understood}")
    for warning in warnings:
        note(f"Warning: {name_of(path)}: {warning.detail}")


def read_file(path: str, reader: Callable[[str], Item], encoding: str | None) -> Item:
    with naming(path):
        data = sys.stdin.buffer.read() if path == STANDARD_INPUT else Path(path).read_bytes()
        return reader(decode(data, encoding))


def read_files(
    paths: Iterable[str], reader: Callable[[str], Iterable[Item]], encoding: str | None, required: str = ""
) -> list[Item]:
    """What `reader` finds in the text of each file. With `required`, its name, finding none is an error."""
    items: list[Item] = []
    for path in paths:
        found = read_file(path, lambda text: list(reader(text)), encoding)
        if required and not found:
            raise InputError(f"{name_of(path)}: it holds no {required}")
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


@contextmanager
def draft_of(out: Path) -> Iterator[Path]:
    """A file to write, which takes the place of `out` only once it is whole."""
    draft = out.with_name(f"{out.name}.{os.getpid()}.part")
    try:
        yield draft
        draft.replace(out)
    finally:
        draft.unlink(missing_ok=True)

"""What the commands write to standard output."""

import json
import sys
from collections.abc import Iterable

import click
import orjson

from service.cli.files import Decorator

bom_option = click.option(
    "--bom", is_flag=True, help="Begin with a byte-order mark, which Excel needs to read UTF-8."
)


def top_option(default: int, what: str) -> Decorator:
    meaning = f"The most {what}; 0 is all.  [default: {default}]"
    return click.option("--top", type=click.IntRange(0), default=default, metavar="N", help=meaning)


def format_option(*others: str, meaning: str | None = None) -> Decorator:
    """The formats besides text, which is the default."""
    choices = click.Choice(["text", *others])
    return click.option("--format", "output_format", type=choices, default="text", help=meaning)


def json_of(value: object) -> bytes:
    try:
        return orjson.dumps(value)
    except TypeError:  # half of a surrogate pair, which JSON input can hold
        return json.dumps(value, separators=(",", ":")).encode()


def one_line(text: str) -> str:
    """Fit to stand between tabs."""
    return " ".join(text.replace("\t", " ").splitlines())


def write_out(pieces: Iterable[bytes]) -> None:
    """Each at once, whatever the terminal's encoding."""
    for piece in pieces:
        sys.stdout.buffer.write(piece)
        sys.stdout.buffer.flush()

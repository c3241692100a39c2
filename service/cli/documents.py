"""The documents of `qiefen keywords` and `qiefen idf`: whole files, or their lines."""

import io
from collections.abc import Iterator

import click

from service.cli.files import naming
from service.cli.inputs import Input, or_standard_input
from service.cli.streaming import plain_chunks

lines_option = click.option("--lines", is_flag=True, help="Each line is a document.  [default: each file is]")


def documents(
    paths: tuple[str, ...], lines: bool, unwrap: bool, encoding: str | None
) -> Iterator[tuple[str, str]]:
    """Each with the path of its file."""
    for path in or_standard_input(paths):
        with naming(path):
            pending = io.StringIO()
            for chunk in plain_chunks(Input(path, path).text(encoding), unwrap):
                *ended, rest = chunk.split("\n") if lines else [chunk]
                for ending in ended:
                    yield path, pending.getvalue() + ending
                    pending = io.StringIO()
                pending.write(rest)
            if not lines:
                yield path, pending.getvalue()

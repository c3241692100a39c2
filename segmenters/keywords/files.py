"""Reads users' stop lists and IDF tables, in whatever encoding they were saved."""

import os

from segmenters.errors import InputError
from segmenters.text.decoding import numbered_lines, read_text


def text_of(path: str | os.PathLike[str], encoding: str | None) -> str:
    """As `read_text`, but a file that cannot be opened is an InputError too."""
    try:
        return read_text(path, encoding)
    except OSError as error:
        raise InputError(f"cannot open {path}: {error.strerror}") from error


def lines_of(path: str | os.PathLike[str], encoding: str | None) -> list[tuple[int, str]]:
    """The lines that are not blank, trimmed, with their numbers."""
    lines = numbered_lines(text_of(path, encoding))
    return [(number, trimmed) for number, line in lines if (trimmed := line.strip())]

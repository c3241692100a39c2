"""Reads users' stop lists and IDF tables, in whatever encoding they were saved."""

import os
from pathlib import Path

from segmenters.errors import InputError
from segmenters.text.decoding import decode, numbered_lines


def lines_of(path: str | os.PathLike[str], encoding: str | None) -> list[tuple[int, str]]:
    """The lines that are not blank, trimmed, with their numbers."""
    try:
        text = decode(Path(path).read_bytes(), encoding)
    except OSError as error:
        raise InputError(f"cannot open {path}: {error.strerror}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return [(number, trimmed) for number, line in numbered_lines(text) if (trimmed := line.strip())]

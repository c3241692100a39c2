"""The openly licensed raw text in TEXT_DIR: one sentence a line, and sources.tsv for the credits."""

import csv
import os
import random
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

_LINES_A_PART = 10_000
#: Only the finder of names learns from these, and from the text that its publishers collected from others.
_FURTHER_SOURCES = ("asap", "hkcancor", "liferestart", "ming-qing", "ntrex")
_COLLECTED = "collected"


class Line(NamedTuple):
    #: the name of its file, which is its row in sources.tsv
    source: str
    text: str


def folder() -> Path:
    directory = os.environ.get("TEXT_DIR")
    if not directory or not Path(directory, "sources.tsv").is_file():
        raise SystemExit("Set TEXT_DIR to the folder of raw text that docs/crf-internals.md describes.")
    return Path(directory)


def parts() -> list[list[Line]]:
    """The lines of the sources that `general` credits, shuffled, so that a few parts are a fair sample."""
    return _shuffled(path for path in _files(folder()) if path.stem not in _FURTHER_SOURCES)


def further_parts() -> list[list[Line]]:
    """Likewise, all the other lines."""
    further = [path for path in _files(folder()) if path.stem in _FURTHER_SOURCES]
    return _shuffled(further + _files(folder() / _COLLECTED))


def _files(directory: Path) -> list[Path]:
    with (directory / "sources.tsv").open(encoding="utf-8", newline="") as file:
        names = sorted(row["name"] for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [directory / f"{name}.txt" for name in names]


def _shuffled(files: Iterable[Path]) -> list[list[Line]]:
    lines = [Line(path.stem, text) for path in files for text in path.read_text("utf-8").split()]
    random.Random(0).shuffle(lines)
    return [lines[start : start + _LINES_A_PART] for start in range(0, len(lines), _LINES_A_PART)]

"""The openly licensed raw text in TEXT_DIR: one sentence a line, and sources.tsv for the credits."""

import csv
import os
import random
from pathlib import Path
from typing import NamedTuple

_LINES_A_PART = 10_000


class Line(NamedTuple):
    #: the name of its file, which is its row in sources.tsv
    source: str
    text: str


def folder() -> Path:
    directory = os.environ.get("TEXT_DIR")
    if not directory or not Path(directory, "sources.tsv").is_file():
        raise SystemExit("Set TEXT_DIR to the folder of raw text that docs/crf.md describes.")
    return Path(directory)


def credits() -> list[dict[str, str]]:
    with (folder() / "sources.tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def parts() -> list[list[Line]]:
    """All the lines, shuffled, so that the first few parts are a fair sample of the whole."""
    lines = [
        Line(name, text)
        for name in sorted(row["name"] for row in credits())
        for text in (folder() / f"{name}.txt").read_text("utf-8").split()
    ]
    random.Random(0).shuffle(lines)
    return [lines[start : start + _LINES_A_PART] for start in range(0, len(lines), _LINES_A_PART)]

"""The corpora that benchmarks measure on. They are not part of the project: see docs/benchmarks.md."""

import json
import os
from pathlib import Path
from typing import Any

TEST_SETS = ("pku", "msr", "cityu", "novel", "medicine", "wikipedia")


def path(name: str, ending: str = ".txt") -> Path:
    directory = os.environ.get("CORPORA_DIR")
    if not directory:
        raise SystemExit("Set CORPORA_DIR to the folder of corpora that docs/benchmarks.md lists.")
    found = Path(directory, name + ending)
    if not found.is_file():
        raise SystemExit(f"{found} is missing; docs/benchmarks.md says where to get it.")
    return found


def gold(name: str) -> list[list[str]]:
    """The words of each line of a segmented corpus, such as "pku-test"."""
    return [words for line in path(name).read_text("utf-8").split("\n") if (words := line.split())]


def texts(name: str) -> list[str]:
    """The lines of a corpus without their spaces."""
    return ["".join(words) for words in gold(name)]


def pku_vocabulary() -> set[str]:
    """The words that are in vocabulary for a model trained on People's Daily."""
    return set(texts("pku-train-words"))


def records(name: str) -> list[dict[str, Any]]:
    """The lines of a corpus in JSON, such as "people-test"."""
    return [json.loads(line) for line in path(name, ".jsonl").read_text("utf-8").split("\n") if line]

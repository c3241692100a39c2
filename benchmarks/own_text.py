"""What a text gains as its own evidence, how fast that is, and how good `discover`'s words are."""

import argparse
import random
import tracemalloc
from collections.abc import Iterator, Sequence
from functools import partial

import segmenters
from benchmarks import corpora, timing
from segmenters.discovery import discover
from segmenters.evaluation import Scores, compare
from segmenters.learning.dictionary import Dictionary
from segmenters.lookup import OwnText

Gold = Sequence[Sequence[str]]

#: The characters taken from the start of each, about as many as its test file has.
_TUNING = {
    "pd1998-02": 170_000,
    "msr-train-tenth": 180_000,
    "cityu-train-tenth": 68_000,
    "novel-train": 48_000,
    "classical-train": 33_000,
}
_REQUEST = 2_000
_BOOK = 1_000_000
_CHANGES = ("F1", "Crossings")


def changes(before: Scores, after: Scores) -> list[str]:
    return [f"{after.f1 - before.f1:+.2f}", f"{before.crossings:.2f} to {after.crossings:.2f}"]


def pieces(gold: Gold, characters: int) -> Iterator[Gold]:
    """Runs of whole lines, each of at least so many characters but the last."""
    start = size = 0
    for end, words in enumerate(gold, 1):
        size += sum(map(len, words))
        if size >= characters or end == len(gold):
            yield gold[start:end]
            start, size = end, 0


def looked_up(model: segmenters.Segmenter, texts: Sequence[str]) -> list[list[str]]:
    gaps = model.analyse(texts)
    OwnText(model).apply(gaps)
    return gaps.words()


def accuracy(model: segmenters.Segmenter, tuning: bool) -> str:
    files = {f"{name}-test": _BOOK for name in (*corpora.TEST_SETS, "classical")}
    rows = []
    for name, size in (_TUNING if tuning else files).items():
        gold = next(pieces(corpora.gold(name), size))
        before, row = compare(gold, model.cut_many(list(map("".join, gold)))), [name]
        for request in (_BOOK, _REQUEST, 1):
            words = [
                line for part in pieces(gold, request) for line in looked_up(model, list(map("".join, part)))
            ]
            row += changes(before, compare(gold, words))[: 2 if request == _BOOK else 1]
        rows.append(row)
    return timing.table(
        ["Text", *_CHANGES, f"F1, {_REQUEST:,} characters at a time", "F1, line by line"], rows
    )


def discovery(model: segmenters.Segmenter, tuning: bool) -> str:
    """A word is gold if the segmented text of its kind has it. The hints are tried on the last file."""
    cases = [("novel-train", ["novel-train"])]
    if not tuning:
        cases = [("medicine-raw", ["medicine-test"]), ("novel-train", ["novel-train", "novel-test"])]
    rows = []
    for raw, segmented in cases:
        found = [new.word for new in discover(corpora.texts(raw), model)]
        lines = [words for name in segmented for words in corpora.gold(name)]
        text, vocabulary = "\n".join(map("".join, lines)), {word for words in lines for word in words}
        gold, hints = corpora.gold(segmented[-1]), Dictionary()
        gaps = model.analyse(list(map("".join, gold)))
        before = compare(gold, gaps.words())
        hints.add_hints(found)
        hints.apply(gaps)
        counts = sum(word in text for word in found), len(vocabulary.intersection(found))
        rows.append([raw, *counts, segmented[-1], *changes(before, compare(gold, gaps.words()))])
    return timing.table(["Raw text", "Of 100, in the gold text", "Gold words", "Hints on", *_CHANGES], rows)


def speed(model: segmenters.Segmenter, tuning: bool) -> str:
    books = {
        "novel-train": corpora.texts("novel-train"),
        "medicine-raw": corpora.texts("medicine-raw"),
        "one character, repeated": ["哈" * _BOOK],
        "four characters, at random": ["".join(random.Random(0).choices("甲乙丙丁", k=_BOOK))],
    }
    rows = []
    for name, texts in books.items():
        size, job = sum(map(len, texts)), partial(looked_up, model, texts)
        seconds = timing.median_seconds({"with": job, "without": partial(model.cut_many, texts)}, rounds=3)
        gaps = model.analyse(texts)
        tracemalloc.start()
        OwnText(model).apply(gaps)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        ratio = seconds["with"] / seconds["without"]
        rows.append(
            [name, f"{size:,}", f"{size / seconds['with']:,.0f}", f"{ratio:.0f}", f"{peak / size:.0f}"]
        )
    header = ["Text", "Characters", "Characters a second", "Times a plain cut", "Peak bytes a character"]
    return timing.table(header, rows)


if __name__ == "__main__":
    tables = {"accuracy": accuracy, "discovery": discovery, "speed": speed}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--model", default="crf")
    parser.add_argument("--tuning", action="store_true", help="measure the tuning sets, not the test sets")
    arguments = parser.parse_args()
    print(tables[arguments.table](segmenters.load(arguments.model), arguments.tuning))

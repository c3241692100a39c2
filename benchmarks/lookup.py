"""What lookup gains, with a local index as the engine."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import segmenters
from benchmarks import corpora
from segmenters.evaluation import Scores, compare
from segmenters.lattice import Span, uncertain_spans
from segmenters.lookup import Strategy, TextIndex, doubtful_spans, queries, settle

_TUNING_LINES = 800
_COLUMNS = (
    "`rerank`",
    "`nearest`",
    "`frequency`",
    "`rerank`, snippets only",
    "`nearest`, uncertain spans only",
)
_MAIN_COLUMNS = 3


class Case(NamedTuple):
    name: str
    gold: Sequence[Sequence[str]]
    index_name: str
    indexed: Sequence[str]


def tuning_cases() -> Iterator[Case]:
    for name in ("pd1998-02", "novel-train", "msr-train-tenth", "cityu-train-tenth", "classical-train"):
        gold = corpora.gold(name)[:_TUNING_LINES]
        yield Case(name, gold, "its other lines", corpora.texts(name)[_TUNING_LINES:])
    yield Case(
        "novel-train", corpora.gold("novel-train")[:_TUNING_LINES], "pd1998-02", corpora.texts("pd1998-02")
    )


def held_out_cases() -> Iterator[Case]:
    for name, raw in (
        ("medicine-test", "medicine-raw"),
        ("pku-test", "pd1998-02"),
        ("novel-test", "novel-train"),
        ("msr-test", "msr-train-tenth"),
        ("cityu-test", "cityu-train-tenth"),
        ("classical-test", "classical-train"),
        ("medicine-test", "pd1998-02"),
    ):
        yield Case(name, corpora.gold(name), raw, corpora.texts(raw))


def measure(model: segmenters.Segmenter, case: Case) -> Iterator[Scores]:
    """The scores without lookup, and then under each of `_COLUMNS`."""
    texts, index = ["".join(words) for words in case.gold], TextIndex.build(case.indexed)
    gaps = model.analyse(texts)
    yield compare(case.gold, gaps.words())
    doubtful, uncertain = doubtful_spans(model, gaps), uncertain_spans(model, gaps)
    snippets = {query: index.search(query) for query in {*queries(gaps, doubtful), *queries(gaps, uncertain)}}
    runs: list[tuple[Strategy, list[list[Span]], TextIndex | None]] = [
        ("rerank", doubtful, index),
        ("nearest", doubtful, None),
        ("frequency", doubtful, None),
        ("rerank", doubtful, None),
        ("nearest", uncertain, None),
    ]
    for strategy, spans, counted in runs:
        gaps = model.analyse(texts)
        settle(model, gaps, spans, snippets, strategy, counted)
        yield compare(case.gold, gaps.words())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="crf")
    parser.add_argument("--tuning", action="store_true", help="measure the tuning sets, not the test sets")
    parser.add_argument("--rows", type=int, help="stop after so many rows")
    parser.add_argument("--all", action="store_true", help="add the slower comparisons")
    arguments = parser.parse_args()
    model, columns = segmenters.load(arguments.model), _COLUMNS[: None if arguments.all else _MAIN_COLUMNS]
    print(f"| Text | Index | Crossings without lookup | {' | '.join(columns)} |")
    print("|---" * (3 + len(columns)) + "|")
    for case in islice(tuning_cases() if arguments.tuning else held_out_cases(), arguments.rows):
        before, *after = islice(measure(model, case), 1 + len(columns))
        cells = [f"{before.crossings:.2f}", *(f"{s.f1 - before.f1:+.2f} ({s.crossings:.2f})" for s in after)]
        print(f"| {case.name} | {case.index_name} | {' | '.join(cells)} |", flush=True)

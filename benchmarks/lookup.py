"""What lookup gains, with a local index as the engine. `--tuning` measures the tuning sets instead."""

import sys
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple, get_args

import segmenters
from benchmarks import corpora
from segmenters.evaluation import Scores, compare
from segmenters.lattice import uncertain_spans
from segmenters.lookup import Strategy, TextIndex, doubtful_spans, queries, settle

_TUNING_LINES = 1500


class Case(NamedTuple):
    name: str
    gold: Sequence[Sequence[str]]
    index_name: str
    indexed: Sequence[str]


def tuning_cases() -> Iterator[Case]:
    for name in ("pd1998-02", "novel-train", "msr-train-tenth", "cityu-train-tenth"):
        yield Case(name, corpora.gold(name)[:_TUNING_LINES], "its own text", corpora.texts(name))


def held_out_cases() -> Iterator[Case]:
    for name, raw in (
        ("medicine-test", "medicine-raw"),
        ("pku-test", "pd1998-02"),
        ("novel-test", "novel-train"),
        ("msr-test", "msr-train-tenth"),
        ("cityu-test", "cityu-train-tenth"),
        ("medicine-test", "pd1998-02"),
    ):
        yield Case(name, corpora.gold(name), raw, corpora.texts(raw))


def measure(model: segmenters.Segmenter, case: Case, vocabulary: Container[str]) -> Iterator[Scores]:
    """Without lookup, with each strategy, and with `nearest` on the paper's narrower spans."""
    texts, index = ["".join(words) for words in case.gold], TextIndex.build(case.indexed)
    gaps = model.analyse(texts)
    yield compare(case.gold, gaps.words(), vocabulary)
    doubtful, uncertain = doubtful_spans(model, gaps), uncertain_spans(model, gaps)
    snippets = {query: index.search(query) for query in {*queries(gaps, doubtful), *queries(gaps, uncertain)}}
    for strategy, spans in [
        *((strategy, doubtful) for strategy in get_args(Strategy)),
        ("nearest", uncertain),
    ]:
        gaps = model.analyse(texts)
        settle(model, gaps, spans, snippets, strategy)
        yield compare(case.gold, gaps.words(), vocabulary)


if __name__ == "__main__":
    known = corpora.pku_vocabulary()
    print(
        "| Text | Index | No lookup | `rerank` | `nearest` | `frequency` | `nearest`, uncertain spans only |"
    )
    print("|---" * 7 + "|")
    for case in tuning_cases() if "--tuning" in sys.argv else held_out_cases():
        cells = [f"{s.f1:.2f} ({s.oov_recall:.1f})" for s in measure(segmenters.load("crf"), case, known)]
        print(f"| {case.name} | {case.index_name} | {' | '.join(cells)} |", flush=True)

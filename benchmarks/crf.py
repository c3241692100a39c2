"""The CRF's training cost, what its lexicon and the atom rules add, and adapting beside the learners."""

import resource
import time
from collections.abc import Callable, Sequence
from unittest import mock

import numpy as np

import segmenters
from benchmarks import corpora
from benchmarks.learning import CORRECTED, learned_f1
from benchmarks.timing import table
from recipes import crf, sources
from segmenters.base import Segmenter
from segmenters.evaluation import compare, evaluate
from segmenters.text.gaps import Gaps, Rule
from segmenters.training import Sentence, TrainingData, train

_SCORED = ("pd1998-02", "pku-test", "cityu-test")
_ADAPTED = {"novel": "novel-train", "classical": "classical-train", "msr": "msr-train-tenth"}


class _WithoutAtoms(Gaps):
    def __init__(self, texts: Sequence[str]) -> None:
        super().__init__(texts)
        self.rules[np.abs(self.rules) < Rule.HARD_CUT] = Rule.FREE


def _scores(model: Segmenter) -> list[str]:
    golds = [corpora.gold(name) for name in _SCORED]
    # `cut_many` finds the rules inside its kernel, where `_WithoutAtoms` cannot lift them.
    cuts = (model.analyse(["".join(words) for words in gold]).words() for gold in golds)
    return [f"{compare(gold, cut).f1:.2f}" for gold, cut in zip(golds, cuts, strict=True)]


def _training() -> str:
    rows = []
    builds: dict[str, Callable[[], Segmenter]] = {
        "January alone": lambda: train("crf", TrainingData(sources.january())),
        "The shipped recipe": crf.build,
    }
    for name, build in builds.items():
        started = time.monotonic()
        model = build()
        seconds, peak = time.monotonic() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        rows.append([name, *_scores(model), f"{seconds:.0f}", f"{peak / 2**20:.1f}"])
    with (
        mock.patch("segmenters.crf.training.Gaps", _WithoutAtoms),
        mock.patch("segmenters.base.Gaps", _WithoutAtoms),
    ):
        rows.append(["The same model, run without atom rules", *_scores(model), "", ""])
        rows.append(["The same recipe, trained and run without atom rules", *_scores(crf.build()), "", ""])
    return table(["Trained on", *_SCORED, "Seconds", "Peak GB"], rows)


def _adapting() -> str:
    base, rows = segmenters.load("crf"), []
    for name, corpus in _ADAPTED.items():
        whole, gold = corpora.gold(corpus), corpora.gold(f"{name}-test")
        for lines in (whole, whole[:CORRECTED]):
            adapted = train("crf", TrainingData([Sentence(words) for words in lines], base=base))
            f1s = (evaluate(base, gold).f1, learned_f1(lines, gold), evaluate(adapted, gold).f1)
            rows.append([name, f"{len(lines):,}", *(f"{f1:.2f}" for f1 in f1s)])
    return table(["Corpus", "Lines", "`crf`", "With the lines as corrections", "Adapted on the lines"], rows)


if __name__ == "__main__":
    print(_training(), flush=True)
    print("\n" + _adapting())

"""The CRF's accuracy and training cost without word lists, and adapting beside the learners."""

import resource
import time

import segmenters
from benchmarks import corpora
from benchmarks.learning import CORRECTED, learned_f1
from benchmarks.timing import table
from recipes import sources
from segmenters.evaluation import evaluate
from segmenters.training import Sentence, TrainingData, train

_SCORED = ("pd1998-02", "pku-test", "cityu-test")
_ADAPTED = {"novel": "novel-train", "classical": "classical-train", "msr": "msr-train-tenth"}


def _closed_track() -> str:
    started = time.process_time()
    model = train("crf", TrainingData(sources.january()))
    seconds, peak = time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    f1s = (f"{evaluate(model, corpora.gold(name)).f1:.2f}" for name in _SCORED)
    row = ["January alone", *f1s, f"{seconds:.0f}", f"{peak / 2**20:.1f}"]
    return table(["Trained on", *_SCORED, "CPU seconds", "Peak GB"], [row])


def _adapting() -> str:
    base, rows = segmenters.load("crf"), []
    for name, corpus in _ADAPTED.items():
        whole, gold = corpora.gold(corpus), corpora.gold(f"{name}-test")
        for lines in (whole, whole[:CORRECTED]):
            adapted = train("crf", TrainingData([Sentence(words) for words in lines], base=base))
            f1s = (learned_f1(lines, gold), evaluate(adapted, gold).f1)
            rows.append([name, f"{len(lines):,}", *(f"{f1:.2f}" for f1 in f1s)])
    return table(["Corpus", "Lines", "With the lines as corrections", "Adapted on the lines"], rows)


if __name__ == "__main__":
    print(_closed_track(), flush=True)
    print("\n" + _adapting())

"""The shipped HMM on medicine, before and after it adapts to raw text: `python -m benchmarks.hmm`."""

import time

import segmenters
from benchmarks import corpora
from segmenters.evaluation import evaluate
from segmenters.text.corpus import read_texts
from segmenters.training import TrainingData, train

RUNS: dict[str, dict[str, object] | None] = {
    "before": None,
    "self-training": {},
    "self-training, 3 rounds": {"rounds": 3},
    "Baum-Welch, 3 rounds": {"rounds": 3, "baum_welch": True},
}


def main() -> None:
    base = segmenters.load("hmm")
    data = TrainingData(raw=read_texts(corpora.path("medicine-raw").read_text("utf-8")), base=base)
    gold, vocabulary = corpora.gold("medicine-test"), corpora.pku_vocabulary()
    print("| Run | P | R | F1 | OOV recall | IV recall | CPU seconds |\n|---|---|---|---|---|---|---|")
    for name, options in RUNS.items():
        started = time.process_time()
        model = base if options is None else train("hmm", data, options)
        seconds = time.process_time() - started
        s = evaluate(model, gold, vocabulary)
        figures = (s.precision, s.recall, s.f1, s.oov_recall or 0, s.iv_recall or 0)
        print(f"| {name} | {' | '.join(f'{value / 100:.3f}' for value in figures)} | {seconds:.1f} |")


if __name__ == "__main__":
    main()

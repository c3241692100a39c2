"""The experiments of Cao and Li (2013): `python -m benchmarks.hdp [RUN...]`. Each takes minutes."""

import sys
import time
from collections.abc import Mapping, Sequence

from benchmarks import corpora
from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.evaluation import Scores, compare
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.training import Sentence, TrainingData, train

LABELLED_WORDS = 88_435
_BASELINE = {"baseline": True, "alpha0": 10_000}
_RANDOM = {"random_start": True, "sweeps": 100, "temperature": 2}
#: name: (whether February's labelled words are given, options)
RUNS: dict[str, tuple[bool, Mapping[str, object]]] = {
    "baseline": (False, _BASELINE),
    "improved": (False, {}),
    "semi-supervised": (True, {}),
    "start-only": (False, {"sweeps": 0}),
    "semi-supervised-start-only": (True, {"sweeps": 0}),
    "baseline-random": (False, {**_BASELINE, **_RANDOM}),
    "improved-random": (False, _RANDOM),
    "semi-supervised-random": (True, _RANDOM),
}


def first_sentences(sentences: Sequence[Sequence[str]], words: int) -> list[Sentence]:
    """Exactly `words` words, punctuation included: the last sentence may be cut short."""
    taken = []
    for sentence in sentences:
        if words > 0:
            taken.append(Sentence(sentence[:words]))
        words -= len(sentence)
    return taken


def scores_without_punctuation(model: Segmenter, gold: Sequence[Sequence[str]]) -> Scores:
    predicted = model.cut_many(["".join(words) for words in gold])
    distinct = {word for words in (*gold, *predicted) for word in words}
    # Whitespace keeps the offsets and is not counted.
    blanks = {
        word: " " * len(word) for word in distinct if (kinds(code_points(word)) == Kind.PUNCTUATION).all()
    }
    right, found = ([[blanks.get(w, w) for w in words] for words in side] for side in (gold, predicted))
    return compare(right, found)


def main(names: Sequence[str]) -> None:
    if unknown := set(names) - set(RUNS):
        raise SystemExit(f"There is no run {min(unknown)!r}; use any of {', '.join(RUNS)}.")
    gold = [sentence.words for sentence in january()]
    raw = ["".join(words) for words in gold]
    print("| Run | P | R | F | CPU seconds |\n|---|---|---|---|---|")
    for name in names or RUNS:
        supervised, options = RUNS[name]
        labelled = first_sentences(corpora.gold("pd1998-02"), LABELLED_WORDS) if supervised else []
        started = time.process_time()
        model = train("hdp", TrainingData(labelled, raw), options)
        seconds = time.process_time() - started
        scores = scores_without_punctuation(model, gold)
        figures = " | ".join(f"{value / 100:.3f}" for value in (scores.precision, scores.recall, scores.f1))
        print(f"| {name} | {figures} | {seconds:.0f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

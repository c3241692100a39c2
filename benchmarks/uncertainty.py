"""How good the candidates, the uncertain spans and the confidences are."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

import segmenters
from benchmarks import corpora
from benchmarks.calibration import right_words
from segmenters.evaluation import compare
from segmenters.lattice import Span, uncertain_spans, word_confidences
from segmenters.lattice.paths import chain, clauses, words_of
from segmenters.lookup import doubtful_spans
from segmenters.registry import METHODS
from segmenters.text.gaps import Gaps, gold_cuts

Gold = Sequence[Sequence[str]]
_BEST = 10


def _placed(words: Sequence[str], start: int = 0) -> set[tuple[int, int]]:
    return set(pairwise(accumulate(map(len, words), initial=start)))


def _oracles(model: segmenters.Segmenter, gold: Gold) -> Iterator[tuple[list[str], list[str]]]:
    """For each line, the best of its ten likeliest segmentations, and the best of each clause's ten."""
    gaps = model.analyse(["".join(words) for words in gold])
    decoder = chain(model, gaps)
    for text, words, origin, stretches in zip(
        gaps.texts, gold, gaps.starts, clauses(model, gaps), strict=False
    ):
        right = _placed(words, origin)
        lines: list[tuple[float, int, tuple[str, ...]]] = [(1.0, 0, ())]  # probability, merit, words
        by_clause: list[str] = []
        for first, last in stretches:
            options = []
            for path, probability in decoder.best(first, last, _BEST, 1):
                cut = words_of(text[first - origin : last - origin], path)
                options.append((probability, 2 * len(_placed(cut, first) & right) - len(cut), cut))
            by_clause += max(options, key=lambda option: option[1])[2]
            lines = heapq.nlargest(_BEST, [(p * q, m + n, v + w) for p, m, v in lines for q, n, w in options])
        yield list(max(lines, key=lambda line: line[1])[2]), by_clause


def best_of_ten(model: segmenters.Segmenter) -> None:
    print("| Test set | 1-best | Best of 10 a line | Best of 10 a clause |\n|---|---|---|---|")
    for name in ("pku", "msr", "cityu", "medicine"):
        gold = corpora.gold(f"{name}-test")
        vocabulary = corpora.pku_vocabulary() if name in ("pku", "medicine") else None
        answers = [model.cut_many(corpora.texts(f"{name}-test")), *zip(*_oracles(model, gold), strict=True)]
        scores = [compare(gold, answer, vocabulary) for answer in answers]
        cells = [f"{s.f1:.1f}" + (f" ({s.oov_recall:.1f})" if vocabulary else "") for s in scores]
        print(f"| {name} | {' | '.join(cells)} |")


def _coverage(gaps: Gaps, gold: Gold, spans: list[list[Span]]) -> str:
    """The shares of the wrong gaps that lie inside spans, and of the characters."""
    inside = np.zeros(len(gaps.scores), np.bool_)
    for origin, text_spans in zip(gaps.starts, spans, strict=False):
        for span in text_spans:
            inside[origin + span.start + 1 : origin + span.end] = True
    covered = sum(span.end - span.start for text_spans in spans for span in text_spans)
    caught = inside[(gaps.scores > 0) != gold_cuts(gold)].mean()
    return f"{caught:.0%} / {covered / sum(map(len, gaps.texts)):.1%}"


def coverage(model: segmenters.Segmenter) -> None:
    masses = (0.7, 0.9, 0.99)
    print(
        f"| Test set | {' | '.join(f'Mass {mass}' for mass in masses)} | Looked up |\n|---|---|---|---|---|"
    )
    for name in corpora.TEST_SETS:
        gold, gaps = corpora.gold(f"{name}-test"), model.analyse(corpora.texts(f"{name}-test"))
        found = [uncertain_spans(model, gaps, mass=mass) for mass in masses] + [doubtful_spans(model, gaps)]
        print(f"| {name} | {' | '.join(_coverage(gaps, gold, spans) for spans in found)} |")


def _judged(model: segmenters.Segmenter, name: str) -> tuple[np.ndarray, np.ndarray]:
    """The confidence of each word of a test set, and whether the word is right."""
    gaps, truth = model.analyse(corpora.texts(f"{name}-test")), gold_cuts(corpora.gold(f"{name}-test"))
    texts = range(len(gaps.texts))
    right = [right_words(gaps.scores[gaps.slots(k)] > 0, truth[gaps.slots(k)]) for k in texts]
    return np.concatenate([word_confidences(model, gaps, k) for k in texts]), np.concatenate(right)


def reliability(model: segmenters.Segmenter) -> None:
    edges = (0, 0.5, 0.7, 0.9, 0.99, 1)
    print(f"| Confidence | {' | '.join(f'{low} to {high}' for low, high in pairwise(edges))} |")
    print("|---" * len(edges) + "|")
    for name in ("pku", "medicine", "novel"):
        confidences, right = _judged(model, name)
        bands = np.digitize(confidences, edges[1:-1])
        cells = [f"{right[bands == k].mean():.1%} of {(bands == k).sum():,}" for k in range(len(edges) - 1)]
        print(f"| {name} | {' | '.join(cells)} |")


def calibration_errors() -> None:
    print("| Model | pku | medicine |\n|---|---|---|")
    for method in METHODS:
        cells = []
        for name in ("pku", "medicine"):
            confidences, right = _judged(segmenters.load(method), name)
            excess = np.bincount(np.minimum(confidences * 10, 9).astype(int), confidences - right)
            cells.append(f"{100 * np.abs(excess).sum() / len(right):.1f}")
        print(f"| {method} | {' | '.join(cells)} |")


if __name__ == "__main__":
    for table in (best_of_ten, coverage, reliability):
        table(segmenters.load("crf"))
        print()
    calibration_errors()

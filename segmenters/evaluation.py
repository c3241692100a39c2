"""Word precision and recall, counted as in the SIGHAN bakeoffs but on exact offsets."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from segmenters.base import Segmenter


@dataclass(frozen=True)
class Scores:
    """Percentages. The recalls by vocabulary are None without a vocabulary or without such words."""

    precision: float
    recall: float
    f1: float
    oov_rate: float | None
    oov_recall: float | None
    iv_recall: float | None
    words: int


def _placed(words: Sequence[str]) -> Iterator[tuple[int, str]]:
    start = 0
    for word in words:
        if not word.isspace():
            yield start, word
        start += len(word)


def _percent(part: int, whole: int) -> float | None:
    return 100 * part / whole if whole else None


def compare(
    gold: Sequence[Sequence[str]],
    predicted: Sequence[Sequence[str]],
    vocabulary: Container[str] | None = None,
) -> Scores:
    """Scores `predicted` against `gold`, sentence by sentence. Whitespace is not counted."""
    expected = proposed = right = unknown = unknown_right = 0
    for gold_words, predicted_words in zip(gold, predicted, strict=True):
        found = set(_placed(predicted_words))
        proposed += len(found)
        for placed in _placed(gold_words):
            hit = placed in found
            expected += 1
            right += hit
            if vocabulary is not None and placed[1] not in vocabulary:
                unknown += 1
                unknown_right += hit
    return Scores(
        precision=_percent(right, proposed) or 0.0,
        recall=_percent(right, expected) or 0.0,
        f1=_percent(2 * right, expected + proposed) or 0.0,
        oov_rate=None if vocabulary is None else _percent(unknown, expected),
        oov_recall=_percent(unknown_right, unknown),
        iv_recall=None if vocabulary is None else _percent(right - unknown_right, expected - unknown),
        words=expected,
    )


def evaluate(
    model: Segmenter, gold: Sequence[Sequence[str]], vocabulary: Container[str] | None = None
) -> Scores:
    return compare(gold, model.cut_many(["".join(words) for words in gold]), vocabulary)

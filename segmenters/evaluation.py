"""Word precision and recall, counted as in the SIGHAN bakeoffs but on exact offsets, and crossings."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Protocol


class Cutter(Protocol):
    """A model, a learner or a pipeline."""

    def cut_many(self, texts: list[str], /) -> Sequence[Sequence[str]]: ...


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
    #: for each 1,000 gold words; see `count_crossings`
    crossings: float = 0.0


def _placed(words: Sequence[str]) -> Iterator[tuple[int, str]]:
    start = 0
    for word in words:
        if not word.isspace():
            yield start, word
        start += len(word)


def _percent(part: int, whole: int) -> float | None:
    return 100 * part / whole if whole else None


def count_crossings(gold: Sequence[str], predicted: Sequence[str]) -> int:
    """The stretches between shared cuts in which each side has a further cut, as 研究生/命 and 研究/生命.

    One side cutting finer than the other is a difference of standard. A crossing is a mistake in any.
    """
    expected, proposed = set(accumulate(map(len, gold))), set(accumulate(map(len, predicted)))
    count, sides = 0, set[bool]()
    for cut in sorted((expected | proposed) - {0}):
        if cut in expected and cut in proposed:
            count += len(sides) == 2
            sides.clear()
        else:
            sides.add(cut in expected)
    return count


def compare(
    gold: Sequence[Sequence[str]],
    predicted: Sequence[Sequence[str]],
    vocabulary: Container[str] | None = None,
) -> Scores:
    """Scores `predicted` against `gold`, sentence by sentence. Whitespace is not counted."""
    expected = proposed = right = unknown = unknown_right = crossings = 0
    for gold_words, predicted_words in zip(gold, predicted, strict=True):
        found = set(_placed(predicted_words))
        proposed += len(found)
        crossings += count_crossings(gold_words, predicted_words)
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
        crossings=1000 * crossings / expected if expected else 0.0,
    )


def evaluate(
    model: Cutter, gold: Sequence[Sequence[str]], vocabulary: Container[str] | None = None
) -> Scores:
    return compare(gold, model.cut_many(["".join(words) for words in gold]), vocabulary)

"""The experiments of Chen et al. (2013), in which a simulated user corrects a month of People's Daily.

It needs the `models` dependency group, and trains one CRF. With --variants, it shows instead how the
figures move with what the paper leaves open.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import segmenters
from benchmarks import corpora
from benchmarks.timing import table
from recipes import crf
from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.learning.bigrams import Adpmm, BigramLearner, Kalman, Memory, bigrams_at
from segmenters.learning.review import Scope
from segmenters.learning.state import State
from segmenters.md.association import between_han
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Sentence, TrainingData, train

Lines = Sequence[Sequence[str]]

_CASE = ord("及") << 32 | ord("其")
_PAPER_RATES = (("84.22", "94.55", "94.66", "94.95"), ("84.58", "94.74", "94.83", "95.14"))
_PAPER_CASES = (("", "63", "43", "17"), ("", "63", "36", "16"))
_MONTHS = ("January", "February")


class Month:
    """Only the gaps between two Chinese characters are scored."""

    def __init__(self, lines: Lines) -> None:
        self.texts = ["".join(words) for words in lines]
        gaps = Gaps(self.texts)
        self.judged = np.where(gold_cuts(lines), 1, -1).astype(np.int8)
        self.slots = np.flatnonzero(between_han(gaps))
        self.bigrams = bigrams_at(gaps, self.slots)

    def outcome(self, cuts: NDArray[np.bool_]) -> "Outcome":
        wrong = cuts != (self.judged[self.slots] > 0)
        return Outcome(100 * (1 - float(wrong.mean())), int(wrong[self.bigrams == _CASE].sum()))


class Outcome(NamedTuple):
    #: The binary prediction rate, in percent.
    rate: float
    #: Interventions on 及其.
    case: int


#: Goes through a month, and keeps what it learns for the next call.
Session = Callable[[Month], Outcome]


def alone(model: Segmenter) -> Session:
    return lambda month: month.outcome(model.analyse(month.texts).scores[month.slots] > 0)


def gap_by_gap(kind: Callable[[Segmenter], BigramLearner], model: Segmenter) -> Session:
    learner = kind(model)

    def session(month: Month) -> Outcome:
        values = model.analyse(month.texts).scores[month.slots]
        return month.outcome(learner.observe(month.bigrams, values, month.judged[month.slots]))

    return session


def line_by_line(model: Segmenter) -> Session:
    """The learners that the service uses, without their memory of exact sentences."""
    state = State.blank()

    def session(month: Month) -> Outcome:
        gaps = model.analyse(month.texts)
        state.learn(gaps, month.judged, np.full(len(month.texts), Scope.WHOLE, np.int8))
        return month.outcome(gaps.scores[month.slots] > 0)

    return session


_PAPER_METHODS: dict[str, Callable[[Segmenter], Session]] = {
    "md": alone,
    "Memory": partial(gap_by_gap, Memory),
    "Kalman": partial(gap_by_gap, Kalman),
    "ADPMM": partial(gap_by_gap, Adpmm),
}


def _compare(first: Month, second: Month, crf_for_first: Segmenter) -> None:
    md, shipped = segmenters.load("md"), segmenters.load("crf")
    methods = {name: (start, md, md) for name, start in _PAPER_METHODS.items()}
    methods["md + learners"] = line_by_line, md, md
    methods["CRF"] = alone, crf_for_first, shipped
    methods["CRF + learners"] = line_by_line, crf_for_first, shipped
    columns = []
    for start, for_first, for_second in methods.values():
        session = start(for_second)
        outcome = session(first)
        if for_first is not for_second:
            outcome = start(for_first)(first)
        columns.append((outcome, start(for_second)(second), session(second)))

    def rows(paper: Sequence[Sequence[str]], show: Callable[[Outcome], object]) -> Iterator[list[object]]:
        for index, name in enumerate((*_MONTHS, "February after January")):
            if index < len(paper):
                yield [f"{name}, paper", *paper[index], *[""] * (len(methods) - len(paper[index]))]
            yield [name, *(show(column[index]) for column in columns)]

    print(
        table(["Right, %", *methods], rows(_PAPER_RATES, lambda outcome: f"{outcome.rate:.2f}")), end="\n\n"
    )
    print(table(["Interventions on 及其", *methods], rows(_PAPER_CASES, lambda outcome: outcome.case)))
    for name, month in zip(_MONTHS, (first, second), strict=True):
        print(f"\n{name}: {len(month.slots):,} gaps, {(month.bigrams == _CASE).sum()} of them in 及其")


def _variants(first: Month, second: Month) -> None:
    def trained(*months: Month, **options: float) -> Segmenter:
        return train("md", TrainingData(raw=[text for month in months for text in month.texts]), options)

    models = {
        "Threshold 0": trained(first, threshold=0),
        "No bonus": trained(first, bonus=0),
        "Counts of February": trained(second),
        "Counts of both months": trained(first, second),
    }
    rows = []
    for name, model in models.items():
        results = [[start(model)(month) for month in (first, second)] for start in _PAPER_METHODS.values()]
        rates = [" / ".join(f"{outcome.rate:.2f}" for outcome in pair) for pair in results]
        cases = [" / ".join(str(outcome.case) for outcome in pair) for pair in results[2:]]
        rows.append([name, *rates, *cases])
    print(table(["January / February", *_PAPER_METHODS, "Kalman on 及其", "ADPMM on 及其"], rows))


def main() -> None:
    february = corpora.gold("pd1998-02")
    months = Month([sentence.words for sentence in january()]), Month(february)
    if "--variants" in sys.argv:
        _variants(*months)
    else:
        # The shipped CRF has seen January, so that month is cut by one that has seen February instead.
        untagged = [Sentence(words, [""] * len(words)) for words in february]
        _compare(*months, crf.build(untagged))


if __name__ == "__main__":
    main()

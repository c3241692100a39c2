"""What the corrections of simulated users do, careful and careless. It prints the tables of docs/learning.md.

With --tuning it reads the training corpora instead of the test sets. Choose constants on those.
"""

import random
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

import segmenters
from benchmarks import corpora
from benchmarks.timing import table
from segmenters.learning import Correction, Learner
from segmenters.learning.holds import HOLD_CODES
from segmenters.text.gaps import gold_cuts
from tests.support.users import SLIPS, TERMS, WAYS_TO_TEACH, only_missed, terms_found

Lines = Sequence[Sequence[str]]
Rows = Iterator[list[object]]
Teacher = Callable[[Sequence[Correction]], Learner]

TUNING = ("novel-train", "msr-train-tenth", "classical-train", "pd1998-02", "cityu-train-tenth")
TEST = tuple(
    f"{name}-test" for name in ("novel", "medicine", "msr", "classical", "pku", "cityu", "wikipedia")
)
#: The first lines of UNRELATED stand for text that the corrections are not about.
CORPORA, UNRELATED = (TUNING, "pd1998-02") if "--tuning" in sys.argv else (TEST, "pku-test")
UNRELATED_LINES = 500
CORRECTED, SCORED = 300, 1500
SLIPS_TRIED, CARELESS_EVERY = 50, 20

MODEL = segmenters.load("crf")
gold = cache(corpora.gold)


def taught(corrections: Sequence[Correction]) -> Learner:
    learner = Learner(MODEL)
    learner.learn(corrections)
    return learner


class Scorer:
    """Word F1 on fixed lines, which the model scores only once."""

    def __init__(self, lines: Lines) -> None:
        self._gaps = MODEL.analyse(["".join(words) for words in lines])
        self._scores, self._gold, self._lines = self._gaps.scores.copy(), gold_cuts(lines), len(lines)
        self.untaught = self.f1(Learner(MODEL))

    def f1(self, learner: Learner) -> float:
        self._gaps.scores[:] = self._scores
        learner.apply(self._gaps)
        cuts = self._gaps.scores > 0
        shared = (cuts & self._gold)[cuts | self._gold]
        # The end of one line and the start of the next are two shared cuts, but no word.
        right = np.count_nonzero(shared[1:] & shared[:-1]) - (self._lines - 1)
        return float(200 * right / (cuts.sum() + self._gold.sum() - 2 * self._lines))

    def change(self, learner: Learner) -> float:
        return self.f1(learner) - self.untaught


def _warned_of(corrections: Sequence[Correction]) -> int:
    """As slips."""
    return sum(notice.code not in HOLD_CODES for notice in Learner(MODEL).review(corrections))


def _terms(unrelated: Scorer) -> Rows:
    for way, teach in WAYS_TO_TEACH.items():
        learner = taught([teach(MODEL, term) for term in TERMS])
        yield [way.capitalize(), terms_found(learner, TERMS), f"{unrelated.change(learner):+.2f}"]


def _slips(unrelated: Scorer) -> Rows:
    lines = [words for words in gold(UNRELATED)[UNRELATED_LINES:] if len(words) >= 5]
    for name, spoil in SLIPS.items():
        chance = random.Random(name)
        slips = [spoil(words, chance) for words in chance.sample(lines, SLIPS_TRIED)]
        worst = min(unrelated.change(taught([slip])) for slip in slips)
        warned = _warned_of(slips)
        yield [name.capitalize(), warned, f"{worst:+.2f}", f"{unrelated.change(taught(slips)):+.2f}"]


def _missed_as_shown(lines: Lines) -> Learner:
    """The user sees each line as it is cut after the corrections so far."""
    learner = Learner(MODEL)
    for words in lines:
        learner.learn(only_missed(words, learner.cut("".join(words))))
    return learner


def _lines() -> Rows:
    for name in CORPORA:
        lines, scorer = gold(name)[:CORRECTED], Scorer(gold(name)[CORRECTED : CORRECTED + SCORED])
        whole = [Correction.from_words(words) for words in lines]
        untaught = MODEL.cut_many([correction.text for correction in whole])
        missed = [found for pair in zip(lines, untaught, strict=True) for found in only_missed(*pair)]
        careless, chance, kinds = list(whole), random.Random(name), list(SLIPS.values())
        for number, line in enumerate(range(CARELESS_EVERY // 2, CORRECTED, CARELESS_EVERY)):
            careless[line] = kinds[number % len(kinds)](lines[line], chance)
        learners = taught(whole), taught(careless), _missed_as_shown(lines), taught(missed)
        scores = [scorer.untaught, *map(scorer.f1, learners)]
        yield [name, *(f"{score:.2f}" for score in scores), _warned_of(whole)]


def main() -> None:
    unrelated = Scorer(gold(UNRELATED)[:UNRELATED_LINES])
    sentences = sum(len(term.others) for term in TERMS)
    print(f"Untaught, {terms_found(Learner(MODEL), TERMS)} of {sentences} terms are found.\n")
    print(
        table(["Each term is sent", f"Found, of {sentences}", "Unrelated text"], _terms(unrelated)),
        end="\n\n",
    )
    header = ["Slip", f"Warnings, of {SLIPS_TRIED}", "Worst single slip", f"All {SLIPS_TRIED} in a row"]
    print(table(header, _slips(unrelated)), end="\n\n")
    ways = ["Whole lines", "One in twenty careless", "Missed words", "Missed words, in one upload"]
    print(table(["Corpus", "Untaught", *ways, "Right lines warned of"], _lines()))


if __name__ == "__main__":
    main()

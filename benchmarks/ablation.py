"""What each part of the learner earns: it is turned off, and the tuning corpora are measured again.

Give the names of some parts to try only those, or `name=value` to try another value of a constant.
"""

import random
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf
from statistics import fmean
from typing import Any

from benchmarks import side_effects
from benchmarks.one_correction import is_avoided, repeated_mistakes
from benchmarks.timing import table
from benchmarks.users import CORRECTED, MODEL, SLIPS_TRIED, TUNING, UNRELATED_LINES, Scorer, Teacher, gold
from segmenters.learning import Correction, Learner
from segmenters.learning.constants import SHIPPED, VARIANCES, Constants
from tests.support.users import SLIPS, WAYS_TO_TEACH, Term, only_missed

#: Stretches of each corpus that are corrected, and samples of each kind of slip.
FOLDS, SLIP_SAMPLES = 3, 10
SCORED, MISTAKES = 1000, 200

SAFEGUARDS: dict[str, dict[str, Any]] = {
    "the ceiling on scores": {"ceiling": inf},
    "unmarked gaps as agreement": {"learns_from_unmarked": False},
    "remembered contexts": {"remembers_contexts": False},
    "sparing sure words": {"belief_in_misfit": (1, 1, 1)},
    "waiting for habits": {"trusted": -inf, "enough_variety": 0},
    "waiting for variety": {"enough_variety": 0},
    "clear habits": {"clear_count": inf},
    "skipping clear gaps": {"firm": inf, "reach_to_cut": inf, "reach_to_join": inf},
    "doubting common strings": {"doubts_common_strings": False},
    "doubting joined punctuation": {"doubts_joined_punctuation": False},
    "doubting splits among many": {"doubts_splits_among_many": False},
    "doubting splits of sure words": {"inseparable": inf, "inseparable_with_habits": inf},
    "precedents": {"settled": inf},
    "leaving terms to the word list": {"leaves_terms_to_word_list": False},
    "keeping names to their numbers": {"keeps_names_to_their_numbers": False},
    "mending fusions": {"mends_fusions": False},
    "refusing slips": {"refuses_slips": False},
    "no habits from short texts": {"shortest_sentence": 0},
    "no habits from unlike texts": {"unlike_share": inf},
}
PARTS: dict[str, dict[str, Any]] = {
    group: dict.fromkeys(names, 0) for group, names in VARIANCES.items()
} | SAFEGUARDS


def changed(values: Mapping[str, Any]) -> Constants:
    """`values` may name features too."""
    variances = {name: values.get(name, size) for name, size in SHIPPED.variances.items()}
    others = {name: value for name, value in values.items() if name not in variances}
    return replace(SHIPPED, variances=variances, **others)


def _with_one_habit(words: Sequence[str]) -> list[str]:
    """As a user would cut who joins 的 to the word before it."""
    return " ".join(words).replace(" 的 ", "的 ").split()


class Trials:
    """The corrections and the scored lines, which every variant shares."""

    def __init__(self) -> None:
        self._folds = []
        for corpus in TUNING:
            lines = gold(corpus)
            for fold in range(FOLDS):
                start = fold * min(1800, (len(lines) - CORRECTED - SCORED) // (FOLDS - 1))
                corrected = lines[start : start + CORRECTED]
                whole = [Correction.from_words(words) for words in corrected]
                shown = MODEL.cut_many([correction.text for correction in whole])
                missed = [each for pair in zip(corrected, shown, strict=True) for each in only_missed(*pair)]
                self._folds.append((whole, missed, Scorer(lines[start + CORRECTED :][:SCORED])))
        msr = gold("msr-train-tenth")
        self._long, self._long_scorer = [*map(Correction.from_words, msr[:5000])], Scorer(msr[5000:])
        followed = [
            _with_one_habit(words) for words in MODEL.cut_many(["".join(each) for each in msr[:2000]])
        ]
        showing = [words for words in followed[:1000] if any(word[1:].endswith("的") for word in words)]
        self._habit = [Correction.from_words(words) for words in showing if len(words) < 15][:6]
        self._habit_scorer = Scorer(followed[1000:])
        self._mistakes = [
            mistake
            for corpus in TUNING
            for mistakes in repeated_mistakes(gold(corpus)[:2000])
            for mistake in random.Random(0).sample(mistakes, min(MISTAKES, len(mistakes)))
        ]
        news, chance = gold("pd1998-02"), random.Random(0)
        self._unrelated = Scorer(news[:UNRELATED_LINES])
        frequent = Counter(word for words in msr for word in words if len(word) > 2 and word.isalpha())
        self._in_stock_sentences = [
            WAYS_TO_TEACH["in its whole sentence"](
                MODEL, Term(word, chance.choice(side_effects.FRAMES).format(word), [])
            )
            for word, _ in frequent.most_common(side_effects.TERMS)
        ]
        later = [words for words in news[UNRELATED_LINES:] if len(words) >= 5]
        self._slips = [
            [spoil(words, chance) for words in chance.sample(later, SLIPS_TRIED)]
            for spoil in SLIPS.values()
            for _ in range(SLIP_SAMPLES)
        ]

    def gains(self, teach: Teacher) -> dict[str, float]:
        return {
            "20 lines": fmean(scorer.change(teach(whole[:20])) for whole, _, scorer in self._folds),
            "300 lines": fmean(scorer.change(teach(whole)) for whole, _, scorer in self._folds),
            "5,000 lines": self._long_scorer.change(teach(self._long)),
            "Spans": fmean(scorer.change(teach(missed)) for _, missed, scorer in self._folds),
            "One habit": self._habit_scorer.change(teach(self._habit)),
            "Once": 100 * fmean(is_avoided(mistake, teach) for mistake in self._mistakes),
        }

    def harms(self, teach: Teacher) -> dict[str, float]:
        effects = [
            side_effects.term_effects(corpus, way, teach)
            for corpus in side_effects.TUNING
            for way in WAYS_TO_TEACH
        ]
        terms = sum(effects, Counter[str]())
        names = [side_effects.numbers_followed(side_effects.NAMES, way, teach)[1] for way in WAYS_TO_TEACH]
        stock = self._unrelated.change(teach(self._in_stock_sentences))
        agreed, after_one, *_ = side_effects.disagreement(side_effects.TUNING, teach)
        return {
            "Slips": len(SLIPS) * fmean(self._unrelated.change(teach(slips)) for slips in self._slips),
            "Stock sentences": stock,
            "Terms": terms["term"],
            "Side effects": terms["fused"] + terms["other"] + sum(names),
            "Overturned": agreed - after_one,
        }

    def measure(self, constants: Constants) -> dict[str, float]:
        blank = Learner(MODEL, constants)
        return self.gains(blank.preview) | self.harms(blank.preview)


_DECIMALS = {"One habit": 1, "Once": 1, "Terms": 0, "Side effects": 0, "Overturned": 0}


def _cells(figures: Mapping[str, float], sign: str) -> list[str]:
    return [
        f"{round(value, _DECIMALS.get(name, 2)) + 0:{sign},.{_DECIMALS.get(name, 2)}f}"
        for name, value in figures.items()
    ]


def _values(argument: str) -> dict[str, Any]:
    name, _, value = argument.partition("=")
    if value and (name in SHIPPED.variances or hasattr(SHIPPED, name)):
        return {name: float(value)}
    if argument not in PARTS:
        raise SystemExit(f"{argument!r} is no constant with a value, and none of these: {'; '.join(PARTS)}")
    return PARTS[argument]


def main(arguments: Sequence[str]) -> None:
    variants = {argument: changed(_values(argument)) for argument in arguments or PARTS}
    trials = Trials()
    shipped = trials.measure(SHIPPED)
    print(table(["Without", *shipped], [["Nothing", *_cells(shipped, "")]]))
    for name, constants in variants.items():
        differences = {column: value - shipped[column] for column, value in trials.measure(constants).items()}
        print("|", " | ".join([name[0].upper() + name[1:], *_cells(differences, "+")]), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

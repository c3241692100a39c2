"""Odd corrections and texts for the learner's kernels, which `make check-kernels` runs with bounds checks."""

import random
from itertools import pairwise

import numpy as np
import pytest

import segmenters
from segmenters.learning import Correction, Learner
from segmenters.learning._precedents import precedent_of
from segmenters.learning._table import Table
from segmenters.learning.state import State
from segmenters.text.gaps import Gaps, Rule
from tests.support.corrections import sentences

PIECES = ("送", "餐", "哈", "7", "天", "第", "a", "，", "。", " ", "\u200b", "\ud800", "𠮷")


def correction(chance):
    text = "".join(
        chance.choices(PIECES, [6, 6, 6, *[1] * 10], k=chance.choice((1, 2, 3, 9, 40, 511, 513, 1100)))
    )
    rules, share = Gaps([text]).rules, chance.choice((0.05, 0.5, 0.9))
    cuts = [i for i in range(1, len(text)) if rules[i] != Rule.HARD_JOIN and chance.random() < share]
    spans = list(pairwise([0, *cuts, len(text)]))
    return Correction.from_spans(text, chance.choice((spans, spans[::2])))


@pytest.mark.parametrize("seed", range(4))
def test_corrections_that_keep_contradicting_one_another(seed):
    chance, learner = random.Random(seed), Learner(segmenters.load("crf"))
    for _ in range(40):
        each, other = correction(chance), correction(chance).text
        assert all(notice.index == 0 for notice in learner.review([each]))
        learner.learn([each] * chance.choice((1, 3)))
        assert "".join(learner.cut(other)) == other
        assert len(learner.opinions(learner.model.analyse([other]))[0]) == len(other) + 1


@pytest.mark.parametrize("seed", range(4))
def test_nothing_reaches_from_one_text_of_a_window_into_the_next(seed):
    """The slot between two texts holds code 0, so the taught words and contexts hold it too."""
    chance, learner = random.Random(seed), Learner(segmenters.load("crf"))

    def word():
        return "".join(chance.choices("送餐哈7\0", [3, 3, 3, 1, 2], k=chance.randint(1, 4)))

    def decided(texts):
        learner.apply(gaps := learner.model.analyse(texts))
        return np.stack([gaps.scores, gaps.stages])

    learner.learn([Correction.from_words(words) for words in sentences(300)])  # so that habits apply
    for _ in range(60):
        words = [word() for _ in range(chance.randint(1, 4))]
        learner.learn([Correction.from_words(words)] * chance.choice((1, 3)))
    texts = ["".join(word() for _ in range(chance.choice((0, 1, 1, 2, 3, 12)))) for _ in range(600)]
    texts[300:300] = ["送餐哈" * 170, "哈" * 512, "送餐" * 300]
    assert np.array_equal(decided(texts), np.hstack([decided([text]) for text in texts]))


@pytest.mark.parametrize(("start", "length"), [(-1, 2), (0, 0), (0, 17), (19, 2), (2**62, 2)])
def test_a_string_outside_the_texts_has_no_precedent(start, length):
    with pytest.raises(ValueError, match="no such string"):
        State.blank().precedent_of(Gaps(["甲" * 20]), start, length)


def test_other_tables_hold_no_precedents():
    with pytest.raises(ValueError, match="not tables of precedents"):
        precedent_of(Table(16), Table(16), Gaps(["甲乙"]), 0, 2)

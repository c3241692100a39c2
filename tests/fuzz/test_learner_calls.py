"""Odd corrections and texts for the learner's kernels, which `make check-kernels` runs with bounds checks."""

import random
from itertools import pairwise

import pytest

import segmenters
from segmenters.learning import Correction, Learner
from segmenters.learning._precedents import precedent_of
from segmenters.learning._table import Table
from segmenters.learning.state import State
from segmenters.text.gaps import Gaps, Rule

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


@pytest.mark.parametrize(("start", "length"), [(-1, 2), (0, 0), (0, 17), (19, 2), (2**62, 2)])
def test_a_string_outside_the_texts_has_no_precedent(start, length):
    with pytest.raises(ValueError, match="no such string"):
        State.blank().precedent_of(Gaps(["甲" * 20]), start, length)


def test_other_tables_hold_no_precedents():
    with pytest.raises(ValueError, match="not tables of precedents"):
        precedent_of(Table(16), Table(16), Gaps(["甲乙"]), 0, 2)

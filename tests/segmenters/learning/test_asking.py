import numpy as np

import segmenters
from segmenters.learning import Correction, Learner

MODEL = segmenters.load("crf")


def taught(*sentences):
    learner = Learner(MODEL)
    learner.learn([Correction.from_words(words.split()) for words in sentences])
    return learner


def test_an_opinion_moves_with_the_corrections_and_changes_nothing():
    gaps = MODEL.analyse(["", "好", "长" * 600 + "，云杉堡开业"])
    scores, gap = gaps.scores.copy(), len(gaps.scores) - 4
    before, judged_before = taught().opinions(gaps)
    after, judged = taught("他 住 在 云杉 堡 附近").opinions(gaps)
    assert np.array_equal(before > 0, scores > 0) and not judged_before.any()
    assert after[gap] > before[gap]
    assert np.flatnonzero(judged).tolist() == [gap - 1, gap]
    assert np.array_equal(gaps.scores, scores)
    assert len(taught().opinions(MODEL.analyse([]))[0]) == 0


def test_only_the_words_of_corrections_were_words():
    learner = taught("他 住 在 雲杉堡 附近")
    assert [learner.was_word(word) for word in ("云杉堡", "云杉", "住在", "", "\ud800")] == [True] + [
        False
    ] * 4

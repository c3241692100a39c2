import numpy as np
import pytest

import segmenters
from segmenters.learning import Correction
from segmenters.learning.bigrams import Adpmm, Kalman, Memory


def observe(learner, values, judged):
    bigrams = np.ones(len(values), np.uint64)
    return learner.observe(bigrams, np.array(values, np.float32), np.array(judged, np.int8)).tolist()


def test_memory_repeats_the_latest_judgment_whatever_the_value():
    decisions = observe(Memory(segmenters.load("md")), [2, 9, 9, -9, -9], [-1, 0, 1, 0, 0])
    assert decisions == [True, False, False, True, True]


def test_kalman_moves_the_threshold_by_its_gain():
    learner = Kalman(segmenters.load("md"), margin=2, first_variance=3, drift=0)
    # Gain 3/4 on an error of -2 - 2: the shift is -3.
    assert observe(learner, [2, 2.9, 3.1], [-1, 0, 0]) == [True, False, True]
    # The variance is now 3/4, so gain 3/7 on an error of 2 - (-2 - 3): the shift is 0.
    assert observe(learner, [-2, -0.1, 0.1], [1, 0, 0]) == [False, False, True]


def test_only_adpmm_settles_on_an_ambiguous_bigram():
    values = np.tile([-6, 0, 6], 40) + np.random.default_rng(0).normal(0, 0.3, 120)
    judged = np.tile([1, -1, 1], 40)
    late_errors = {
        kind: (observe(kind(segmenters.load("md")), values, judged) != (judged > 0))[60:].sum()
        for kind in (Memory, Kalman, Adpmm)
    }
    assert late_errors[Adpmm] == 0
    assert min(late_errors[Memory], late_errors[Kalman]) >= 20


@pytest.mark.parametrize("kind", [Memory, Kalman, Adpmm])
def test_a_corrected_bigram_is_followed_in_another_sentence(kind):
    model = segmenters.load("md")
    assert "经济" in model.cut("我们的经济很好")
    learner = kind(model)
    learner.learn([Correction.from_words(["他们", "的", "经", "济", "很", "差"])])
    gaps = model.analyse(["我们的经济很好"])
    learner.apply(gaps)
    assert 4 in gaps.cuts(0)

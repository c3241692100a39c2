import math

import numpy as np
import pytest

import segmenters
from segmenters.lattice import cut_probabilities, uncertain_spans, word_confidences
from segmenters.lattice.confidence import CALIBRATIONS
from segmenters.registry import METHODS
from segmenters.text.gaps import CERTAIN, Stage
from tests.support.chains import PairModel

TEXTS = ["皮损初为绿豆大小红色斑丘疹，渐融合成斑片。", "", "iPhone 15 港姐嘉碧仪应邀😀\0", "哈" * 100]


def test_a_word_is_as_sure_as_all_its_gaps_together():
    model = PairModel({"天地": -math.log(4), "地人": math.log(9)}, default=CERTAIN)
    gaps = model.analyse(["山", "天地人水"])
    assert word_confidences(model, gaps, 1) == pytest.approx([0.8 * 0.9, 0.9, 1])
    assert cut_probabilities(model, gaps)[gaps.slots(1)] == pytest.approx([1, 0.2, 0.9, 1, 1])


def test_only_the_models_own_scores_are_scaled():
    model = PairModel({}, default=1, method="crf")
    gaps = model.analyse(["天地人"])
    gaps.stages[2] = Stage.LOOKUP
    expected = [1 / (1 + math.exp(-log_odds)) for log_odds in (CALIBRATIONS["crf"].scale, 1)]
    assert cut_probabilities(model, gaps)[1:3] == pytest.approx(expected)


def test_every_method_is_calibrated():
    assert set(CALIBRATIONS) == set(METHODS)


@pytest.mark.parametrize("method", METHODS)
def test_every_model_gives_each_word_a_confidence(method):
    model = segmenters.load(method)
    gaps = model.analyse(TEXTS)
    for index, words in enumerate(gaps.words()):
        confidences = word_confidences(model, gaps, index)
        assert len(confidences) == len(words)
        assert all(0 < confidence <= 1 for confidence in confidences)
    probabilities = cut_probabilities(model, gaps)
    assert np.all(np.where(gaps.scores > 0, probabilities >= 0.5, probabilities <= 0.5))


@pytest.mark.parametrize("method", METHODS)
def test_every_models_own_answer_is_the_first_alternative(method):
    model = segmenters.load(method)
    gaps = model.analyse(TEXTS[:3])
    found = uncertain_spans(model, gaps, mass=1)
    assert found[0]
    for index, spans in enumerate(found):
        for start, end, alternatives in spans:
            own = np.diff([cut for cut in gaps.cuts(index) if start <= cut <= end])
            assert list(map(len, alternatives[0].words)) == own.tolist()

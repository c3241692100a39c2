import pytest

from segmenters.evaluation import compare


def test_scores_count_words_at_their_exact_offsets():
    gold = [["研究", "生命", "起源"], ["人", "人人"]]
    predicted = [["研究生", "命", "起源"], ["人人", "人"]]
    scores = compare(gold, predicted, vocabulary={"研究", "生命", "人"})
    assert (scores.precision, scores.recall, scores.f1) == pytest.approx((20, 20, 20))
    assert (scores.oov_rate, scores.oov_recall, scores.iv_recall) == pytest.approx((40, 50, 0))


def test_precision_and_recall_differ_when_a_word_is_split():
    scores = compare([["图书馆", " ", "开"]], [["图书", "馆", " ", "开"]])
    assert (scores.precision, scores.recall, scores.f1) == pytest.approx((100 / 3, 50, 40))
    assert scores.oov_recall is None

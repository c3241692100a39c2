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


@pytest.mark.parametrize(
    ("gold", "predicted", "count"),
    [
        ("网红/奶茶店", "网/红奶/茶店", 1),
        ("网红/奶茶店", "网/红/奶茶/店", 0),
        ("网红/奶茶店", "网红奶茶店", 0),
        ("研究/生命/的/研究/生命", "研究生/命/的/研究生/命", 2),
        ("图书馆/开/门", "图书/馆/开门", 0),
    ],
)
def test_a_crossing_is_a_stretch_that_both_sides_cut_differently(gold, predicted, count):
    gold, predicted = gold.split("/"), predicted.split("/")
    assert compare([gold], [predicted]).crossings == pytest.approx(1000 * count / len(gold))

import math
import statistics
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

import segmenters
from segmenters.errors import InputError
from segmenters.md import training
from segmenters.training import LexiconEntry, Sentence, TrainingData, train

RAW = ["我们研究生命的起源", "他们研究经济的发展", "生命的发展", "我们的经济", "起源研究"]
CHARS = Counter("".join(RAW))
PAIRS = Counter(pair for line in RAW for pair in pairwise(line))


def mutual_information(text, i):
    return math.log2(PAIRS[text[i - 1], text[i]] * CHARS.total() / (CHARS[text[i - 1]] * CHARS[text[i]]))


def t_score(text, i):
    def follows(k):
        """p(text[k] | text[k - 1]) and its variance."""
        if not 0 < k < len(text):
            return 0, 0
        together, first = PAIRS[text[k - 1], text[k]], CHARS[text[k - 1]]
        return together / first, together / first**2

    (right, right_variance), (left, left_variance) = follows(i + 1), follows(i)
    return (right - left) / math.sqrt(right_variance + left_variance)


def difference_of_t_score(text, i):
    return t_score(text, i - 1) - t_score(text, i)


def normalised(measure, text):
    everywhere = [measure(line, i) for line in RAW for i in range(1, len(line))]
    values = np.array([measure(text, i) for i in range(1, len(text))])
    return (values - statistics.mean(everywhere)) / statistics.pstdev(everywhere)


def md_of(text, **options):
    model = train("md", TrainingData(raw=RAW), {"threshold": 0, **options})
    return -model.analyse([text]).scores[1:-1] / model.data.params["scale"]


@pytest.mark.parametrize("text", RAW)
def test_md_is_equation_1(text):
    expected = normalised(mutual_information, text) + 0.7 * normalised(difference_of_t_score, text)
    assert md_of(text, dts_weight=0.7, bonus=0) == pytest.approx(expected, abs=1e-4)


def test_local_maxima_gain_the_bonus_and_local_minima_lose_it():
    plain = md_of(RAW[1], bonus=0)
    padded = [-math.inf, *plain, -math.inf]
    sides = zip(padded, plain, padded[2:], strict=False)
    expected = [0.5 * ((md > max(a, b)) - int(md < min(a, b))) for a, md, b in sides]
    assert {-0.5, 0.5} <= set(expected)
    assert md_of(RAW[1], bonus=0.5) - plain == pytest.approx(expected, abs=1e-5)


def test_the_threshold_decides_between_joining_and_cutting():
    assert train("md", TrainingData(raw=RAW), {"threshold": -50}).cut(RAW[0]) == [RAW[0]]
    assert train("md", TrainingData(raw=RAW), {"threshold": 50}).cut(RAW[0]) == list(RAW[0])


def test_neither_word_boundaries_nor_chunking_change_the_model(monkeypatch):
    expected = train("md", TrainingData(raw=RAW)).fingerprint
    monkeypatch.setattr(training, "_CHUNK_CHARACTERS", 7)
    assert train("md", TrainingData([Sentence([line[:3], line[3:]]) for line in RAW])).fingerprint == expected


def test_a_saved_model_gives_the_same_scores(tmp_path):
    model = train("md", TrainingData(raw=RAW))
    model.save(tmp_path / "md.qfm")
    loaded = segmenters.load(str(tmp_path / "md.qfm"))
    assert np.array_equal(loaded.analyse(RAW).scores, model.analyse(RAW).scores)


def test_a_text_gets_the_same_finite_scores_alone_and_in_a_batch():
    model, texts = segmenters.load("md"), ["", "龘𠮷靐", "我", "发展 经济2024年", RAW[0]]
    together = model.analyse(texts).scores
    assert np.isfinite(together).all()
    assert np.array_equal(together, np.concatenate([model.analyse([text]).scores for text in texts]))


def test_the_shipped_model_finds_common_words_in_either_script():
    model = segmenters.load("md")
    assert model.cut("我们必须发展经济") == ["我们", "必须", "发展", "经济"]
    assert model.cut("我們必須發展經濟") == ["我們", "必須", "發展", "經濟"]


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (TrainingData(), {}, "needs raw text"),
        (TrainingData(raw=["only Latin"]), {}, "Chinese characters"),
        (TrainingData(raw=RAW, lexicon=[LexiconEntry("研究")]), {}, "no word list"),
        (TrainingData(raw=RAW), {"bonus": "nan"}, "'bonus'"),
    ],
)
def test_bad_training_input_is_refused_with_the_cause(data, options, cause):
    with pytest.raises(InputError, match=cause):
        train("md", data, options)

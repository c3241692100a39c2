import dataclasses
import math
import random
from itertools import pairwise

import numpy as np
import pytest

import segmenters
from segmenters.errors import InputError, ModelFileError
from segmenters.evaluation import evaluate
from segmenters.hdp import Model
from segmenters.training import LexiconEntry, Sentence, TrainingData, train
from tests.support.paths import margins, segmentations

WORDS = "我们 你们 学习 掌握 知识 技术 发展 经济 国家 人民 生活 工作 研究 问题 的 和 在 了".split()  # noqa: SIM905


def sentences(count, seed=0):
    generator = random.Random(seed)
    return [generator.choices(WORDS, k=8) for _ in range(count)]


def raw_text(count):
    return ["".join(words) for words in sentences(count)]


def log_probability(model, words):
    """From the stored arrays, by plain look-ups."""
    arrays = model.data.arrays
    spellings = {0: ""}
    for parent, children in enumerate(pairwise(arrays["first_child"])):
        spellings |= {child: spellings[parent] + chr(arrays["symbols"][child]) for child in range(*children)}
    numbers = {spelling: number for number, spelling in spellings.items()}
    if any(len(word) > 1 and word not in numbers for word in words):
        return -1e9
    total = 0
    for before, word in pairwise(numbers.get(word, 0) for word in ["\0", *words, "\0"]):
        row = slice(*arrays["first_follower"][before : before + 2])
        count = arrays["counts"][row][arrays["followers"][row] == word].sum()
        total += math.log((count + arrays["backoff"][word]) / arrays["totals"][before])
    return total


@pytest.mark.parametrize("seed", range(5))
def test_scores_are_the_margins_found_by_listing_every_path(seed):
    generator = random.Random(seed)
    corpus = [
        Sentence(["".join(generator.choices("甲乙丙", k=generator.randint(1, 3))) for _ in range(4)])
        for _ in range(12)
    ]
    model = train("hdp", TrainingData(corpus), {"alpha0": 5, "alpha1": 2, "poisson_mean": 1, "sweeps": 3})
    texts = ["".join(generator.choices("甲乙丙甲乙丙丁。", k=length)) for length in range(9)]
    gaps = model.analyse(texts)
    for index, text in enumerate(texts):
        paths = {
            cuts: log_probability(model, [text[start:end] for start, end in pairwise(cuts)])
            for cuts in segmentations(text)
        }
        assert paths[tuple(gaps.cuts(index))] == pytest.approx(max(paths.values()))
        assert gaps.scores[gaps.slots(index)] == pytest.approx(margins(text, paths), abs=2e-3)


@pytest.mark.parametrize(
    "options",
    [{}, {"baseline": True, "alpha0": 100}, {"random_start": True, "max_length": 2, "alpha0": 1e4}],
    ids=["improved", "baseline", "random start"],
)
def test_words_are_learned_from_raw_text_and_found_in_new_text(options):
    model = train("hdp", TrainingData(raw=raw_text(300)), options)
    assert evaluate(model, sentences(50, seed=1)).f1 > 90


def test_labels_teach_words_longer_than_any_that_is_looked_for():
    corpus = [Sentence(["中华人民共和国", "成立"])] * 3
    model = train("hdp", TrainingData(corpus, [*raw_text(50), "在中华人民共和国生活"]))
    assert model.cut("我们在中华人民共和国工作") == ["我们", "在", "中华人民共和国", "工作"]


def test_a_labelled_word_of_any_length_is_accepted():
    model = train("hdp", TrainingData([Sentence(["哈" * 1000])]), {"sweeps": 1})
    assert model.cut("哈" * 64) == ["哈" * 32] * 2


def test_a_seed_gives_one_model_and_its_file_gives_the_same_cuts(tmp_path):
    data = TrainingData(raw=raw_text(30))
    options = {"sweeps": 2, "random_start": True}
    first, again, other = (train("hdp", data, {**options, "seed": seed}) for seed in (1, 1, 2))
    assert first.fingerprint == again.fingerprint != other.fingerprint
    first.save(tmp_path / "model")
    assert segmenters.load(tmp_path / "model").cut_many(data.raw) == first.cut_many(data.raw)


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (TrainingData(), {}, "needs raw text"),
        (TrainingData(raw=[" "]), {}, "needs raw text"),
        (TrainingData(raw=["甲"], lexicon=[LexiconEntry("甲")]), {}, "lexicon"),
        (TrainingData(raw=["甲"]), {"max_length": 1}, "max_length"),
        (TrainingData(raw=["甲"]), {"alpha1": "nan"}, "alpha1"),
    ],
)
def test_what_cannot_be_trained_from_is_refused(data, options, cause):
    with pytest.raises(InputError, match=cause):
        train("hdp", data, options)


@pytest.mark.parametrize("text", ["甲", "。", "abc", "甲\0乙 👩‍👩‍👧 3.5%"])
@pytest.mark.parametrize("options", [{}, {"baseline": True, "random_start": True}])
def test_the_smallest_texts_give_a_model_that_loses_nothing(text, options):
    model = train("hdp", TrainingData(raw=[text]), options)
    assert "".join(model.cut(text + "丙丁")) == text + "丙丁"
    assert model.cut_many([]) == []


@pytest.mark.parametrize(
    ("name", "value"), [("first_child", 10**6), ("first_follower", -1), ("backoff", np.nan), ("totals", 0)]
)
def test_a_file_that_would_mislead_the_decoder_is_refused(name, value):
    data = train("hdp", TrainingData(raw=raw_text(5)), {"sweeps": 1}).data
    damaged = data.arrays[name].copy()
    damaged[1] = value
    with pytest.raises(ModelFileError):
        Model(dataclasses.replace(data, arrays={**data.arrays, name: damaged}))


def test_the_shipped_model_cuts_news():
    words = ["我们", "要", "坚持", "改革", "开放", "，", "促进", "经济", "发展", "。"]
    assert evaluate(segmenters.load("hdp"), [words]).f1 > 80

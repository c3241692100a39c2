import itertools
import random

import numpy as np
import pytest

import segmenters
from segmenters.crf import _trainer
from segmenters.crf.examples import Examples
from segmenters.errors import InputError
from segmenters.evaluation import evaluate
from segmenters.training import LexiconEntry, Sentence, TrainingData, train


def sentences(*lines):
    return [Sentence(line.split()) for line in lines]


def invented_language(seed):
    """Words whose characters say nothing of where they end."""
    chance = random.Random(seed)
    characters = "天地玄黄宇宙洪荒辰宿列张寒来暑往秋收冬藏闰余成岁律吕调阳云腾致雨露结为霜金生丽水"
    words = ["".join(chance.choices(characters, k=chance.randint(2, 4))) for _ in range(300)]
    return words, lambda among, count: [chance.choices(among, k=8) for _ in range(count)]


def test_a_step_follows_the_exact_gradient():
    cuts, rate = np.array([1, 0, 1, 1, 0, 0, 1], np.uint8), 0.1
    length, numbers = len(cuts) - 1, np.random.default_rng(0)
    anchors = np.arange(-1, length, dtype=np.int32)
    rules = np.array([3, 0, 0, 0, 0, 0, 3], np.int8)
    examples = Examples(
        np.array([0, length + 1]), np.array([0, len(anchors)]), anchors + 1, anchors, cuts, rules, None, None
    )
    count, steps = len(anchors), numbers.normal(size=8)
    trainer = _trainer.Trainer(
        np.zeros(count, np.float32),
        np.zeros(count, np.uint8),
        steps,
        np.full(count, rate, np.float32),
        0,
        9,
        9,
    )
    weights = trainer.weights[:] = numbers.normal(size=(count, 16)).astype(np.float32) / 4

    def counts(path):
        tags = [2 * before + after for before, after in itertools.pairwise(path)]
        rows, moves = np.zeros((count, 4, 4)), np.zeros(8)
        for anchor, place in itertools.product(anchors, range(4)):
            if 0 <= anchor - 1 + place < length:
                rows[anchor + 1, place, tags[anchor - 1 + place]] = 1
        for last, tag in itertools.pairwise(tags):
            moves[4 * (last >> 1) + tag] += 1
        return np.append(rows, moves)

    table = np.array([counts((1, *inner, 1)) for inner in itertools.product((0, 1), repeat=length - 1)])
    odds = np.exp(table @ np.append(weights, steps))
    gradient, step_gradient = np.split(odds @ table / odds.sum() - counts(cuts.tolist()), [-8])
    gradient = gradient.reshape(count, 4, 4)
    trainer.learn(examples, np.array([0]), 0)
    sizes = np.sqrt(0.5 + (gradient**2).sum(axis=2, keepdims=True))
    assert weights - trainer.weights == pytest.approx((rate * gradient / sizes).reshape(count, 16), abs=1e-5)
    assert steps - trainer.steps == pytest.approx(0.2 * step_gradient / np.hypot(10, step_gradient), abs=1e-5)


def test_a_lexicon_finds_words_that_the_corpus_lacks():
    words, speak = invented_language(0)
    corpus, unseen = [Sentence(line) for line in speak(words[:200], 150)], speak(words[200:], 100)
    closed = train("crf", TrainingData(corpus))
    listed = train("crf", TrainingData(corpus, lexicon=[LexiconEntry(word) for word in words]))
    assert evaluate(closed, speak(words[:200], 100)).f1 > 95
    assert evaluate(listed, unseen).f1 > evaluate(closed, unseen).f1 + 30
    assert listed.vocabulary() <= set(words[:200])


def test_training_is_repeatable_and_survives_saving(tmp_path):
    data = TrainingData(sentences("我们 喜欢 北京", "他们 不 喜欢 下雨", "北京 下雨 了"))
    train("crf", data).save(tmp_path / "crf.qfm")
    loaded = segmenters.load(tmp_path / "crf.qfm")
    assert loaded.fingerprint == train("crf", data).fingerprint
    assert loaded.cut("他们喜欢北京") == ["他们", "喜欢", "北京"]


@pytest.mark.parametrize("line", ["好", "hello 123", "𠮷 😀 ，"])
def test_the_smallest_corpora_train(line):
    assert "".join(train("crf", TrainingData(sentences(line))).cut("你好，world")) == "你好，world"


def test_adapting_learns_a_new_standard_and_keeps_the_rest():
    base, chance = segmenters.load("crf"), random.Random(0)
    frames = ["{} 来 了", "我 看见 {} 在 门口", "这 是 {} 的 书", "大家 都 喜欢 {} 。"]
    names = ["".join(map(chance.choice, ("王李张刘陈杨", "建文志晓", "华明强军"))) for _ in range(80)]
    corpus = sentences(*(chance.choice(frames).format(name) for name in names))
    adapted = train("crf", TrainingData(corpus, base=base))
    assert "赵德民" not in base.cut("我看见赵德民在门口")
    assert adapted.cut("我看见赵德民在门口") == ["我", "看见", "赵德民", "在", "门口"]
    other = "科学家在实验室里研究新型材料的性质"
    assert adapted.cut(other) == base.cut(other)
    assert adapted.vocabulary() == base.vocabulary() | {word for line in corpus for word in line.words}


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (TrainingData(), {}, "needs a segmented corpus"),
        (TrainingData(sentences("你 好"), raw=["你好"]), {}, "cannot learn from raw text"),
        (TrainingData(sentences("你 好")), {"epochs": 0}, "'epochs' must be from 1"),
        (TrainingData(sentences("你 好")), {"rate": "nan"}, "'rate' must be from"),
    ],
)
def test_what_cannot_be_trained_is_refused_by_name(data, options, cause):
    with pytest.raises(InputError, match=cause):
        train("crf", data, options)


def test_a_transient_word_is_learned_from_but_not_remembered():
    corpus = sentences("我们 喜欢 赵德民", "赵德民 喜欢 北京")
    model = train("crf", TrainingData(corpus, transient={"赵德民"}))
    assert model.cut("我们喜欢赵德民") == ["我们", "喜欢", "赵德民"]
    assert model.vocabulary() == {"我们", "喜欢", "北京"}
    assert list(model.words_in("喜欢赵德民", 8)) == [(0, 2)]

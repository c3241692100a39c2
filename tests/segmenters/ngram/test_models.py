"""What holds for both word-based methods, as shipped and as trained."""

import random

import numpy as np
import pytest

from segmenters import InputError, load
from segmenters.registry import SHIPPED_DIR
from segmenters.text.gaps import Gaps, Rule
from segmenters.training import LexiconEntry, Sentence, TrainingData, train
from tests.support.tiny_corpus import corpus, cut, trained

pytestmark = pytest.mark.parametrize("method", ["elus", "unigram"])

PIECES = [
    *"王的一十年哈斯市·，。 \n\0\ud800𠀀\U0010ffff😀\u200d\u0301éＡ１%-…",
    "北京",
    "1998",
    "才能",
    "a@b.cn",
    "新华社",
]


def random_texts(count):
    rng = random.Random(0)
    return ["".join(rng.choices(PIECES, k=rng.randrange(25))) for _ in range(count)]


def test_any_text_is_cut_within_its_rules_and_joins_back(method):
    gaps = Gaps(random_texts(500))
    load(method).score(gaps)
    assert np.isfinite(gaps.scores).all()
    assert (gaps.scores[gaps.rules < 0] < 0).all()
    assert (gaps.scores[gaps.rules >= Rule.ATOM_CUT] > 0).all()
    assert list(map("".join, gaps.words())) == gaps.texts


def test_a_text_scores_the_same_alone_and_in_a_batch(method):
    model, texts = load(method), random_texts(300)
    alone = np.concatenate([model.analyse([text]).scores for text in texts])
    assert model.analyse(texts).scores.tolist() == alone.tolist()
    assert model.cut_many([]) == []


def test_script_and_width_do_not_change_the_cuts(method):
    model = load(method)
    assert cut(model, "2025年经济发展速度达到7.5%") == "2025年 经济 发展 速度 达到 7.5%"
    assert cut(model, "２０２５年經濟發展速度達到７．５％") == "２０２５年 經濟 發展 速度 達到 ７．５％"


@pytest.mark.parametrize("piece", ["哈", "一", "7", "斯", "中国人民"])
def test_a_long_run_without_punctuation_is_cut(method, piece):
    text = piece * (100_000 // len(piece))
    words = load(method).cut(text)
    assert "".join(words) == text
    assert len(words) == 1 if piece == "7" else max(map(len, words)) <= 32


def test_the_card_gives_the_size_of_the_file(method):
    assert load(method).card["size_bytes"] == (SHIPPED_DIR / f"{method}.qfm").stat().st_size


def test_training_repeats_exactly_and_survives_saving(method, tmp_path):
    lines = ["王/nr 明/nr 在/p 北京/ns 研究/v 生命/n", "研究生 的 生活", "他 研究 生活"] * 3
    trained(method, lines).save(tmp_path / "model.qfm")
    model = load(tmp_path / "model.qfm")
    assert model.fingerprint == trained(method, lines).fingerprint
    assert cut(model, "他在北京研究生命") == "他 在 北京 研究 生命"


@pytest.mark.parametrize("size", [1, 2, 40])
def test_any_corpus_trains(method, size):
    rng = random.Random(size)
    words = [rng.choices([*PIECES, "", "长" * 50], k=8) for _ in range(size)]
    sentences = [Sentence(line, rng.choices(["nr", "ns", "nt", "v"], k=8)) for line in words]
    model, texts = train(method, TrainingData([*sentences, Sentence([])])), random_texts(50)
    assert list(map("".join, model.cut_many(texts))) == texts


def test_a_word_list_adds_words(method):
    lexicon = [LexiconEntry("区块链"), LexiconEntry("研习", 0)]
    model = train(method, TrainingData(corpus("我们 学习"), lexicon=lexicon))
    assert cut(model, "我们研习区块链") == "我们 研 习 区块链"


def test_training_says_what_it_cannot_use(method):
    with pytest.raises(InputError, match="segmented corpus"):
        train(method, TrainingData())
    with pytest.raises(InputError, match="sentence 1 has 2 words but 1 tags"):
        train(method, TrainingData([Sentence(["甲", "乙"], ["n"])]))
    with pytest.raises(InputError, match="cannot continue"):
        train(method, TrainingData(corpus("甲 乙"), base=load(method)))

"""Made-up corrections, and the answers that a namespace which has them must give."""

import random

import segmenters
from segmenters.learning import Correction, Learner

_WORDS = (  # noqa: SIM905
    "我们 他们 今天 明天 已经 正在 研究 发现 学生 老师 医院 银行 市场 经济 发展 问题 方法 中国 北京 上海 "
    "种草 打卡 网红 小红书 区块链 斗气 魂力 的 了 在 和 是 有 不 也 很 新 大 好"
).split()

#: No model cuts it like this by itself.
ODD_WORDS = ["研", "究生命", "的起", "源"]
ODD_TEXT = "".join(ODD_WORDS)


def sentences(count, seed=0):
    """Distinct sentences, as words. Some neighbours are joined, so that there is something to learn."""
    chance = random.Random(seed)
    made = {}
    while len(made) < count:
        words = ["".join(chance.choices(_WORDS, k=chance.choice((1, 1, 2)))) for _ in range(6)]
        made["".join(words)] = words
    return list(made.values())


def texts(sentences):
    return ["".join(words) for words in sentences]


PROBES = texts(sentences(60, seed=999))


def expected(sentences, texts=PROBES, model="crf"):
    """What a learner in this process, with no store, makes of `texts` after these corrections."""
    learner = Learner(segmenters.load(model))
    learner.learn([Correction.from_words(words) for words in sentences])
    return learner.cut_many(texts)

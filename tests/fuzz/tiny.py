"""Models small enough to be written and opened thousands of times, and texts that reach their kernels."""

import functools
import random
import re
import warnings

from qiefen import Pipeline
from segmenters import entities, tagging
from segmenters.entities.lexicon import ESTABLISHED, FUNCTION_WORD, table_of
from segmenters.entities.training import untrained
from segmenters.training import TrainingData, train
from tests.support.tiny_corpus import corpus

_LINES = [
    "王/nr 建国/nr 在/p 北京/ns 研究/v 生命/n 起源/n 。/w",
    "李/nr 小明/nr 是/v 上海/ns 的/u 研究生/n ，/w 他/r 的/u 才能/n 很/d 高/a",
    "研究生/n 命/n 好/a ，/w 只有/c 努力/a 才/d 能/v 成功/v",
    "新华社/nt 1998年/t 三月/t 报道/v ：/w 增长/v 18%/m",
    "学生们/n 和/c 老师们/n 高高兴兴/z 地/u 看/v 工人们/n 和/c 朋友们/n",
    "学生/n 老师/n 工人/n 朋友/n 和/c 服务/v 和服/n",
]
_CHANCE = random.Random(0)
_WORDS = [*" ".join(_LINES).split(), *["才/d 能/v", "才能/n"] * 5]
_RARE = [f"{a}{b}们/n 在/p {b}/n {a}/n" for a in "甲乙丙丁" for b in "子丑寅卯"]
# The shuffled lines make mistakes, without which the modules that mend mistakes stay empty.
CORPUS = corpus(*_LINES * 3, *_RARE, *(" ".join(_CHANCE.choices(_WORDS, k=9)) for _ in range(30)))
TEXTS = [
    "".join(word for sentence in CORPUS[:6] for word in sentence.words),
    "",
    "哈" * 70,
    "研究生命的才能和服务一九九八年 iPhone15 👩‍👩‍👧\x00\U0010ffff学\u200b生们",
    "王",
]


@functools.cache
def model(method):
    return train(method, TrainingData(CORPUS))


@functools.cache
def tagger():
    return tagging.train(CORPUS, options=tagging.Options(epochs=2, weights=2000))


@functools.cache
def finder():
    """It knows 上海 and 北京 as places, 朋友 as an organisation, and 生命起源 as one coarse word."""
    entries = {"上海": 2, "北京": 2, "朋友": 5, "和": 6 | FUNCTION_WORD, "生命起源": ESTABLISHED}
    names = {"上海": "place", "北京": "place", "朋友": "organisation"}
    examples = [
        (text, [(*match.span(), names[match[0]]) for match in re.finditer("|".join(names), text)])
        for text in ("".join(sentence.words) for sentence in CORPUS)
    ]
    with warnings.catch_warnings(action="ignore"):
        base = Pipeline(model("hmm"), list(names), finder=untrained(table_of(entries), 500))
    return entities.train(examples, base, entities.Options(epochs=30, hiding=0))

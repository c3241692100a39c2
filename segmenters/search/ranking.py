"""The terms of a query, weighed by the words in which they stand."""

import functools
import math
from typing import TYPE_CHECKING

from segmenters import keywords
from segmenters.search._units import WordWeights, shown, weighted_terms
from segmenters.text.common_words import common_words

if TYPE_CHECKING:
    from segmenters.pipeline import Flow

# Answers seldom hold these, so an engine would take them for the most telling words of a question.
_ASKING = (
    "什么 什么样 为什么 为何 啥 谁 几 多少 多久 多大 多长 哪 哪里 哪儿 哪个 哪些 哪位 哪样 何时 何处 何地 "
    "何种 怎么 怎样 怎么样 怎么办 咋 咋办 如何 是否 能否 可否 是不是 有没有 能不能 请问 吗 呢 吧 么"
)
_ASKING_WEIGHT, _STOP_WEIGHT = 0.05, 0.55


def query_terms(flow: "Flow", text: str) -> list[tuple[str, float]]:
    return weighted_terms(flow.run((shown(text),)), _word_weights())


@functools.cache
def _word_weights() -> WordWeights:
    """A word of two characters weighs from 1.25 down to about 0.75, the commoner it is."""
    weights: dict[str, float] = {}
    for count, words in common_words().items():
        weights |= dict.fromkeys(
            (word for word in words.split() if len(word) == 2), 1.35 - math.log2(count) / 29
        )
    weights |= dict.fromkeys(keywords.stopwords(), _STOP_WEIGHT)
    return WordWeights(weights | dict.fromkeys(_ASKING.split(), _ASKING_WEIGHT))

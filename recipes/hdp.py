"""The shipped HDP model: January 1998 as raw text. None of its labels is used."""

from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.training import TrainingData, train


def build() -> Segmenter:
    return train("hdp", TrainingData(raw=["".join(sentence.words) for sentence in january()]))

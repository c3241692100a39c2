"""The shipped `unigram` model: the words, the text and the cases of January 1998."""

from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.training import TrainingData, train


def build() -> Segmenter:
    return train("unigram", TrainingData(corpus=january()))

"""The shipped HMM: the tags of January 1998, counted."""

from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.training import TrainingData, train


def build() -> Segmenter:
    return train("hmm", TrainingData(corpus=january()))

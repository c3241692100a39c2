"""The shipped `elus` model: every module, trained on January 1998 with its parts of speech."""

from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.training import TrainingData, train


def build() -> Segmenter:
    return train("elus", TrainingData(corpus=january()))

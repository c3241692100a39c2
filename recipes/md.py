"""The md model: character counts of People's Daily, January 1998, with its word boundaries removed."""

from recipes.sources import january
from segmenters.base import Segmenter
from segmenters.training import TrainingData, train


def build() -> Segmenter:
    return train("md", TrainingData(raw=["".join(sentence.words) for sentence in january()]))

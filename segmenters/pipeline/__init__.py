"""The way from texts to words, which the service, the command, spaCy and the jieba module all take."""

from segmenters.pipeline._words_json import word_arrays
from segmenters.pipeline.detail import Analysis, Detail
from segmenters.pipeline.dropping import DROPPABLE, Droppable
from segmenters.pipeline.flow import Flow, Lookup, Mode
from segmenters.pipeline.pipeline import Pipeline

__all__ = [
    "DROPPABLE",
    "Analysis",
    "Detail",
    "Droppable",
    "Flow",
    "Lookup",
    "Mode",
    "Pipeline",
    "word_arrays",
]

"""Chinese word segmenters: `segmenters.load("crf").cut(text)`."""

from segmenters.base import Segmenter
from segmenters.errors import InputError, ModelFileError, SegmenterError, UnknownModelError
from segmenters.registry import load

__all__ = ["InputError", "ModelFileError", "Segmenter", "SegmenterError", "UnknownModelError", "load"]

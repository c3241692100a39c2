"""Parts of speech and kinds of name, over the words of any model: `load().tag(words)`."""

from segmenters.tagging.evaluation import TagScores, evaluate
from segmenters.tagging.tagger import Tagger, load
from segmenters.tagging.tagset import UNIVERSAL
from segmenters.tagging.training import Options, train

__all__ = ["UNIVERSAL", "Options", "TagScores", "Tagger", "evaluate", "load", "train"]

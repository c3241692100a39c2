"""Learning from corrections, over any model; and the user's dictionary."""

from segmenters.learning.correction import Correction
from segmenters.learning.delta import STATE_FORMAT
from segmenters.learning.dictionary import Dictionary
from segmenters.learning.learner import Learner

__all__ = ["STATE_FORMAT", "Correction", "Dictionary", "Learner"]

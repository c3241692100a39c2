"""A unigram model trained by Viterbi EM and corrected by remembered cases (Kit, Xu and Webster 2003)."""

from segmenters.unigram.model import Model
from segmenters.unigram.training import Options, train

__all__ = ["Model", "Options", "train"]

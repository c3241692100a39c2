"""Mutual information plus difference of t-score (Sun et al. 2004), trained from raw text alone."""

from segmenters.md.model import Model
from segmenters.md.training import Options, train

__all__ = ["Model", "Options", "train"]

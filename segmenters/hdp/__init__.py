"""A hierarchical Dirichlet process word bigram model that learns from raw text (Cao and Li, 2013)."""

from segmenters.hdp.model import Model
from segmenters.hdp.training import Options, train

__all__ = ["Model", "Options", "train"]

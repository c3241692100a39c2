"""A hidden Markov model over four position tags, with self-training (Guo, Su and Zhang, 2010)."""

from segmenters.hmm.model import Model
from segmenters.hmm.training import Options, train

__all__ = ["Model", "Options", "train"]

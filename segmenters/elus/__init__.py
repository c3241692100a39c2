"""A class-based trigram model, mended by maximum-entropy modules (Jiang, Zhao, Guan and Xu 2005)."""

from segmenters.elus.model import Model
from segmenters.elus.training import Options, train

__all__ = ["Model", "Options", "train"]

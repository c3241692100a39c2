"""A linear-chain CRF over four tags (Qiao and Sun 2009), with lexicon features."""

from segmenters.crf.model import Model
from segmenters.crf.training import Options, train

__all__ = ["Model", "Options", "train"]

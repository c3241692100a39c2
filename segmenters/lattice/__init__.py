"""Where a model is unsure, and what else it considered (Qiao and Sun 2009, section 3.1)."""

from segmenters.lattice._chain import MOST_CANDIDATES
from segmenters.lattice.confidence import cut_probabilities, word_confidences
from segmenters.lattice.spans import Alternative, Span, still_uncertain, uncertain_spans

__all__ = [
    "MOST_CANDIDATES",
    "Alternative",
    "Span",
    "cut_probabilities",
    "still_uncertain",
    "uncertain_spans",
    "word_confidences",
]

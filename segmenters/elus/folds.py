"""The training corpus as the trigram model would cut it if it were new text.

A model makes almost no mistakes on its own corpus, where no word is unknown. So each part of the corpus
is cut by a model of the other parts, and the later modules learn from those mistakes.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.elus.basic import BasicModel
from segmenters.text.gaps import Gaps
from segmenters.training import Sentence


class Fold(NamedTuple):
    sentences: Sequence[Sentence]
    #: trained without `sentences`
    model: BasicModel
    #: as cut by `model` and by the modules trained so far
    gaps: Gaps
    #: [slots] the corpus's own cuts
    gold: NDArray[np.bool_]


def by_fold(values: NDArray[np.float32], parts: Sequence[NDArray[np.generic]]) -> list[NDArray[np.float32]]:
    """Splits `values` into pieces as long as `parts`."""
    return np.split(values, np.cumsum([len(part) for part in parts[:-1]], dtype=np.int64))

"""What a tagger knows of words before it looks at their neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import ModelFileError
from segmenters.tagging.spelling import Shape
from segmenters.tagging.tagset import OTHER

MOST_TAGS = 1024  # as in _features.pxi, like the next two
LABEL_BITS = 12
LABEL_PARTS = 3


@dataclass(frozen=True)
class Lexicon:
    """Every index is checked here, since the kernels check none."""

    tags: Sequence[str]
    #: [slots, 2] a hash table from a word to its profile << LABEL_BITS | its label in the word lists
    table: NDArray[np.uint32]
    #: [profiles, 4] as Profile in _features.pxi
    profiles: NDArray[np.int32]
    #: the tags worth trying, profile after profile
    candidates: NDArray[np.uint16]
    #: [1 << LABEL_BITS, LABEL_PARTS] a number for each part of each label
    label_parts: NDArray[np.uint16]
    #: the number of weights, less MOST_TAGS
    places: int

    def __post_init__(self) -> None:
        first, count = self.profiles[:, :2].astype(np.int64).T
        if not (
            isinstance(self.tags, list | tuple)
            and 0 < len(self.tags) <= MOST_TAGS
            and all(isinstance(tag, str) for tag in self.tags)
            and OTHER in self.tags
            and 0 < self.places < 1 << 31
            and self.label_parts.shape == (1 << LABEL_BITS, LABEL_PARTS)
            and len(self.profiles) >= len(Shape)
            and np.all((first >= 0) & (count > 0) & (count <= len(self.tags)))
            and np.all(first + count <= len(self.candidates))
            and self.candidates.max() < len(self.tags)
            and self.table[:, 1].max(initial=0) >> LABEL_BITS < len(self.profiles)
        ):
            raise ModelFileError("its tags, words and weights do not fit together")

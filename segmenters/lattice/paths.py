"""The best segmentations of each clause.

A path is a bit mask over a stretch of slots: bit j is set if the stretch's gap j is cut.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

import numpy as np

from segmenters.base import Segmenter
from segmenters.lattice._chain import LONGEST_STRETCH, Chain, short_words_of, stretches
from segmenters.lattice.confidence import calibration, cut_probabilities
from segmenters.text.gaps import Gaps, Rule

#: Ten candidates cannot cover the doubts of a longer stretch.
LONGEST_CLAUSE = 32
#: The probability above which a cut beside punctuation ends a clause.
_CLAUSE_END = 0.9


def chain(model: Segmenter, gaps: Gaps, weakest: Rule | None = None) -> Chain:
    """The model's calibrated distribution over paths. Gaps under `weakest` or a stronger rule are fixed."""
    emissions, transitions = model.potentials(gaps)
    return Chain(
        np.ascontiguousarray(emissions),
        transitions,
        (gaps.scores > 0).view(np.uint8),
        (np.abs(gaps.rules) >= (weakest or model.obeys)).view(np.uint8),
        gaps.starts,
        calibration(model).scale,
    )


def clauses(model: Segmenter, gaps: Gaps) -> Iterator[Iterator[tuple[int, int]]]:
    """For each text, the first and last slot of each of its clauses."""
    return map(pairwise, divisions(model, gaps))


def divisions(model: Segmenter, gaps: Gaps) -> Iterator[list[int]]:
    """For each text, the slots at which its clauses start and end."""
    scores = gaps.scores
    ends = ((gaps.rules >= Rule.LIKELY_CUT) & (cut_probabilities(model, gaps) > _CLAUSE_END)).view(np.uint8)
    for first, following in pairwise(gaps.starts.tolist()):
        yield stretches(scores, ends, first, following - 1, LONGEST_CLAUSE)


def offsets(path: int) -> list[int]:
    """Where `path` cuts."""
    return [gap for gap in range(path.bit_length()) if path >> gap & 1]


def words_of(text: str, path: int) -> tuple[str, ...]:
    if len(text) <= LONGEST_STRETCH:
        return short_words_of(text, path)
    return tuple([text[start:end] for start, end in pairwise(offsets(path))])


def path_of(words: Iterable[str]) -> int:
    return sum(1 << offset for offset in accumulate(map(len, words), initial=0))

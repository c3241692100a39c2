"""Compares a model's cuts with a corpus's: both papers take their ambiguous strings from the difference."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from segmenters.ngram._spans import MAX_SPAN_LENGTH
from segmenters.text.characters import from_code_points
from segmenters.text.gaps import Gaps, Rule

#: The mask of a span that is not cut at both its edges.
CROSSED = 1


def masks_of(cuts: NDArray[np.bool_], spans: NDArray[np.int64]) -> NDArray[np.uint32]:
    """[spans] how `cuts` [slots] divides each span, as `recut` takes it, or CROSSED."""
    starts, ends = spans.T
    masks = np.zeros(len(spans), np.uint32)
    for offset in range(1, int(np.max(ends - starts, initial=0))):
        inside = np.flatnonzero(starts + offset < ends)
        masks[inside] |= cuts[starts[inside] + offset].astype(np.uint32) << offset
    masks[~(cuts[starts] & cuts[ends])] = CROSSED
    return masks


def find_mistakes(batches: Iterable[tuple[Gaps, NDArray[np.bool_]]]) -> dict[str, Counter[int]]:
    """Each shortest run of wrong words, spelled with X for a cut, and the masks it should have had."""
    mistakes: dict[str, Counter[int]] = defaultdict(Counter)
    for gaps, gold in batches:
        cuts = gaps.scores > 0
        # No model can mend a gap that a rule decides.
        gold = np.where((gaps.rules < 0) | (gaps.rules >= Rule.ATOM_CUT), cuts, gold)
        agreed = np.flatnonzero(cuts & gold)
        after = np.unique(np.searchsorted(agreed, np.flatnonzero(cuts != gold)))
        spans = np.column_stack([agreed[after - 1], agreed[after]])
        spans = spans[spans[:, 1] - spans[:, 0] <= MAX_SPAN_LENGTH]
        text = from_code_points(gaps.chars)
        wrong, right = masks_of(cuts, spans).tolist(), masks_of(gold, spans).tolist()
        for (start, end), given, wanted in zip(spans.tolist(), wrong, right, strict=True):
            spelling = "".join("X" * (given >> k & 1) + char for k, char in enumerate(text[start:end]))
            mistakes[spelling][wanted] += 1
    return mistakes

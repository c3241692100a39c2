"""Carries learned state of format 2 over, for a pickled Learner, which has no corrections to learn again."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.learning._features import dense_slices

#: The general features of format 2, in their order. One that is gone, or whose roles are now numbered
#: otherwise, stands as the count of its weights.
_FEATURES: tuple[str | int, ...] = (
    *("left_role", "right_role", "roles", "roles_by_cuts", "left_role_by_shape", "verdict"),
    *("word_over", "word_ending", "word_opening", "whole_standing", "term_over", "term_beside", "band", 256),
    *("right_standing", "standings_by_cut", "own_standing", "known_sides", "grade", "everyday_sides"),
    *("left_role_by_grade", 128, 2048, "roles_before", "far_right_role", 576),
)


def from_format_2(tables: Sequence[NDArray[np.uint32]]) -> list[NDArray[np.uint32]]:
    """The general weights have moved, and there are no precedents or quotations. The rest is as it was."""
    slices = dense_slices()
    places = np.arange(max(own.stop for own in slices.values()))
    means = np.concatenate(
        [np.full(own, -1) if isinstance(own, int) else places[slices[own]] for own in _FEATURES]
    )
    moved = np.concatenate([means, np.where(means < 0, -1, means + len(places))])
    if not tables or len(tables[0]) % 2 or tables[0][: len(tables[0]) // 2].max(initial=0) >= len(moved):
        return list(tables)  # to be refused as any state that does not fit
    old, values = tables[0].reshape(2, -1)
    kept, no_rows = moved[old] >= 0, np.zeros(1, np.uint32)
    return [np.concatenate([moved[old][kept].astype(np.uint32), values[kept]]), *tables[1:], no_rows, no_rows]

"""Tells the user which corrections hold only for their own context so far, and why."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from segmenters.learning.review import quoted
from segmenters.learning.state import State
from segmenters.notices import Notice
from segmenters.text.gaps import Gaps, Rule

#: The codes of the notices here. A correction that draws one is no slip.
HOLD_CODES = ("waits_for_second", "contradicts_earlier")


class Hold(IntEnum):
    """Why a judgment was held back."""

    WAITS = 1
    CONTRADICTS = 2


def hold_notices(
    state: State, gaps: Gaps, judged: NDArray[np.int8], results: NDArray[np.uint8]
) -> Iterator[Notice]:
    """At most one for each text. `state` has learned them, and gave `results`; `gaps` is the model's."""
    held, disputed = results
    state.apply(gaps, recall=False)
    elsewhere = gaps.scores > 0
    wanted = np.where(judged != 0, judged > 0, elsewhere)
    # A later correction may have seconded a judgment, or a longer word may have carried it.
    unmet = np.where((wanted != elsewhere) & (np.abs(gaps.rules) < Rule.ATOM_CUT), held, 0)
    for index, text in enumerate(gaps.texts):
        slots = gaps.slots(index)
        own, cuts, lengths = unmet[slots], wanted[slots], disputed[slots]
        if not own.any():
            continue
        gap = int(own.argmax())
        if own[gap] == Hold.CONTRADICTS:
            start = next((at for at in range(gap - 1, -1, -1) if at + int(lengths[at]) > gap), 0)
            end = start + int(lengths[start])
            precedent = state.precedent_of(gaps, slots.start + start, end - start)
            detail = _contradiction(text[start:end], np.flatnonzero(cuts[start:end]).tolist(), *precedent)
            yield Notice("contradicts_earlier", detail, index)
        else:
            shared = np.flatnonzero(cuts & elsewhere[slots])
            start, end = shared[shared < gap].max(initial=0), shared[shared > gap].min(initial=len(text))
            detail = _waiting(text[start:end], np.flatnonzero(cuts[start:end]).tolist())
            yield Notice("waits_for_second", detail, index)


def _as_cut(text: str, cuts: Sequence[int]) -> str:
    return quoted("/".join(text[start:end] for start, end in pairwise(sorted({0, *cuts, len(text)}))))


def _waiting(text: str, cuts: Sequence[int]) -> str:
    return (
        f"{_as_cut(text, cuts)} holds for this sentence, but other text follows only after a second"
        " correction, because a slip here would spread far. Correct it in one more sentence, or add it to"
        " the dictionary."
    )


def _contradiction(
    text: str,
    cuts: Sequence[int],
    earlier_cuts: Sequence[int],
    count: int,
    witnesses: Sequence[tuple[int, str]],
) -> str:
    named = ", ".join(f"number {number:,} (“{quotation}”)" for number, quotation in witnesses)
    return (
        f"{_as_cut(text, cuts)} contradicts {count:,} earlier corrections, which have"
        f" {_as_cut(text, earlier_cuts)}, such as {named}. It holds only for this sentence and its context."
        " To change other text too, correct it in one more sentence; if it was a slip, undo it."
    )

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

class Gaps:
    """A text of n characters owns n + 1 slots. Slot i holds character i and the gap before it.

    The last slot of a text holds no character (code 0) and the gap after the text. Assigning to an array
    copies into it, so no array can ever have the wrong length.
    """

    #: [slots] code points as given
    codes: NDArray[np.uint32]
    #: [slots] code points as `characters.fold` gives them
    chars: NDArray[np.uint32]
    #: [slots] the Kind of the first character of the grapheme cluster; 0 in a text's last slot
    kinds: NDArray[np.uint8]
    #: [slots] a Rule
    rules: NDArray[np.int8]
    #: [slots] log-odds of a cut; the gap is cut if and only if its score is above zero
    scores: NDArray[np.float32]
    #: [slots] a Stage
    stages: NDArray[np.uint8]

    def __init__(self, texts: Iterable[str]) -> None: ...
    @property
    def texts(self) -> list[str]: ...
    @property
    def starts(self) -> NDArray[np.int64]:
        """[texts + 1] text k owns the slots starts[k] .. starts[k + 1] - 1"""
    @property
    def has_invisible(self) -> bool:
        """Whether any text has a character that is not shown, such as a zero-width space."""
    def __iter__(self) -> Iterator[str]:
        """The texts."""
    def _hide_invisible(self) -> list[int]:
        """Clears `has_invisible`, and gives the indexes of the texts for which it was set."""
    def slots(self, index: int) -> slice: ...
    def cuts(self, index: int) -> list[int]:
        """The offsets at which text `index` is cut, with 0 and its length."""
    def words(self) -> list[list[str]]: ...
    def enforce_rules(self, weakest: int = ...) -> None:
        """Makes certain every gap whose Rule ranks at least as high as `weakest`, by default ATOM_CUT."""

def gaps_of_utf8(
    data: NDArray[np.uint8], offsets: NDArray[np.int64], absent: NDArray[np.uint8], first_row: int = 0
) -> Gaps:
    """Text k is data[offsets[k] : offsets[k + 1]], or empty if absent. An error counts from `first_row`.

    No strings are made, so these Gaps have no `texts`. They are for `Flow.decided`.
    """

"""What a finder knows of a string before it looks at its neighbours, packed into one number.

The lowest field is the string's usage: 0 if it is rare, and else a number for its usual part of speech. The
first NAME_USAGES of those are the kinds of proper noun. Each further field holds what some word lists say.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from segmenters.entities._decoder import keys_of
from segmenters.tagging._table import build_table

FIELD_BITS = 6  # as in _passage.pxi, like the next four
FIELDS = 5
NAME_USAGES = 4
#: Words that spell this string are one coarse word,
ESTABLISHED = 1 << 30
#: unless it is short and one of them has this flag.
FUNCTION_WORD = 1 << 31


def table_of(entries: Mapping[str, int]) -> NDArray[np.uint32]:
    """The strings must be folded. The earlier one comes, the faster it is found."""
    return build_table(keys_of(list(entries)), np.fromiter(entries.values(), np.uint32, len(entries)))

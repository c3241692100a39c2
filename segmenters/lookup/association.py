"""How strongly a word's characters go together in the whole of the indexed text.

Snippets cannot show this: they are all chosen for having the query, so they hide how common its parts are.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_FEATURES = 8


class Frequencies(NamedTuple):
    #: The occurrences of each substring (start, end) of a query that has any.
    counts: dict[tuple[int, int], int]
    #: The characters in which they were counted.
    total: int


def describe(frequencies: Frequencies | None, places: Sequence[tuple[int, int]]) -> Iterator[list[float]]:
    """Features of each word (start, end); all zero for an engine that gives no frequencies."""
    if frequencies is None:
        yield from ([0.0] * _FEATURES for _ in places)
        return
    counts, log_total = frequencies.counts, math.log(frequencies.total)

    def log_count(start: int, end: int, added: float = 1) -> float:
        return math.log(counts.get((start, end), 0) + added)

    for start, end in places:
        word, first, last = log_count(start, end, 0.3), log_count(start, start + 1), log_count(end - 1, end)
        halves = [log_count(start, cut) + log_count(cut, end) for cut in range(start + 1, end)]
        # At the word's weakest joint.
        mutual_information = word + log_total - max(halves) if halves else 0
        shares = [word - first, word - last, word - log_total, first - log_total, last - log_total]
        yield [1, log_count(start, end), mutual_information, *shares]

"""Picks the clauses of a user's texts that are most worth correcting."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from segmenters.discovery.listing import check_top, checked_texts
from segmenters.teaching.clauses import batches, clause_slots, pieces, words_of
from segmenters.teaching.worth import best_first
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps, Stage

if TYPE_CHECKING:
    from segmenters.pipeline import Flow

_MOST_NEW_WORDS = 100


class Suggestion(NamedTuple):
    """The clause `texts[index][start:end]`."""

    index: int  # type: ignore[assignment]
    start: int
    end: int
    #: As it is cut now.
    words: list[str]
    #: Those of the words that `discover` finds in the texts which stand in it, however they are cut.
    new_words: list[str]


def suggest(flow: "Flow", texts: Iterable[str], top: int = 10) -> list[Suggestion]:
    """The best come first. Each is chosen for what those before it leave untaught."""
    check_top(top)
    counts: Counter[str] = Counter()
    places: dict[str, tuple[int, int, bytes]] = {}
    for first, batch in batches(checked_texts(texts)):
        for clause, index, start, cuts in _uncorrected(flow.run(batch)):
            counts[clause] += 1
            places.setdefault(clause, (first + index, start, cuts))
    clauses = list(counts)
    new_words = [fold(new.word) for new in flow.discover(clauses, _MOST_NEW_WORDS)]
    suggestions = []
    for best in islice(best_first(flow, clauses, list(counts.values()), new_words), top):
        clause = clauses[best]
        (index, start, cuts), folded = places[clause], fold(clause)
        offered = [clause[at : at + len(word)] for word in new_words if (at := folded.find(word)) >= 0]
        suggestions.append(Suggestion(index, start, start + len(clause), words_of(clause, cuts), offered))
    return suggestions


def _uncorrected(gaps: Gaps) -> Iterator[tuple[str, int, int, bytes]]:
    """Each clause that is not wholly part of a corrected sentence, with its place and its cuts."""
    starts, ends = clause_slots(gaps)
    open_so_far = np.cumsum(gaps.stages != Stage.SENTENCE)
    kept, cuts = open_so_far[ends - 1] > open_so_far[starts], (gaps.scores > 0).tobytes()
    for slots, index, start, clause in pieces(gaps, starts[kept], ends[kept]):
        yield clause, index, start, cuts[slots]

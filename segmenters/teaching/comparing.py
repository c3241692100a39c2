"""Where two ways of cutting the same texts differ."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from segmenters.discovery.listing import check_top, checked_texts, passage
from segmenters.teaching.clauses import batches, pieces, words_of
from segmenters.text.gaps import Gaps, Stage

if TYPE_CHECKING:
    from segmenters.pipeline import Flow

#: A string with its cuts before and after, as `words_of` takes them.
_Key = tuple[str, bytes, bytes]


class WordChange(NamedTuple):
    """The two lists join to the same string, and have no cut in common inside it."""

    before: list[str]
    after: list[str]
    count: int  # type: ignore[assignment]
    #: A passage in which it happened. There the string is `texts[index][start:end]`.
    example: str
    index: int  # type: ignore[assignment]
    start: int
    end: int


class _Place(NamedTuple):
    """The least is the best example."""

    #: Its own sentence was corrected, so it shows nothing of how a correction spread.
    is_dictated: bool
    text: int
    start: int


def changes(before: "Flow", after: "Flow", texts: Iterable[str], top: int | None = 100) -> list[WordChange]:
    """The most frequent come first."""
    check_top(top)
    texts = checked_texts(texts)
    counts: Counter[_Key] = Counter()
    examples: dict[_Key, _Place] = {}
    for first, batch in batches(texts):
        for key, place in _differences(before.run(batch), after.run(batch), first):
            counts[key] += 1
            examples[key] = min(examples.get(key, place), place)
    found = []
    for key, count in counts.most_common(top):
        (string, old, new), (_, index, start) = key, examples[key]
        end = start + len(string)
        place_fields = passage(texts[index], start, end), index, start, end
        found.append(WordChange(words_of(string, old), words_of(string, new), count, *place_fields))
    return found


def _differences(before: Gaps, after: Gaps, first: int) -> Iterator[tuple[_Key, _Place]]:
    old, new = before.scores > 0, after.scores > 0
    shared, differing = np.flatnonzero(old & new), np.flatnonzero(old != new)
    following, leading = np.unique(np.searchsorted(shared, differing), return_index=True)
    dictated = (after.stages[differing[leading]] == Stage.SENTENCE).tolist()
    old_cuts, new_cuts = old.tobytes(), new.tobytes()
    found = pieces(after, shared[following - 1], shared[following])
    for (slots, index, offset, string), is_dictated in zip(found, dictated, strict=True):
        yield (string, old_cuts[slots], new_cuts[slots]), _Place(is_dictated, first + index, offset)

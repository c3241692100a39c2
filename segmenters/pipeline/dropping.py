"""Leaves out stop words, punctuation and spaces."""

import itertools
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Any, Literal, NamedTuple, TypeVar, get_args

from segmenters.errors import InputError
from segmenters.keywords.stop import StopList, stop_list
from segmenters.text.characters import fold
from segmenters.text.invisible import visible
from segmenters.text.tokens import type_of

Droppable = Literal["stopwords", "punctuation", "space"]
DROPPABLE: tuple[Droppable, ...] = get_args(Droppable)

#: Symbols to Unicode, but people punctuate with them.
_ALSO_PUNCTUATION = "~∼˜〰`|"
_NO_WORDS = StopList()

Item = TypeVar("Item")
Row = TypeVar("Row", bound=Sequence[Any])


class _Traits(dict[str, tuple[str, Droppable | None]]):
    """What a word folds to, and its kind. Remembers those of short words, and starts afresh when full."""

    def __missing__(self, word: str) -> tuple[str, Droppable | None]:
        folded = fold(shown := visible(word))
        found: tuple[str, Droppable | None] = folded, None
        if not shown.strip():
            found = folded, "space"
        elif type_of(shown) == "punctuation" or not folded.strip(_ALSO_PUNCTUATION):
            found = folded, "punctuation"
        if len(word) <= 8:
            if len(self) >= 50_000:
                self.clear()
            self[word] = found
        return found


_traits_of = _Traits().__getitem__


class Dropper(NamedTuple):
    """A user's stop word that was cut into a run of words goes first, before search mode adds inner words."""

    kinds: frozenset[str]
    stopped: StopList

    @property
    def finds_runs(self) -> bool:
        return bool(self.stopped) and not self.stopped.is_shipped

    def outside_runs(self, items: list[Item], words: Iterable[str]) -> list[Item]:
        """`items` has one for each of `words`, which follow each other in a text."""
        if not self.finds_runs:
            return items
        inside = {k for run in self.stopped.runs([_traits_of(word)[0] for word in words]) for k in run}
        return [item for k, item in enumerate(items) if k not in inside] if inside else items

    def kept_in_place(self, rows: list[Row], words: list[str]) -> list[Row]:
        """Both steps, for rows that each begin with a word and its start, and may lie inside `words`."""
        if self.finds_runs:
            spans = list(itertools.pairwise(itertools.accumulate(map(len, words), initial=0)))
            if (outside := self.outside_runs(spans, words)) is not spans:
                offsets = {offset for span in outside for offset in range(*span)}
                rows = [row for row in rows if row[1] in offsets]
        return self.kept(rows, map(itemgetter(0), rows))

    def kept(self, items: list[Item], words: Iterable[str]) -> list[Item]:
        """Those whose word is not itself to be dropped."""
        kinds, stopped = self
        pairs = zip(items, map(_traits_of, words), strict=True)
        return [item for item, (folded, kind) in pairs if kind not in kinds and folded not in stopped]


def dropper_of(drop: Iterable[str], stopwords: Iterable[str] | None) -> Dropper | None:
    """None if nothing is to be dropped. With no `stopwords`, the shipped ones count."""
    kinds = (drop,) if isinstance(drop, str) else tuple(drop)
    for kind in kinds:
        if kind not in DROPPABLE:
            raise InputError(f"drop takes any of {', '.join(DROPPABLE)}, not {kind!r:.40}")
    return (
        Dropper(frozenset(kinds), stop_list(stopwords) if "stopwords" in kinds else _NO_WORDS)
        if kinds
        else None
    )

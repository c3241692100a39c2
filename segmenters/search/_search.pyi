from collections.abc import Iterable

from segmenters.crf.layout import Layout
from segmenters.learning._entries import Entries
from segmenters.text.gaps import Gaps

WORD_STARTS: int
WORD_ENDS: int

class Searcher:
    def __init__(self, layout: Layout, fragments: Iterable[str] = ()) -> None: ...
    def edges(self, gaps: Gaps, entries: Entries | None, /) -> bytes:
        """For each gap of the first text, the bits WORD_STARTS and WORD_ENDS."""
    def words(self, words: Iterable[str], entries: Entries | None) -> list[str]: ...
    def offsets(
        self, words: Iterable[str], entries: Entries | None, start: int
    ) -> list[tuple[str, int, int]]: ...

from collections.abc import Iterable

from segmenters.crf.layout import Layout
from segmenters.learning._entries import Entries

class Searcher:
    def __init__(self, layout: Layout) -> None: ...
    def words(self, words: Iterable[str], entries: Entries | None) -> list[str]: ...
    def offsets(
        self, words: Iterable[str], entries: Entries | None, start: int
    ) -> list[tuple[str, int, int]]: ...

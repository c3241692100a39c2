"""The operator's own text, indexed by `qiefen index`."""

import os

from segmenters.lookup import TextIndex
from service.engines.base import MOST_SNIPPETS, Page


class LocalIndex:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.index = TextIndex.open(path)

    def search(self, query: str, cursor: None = None) -> Page:
        return Page(self.index.search(query, MOST_SNIPPETS))

"""What the readers of corpora and word lists give, and what the methods train from."""

from collections.abc import Sequence
from typing import NamedTuple


class Sentence(NamedTuple):
    words: Sequence[str]
    #: A part of speech for each word, where the corpus has them.
    tags: Sequence[str] | None = None


class LexiconEntry(NamedTuple):
    word: str
    frequency: int | None = None
    tag: str | None = None

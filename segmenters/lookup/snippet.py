"""What a search engine answers."""

from typing import NamedTuple


class Snippet(NamedTuple):
    #: Plain text, without markup.
    text: str
    #: The parts that the engine marked as matches: (start, end) in code points, end exclusive.
    highlights: tuple[tuple[int, int], ...] = ()

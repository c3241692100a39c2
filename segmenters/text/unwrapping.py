"""Text from PDFs and e-mail, whose lines break in the middle of words."""

import re
from collections.abc import Iterable, Sequence

from segmenters.errors import WrongTypeError
from segmenters.text.entries import listed
from segmenters.text.reading import HAN

_WRAP = re.compile(f"(?<=[{HAN}])(?:\r\n|[\r\n\u2028])(?=[{HAN}])")


def unwrapped(text: str) -> str:
    """`text` without each lone line break between two Han characters."""
    if not isinstance(text, str):
        raise WrongTypeError(f"a text must be a str, not {type(text).__name__}")
    return _WRAP.sub("", text)


def each_unwrapped(texts: Iterable[str]) -> list[str]:
    return list(map(unwrapped, listed(texts, "texts")))


def original_offsets(text: str) -> tuple[Sequence[int], Sequence[int]]:
    """For each offset of `unwrapped(text)`: where in `text` a word that starts there starts, and one ends."""
    starts: list[int] = []
    ends: list[int] = []
    reached = 0
    for wrap in _WRAP.finditer(text):
        starts += range(reached, wrap.start())
        ends += range(reached + 1, wrap.start() + 1)
        reached = wrap.end()
    return [*starts, *range(reached, len(text) + 1)], [0, *ends, *range(reached + 1, len(text) + 1)]

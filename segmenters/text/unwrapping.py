"""Text from PDFs, e-mail and OCR, whose words are broken by line ends or spaces."""

import functools
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from segmenters.errors import InputError, WrongTypeError
from segmenters.text.entries import listed
from segmenters.text.reading import HAN

#: True takes out lone line breaks between Han characters, and "ocr" the spaces between characters too.
Unwrap = bool | Literal["ocr"]

_MOST_BLANKS = 200
_BLANKS = f"[ \t\xa0\u3000]{{0,{_MOST_BLANKS}}}+"
# Two ideographic spaces open a paragraph.
_WRAP = f"(?<=[{HAN}]){_BLANKS}(?:\r\n|[\r\n\u2028])(?!\u3000\u3000){_BLANKS}(?=[{HAN}])"
_WIDE = f"[{HAN}\u3001-\u303f\uff01-\uff65—‘’“”…·]"
_SPACE = "[ \xa0\u3000]"
# Three spaces are one of the text's own with one on each side. Only lone letters and digits are joined.
_SPACING = (
    rf"(?<={_WIDE}){_SPACE}{{1,2}}+(?!{_SPACE})|(?<=\S){_SPACE}{{1,2}}(?={_WIDE})"
    rf"|(?<=\S)(?<!\S\S){_SPACE}(?=\S(?!\S))"
)
_UNDECIDED = rf"(?:(?<=[{HAN}]){_BLANKS}[\n\u2028]?{_BLANKS}|{_SPACE}{{1,2}}\S?)\Z"


@functools.cache
def _absent(how: Unwrap) -> re.Pattern[str]:
    """Compiled on first use: ranges this wide take milliseconds."""
    if isinstance(how, str) and how != "ocr":
        raise InputError(f'unwrap is True, False or "ocr", not {how!r:.40}')
    return re.compile(f"{_WRAP}|{_SPACING}" if how == "ocr" else _WRAP)


def unwrapped(text: str, how: Unwrap = True) -> str:
    """`text` without what `how` reads as absent."""
    if not isinstance(text, str):
        raise WrongTypeError(f"a text must be a str, not {type(text).__name__}")
    return _absent(how).sub("", text)


def each_unwrapped(texts: Iterable[str], how: Unwrap = True) -> list[str]:
    return [unwrapped(text, how) for text in listed(texts, "texts")]


def unwrapped_stream(chunks: Iterable[str], how: Unwrap = True) -> Iterator[str]:
    """Of one text whose lines end in LF. Only what the next chunk decides is held back."""
    absent, open_end = _absent(how), re.compile(_UNDECIDED)
    before = held = ""
    for chunk in itertools.chain(chunks, [None]):
        text, reached = before + held + (chunk or ""), len(before)
        undecided = chunk is not None and open_end.search(
            text, max(reached, len(text) - 2 * _MOST_BLANKS - 1)
        )
        end, kept = undecided.start() if undecided else len(text), []
        for found in absent.finditer(text, reached):
            if found.start() >= end:
                break
            kept.append(text[reached : found.start()])
            reached = found.end()
        end = max(end, reached)
        yield "".join(kept) + text[reached:end]
        before, held = text[max(end - 2, 0) : end], text[end:]


def original_offsets(text: str, how: Unwrap = True) -> tuple[Sequence[int], Sequence[int]]:
    """For each offset of `unwrapped(text)`: where in `text` a word that starts there starts, and one ends."""
    starts: list[int] = []
    ends: list[int] = []
    reached = 0
    for wrap in _absent(how).finditer(text):
        starts += range(reached, wrap.start())
        ends += range(reached + 1, wrap.start() + 1)
        reached = wrap.end()
    return [*starts, *range(reached, len(text) + 1)], [0, *ends, *range(reached + 1, len(text) + 1)]

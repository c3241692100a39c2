"""A trained tagger, and how one is opened."""

import functools
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from segmenters import modelfile
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.tagging._decoder import Decoder
from segmenters.tagging.lexicon import MOST_TAGS, Lexicon
from segmenters.text.gaps import Gaps

METHOD = "tagger"
MOST_SURE = 0x7FFF
_LARGE_PAGE = 2 << 20
SHIPPED_PATH = Path(__file__).with_name("tagger.qfm")

#: Gives a word's own tag, or None to leave it to the tagger. `Dictionary.tag_of` is one.
OwnTags = Callable[[str], str | None]


def _in_large_pages(*arrays: NDArray[Any]) -> list[NDArray[Any]]:
    """Reading at random is faster in the large pages that numpy asks Linux for than in a file's."""
    block = np.empty(sum(array.nbytes + 64 for array in arrays) + 2 * _LARGE_PAGE, np.uint8)
    copies, start = [], -block.ctypes.data % _LARGE_PAGE
    for array in arrays:
        copies.append(block[start : start + array.nbytes].view(array.dtype).reshape(array.shape))
        copies[-1][...] = array
        start += array.nbytes + -array.nbytes % 64
    return copies


class Tagger:
    """Gives each word a part of speech. It never changes, and any number of threads may use it at once."""

    def __init__(self, data: ModelData) -> None:
        if data.method != METHOD:
            raise ModelFileError(f"it holds a {data.method!r}, not a tagger; `qiefen train tagger` makes one")
        self.data = data
        weights, words = _in_large_pages(
            data.array("weights", np.int8), data.array("words", np.uint32, (None, 2))
        )
        lexicon = Lexicon(
            data.params.get("tags", ()),
            words,
            data.array("profiles", np.int32, (None, 4)),
            data.array("candidates", np.uint16),
            data.array("label_parts", np.uint16, (None, None)),
            len(weights) - MOST_TAGS,
        )
        #: Every tag that it can give, the most frequent first.
        self.tags: Sequence[str] = tuple(lexicon.tags)
        sure = data.params.get("sure")
        if not isinstance(sure, int) or not 0 <= sure <= MOST_SURE:
            raise ModelFileError("its parameter 'sure' is missing or out of range")
        self._decoder = Decoder(lexicon, weights, sure)
        # Going through a Python method is a measurable part of tagging a short line.
        self.pairs = self._decoder.pairs  # type: ignore[method-assign]

    @property
    def card(self) -> Mapping[str, Any]:
        return self.data.card

    @property
    def fingerprint(self) -> str:
        return self.data.fingerprint

    def tag(self, words: Iterable[str], tag_of: OwnTags | None = None) -> list[str]:
        """One tag for each of the words of a text."""
        return self._decoder.tag(words, tag_of)

    def pairs(self, gaps: Gaps, index: int = 0, tag_of: OwnTags | None = None) -> list[tuple[str, str]]:
        """The words of text `index` as `gaps` cuts it, each with its tag."""
        return self._decoder.pairs(gaps, index, tag_of)

    def save(self, path: str | os.PathLike[str]) -> None:
        self.data.save(path)

    def __reduce__(self) -> tuple[Any, ...]:
        if _shipped.cache_info().currsize and self is _shipped():
            return load, ()
        return Tagger, (self.data.for_pickle(),)


def load(path: str | os.PathLike[str] | None = None) -> Tagger:
    """Opens a tagger's file. Without one it gives the shipped tagger, which is opened once."""
    return _shipped() if path is None else modelfile.opened(path, Tagger)


@functools.cache
def _shipped() -> Tagger:
    return modelfile.opened_with_card(SHIPPED_PATH, Tagger)

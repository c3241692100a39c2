"""A search engine over the operator's own raw text."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import Self

import numpy as np
from numpy.typing import NDArray

from segmenters import modelfile
from segmenters.errors import InputError, ModelFileError
from segmenters.lookup import _suffixes
from segmenters.lookup.association import Frequencies
from segmenters.lookup.snippet import Snippet
from segmenters.text.characters import RADICALS, Kind, code_points, fold, kinds

_METHOD = "index"
#: Version 2 sorts radicals as their characters. A text without any is sorted alike in both, and stays 1.
_VERSIONS = (1, 2)
_MOST_CHARACTERS = 2**32 - 1
#: Characters shown on each side of a match.
_MARGIN = 10
_LONGEST_QUERY = 64
_BLOCK = 1 << 20


class TextIndex:
    """Finds phrases whatever their width, case or script. Any number of threads may search at once."""

    def __init__(self, data: modelfile.ModelData) -> None:
        if data.method != _METHOD:
            raise ModelFileError(f"it holds a {data.method!r} model; make an index with `qiefen index`")
        if data.params.get("version") not in _VERSIONS:
            raise ModelFileError("it is an index of another release; make it again with `qiefen index`")
        self._data = data
        self._text = data.array("text", np.uint32)
        self._sorted = data.array("suffixes", np.uint32)
        if data.params["version"] < _version_for(self._text):
            if self._text[-1] != ord("\n") or self._text.max() > sys.maxunicode:
                raise ModelFileError("its text is corrupt; make it again with `qiefen index`")
            self._sorted = _sorted_offsets(self._text)
        self._suffixes = _suffixes.Suffixes(self._text, self._sorted)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Self:
        data = modelfile.read(path)
        try:
            return cls(data)
        except ModelFileError as error:
            raise ModelFileError(f"cannot open {path}: {error}") from None

    @classmethod
    def build(cls, texts: Iterable[str]) -> Self:
        """Indexes the lines of `texts`. A repeated line counts once, as it is no new evidence."""
        lines = dict.fromkeys(filter(None, (line.strip() for text in texts for line in text.splitlines())))
        if not lines:
            raise InputError("there is no text to index")
        if sum(map(len, lines)) + len(lines) > _MOST_CHARACTERS:
            raise InputError(f"an index holds at most {_MOST_CHARACTERS:,} characters")
        text = code_points("\n".join([*lines, ""]))
        del lines
        arrays = {"text": text, "suffixes": _sorted_offsets(text)}
        return cls(modelfile.ModelData(_METHOD, {"version": _version_for(text)}, arrays))

    def save(self, path: str | os.PathLike[str]) -> None:
        self._data.save(path)

    @property
    def fingerprint(self) -> str:
        """Changes whenever the indexed text does."""
        return self._data.fingerprint

    @property
    def characters(self) -> int:
        return len(self._text)

    def search(self, query: str, limit: int = 100) -> list[Snippet]:
        """Snippets with the longest part of the query that occurs, then with each pair of its characters."""
        query = query[:_LONGEST_QUERY]
        parts = [self._suffixes.ranges(query[start:]) for start in range(len(query))]
        if limit < 1 or not any(parts):
            return []
        longest = max(parts, key=len)
        groups = [longest[-1]] + [ranges[1] for ranges in parts if len(ranges) > 1]
        offsets = self._sample(list(dict.fromkeys(groups)), limit)
        return list(map(Snippet._make, self._suffixes.excerpts(code_points(fold(query)), offsets, _MARGIN)))

    def frequencies(self, query: str) -> Frequencies:
        counts = {
            (start, end): high - low
            for start in range(len(query))
            for end, (low, high) in enumerate(self._suffixes.ranges(query[start:]), start + 1)
        }
        return Frequencies(counts, self.characters)

    def _sample(self, groups: list[tuple[int, int]], limit: int) -> list[int]:
        """Up to `limit` offsets, shared evenly among the ranges of ranks and spread evenly over each."""
        shares = {}
        for done, (low, high) in enumerate(sorted(groups, key=lambda group: group[1] - group[0])):
            shares[low, high] = min(high - low, -(-limit // (len(groups) - done)))
            limit -= shares[low, high]
        ranks = [
            low + (2 * k + 1) * (high - low) // (2 * shares[low, high])
            for low, high in groups
            for k in range(shares[low, high])
        ]
        offsets: list[int] = self._sorted[ranks].tolist()
        return offsets


def _version_for(text: NDArray[np.uint32]) -> int:
    blocks = (text[start : start + _BLOCK] for start in range(0, len(text), _BLOCK))
    return 1 + any(((block >= RADICALS.start) & (block < RADICALS.stop)).any() for block in blocks)


def _sorted_offsets(text: NDArray[np.uint32]) -> NDArray[np.uint32]:
    suffixes = np.concatenate(list(_visible_offsets(text)))
    _suffixes.sort(text, suffixes)
    return suffixes


def _visible_offsets(text: NDArray[np.uint32]) -> Iterator[NDArray[np.uint32]]:
    """The offsets of all but whitespace, a block at a time to save memory."""
    for start in range(0, len(text), _BLOCK):
        yield (start + np.flatnonzero(kinds(text[start : start + _BLOCK]) != Kind.SPACE)).astype(np.uint32)

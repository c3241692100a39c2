"""Words that must be kept whole, and strings that must be split."""

import threading
from collections.abc import Iterable, Sequence

import numpy as np

from segmenters.errors import InputError
from segmenters.learning._dictionary import Matcher
from segmenters.text.characters import code_points, fold
from segmenters.text.gaps import Gaps

MAX_ENTRY_LENGTH = 100  # LONGEST in _dictionary.pyx

# From "is it kept whole?" to the kernel's Entry.
_ENTRIES = {None: 0, True: 1, False: 2}


def check_entry(word: str, split: bool = False) -> None:
    """Raises InputError if `word` cannot be an entry."""
    if not word or word.isspace():
        raise InputError("a dictionary entry cannot be empty or only whitespace")
    if len(word) > MAX_ENTRY_LENGTH:
        raise InputError(f"the entry {word[:20]!r}... is longer than {MAX_ENTRY_LENGTH} characters")
    if split and len(word) == 1:
        raise InputError(f"the entry {word!r} is one character, which cannot be split")


class Dictionary:
    """Entries match in any case, width or script variant. Any number of threads may use it at once."""

    def __init__(self) -> None:
        self._matcher = Matcher()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return self._matcher.keeps + self._matcher.splits

    @property
    def nbytes(self) -> int:
        return self._matcher.nbytes

    def add(self, words: Iterable[str], split: bool = False) -> None:
        """Each word becomes one token wherever it occurs; with `split`, it is never one token."""
        listed = list(words)
        self._change(listed, [not split] * len(listed))

    def remove(self, words: Iterable[str]) -> None:
        listed = list(words)
        self._change(listed, [None] * len(listed))

    def update(self, changes: Iterable[tuple[str, bool | None]]) -> None:
        """Each word is kept whole (True), split (False) or removed (None), all in one step."""
        latest = dict(changes)
        self._change(list(latest), list(latest.values()))

    def apply(self, gaps: Gaps) -> None:
        """Overrides every decision but those of an exact corrected sentence."""
        with self._lock:
            if gaps.texts and len(self):
                self._matcher.apply(gaps)

    def _change(self, words: Sequence[str], whole: Sequence[bool | None]) -> None:
        for word, kept in zip(words, whole, strict=True):
            if kept is not None:
                check_entry(word, split=not kept)
        joined = "".join(words)
        lengths = np.fromiter(map(len, words), np.int64, len(words))
        entries = np.fromiter(map(_ENTRIES.__getitem__, whole), np.uint8, len(words))
        codes, chars = code_points(joined), code_points(fold(joined))
        with self._lock:
            self._matcher.update(codes, chars, lengths, entries)

"""Words that must be kept whole, hints that respect their context, and strings that must be split."""

import functools
import threading
from collections.abc import Iterable
from typing import Any

from segmenters.errors import WrongTypeError
from segmenters.learning._dictionary import CommonWords, Matcher
from segmenters.learning.cut_through import cut_through, cut_through_notices
from segmenters.text.common_words import common_words
from segmenters.text.entries import (
    ENTRY_KINDS,
    MAX_ENTRY_LENGTH,
    Entry,
    EntryKind,
    check_entry,
    check_kind,
    check_tag,
    listed,
)

__all__ = [
    "MAX_ENTRY_LENGTH",
    "Dictionary",
    "Entry",
    "EntryKind",
    "check_entry",
    "cut_through",
    "cut_through_notices",
]

# From a kind to the kernel's EntryKind, in which 0 is no entry.
_KIND_NUMBERS = {kind: number for number, kind in enumerate(ENTRY_KINDS, 1)}


@functools.cache
def _common_words() -> CommonWords:
    return CommonWords(common_words())


class Dictionary(Matcher):
    """A stage: `apply(gaps)` overrides every decision but those of an exact corrected sentence.

    Entries match in any case, width or script variant. Any number of threads may use it at once.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self._tags: list[str | None] = [None]
        self._tag_numbers: dict[str | None, int] = {None: 0}
        self._tag_lock = threading.Lock()
        self.change(entries)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), ([tuple(entry) for entry in self.entries()],)

    def copy(self) -> "Dictionary":
        """It copies the tables whole, which is far quicker than adding the entries again."""
        other = Dictionary()
        other._become_copy_of(self)
        other._consult(_common_words())
        with self._tag_lock:
            other._tags, other._tag_numbers = self._tags.copy(), self._tag_numbers.copy()
        return other

    def entries(self) -> list[Entry]:
        """In code point order."""
        return [
            Entry(word, ENTRY_KINDS[kind - 1], self._tags[tag]) for word, kind, tag in sorted(self._rows())
        ]

    def kind_of(self, word: str) -> EntryKind | None:
        """The kind of the entry that matches `word`, if one does."""
        kind, _ = self._kind_and_tag(word)
        return ENTRY_KINDS[kind - 1] if kind else None

    def has_term(self, word: str) -> bool:
        """Whether it is a word or a hint."""
        return self.kind_of(word) in ("word", "hint")

    def tag_of(self, word: str) -> str | None:
        """The tag of the entry that matches `word`, if one does and has a tag."""
        return self._tags[self._kind_and_tag(word)[1]] if self.has_tags else None

    @property
    def has_tags(self) -> bool:
        """False only if no entry has a tag."""
        return len(self._tags) > 1

    def change(self, entries: Iterable[Entry], removed: Iterable[str] = ()) -> None:
        """Takes out `removed` and then puts in `entries`, in one step. A string has the latest kind given."""
        words = listed(removed)
        kinds = bytearray(len(words))
        tags: list[str | None] = [None] * len(words)
        for entry in listed(entries, "entries"):
            if isinstance(entry, str):
                raise WrongTypeError(f"expected Entry(word, kind), not the string {entry[:20]!r}")
            word, kind, tag = entry
            if kind not in ENTRY_KINDS:
                check_kind(kind)
            if not (type(word) is str and 1 < len(word) <= MAX_ENTRY_LENGTH and word.isalpha()):
                check_entry(word, kind == "split")
            if tag is not None:
                check_tag(tag)
            words.append(word)
            kinds.append(_KIND_NUMBERS[kind])
            tags.append(tag)
        if _KIND_NUMBERS["hint"] in kinds:
            self._consult(_common_words())
        self._put_all(words, bytes(kinds), self._numbers_of(tags))

    def add(self, words: Iterable[str], split: bool = False) -> None:
        """Each word becomes one token wherever it occurs; with `split`, it is never one token."""
        self.change(Entry(word, "split" if split else "word") for word in listed(words))

    def add_hints(self, words: Iterable[str]) -> None:
        """Each word becomes one token, except where that would break a word that the model is sure of."""
        self.change(Entry(word, "hint") for word in listed(words))

    def remove(self, words: Iterable[str]) -> None:
        self.change((), words)

    def update(self, changes: Iterable[tuple[str, bool | None]]) -> None:
        """Each word is kept whole (True), split (False) or removed (None), all in one step."""
        latest = dict(listed(changes, "pairs"))
        self.change(
            (
                Entry(word, "word" if whole else "split")
                for word, whole in latest.items()
                if whole is not None
            ),
            (word for word, whole in latest.items() if whole is None),
        )

    def _numbers_of(self, tags: list[str | None]) -> list[int]:
        with self._tag_lock:
            for tag in set(tags).difference(self._tag_numbers):
                self._tag_numbers[tag] = len(self._tags)
                self._tags.append(str(tag))
        return [self._tag_numbers[tag] for tag in tags]

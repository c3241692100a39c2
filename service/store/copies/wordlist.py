"""The entries of a namespace's dictionary, for listing and changing them.

Redis holds compressed sets of changes, so that even 500,000 entries are one short, atomic write.
"""

import bisect
import contextlib
import threading
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from segmenters.learning.dictionary import Entry
from service.store.copies.ordering import in_order
from service.store.errors import LimitExceeded, StoreUnavailable
from service.store.keys import require_writable
from service.store.namespace import directory
from service.store.namespace.changes import Changes, Label, encode, stored_format_of
from service.store.namespace.layout import Head, NamespaceKeys
from service.store.namespace.survey import survey

T = TypeVar("T")

#: A short string, and its places in a dict and a list.
_BYTES_FOR_AN_ENTRY = 140
#: Up to so many changes are made in the ordered list. After more, it is quicker to sort again.
_MOST_IN_PLACE = 2000
#: The changes are merged when there are this many sets, or this many more entries than they leave.
_MOST_UNMERGED = 500
_ATTEMPTS = 50


class Outcome(NamedTuple):
    changed: int
    total: int
    revision: int


class Page(NamedTuple, Generic[T]):
    #: In code point order.
    entries: list[T]
    has_more: bool
    #: How many entries have the prefix asked for.
    total: int
    revision: int


#: Each entry is a word, and whether it is kept whole.
WordPage = Page[tuple[str, bool]]


class WordList:
    def __init__(self, keys: NamespaceKeys) -> None:
        self._keys = keys
        self._lock = threading.Lock()
        self._head = Head()
        self._entries: dict[str, Label] = {}
        #: The words in code point order, from the first listing on.
        self._ordered: list[str] | None = None

    @property
    def nbytes(self) -> int:
        return len(self._entries) * _BYTES_FOR_AN_ENTRY

    def read(self) -> tuple[Head, dict[str, Label]]:
        with self._lock:
            self._catch_up()
            return self._head, self._entries.copy()

    def page(self, after: str, limit: int, prefix: str) -> Page[Entry]:
        with self._lock:
            words = self._current_order()
            first = bisect.bisect_left(words, prefix)
            end = bisect.bisect_right(words, prefix, first, key=lambda word: word[: len(prefix)])
            start = bisect.bisect_right(words, after, first, end)
            entries = [Entry(word, *self._entries[word]) for word in words[start : min(start + limit, end)]]
            return Page(entries, start + limit < end, end - first, self._head.revision)

    def entries(self) -> Iterator[Entry]:
        """All those of one revision, in code point order."""
        with self._lock:
            words = self._current_order().copy()
            labels = self._entries.copy()
        return (Entry(word, *labels[word]) for word in words)

    def _current_order(self) -> list[str]:
        self._catch_up()
        if self._ordered is None:
            self._ordered = in_order(self._entries)
        return self._ordered

    def change(self, changes: Changes) -> Outcome:
        """Makes all the changes or none. If they change nothing, there is no new revision."""
        require_writable(
            stored_format_of(changes), self._keys.store.settings.stored_format, "a hint or a tag"
        )
        with self._lock:
            for _ in range(_ATTEMPTS):
                self._catch_up()
                if outcome := self._try_to_change(changes):
                    return outcome
        raise StoreUnavailable("other writers keep changing the dictionary; try again")

    def _try_to_change(self, changes: Changes) -> Outcome | None:
        keys, entries = self._keys, self._entries
        # All are written, not only those that differ: another writer may change those too meanwhile.
        changed = sum(entries.get(word) != label for word, label in changes.items())
        if not changed:
            # This may repeat a change that the replicas do not have yet.
            if keys.write("confirm_words", seen=self._head.words)[0] == "overtaken":
                return None
            return Outcome(0, len(entries), self._head.revision)
        growth = sum((label is not None) - (word in entries) for word, label in changes.items())
        total, limit = len(entries) + growth, keys.store.settings.max_dictionary_entries
        if growth > 0 and total > limit:
            raise LimitExceeded(
                f"the dictionary would have {total} entries, and the limit is {limit}; "
                "remove some, or raise QIEFEN_MAX_DICTIONARY_ENTRIES"
            )
        if self._head.stored is None:
            directory.admit(keys)
        outcome, *reply = keys.write(
            "change_words",
            encode(changes),
            format=stored_format_of(changes),
            count=len(changes),
            seen=self._head.words,
            room=limit - total if growth > 0 else None,
        )
        if outcome == "overtaken":
            return None
        revision, unmerged_sets, unmerged_entries = reply
        # The write stands, whatever happens now.
        with contextlib.suppress(StoreUnavailable):
            if revision == 1:
                directory.confirm(keys)
            self._catch_up()
            total = len(self._entries)
            if max(unmerged_sets, unmerged_entries - 2 * total) >= _MOST_UNMERGED:
                keys.run("merge_words", encode(self._entries), mark=self._head.words)
        return Outcome(changed, total, revision)

    def _catch_up(self) -> None:
        found = survey(self._keys, self._head)
        if found.words_afresh:
            self._entries = {}
        if found.words_afresh or len(found.word_changes) > _MOST_IN_PLACE:
            self._ordered = None
        ordered = self._ordered
        for word, label in found.word_changes.items():
            if ordered is not None and label is None and word in self._entries:
                del ordered[bisect.bisect_left(ordered, word)]
            elif ordered is not None and label is not None and word not in self._entries:
                bisect.insort(ordered, word)
            if label is None:
                self._entries.pop(word, None)
            else:
                self._entries[word] = label
        self._head = found.head

"""The words of a namespace, for other analysers: those of its dictionary and of its corrections."""

import contextlib
import hashlib
import re
import threading
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from segmenters.learning import Correction
from service.store.copies.contents import read_contents
from service.store.copies.ordering import in_order
from service.store.errors import StoreUnavailable
from service.store.namespace.changes import Label
from service.store.namespace.layout import Head, NamespaceKeys

_HAN = re.compile("[〇㐀-鿿豈-﫿\U00020000-\U0003ffff]")


def vocabulary(corrections: Iterable[Correction], entries: Mapping[str, Label]) -> list[str]:
    """Sorted. From corrections come the words of two or more characters that have a Han character.

    A later correction of the same text withdraws the words that it overlaps.
    """
    spans_by_text: dict[str, Iterable[tuple[int, int]]] = {}
    for correction in corrections:
        spans = correction.spans
        if earlier := spans_by_text.get(correction.text):
            judged = {offset for start, end in spans for offset in range(start, end)}
            spans += tuple(span for span in earlier if judged.isdisjoint(range(*span)))
        spans_by_text[correction.text] = spans
    seen = {text[start:end] for text, spans in spans_by_text.items() for start, end in spans}
    is_word = {word: True for word in seen if len(word) > 1 and _HAN.search(word)}
    is_word |= {word: label.kind != "split" for word, label in entries.items()}
    return in_order(word for word, kept in is_word.items() if kept and word.splitlines() == [word])


class Feed(NamedTuple):
    #: One word a line.
    content: bytes
    #: Of the content.
    digest: str
    #: When the content last changed, in milliseconds since 1970; 0 if the namespace does not exist.
    modified: int
    #: The revision that it was made from.
    head: Head


class VocabularyFile:
    """Built again only when the namespace has changed."""

    def __init__(self, keys: NamespaceKeys) -> None:
        self._keys = keys
        self._lock = threading.Lock()
        self._feed: Feed | None = None

    @property
    def nbytes(self) -> int:
        return len(self._feed.content) if self._feed else 0

    def read(self) -> Feed:
        """While Redis is away it gives the last one built, since analysis-ik reads an error as no words."""
        with self._lock:
            try:
                if self._feed is None or self._keys.stored_head() != self._feed.head.stored:
                    self._feed = self._build()
            except StoreUnavailable:
                if self._feed is None:
                    raise
            return self._feed

    def _build(self) -> Feed:
        head, logged, entries = read_contents(self._keys)
        words = vocabulary((entry.correction for entry in logged), entries)
        content = "".join(f"{word}\n" for word in words).encode()
        digest, modified = hashlib.sha256(content).hexdigest()[:32], head.modified
        if head.stored:
            # A server that takes no writes now gives a date that is too late, which does no harm.
            with contextlib.suppress(StoreUnavailable):
                modified = int(
                    self._keys.run("date_feed", digest=digest, of=head.token, modified=modified)[1]
                )
        return Feed(content, digest, modified, head)

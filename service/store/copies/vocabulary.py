"""The words of a namespace, for other analysers: those of its dictionary and of its corrections."""

import re
import threading
from collections.abc import Iterable, Mapping

from segmenters.learning import Correction
from service.store.copies.wordlist import WordList
from service.store.namespace import log
from service.store.namespace.layout import Head, NamespaceKeys
from service.store.namespace.survey import log_holds

_HAN = re.compile("[〇㐀-鿿豈-﫿\U00020000-\U0003ffff]")


def vocabulary(corrections: Iterable[Correction], entries: Mapping[str, bool]) -> list[str]:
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
    words = {word for word in seen if len(word) > 1 and _HAN.search(word)} | entries.keys()
    return sorted(word for word in words if entries.get(word, True) and word.splitlines() == [word])


class VocabularyFile:
    """One word a line, built again only when the namespace has changed."""

    def __init__(self, keys: NamespaceKeys) -> None:
        self._keys = keys
        self._lock = threading.Lock()
        self._head = Head()
        self._content = b""

    @property
    def nbytes(self) -> int:
        return len(self._content)

    def read(self) -> tuple[Head, bytes]:
        with self._lock:
            while self._keys.stored_head() != self._head.stored:
                head, entries = WordList(self._keys).read()
                corrections = (entry.correction for entry in log.entries(self._keys, 0, head.last.sequence))
                content = "".join(f"{word}\n" for word in vocabulary(corrections, entries)).encode()
                if head.stored is None or log_holds(self._keys, head):
                    self._head, self._content = head, content
                    break
            return self._head, self._content

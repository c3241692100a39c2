"""What the routes see of namespaces: views for segmenting, and every read and write."""

import contextlib
import functools
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from segmenters.base import Segmenter
from segmenters.learning import Correction
from segmenters.text.gaps import Gaps
from service.store.copies import feedback
from service.store.copies.cache import CopyCache, Sized
from service.store.copies.replica import Replica
from service.store.copies.vocabulary import VocabularyFile
from service.store.copies.wordlist import Outcome, WordList, WordPage
from service.store.errors import StoreUnavailable
from service.store.namespace import directory, log
from service.store.namespace.layout import START, Head, Mark, NamespaceKeys
from service.store.namespace.survey import WordChanges
from service.store.servers.connection import Store
from service.store.transient.uncertain import queue_keys

T = TypeVar("T", bound=Sized)


class View:
    """A namespace, at least as new as it was when the view was asked for, unless it is degraded."""

    __slots__ = ("_replica", "degraded", "is_empty", "revision")

    def __init__(self, replica: Replica | None, *, degraded: bool) -> None:
        self._replica = replica
        head = replica.head if replica else _ABSENT
        #: Redis did not answer, so this is the last state that the worker knew.
        self.degraded = degraded
        self.is_empty = not head.corrections and head.words == START
        self.revision = head.revision

    def apply(self, gaps: Gaps) -> None:
        """Applies corrections and the dictionary, and sets `revision` to the one that was applied."""
        if self._replica:
            self.revision = self._replica.apply(gaps)


_ABSENT = Head()


class Namespaces:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._keys = functools.lru_cache(1024)(functools.partial(NamespaceKeys, store))
        self.cache = CopyCache(store.settings.namespace_cache_mb << 20)

    def view(self, name: str, model: Segmenter) -> View:
        """One round trip when the namespace has not changed. It does not fail when Redis does."""
        replica: Replica | None = self.cache.find((name, model.fingerprint))
        try:
            stored_head = self._keys(name).stored_head()
            if stored_head is None:
                if replica:
                    self.cache.drop((name, model.fingerprint))
                return View(None, degraded=False)
            if not replica or replica.head.stored != stored_head:
                with self._replica(name, model) as replica:
                    replica.catch_up(stored_head)
        except StoreUnavailable:
            return View(replica, degraded=True)
        return View(replica, degraded=False)

    def head(self, name: str) -> Head:
        return self._keys(name).head()

    def names(self) -> list[str]:
        return directory.names(self._store)

    def delete(self, name: str) -> bool:
        """Whether there was such a namespace."""
        keys = self._keys(name)
        outcome = keys.write("replace", keys=queue_keys(name))[0]
        return directory.remove(keys) or outcome == "deleted"

    def add_corrections(
        self,
        name: str,
        model: Segmenter,
        corrections: Sequence[Correction],
        idempotency_key: str | None = None,
    ) -> feedback.Receipt:
        """They apply over every model. Over `model` they are learned now, over the others at next use."""
        with self._replica(name, model) as replica:
            return feedback.add(replica, corrections, idempotency_key)

    def undo(self, name: str, model: Segmenter, correction_id: str) -> int | None:
        """The new revision, or None if the namespace has no such correction."""
        try:
            mark = Mark.parse(correction_id)
        except ValueError:
            return None
        with self._replica(name, model) as replica:
            return feedback.undo(replica, mark)

    def entries(self, name: str) -> Iterator[log.Entry]:
        """The log as it is now, oldest first, read as it is needed."""
        keys = self._keys(name)
        return log.entries(keys, 0, keys.head().last.sequence)

    def corrections(self, name: str) -> Iterator[Correction]:
        return (entry.correction for entry in self.entries(name))

    def correction_page(self, name: str, cursor: Mark | None, limit: int, *, newest_first: bool) -> log.Page:
        return log.page(self._keys(name), cursor, limit, newest_first=newest_first)

    def change_words(self, name: str, changes: WordChanges) -> Outcome:
        with self._copy(name, "words", WordList) as words:
            return words.change(changes)

    def word_page(self, name: str, after: str, limit: int, prefix: str = "") -> WordPage:
        with self._copy(name, "words", WordList) as words:
            return words.page(after, limit, prefix)

    def vocabulary_file(self, name: str) -> tuple[Head, bytes]:
        with self._copy(name, "vocabulary", VocabularyFile) as file:
            return file.read()

    def _replica(self, name: str, model: Segmenter) -> contextlib.AbstractContextManager[Replica]:
        return self._copy(name, model.fingerprint, lambda keys: Replica(keys, model))

    @contextlib.contextmanager
    def _copy(self, name: str, kind: str, create: Callable[[NamespaceKeys], T]) -> Iterator[T]:
        try:
            yield self.cache.get((name, kind), lambda: create(self._keys(name)))
        finally:
            self.cache.weigh((name, kind))

"""What the routes see of namespaces: views for segmenting, and every read and write."""

import contextlib
import functools
import logging
import math
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from segmenters.base import Segmenter
from segmenters.learning import Correction
from segmenters.learning.dictionary import Entry
from segmenters.registry import load_shipped
from segmenters.text.entries import listed
from segmenters.text.gaps import Gaps
from service.store.copies import feedback, relearning
from service.store.copies.cache import CopyCache, Sized
from service.store.copies.contents import read_contents
from service.store.copies.ordering import in_order
from service.store.copies.replica import Replica, State
from service.store.copies.vocabulary import Feed, VocabularyFile
from service.store.copies.wordlist import Outcome, Page, WordList, WordPage
from service.store.errors import StoredFormatError, StoreError, StoreUnavailable
from service.store.namespace import changes, directory, log
from service.store.namespace.layout import START, Head, Mark, NamespaceKeys
from service.store.namespace.learned import is_quick, lessons
from service.store.servers.connection import Store
from service.store.transient.uncertain import queue_keys

T = TypeVar("T", bound=Sized)

_logger = logging.getLogger(__name__)
_ABSENT = Head()
_NO_STATE = contextlib.nullcontext(State())


class View:
    """A namespace, at least as new as it was when the view was asked for, unless it is degraded."""

    __slots__ = ("_replica", "degraded", "is_empty", "revision")

    def __init__(self, replica: Replica | None, *, degraded: bool) -> None:
        self._replica = replica
        head = replica.head if replica else _ABSENT
        #: This is an earlier revision, because Redis did not answer or the log is being learned again.
        self.degraded = degraded
        self.is_empty = not head.corrections and head.words == START
        self.revision = head.revision

    def state(self) -> contextlib.AbstractContextManager[State]:
        """`with view.state() as state:` holds one revision still. It may be newer than `revision`."""
        return self._replica or _NO_STATE

    def apply(self, gaps: Gaps) -> None:
        """For programs written against release 0.1; the service gives `state()` to a Pipeline."""
        with self.state() as state:
            for stage in (state.learner, state.dictionary):
                if stage is not None:
                    stage.apply(gaps)
            self.revision = state.revision


class Namespaces:
    """`find_model` gives a model by its name, so that a write can learn ahead over every model in use."""

    def __init__(self, store: Store, find_model: relearning.FindModel = load_shipped) -> None:
        self._store = store
        self._find_model = find_model
        self._keys = functools.lru_cache(1024)(functools.partial(NamespaceKeys, store))
        self.cache = CopyCache(store.settings.namespace_cache_mb << 20)

    def view(self, name: str, model: Segmenter, *, wait: bool = False) -> View:
        """One round trip when the namespace has not changed. It does not fail when Redis does.

        With `wait`, it is degraded only then, however long the namespace takes to learn.
        """
        replica: Replica | None = self.cache.find((name, model.fingerprint))
        try:
            stored_head = self._keys(name).stored_head()
            if stored_head is None:
                if replica:
                    self.cache.drop((name, model.fingerprint))
                return View(None, degraded=False)
            if not replica or replica.head.stored != stored_head:
                with self._replica(name, model) as replica:
                    if wait:
                        replica.catch_up(stored_head)
                    elif not replica.catch_up_unless_slow(stored_head):
                        return View(replica, degraded=True)
        except StoreUnavailable:
            return View(replica, degraded=True)
        return View(replica, degraded=False)

    def contents(self, name: str) -> tuple[int, list[Correction], list[Entry]]:
        """A revision, its corrections from the oldest on, and its entries in code point order."""
        head, logged, labels = read_contents(self._keys(name))
        entries = [Entry(word, *labels[word]) for word in in_order(labels)]
        return head.revision, [entry.correction for entry in logged], entries

    def learn_ahead(self, model: Segmenter, seconds: float = math.inf) -> int:
        """Learns every long log that is not learned yet, over `model` and the other models in use.

        It starts on no further namespace after `seconds`. Gives the number of namespaces learned.
        """
        deadline, learned = time.monotonic() + seconds, 0
        for name in self.names():
            if time.monotonic() > deadline:
                _logger.warning(
                    "Some namespaces will be learned at first use, unless you run `qiefen relearn`"
                )
                break
            try:
                if relearning.learn_ahead(self._keys(name), model, self._find_model):
                    _logger.info("Learned namespace %s from its log", name)
                    learned += 1
            except StoredFormatError as error:
                _logger.warning("%s", error)
        return learned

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
        """They apply over every model. Over `model` they are learned now, and if many, over all in use."""
        with self._replica(name, model) as replica:
            receipt = feedback.add(replica, corrections, idempotency_key, self._find_model)
        if not is_quick(lessons(corrections)):
            # The write stands, whatever happens now.
            with contextlib.suppress(StoreError):
                for each in relearning.in_time(
                    relearning.models_in_use(self._keys(name), model, self._find_model)
                ):
                    self.view(name, each, wait=True)
        return receipt

    def undo(self, name: str, model: Segmenter, correction_id: str) -> int | None:
        """The new revision, or None if the namespace has no such correction."""
        try:
            mark = Mark.parse(correction_id)
        except ValueError:
            return None
        with self._replica(name, model) as replica:
            return feedback.undo(replica, mark, self._find_model)

    def entries(self, name: str) -> Iterator[log.Entry]:
        """The log as it is now, oldest first, read as it is needed."""
        keys = self._keys(name)
        return log.entries(keys, 0, keys.head().last.sequence)

    def corrections(self, name: str) -> Iterator[Correction]:
        return (entry.correction for entry in self.entries(name))

    def correction_page(self, name: str, cursor: Mark | None, limit: int, *, newest_first: bool) -> log.Page:
        return log.page(self._keys(name), cursor, limit, newest_first=newest_first)

    def change_entries(self, name: str, entries: Iterable[Entry], removed: Iterable[str] = ()) -> Outcome:
        """Takes out `removed` and then puts in `entries`, in one step. A string keeps its last entry."""
        wanted: dict[str, changes.Label | None] = dict.fromkeys(listed(removed))
        wanted |= {word: changes.label_of(kind, tag) for word, kind, tag in entries}
        changes.check(wanted)
        with self._copy(name, "words", WordList) as words:
            return words.change(wanted)

    def entry_page(self, name: str, after: str, limit: int, prefix: str = "") -> Page[Entry]:
        with self._copy(name, "words", WordList) as words:
            return words.page(after, limit, prefix)

    def all_entries(self, name: str) -> Iterator[Entry]:
        with self._copy(name, "words", WordList) as words:
            return words.entries()

    def feed(self, name: str) -> Feed:
        """The namespace's words, for other analysers."""
        with self._copy(name, "vocabulary", VocabularyFile) as file:
            return file.read()

    def change_words(self, name: str, changes: Mapping[str, bool | None]) -> Outcome:
        """`change_entries`, where each word is kept whole (True), split (False) or removed (None)."""
        given = [(word, whole) for word, whole in changes.items() if whole is not None]
        entries = [Entry(word, "word" if whole else "split") for word, whole in given]
        return self.change_entries(name, entries, [word for word, whole in changes.items() if whole is None])

    def word_page(self, name: str, after: str, limit: int, prefix: str = "") -> WordPage:
        """`entry_page`, where each entry is a word and whether it is kept whole."""
        entries, has_more, total, revision = self.entry_page(name, after, limit, prefix)
        return Page([(entry.word, entry.kind != "split") for entry in entries], has_more, total, revision)

    def vocabulary_file(self, name: str) -> tuple[Head, bytes]:
        feed = self.feed(name)
        return feed.head, feed.content

    def _replica(self, name: str, model: Segmenter) -> contextlib.AbstractContextManager[Replica]:
        return self._copy(name, model.fingerprint, lambda keys: Replica(keys, model))

    @contextlib.contextmanager
    def _copy(self, name: str, kind: str, create: Callable[[NamespaceKeys], T]) -> Iterator[T]:
        try:
            yield self.cache.get((name, kind), lambda: create(self._keys(name)))
        finally:
            self.cache.weigh((name, kind))

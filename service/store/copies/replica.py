"""A worker's copy of one namespace over one model."""

import contextlib
import logging
import threading
import time
from collections.abc import Sequence
from concurrent.futures import Future, wait
from typing import NamedTuple

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.learning import Dictionary, Learner
from segmenters.locks import SharedLock
from service.store.errors import StoreError, StoreUnavailable
from service.store.namespace.changes import Changes, entries_in, removed_in
from service.store.namespace.layout import Head, NamespaceKeys
from service.store.namespace.learned import Delta, LearnedState, Lesson, Unshared, follow, is_quick
from service.store.namespace.survey import Survey, log_holds, survey

log = logging.getLogger(__name__)

#: A copy that lacks more corrections than this starts again from a checkpoint.
_FAR_BEHIND = 3000
_ATTEMPTS = 20
#: A reader that takes longer, such as one that waits for a search engine, is left with the old objects.
_SECONDS_FOR_READERS = 0.1
_SECONDS_BETWEEN_LOOKS = 0.02


class State(NamedTuple):
    """A namespace at one revision. A part that is empty is None."""

    learner: Learner | None = None
    dictionary: Dictionary | None = None
    revision: int = 0


class Replica:
    """`with replica as state:` holds one revision still, even if Redis fails halfway to the next."""

    def __init__(self, keys: NamespaceKeys, model: Segmenter) -> None:
        self.keys = keys
        self.model = model
        self.learned = LearnedState(keys, model)
        #: Whoever holds this may read `learner` and `head` without their changing.
        self.updating = threading.RLock()
        self._reading = SharedLock()
        self._relearning_since: float | None = None
        self._asking = threading.Lock()
        self._next_round: Future[None] | None = None
        self._publish(Head(), Learner(model), Dictionary())

    @property
    def nbytes(self) -> int:
        return self.learner.nbytes + self._dictionary.nbytes

    def __enter__(self) -> State:
        self._reading.__enter__()
        return self._state

    def __exit__(self, *_: object) -> None:
        self._reading.__exit__()

    def catch_up(self, stored_head: bytes | None) -> None:
        """Makes the copy at least as new as `stored_head`, which was just read."""
        with self.updating:
            if self.head.stored != stored_head:
                self._reach_the_newest()

    def catch_up_unless_slow(self, stored_head: bytes | None) -> bool:
        """False if the log is being learned again, and the copy has an earlier revision to serve."""
        if self.head.stored is None:
            self.catch_up(stored_head)
            return True
        with self._asking:
            if (round_ := self._next_round) is None:
                round_ = Future()
                threading.Thread(target=self._run_round, args=(round_,), name="catch-up", daemon=True).start()
                self._next_round = round_
        while not self._is_slow():
            if wait([round_], _SECONDS_BETWEEN_LOOKS).done:
                round_.result()
                return True
        return False

    def _is_slow(self) -> bool:
        since = self._relearning_since
        if since is None or self.head.stored is None:
            return False
        return time.monotonic() - since >= self.keys.store.settings.relearn_wait

    def _run_round(self, round_: "Future[None]") -> None:
        with self.updating:
            # Whoever asks from now on may have seen a revision that this round does not.
            with self._asking:
                self._next_round = None
            try:
                self._reach_the_newest()
            except BaseException as error:
                round_.set_exception(error)
            else:
                round_.set_result(None)

    def _reach_the_newest(self) -> None:
        try:
            for _ in range(_ATTEMPTS):
                if self._try_to_reach(survey(self.keys, self.head)):
                    return
        finally:
            self._relearning_since = None
        raise StoreUnavailable(f"the namespace {self.keys.name!r} changes faster than it can be read")

    def _try_to_reach(self, target: Survey) -> bool:
        """False if the log was rewritten meanwhile, or the learned state had to be given up."""
        position, goal = self.head.last.sequence, target.head.last.sequence
        if not goal or (target.log_holds and position == goal):
            self._become(target, self.learner if goal else Learner(self.model))
            return True
        try:
            if target.log_holds and goal - position <= _FAR_BEHIND:
                steps = list(self.learned.steps(position, goal))
                if is_quick(steps):
                    return self._advance(target, steps)
            return self._rebuild(target)
        except InputError as error:
            if log_holds(self.keys, target.head):
                log.warning("Learning namespace %s again from its log: %s", self.keys.name, error)
                self.learned.forget()
            return False

    def _advance(self, target: Survey, steps: Sequence[Delta | Lesson]) -> bool:
        if not log_holds(self.keys, target.head):
            return False
        self._share(self._become(target, self.learner, steps))
        return True

    def _rebuild(self, target: Survey) -> bool:
        """Builds a new learner aside. The old one serves meanwhile, and still does if Redis fails."""
        self._relearning_since = self._relearning_since or time.monotonic()
        goal = target.head.last.sequence
        learner, position = self.learned.restore(goal)
        unshared = follow(learner, position, self.learned.steps(position, goal))
        if not log_holds(self.keys, target.head):
            return False
        self._relearning_since = None
        self._become(target, learner)
        self._share(unshared)
        return True

    def _become(self, target: Survey, learner: Learner, steps: Sequence[Delta | Lesson] = ()) -> Unshared:
        """Changes what readers use in place if they leave in time, and else changes copies."""
        dictionary, changes = self._dictionary, target.word_changes
        if target.words_afresh:
            dictionary, changes = Dictionary(entries_in(changes)), {}
        if steps or changes:
            with self._reading.exclusive(_SECONDS_FOR_READERS) as alone:
                if alone:
                    try:
                        return self._change(target.head, learner, steps, dictionary, changes)
                    except BaseException:
                        self._publish(Head(), Learner(self.model), Dictionary())
                        raise
            learner = learner.copy() if steps else learner
            dictionary = dictionary.copy() if changes else dictionary
        return self._change(target.head, learner, steps, dictionary, changes)

    def _change(
        self,
        head: Head,
        learner: Learner,
        steps: Sequence[Delta | Lesson],
        dictionary: Dictionary,
        changes: Changes,
    ) -> Unshared:
        unshared = follow(learner, self.head.last.sequence, steps)
        if changes:
            dictionary.change(entries_in(changes), removed_in(changes))
        self._publish(head, learner, dictionary)
        return unshared

    def _publish(self, head: Head, learner: Learner, dictionary: Dictionary) -> None:
        self.learner, self._dictionary = learner, dictionary
        self._state = State(
            learner if head.corrections else None, dictionary if len(dictionary) else None, head.revision
        )
        # Last, since a request that finds its head here goes straight on to read the state.
        self.head = head

    def _share(self, unshared: Unshared) -> None:
        """Saves other workers the learning that this one had to do."""
        with contextlib.suppress(StoreUnavailable):
            if unshared.is_much or (
                unshared.delta and self.learned.share_delta(self.head, unshared.start, unshared.delta)
            ):
                self.checkpoint_soon()

    def checkpoint_soon(self) -> None:
        threading.Thread(target=self._checkpoint, name="checkpoint", daemon=True).start()

    def _checkpoint(self) -> None:
        with self.updating:
            head, snapshot = self.head, self.learner.snapshot()
        try:
            self.learned.share_checkpoint(head, snapshot)
        except StoreError as error:
            log.warning("No checkpoint of namespace %s was written: %s", self.keys.name, error)

"""A worker's copy of one namespace over one model."""

import contextlib
import logging
import threading

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.learning import Dictionary, Learner
from segmenters.text.gaps import Gaps
from service.store.copies.locks import SharedLock
from service.store.errors import StoreError, StoreUnavailable
from service.store.namespace.layout import Head, NamespaceKeys
from service.store.namespace.learned import LearnedState, Unshared, follow
from service.store.namespace.survey import Survey, log_holds, survey

log = logging.getLogger(__name__)

#: A copy that lacks more corrections than this starts again from a checkpoint.
_FAR_BEHIND = 3000
_ATTEMPTS = 20


class Replica:
    """Readers see it at one revision or the next, never in between, even if Redis fails halfway."""

    def __init__(self, keys: NamespaceKeys, model: Segmenter) -> None:
        self.keys = keys
        self.state = LearnedState(keys, model)
        self.head = Head()
        self.learner = Learner(model)
        #: Whoever holds this may read `learner` and `head` without their changing.
        self.updating = threading.RLock()
        self._model = model
        self._dictionary = Dictionary()
        self._reading = SharedLock()

    @property
    def nbytes(self) -> int:
        return self.learner.nbytes + self._dictionary.nbytes

    def apply(self, gaps: Gaps) -> int:
        """Gives the revision that was applied."""
        with self._reading:
            if self.head.corrections:
                self.learner.apply(gaps)
            if len(self._dictionary):
                self._dictionary.apply(gaps)
            return self.head.revision

    def catch_up(self, stored_head: bytes | None) -> None:
        """Makes the copy at least as new as `stored_head`, which was just read."""
        with self.updating:
            if self.head.stored == stored_head:
                return
            for _ in range(_ATTEMPTS):
                if self._try_to_reach(survey(self.keys, self.head)):
                    return
        raise StoreUnavailable(f"the namespace {self.keys.name!r} changes faster than it can be read")

    def _try_to_reach(self, target: Survey) -> bool:
        """False if the log was rewritten meanwhile, or the learned state had to be given up."""
        head = target.head
        position, goal = self.head.last.sequence, head.last.sequence
        try:
            if not goal or (target.log_holds and position == goal):
                with self._reading.exclusive():
                    self._become(target, self.learner if goal else Learner(self._model))
                return True
            if target.log_holds and goal - position <= _FAR_BEHIND:
                return self._advance(target)
            return self._rebuild(target)
        except InputError as error:
            if log_holds(self.keys, head):
                log.warning("Learning namespace %s again from its log: %s", self.keys.name, error)
                self.state.forget()
            return False

    def _advance(self, target: Survey) -> bool:
        position = self.head.last.sequence
        steps = list(self.state.steps(position, target.head.last.sequence))
        if not log_holds(self.keys, target.head):
            return False
        with self._reading.exclusive():
            try:
                unshared = follow(self.learner, position, steps)
            except BaseException:
                self._become(Survey(Head(), False, True, {}), Learner(self._model))
                raise
            self._become(target, self.learner)
        self._share(unshared)
        return True

    def _rebuild(self, target: Survey) -> bool:
        """Builds a new learner aside, so that the old one still serves if Redis fails."""
        goal = target.head.last.sequence
        learner, position = self.state.restore(goal)
        unshared = follow(learner, position, self.state.steps(position, goal))
        if not log_holds(self.keys, target.head):
            return False
        with self._reading.exclusive():
            self._become(target, learner)
        self._share(unshared)
        return True

    def _become(self, target: Survey, learner: Learner) -> None:
        if target.words_afresh:
            self._dictionary = Dictionary()
        if target.word_changes:
            self._dictionary.update(target.word_changes.items())
        self.learner, self.head = learner, target.head

    def _share(self, unshared: Unshared) -> None:
        """Saves other workers the learning that this one had to do."""
        with contextlib.suppress(StoreUnavailable):
            if unshared.is_much or (
                unshared.delta and self.state.share_delta(self.head, unshared.start, unshared.delta)
            ):
                self.checkpoint_soon()

    def checkpoint_soon(self) -> None:
        threading.Thread(target=self._checkpoint, name="checkpoint", daemon=True).start()

    def _checkpoint(self) -> None:
        with self.updating:
            head, snapshot = self.head, self.learner.snapshot()
        try:
            self.state.share_checkpoint(head, snapshot)
        except StoreError as error:
            log.warning("No checkpoint of namespace %s was written: %s", self.keys.name, error)

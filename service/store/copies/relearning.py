"""Learns ahead of readers, so that none has to wait while a long log is learned again."""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from segmenters.base import Segmenter
from segmenters.errors import InputError, SegmenterError
from segmenters.learning import Correction
from segmenters.registry import SHIPPED
from service.store.errors import StoredFormatError
from service.store.namespace import log
from service.store.namespace.layout import Head, Mark, NamespaceKeys
from service.store.namespace.learned import (
    LearnedState,
    Lesson,
    fingerprints_in_use,
    follow,
    is_quick,
    lessons,
)
from service.store.training.models import TrainedModels

#: Gives the model of a name.
FindModel = Callable[[str], Segmenter]
#: For the name of each learned state, the key of its new checkpoint.
Uploads = dict[str, str]

#: A write starts on no further model after this long, so that it ends before its client gives up.
_SECONDS_FOR_A_WRITE = 12


def models_in_use(keys: NamespaceKeys, first: Segmenter, find_model: FindModel) -> Iterator[Segmenter]:
    """`first`, and then the other models over which the namespace has been learned."""
    yield first
    wanted = set(fingerprints_in_use(keys)) - {first.fingerprint}
    if not wanted:
        return
    for name in [*SHIPPED, *(card["name"] for card in TrainedModels(keys.store).cards())]:
        try:
            model = find_model(name)
        except (SegmenterError, StoredFormatError):
            continue
        if model.fingerprint in wanted:
            wanted.remove(model.fingerprint)
            yield model
        if not wanted:
            return


def in_time(models: Iterable[Segmenter]) -> Iterator[Segmenter]:
    """As many of them as a write has time to learn over."""
    deadline = time.monotonic() + _SECONDS_FOR_A_WRITE
    for model in models:
        yield model
        if time.monotonic() > deadline:
            return


def without(keys: NamespaceKeys, models: Iterable[Segmenter], head: Head, mark: Mark) -> Uploads:
    """Checkpoints of the log less one correction, wherever a reader could not quickly learn that."""

    def later() -> Iterator[Lesson]:
        return lessons(entry.correction for entry in log.entries(keys, mark.sequence, head.last.sequence))

    return _checkpoints(keys, models, mark.sequence - 1, later)


def with_more(
    keys: NamespaceKeys, models: Iterable[Segmenter], head: Head, corrections: Sequence[Correction]
) -> Uploads:
    """The same, of the log with further corrections."""
    return _checkpoints(keys, models, head.last.sequence, lambda: lessons(corrections))


def _checkpoints(
    keys: NamespaceKeys, models: Iterable[Segmenter], kept: int, then: Callable[[], Iterator[Lesson]]
) -> Uploads:
    uploads = {}
    for model in in_time(models):
        state = LearnedState(keys, model)
        if not is_quick(chain(state.steps_to(kept), then())):
            # Damaged learned state is dealt with by whoever reads it next.
            with contextlib.suppress(InputError):
                learner = state.learner_at(kept)
                follow(learner, kept, then())
                uploads[state.name] = state.upload(learner.snapshot())
    return uploads


def learn_ahead(keys: NamespaceKeys, first: Segmenter, find_model: FindModel) -> int:
    """Stores what readers would have to learn, as after an upgrade. Gives the number of models learned."""
    head = keys.head()
    goal = head.last.sequence
    if is_quick(lessons(entry.correction for entry in log.entries(keys, 0, goal))):
        if goal:
            # Listing also sets what an earlier release learned to expire.
            fingerprints_in_use(keys)
        return 0
    learned = 0
    for model in models_in_use(keys, first, find_model):
        state = LearnedState(keys, model)
        if not is_quick(state.steps_to(goal)):
            with contextlib.suppress(InputError):
                state.share_checkpoint(head, state.learner_at(goal).snapshot())
                learned += 1
    return learned

"""Adds corrections to a namespace and takes them out."""

import contextlib
import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import orjson

from segmenters.errors import InputError
from segmenters.learning import Correction
from service.store.copies.replica import Replica
from service.store.errors import IdempotencyConflict, StoreUnavailable
from service.store.namespace import directory, log
from service.store.namespace.layout import Head, Mark
from service.store.namespace.learned import follow, lessons

#: A longer batch is learned on a copy, so that it holds up no other request.
_CHARACTERS_IN_PLACE = 100_000
#: If more corrections than this follow the one to undo, they are learned again before it is removed.
_FEW_TO_RELEARN = 200


class Receipt(NamedTuple):
    ids: list[Mark]
    revision: int


def add(replica: Replica, corrections: Sequence[Correction], idempotency_key: str | None) -> Receipt:
    """The log, what it taught and the revision change in one step, or not at all."""
    with replica.updating:
        replica.catch_up(replica.keys.stored_head())
        head = replica.head
        if sum(len(correction.text) for correction in corrections) <= _CHARACTERS_IN_PLACE:
            return _commit(replica, head, corrections, idempotency_key, replica.learner.propose(corrections))
        learner = replica.learner.copy()
    follow(learner, 0, lessons(corrections))
    return _commit(
        replica, head, corrections, idempotency_key, upload=replica.state.upload(learner.snapshot())
    )


def _commit(
    replica: Replica,
    head: Head,
    corrections: Sequence[Correction],
    idempotency_key: str | None,
    delta: bytes = b"",
    upload: str | None = None,
) -> Receipt:
    keys = replica.keys
    values = [value for each in corrections for value in (each.text, log.encode_spans(each).decode())]
    digest = hashlib.sha256(orjson.dumps(values)).hexdigest()[:32]
    if head.stored is None:
        directory.admit(keys)
    outcome, stored_receipt, *checkpoint_due = keys.write(
        "add_corrections",
        delta,
        *values,
        model=replica.state.name,
        epoch=head.epoch,
        last=head.last,
        upload=upload,
        idempotency_key=idempotency_key,
        digest=digest,
    )
    receipt = orjson.loads(stored_receipt)
    if outcome == "repeated" and receipt["digest"] != digest:
        raise IdempotencyConflict("this Idempotency-Key was used for other corrections; send a new key")
    # The write stands, whatever happens now.
    with contextlib.suppress(StoreUnavailable):
        if receipt["revision"] == 1:
            directory.confirm(keys)
        replica.catch_up(keys.stored_head())
    if any(checkpoint_due):
        replica.checkpoint_soon()
    ids = [Mark(receipt["first"] + index, receipt["nonce"]) for index in range(len(corrections))]
    return Receipt(ids, receipt["revision"])


def undo(replica: Replica, mark: Mark) -> int | None:
    """The new revision, or None if the namespace has no such correction."""
    keys = replica.keys
    head = keys.head()
    if not log.contains(keys, mark):
        return None
    upload = None
    if head.last.sequence - mark.sequence > _FEW_TO_RELEARN:
        # Damaged learned state is dealt with by whoever reads it next.
        with contextlib.suppress(InputError):
            upload = _upload_state_without(replica, head, mark)
    outcome, *revision = keys.write(
        "undo", id=mark, model=replica.state.name, epoch=head.epoch, last=head.last, upload=upload
    )
    if outcome == "unknown":
        return None
    with contextlib.suppress(StoreUnavailable):
        replica.catch_up(keys.stored_head())
    return int(revision[0])


def _upload_state_without(replica: Replica, head: Head, mark: Mark) -> str:
    """Only the request that undoes waits for this; all others go on at the old revision."""
    before = mark.sequence - 1
    learner, position = replica.state.restore(before)
    follow(learner, position, replica.state.steps(position, before))
    later = log.entries(replica.keys, mark.sequence, head.last.sequence)
    follow(learner, 0, lessons(entry.correction for entry in later))
    return replica.state.upload(learner.snapshot())

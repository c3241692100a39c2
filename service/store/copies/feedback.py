"""Adds corrections to a namespace and takes them out."""

import contextlib
import hashlib
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import orjson

from segmenters.learning import Correction
from segmenters.learning.holds import HOLD_CODES
from segmenters.notices import Notice
from service.store.copies import relearning
from service.store.copies.relearning import FindModel, Uploads
from service.store.copies.replica import Replica
from service.store.errors import IdempotencyConflict, LimitExceeded, StoreUnavailable
from service.store.namespace import directory, log
from service.store.namespace.layout import Head, Mark, NamespaceKeys

#: A longer batch is learned aside, over every model in use, so that it holds up no other request.
_CHARACTERS_IN_PLACE = 100_000


class Receipt(NamedTuple):
    ids: list[Mark]
    revision: int
    #: About the corrections that look like slips, or are held back.
    warnings: Sequence[Notice] = ()


def add(
    replica: Replica, corrections: Sequence[Correction], idempotency_key: str | None, find_model: FindModel
) -> Receipt:
    """The log, what it taught and the revision change in one step, or not at all."""
    keys = replica.keys
    if sum(len(correction.text) for correction in corrections) <= _CHARACTERS_IN_PLACE:
        with replica.updating:
            replica.catch_up(keys.stored_head())
            # Only now, since some warnings are about the corrections that other workers have stored.
            warnings = replica.learner.review(corrections)
            delta = replica.learner.propose(corrections)
            return _commit(replica, replica.head, corrections, warnings, idempotency_key, delta)
    warnings = replica.learner.review(corrections)
    head, uploads = keys.head(), {}
    # A batch that does not fit may still be a repeat, which only the script can tell.
    if head.corrections + len(corrections) <= keys.store.settings.max_corrections:
        models = relearning.models_in_use(keys, replica.model, find_model)
        uploads = relearning.with_more(keys, models, head, corrections)
    return _commit(replica, head, corrections, warnings, idempotency_key, uploads=uploads)


def _commit(
    replica: Replica,
    head: Head,
    corrections: Sequence[Correction],
    warnings: Sequence[Notice],
    idempotency_key: str | None,
    delta: bytes = b"",
    uploads: Uploads | None = None,
) -> Receipt:
    keys = replica.keys
    values = [value for each in corrections for value in (each.text, log.encode_spans(each).decode())]
    digest = hashlib.sha256(orjson.dumps(values)).hexdigest()[:32]
    if head.stored is None:
        if len(corrections) > keys.store.settings.max_corrections:
            raise _log_is_full(keys, 0, len(corrections))
        directory.admit(keys)
    outcome, stored_receipt, *checkpoint_due = keys.write(
        "add_corrections",
        delta,
        *values,
        model=replica.learned.name,
        epoch=head.epoch,
        last=head.last,
        uploads=uploads,
        most=keys.store.settings.max_corrections,
        idempotency_key=idempotency_key,
        digest=digest,
        # These depend on what was stored before, so a repeat could not work them out again.
        holds=orjson.dumps([tuple(each) for each in warnings if each.code in HOLD_CODES]).decode(),
    )
    if outcome == "full":
        raise _log_is_full(keys, stored_receipt, len(corrections))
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
    slips = [each for each in warnings if each.code not in HOLD_CODES]
    holds = [Notice(*fields) for fields in orjson.loads(receipt.get("holds", "[]"))]
    return Receipt(ids, receipt["revision"], sorted(slips + holds, key=attrgetter("index")))


def _log_is_full(keys: NamespaceKeys, stored: int, more: int) -> LimitExceeded:
    return LimitExceeded(
        f"the namespace {keys.name!r} has {stored:,} corrections, and {more:,} more would pass the limit of "
        f"{keys.store.settings.max_corrections:,}; undo some, train a model from them and use it in a new "
        "namespace, or raise QIEFEN_MAX_CORRECTIONS"
    )


def undo(replica: Replica, mark: Mark, find_model: FindModel) -> int | None:
    """The new revision, or None if the namespace has no such correction.

    Only this request waits while the log is learned again; all others go on at the old revision.
    """
    keys = replica.keys
    head, uploads = keys.head(), {}
    if log.contains(keys, mark):
        models = relearning.models_in_use(keys, replica.model, find_model)
        uploads = relearning.without(keys, models, head, mark)
    # Also when it is gone: this may repeat an undo that the replicas do not have yet.
    outcome, *revision = keys.write("undo", id=mark, epoch=head.epoch, last=head.last, uploads=uploads)
    if outcome == "unknown":
        return None
    with contextlib.suppress(StoreUnavailable):
        replica.catch_up(keys.stored_head())
    return int(revision[0])

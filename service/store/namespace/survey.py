"""Asks Redis, in one atomic read, how a worker's copy of a namespace differs from the namespace."""

from typing import NamedTuple

from service.store.errors import StoredFormatError
from service.store.namespace.changes import Changes, decode
from service.store.namespace.layout import Head, NamespaceKeys


class Survey(NamedTuple):
    head: Head
    #: Whether the log still begins with the corrections of the copy.
    log_holds: bool
    #: Whether `word_changes` start from an empty dictionary rather than from that of the copy.
    words_afresh: bool
    word_changes: Changes


def survey(keys: NamespaceKeys, known: Head) -> Survey:
    outcome, *reply = keys.run("survey", epoch=known.epoch, last=known.last, words=known.words)
    if outcome == "absent":
        return Survey(Head(), False, True, {})
    stored_head, holds, afresh, changes = reply
    head = keys.parse_head(stored_head)
    try:
        return Survey(head, bool(holds), bool(afresh), decode(changes))
    except ValueError:
        raise StoredFormatError(f"the dictionary of the namespace {keys.name!r} is damaged") from None


def log_holds(keys: NamespaceKeys, head: Head) -> bool:
    """Whether what was read from the log since `head` was read is the log of `head`."""
    outcome, *reply = keys.run("survey", epoch=head.epoch, last=head.last)
    return outcome == "present" and bool(reply[1])

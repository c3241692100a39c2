"""Asks Redis, in one atomic read, how a worker's copy of a namespace differs from the namespace."""

import zlib
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import orjson

from service.store.errors import StoredFormatError
from service.store.namespace.layout import Head, NamespaceKeys

#: For each entry: True to keep it whole, False to split it, None to remove it.
WordChanges = Mapping[str, bool | None]

_KINDS = {"keep": True, "split": False, "remove": None}


class Survey(NamedTuple):
    head: Head
    #: Whether the log still begins with the corrections of the copy.
    log_holds: bool
    #: Whether `word_changes` start from an empty dictionary rather than from that of the copy.
    words_afresh: bool
    word_changes: WordChanges


def survey(keys: NamespaceKeys, known: Head) -> Survey:
    outcome, *reply = keys.run("survey", epoch=known.epoch, last=known.last, words=known.words)
    if outcome == "absent":
        return Survey(Head(), False, True, {})
    stored_head, holds, afresh, changes = reply
    return Survey(keys.parse_head(stored_head), bool(holds), bool(afresh), _merge(keys, changes))


def log_holds(keys: NamespaceKeys, head: Head) -> bool:
    """Whether what was read from the log since `head` was read is the log of `head`."""
    outcome, *reply = keys.run("survey", epoch=head.epoch, last=head.last)
    return outcome == "present" and bool(reply[1])


def encode_word_changes(changes: WordChanges) -> bytes:
    lists = {name: [word for word, its in changes.items() if its is kind] for name, kind in _KINDS.items()}
    return zlib.compress(orjson.dumps(lists), 1)


def _merge(keys: NamespaceKeys, encoded: Iterable[bytes]) -> WordChanges:
    changes: dict[str, bool | None] = {}
    try:
        for each in encoded:
            for name, words in orjson.loads(zlib.decompress(each)).items():
                changes.update(dict.fromkeys(words, _KINDS[name]))
    except (zlib.error, ValueError, KeyError):
        raise StoredFormatError(f"the dictionary of the namespace {keys.name!r} is damaged") from None
    return changes

"""Reads all that users stored in a namespace, as it was at one revision."""

from service.store.copies.wordlist import WordList
from service.store.errors import StoreUnavailable
from service.store.namespace import log
from service.store.namespace.changes import Label
from service.store.namespace.layout import Head, NamespaceKeys
from service.store.namespace.survey import log_holds

_ATTEMPTS = 10


def read_contents(keys: NamespaceKeys) -> tuple[Head, list[log.Entry], dict[str, Label]]:
    """The head, the log from its oldest correction on, and the dictionary."""
    words = WordList(keys)
    for _ in range(_ATTEMPTS):
        head, entries = words.read()
        logged = list(log.entries(keys, 0, head.last.sequence))
        if head.stored is None or log_holds(keys, head):
            return head, logged, entries
    raise StoreUnavailable(f"corrections in {keys.name!r} were undone each time it was read; try again")

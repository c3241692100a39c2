"""Changes to a dictionary, and the form in which Redis keeps them.

A set of changes is compressed JSON: the lists `keep`, `split` and `remove`, and from stored format 2 on,
where they are needed, the list `hint` and `tags`, an object from word to tag.
"""

import zlib
from collections.abc import Iterable, Mapping
from typing import Any

import orjson

from segmenters.learning.dictionary import Entry, EntryKind
from service.store.keys import FIRST_FORMAT, STORED_FORMAT

#: For each string its new entry, or None to remove it.
Changes = Mapping[str, Entry | None]

_LISTS: dict[EntryKind, str] = {"word": "keep", "split": "split", "hint": "hint"}


def stored_format_of(entries: Iterable[Entry | None]) -> int:
    is_new = any(entry and (entry.kind == "hint" or entry.tag) for entry in entries)
    return STORED_FORMAT if is_new else FIRST_FORMAT


def to_lists(entries: Iterable[Entry], names: Mapping[EntryKind, str]) -> dict[str, object]:
    """The words of each kind under its name in `names`, and their `tags`."""
    words: dict[EntryKind, list[str]] = {kind: [] for kind in names}
    tags = {}
    for word, kind, tag in entries:
        words[kind].append(word)
        if tag:
            tags[word] = tag
    lists: dict[str, object] = {names[kind]: each for kind, each in words.items() if each or kind != "hint"}
    return lists | {"tags": tags} if tags else lists


def from_lists(lists: Mapping[str, Any], names: Mapping[EntryKind, str]) -> dict[str, Entry]:
    tags = lists.get("tags", {})
    return {
        word: Entry(word, kind, tags.get(word))
        for kind, name in names.items()
        for word in lists.get(name, ())
    }


def encode(changes: Changes) -> bytes:
    removed = [word for word, entry in changes.items() if entry is None]
    lists = to_lists(filter(None, changes.values()), _LISTS) | {"remove": removed}
    return zlib.compress(orjson.dumps(lists), 1)


def decode(encoded: Iterable[bytes]) -> Changes:
    """The sum of the sets of changes. Raises ValueError if one is damaged."""
    changes: dict[str, Entry | None] = {}
    try:
        for each in encoded:
            lists = orjson.loads(zlib.decompress(each))
            changes |= from_lists(lists, _LISTS)
            changes |= dict.fromkeys(lists["remove"])
    except (zlib.error, KeyError, TypeError, AttributeError) as error:
        raise ValueError(error) from None
    return changes

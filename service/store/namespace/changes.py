"""Changes to a dictionary, and the form in which Redis keeps them.

A set of changes is compressed JSON: the lists `keep`, `split` and `remove`, and from stored format 2 on,
where they are needed, the list `hint` and `tags`, an object from word to tag.
"""

import functools
import zlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, cast

import orjson

from segmenters.learning.dictionary import Entry, EntryKind
from segmenters.text.entries import check_entry, check_kind, check_tag
from service.store.keys import FIRST_FORMAT, STORED_FORMAT


class Label(NamedTuple):
    """An Entry less its word. Words share one, since an object each would triple the cost of a long list."""

    kind: EntryKind
    tag: str | None


label_of = functools.lru_cache(1024)(Label)

#: For each string its new label, or None to remove it.
Changes = Mapping[str, Label | None]

_LISTS: dict[EntryKind, str] = {"word": "keep", "split": "split", "hint": "hint"}


def entries_in(changes: Changes) -> Iterator[Entry]:
    """Plain tuples, for a Dictionary to unpack."""
    return cast(Iterator[Entry], ((word, label[0], label[1]) for word, label in changes.items() if label))


def removed_in(changes: Changes) -> list[str]:
    return [word for word, label in changes.items() if label is None]


def check(changes: Changes) -> None:
    """Raises InputError for an entry that no worker could load."""
    for kind, tag in filter(None, set(changes.values())):
        check_kind(kind)
        check_tag(tag)
    for word, label in changes.items():
        if label:
            check_entry(word, label.kind == "split")


def stored_format_of(changes: Changes) -> int:
    is_new = any(label and (label.kind == "hint" or label.tag) for label in set(changes.values()))
    return STORED_FORMAT if is_new else FIRST_FORMAT


def to_lists(changes: Changes, names: Mapping[EntryKind, str]) -> dict[str, object]:
    """The words of each kind under its name in `names`, and their `tags`."""
    words: dict[EntryKind, list[str]] = {kind: [] for kind in names}
    tags = {}
    for word, label in changes.items():
        if label:
            words[label.kind].append(word)
            if label.tag:
                tags[word] = label.tag
    lists: dict[str, object] = {names[kind]: each for kind, each in words.items() if each or kind != "hint"}
    return lists | {"tags": tags} if tags else lists


def from_lists(lists: Mapping[str, Any], names: Mapping[EntryKind, str]) -> dict[str, Label]:
    labels: dict[str, Label] = {}
    for kind, name in names.items():
        labels |= dict.fromkeys(lists.get(name, ()), label_of(kind, None))
    for word, tag in lists.get("tags", {}).items():
        labels[word] = label_of(labels[word].kind, tag)
    return labels


def encode(changes: Changes) -> bytes:
    return zlib.compress(orjson.dumps(to_lists(changes, _LISTS) | {"remove": removed_in(changes)}), 1)


def decode(encoded: Iterable[bytes]) -> Changes:
    """The sum of the sets of changes. Raises ValueError if one is damaged."""
    changes: dict[str, Label | None] = {}
    try:
        for each in encoded:
            lists = orjson.loads(zlib.decompress(each))
            changes |= from_lists(lists, _LISTS)
            changes |= dict.fromkeys(lists["remove"])
    except (zlib.error, KeyError, TypeError, AttributeError) as error:
        raise ValueError(error) from None
    return changes

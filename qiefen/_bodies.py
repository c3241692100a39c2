"""Turns the client's arguments into the bodies of requests."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

#: Words, pairs of a word and its tag, `Entry` objects, or a dictionary file.
Words = Iterable[str | tuple[str, str | None] | tuple[str, str, str | None]] | os.PathLike[str]

_Item = TypeVar("_Item")
_BATCH_CHARACTERS = 200_000
_LISTS = {"hint": "hints", "word": "words", "split": "split"}


def listed(items: Iterable[_Item]) -> list[_Item]:
    if isinstance(items, str | bytes):
        raise TypeError("expected a list of strings, not one string, which would be read as its characters")
    return list(items)


def strings(items: Iterable[str]) -> list[str]:
    found = listed(items)
    for index, item in enumerate(found):
        if not isinstance(item, str):
            raise TypeError(f"expected a string, but item {index} is {item!r:.40}")
    return found


def names(given: Iterable[str]) -> list[str]:
    """Of kinds to drop or of tags. As in a Pipeline, one may stand alone."""
    return given.replace(",", " ").split() if isinstance(given, str) else list(given)


def batches(texts: Iterable[str], size: int) -> Iterator[list[str]]:
    batch: list[str] = []
    characters = 0
    for text in strings(texts):
        if batch and (len(batch) == size or characters + len(text) > _BATCH_CHARACTERS):
            yield batch
            batch, characters = [], 0
        batch.append(text)
        characters += len(text)
    if batch:
        yield batch


def dictionary_content(words: Words, default_list: str) -> dict[str, Any]:
    """The arguments that make `words` the body of a request; none if there are no words."""
    if isinstance(words, os.PathLike):
        return {"data": Path(words).read_bytes(), "headers": {"Content-Type": "text/plain"}}
    body: dict[str, list[object]] = {}
    for item in listed(words):
        tag: str | None
        match item:
            case str(word):
                name, tag = default_list, None
            case (str(word), str() | None as tag):
                name = default_list
            case (str(word), str(kind), str() | None as tag) if kind in _LISTS:
                name = _LISTS[kind]
            case _:
                raise TypeError(f"an entry is a string, or a pair of a word and its tag, not {item!r:.40}")
        body.setdefault(name, []).append({"word": word, "tag": tag} if tag and name != "split" else word)
    return {"json": body} if body else {}

"""Puts a huge dictionary in order without stopping the worker's other threads, as `sorted` would."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

T = TypeVar("T")

#: No single call of a built-in gets more items than this, which takes it about 10 ms.
AT_ONCE = 20_000


def batches(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    while batch := list(islice(rest, AT_ONCE)):
        yield batch


def in_order(words: Iterable[str]) -> list[str]:
    return list(heapq.merge(*map(sorted, batches(words))))

"""A worker's copies of namespaces, bounded by their total size."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, Protocol, TypeVar

#: What even the smallest copy is taken to cost, so that their number is bounded too.
_OVERHEAD_BYTES = 64 << 10


class Sized(Protocol):
    @property
    def nbytes(self) -> int: ...


T = TypeVar("T", bound=Sized)


class CopyCache:
    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._lock = threading.Lock()
        self._copies: OrderedDict[Hashable, Any] = OrderedDict()
        self._sizes: dict[Hashable, int] = {}
        self.nbytes = 0

    def __len__(self) -> int:
        return len(self._copies)

    def find(self, key: Hashable) -> Any:
        with self._lock:
            if (copy := self._copies.get(key)) is not None:
                self._copies.move_to_end(key)
            return copy

    def get(self, key: Hashable, create: Callable[[], T]) -> T:
        copy: T | None = self.find(key)
        if copy is None:
            with self._lock:
                copy = self._copies.setdefault(key, create())
            self.weigh(key)
        return copy

    def weigh(self, key: Hashable) -> None:
        """Takes note of the present size of a copy, and drops the least recently used to make room."""
        with self._lock:
            if (copy := self._copies.get(key)) is None:
                return
            size = copy.nbytes + _OVERHEAD_BYTES
            self.nbytes += size - self._sizes.get(key, 0)
            self._sizes[key] = size
            self._copies.move_to_end(key)
            while self.nbytes > self._most_bytes and len(self._copies) > 1:
                self.nbytes -= self._sizes.pop(self._copies.popitem(last=False)[0], 0)

    def drop(self, key: Hashable) -> None:
        with self._lock:
            self._copies.pop(key, None)
            self.nbytes -= self._sizes.pop(key, 0)

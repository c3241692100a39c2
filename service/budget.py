"""Bounds a worker's memory by the characters that it works on at once. Requests past that wait their turn."""

import contextlib
import threading
from collections import deque
from collections.abc import Iterator, Sequence

#: A request of up to this share of the budget is short.
_SHORT_SHARE = 0.1
#: What a text costs beyond its characters, so that a batch of empty texts is not free.
_CHARACTERS_FOR_A_TEXT = 2


class Lane:
    """A semaphore that counts characters. First come, first served, so that no request starves."""

    def __init__(self, room: int) -> None:
        self._capacity = self._room = room
        self._lock = threading.Lock()
        self._waiting: deque[tuple[int, threading.Event]] = deque()

    @contextlib.contextmanager
    def room(self, size: int) -> Iterator[None]:
        """What is larger than the whole lane has it alone."""
        size = min(size, self._capacity)
        self._enter(size)
        try:
            yield
        finally:
            self._leave(size)

    def _enter(self, size: int) -> None:
        with self._lock:
            if size <= self._room and not self._waiting:
                self._room -= size
                return
            turn = threading.Event()
            self._waiting.append((size, turn))
        turn.wait()

    def _leave(self, size: int) -> None:
        with self._lock:
            self._room += size
            while self._waiting and self._waiting[0][0] <= self._room:
                size, turn = self._waiting.popleft()
                self._room -= size
                turn.set()


class Budget:
    """Short and long requests each have `characters` to share, so a sentence never waits behind a book.

    A request that is longer than its share also counts in full against `books`, which budgets may share.
    """

    def __init__(self, characters: int, books: Lane | None = None) -> None:
        self._books = books
        self._longest_short = characters * _SHORT_SHARE
        # No request takes more than half, so a book leaves room for others.
        self._largest_share = characters // 2
        self._short, self._long = Lane(characters), Lane(characters)

    def room_for(self, texts: Sequence[str]) -> contextlib.AbstractContextManager[None]:
        return self._room(sum(map(len, texts)) + _CHARACTERS_FOR_A_TEXT * len(texts))

    def most_room(self) -> contextlib.AbstractContextManager[None]:
        """For work that takes as much memory as a long text does."""
        return self._room(self._largest_share)

    def _room(self, size: int) -> contextlib.AbstractContextManager[None]:
        if size > self._largest_share:
            return self._room_for_a_book(size)
        return (self._short if size <= self._longest_short else self._long).room(size)

    @contextlib.contextmanager
    def _room_for_a_book(self, size: int) -> Iterator[None]:
        in_full = self._books.room(size) if self._books else contextlib.nullcontext()
        with in_full, self._long.room(self._largest_share):
            yield

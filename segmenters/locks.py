"""A lock for many readers or one writer."""

import contextlib
import threading
from collections.abc import Iterator


class SharedLock:
    """`with lock:` shares it. A waiting writer goes before readers that come later."""

    def __init__(self) -> None:
        self._entrance = threading.Lock()
        self._count = threading.Lock()
        self._occupied = threading.Lock()
        self._readers = 0

    def __enter__(self) -> None:
        with self._entrance, self._count:
            if not self._readers:
                self._occupied.acquire()
            self._readers += 1

    def __exit__(self, *_: object) -> None:
        with self._count:
            self._readers -= 1
            if not self._readers:
                self._occupied.release()

    @contextlib.contextmanager
    def exclusive(self, seconds: float = -1) -> Iterator[bool]:
        """Gives False, and holds nothing, if the readers have not left after `seconds`; -1 is for ever."""
        with self._entrance:
            if self._occupied.acquire(timeout=seconds):
                try:
                    yield True
                finally:
                    self._occupied.release()
                return
        yield False

"""What every engine is."""

from typing import Any, NamedTuple, Protocol

from segmenters.lookup import Snippet

MOST_SNIPPETS = 100


class EngineError(Exception):
    """The message is shown to clients and logged, so it holds no query, address or credential."""

    def __init__(self, message: str, *, back_off: bool = False, retry_after: float | None = None) -> None:
        super().__init__(message)
        #: The engine asked to be left alone, for `retry_after` seconds if it said how long.
        self.back_off = back_off or retry_after is not None
        self.retry_after = retry_after


class Page(NamedTuple):
    snippets: list[Snippet]
    #: What to pass to `search` for the next page; None on the last.
    cursor: Any = None


class Engine(Protocol):
    def search(self, query: str, cursor: Any = None) -> Page:
        """One call to the engine. Safe across threads. Raises EngineError."""
        ...

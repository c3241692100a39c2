"""What the searches of one request came to."""

from enum import StrEnum
from typing import NamedTuple

from prometheus_client import Counter

from segmenters.lookup import Snippet

OUT_OF_TIME = "not every substring was looked up within QIEFEN_LOOKUP_TIMEOUT"

_QUERIES = Counter(
    "qiefen_lookup_queries", "Substrings that lookup wanted, by what came of them.", ["outcome"]
)


class Findings(NamedTuple):
    #: A query that could not be answered is left out.
    snippets: dict[str, list[Snippet]]
    #: Why some were left out, in words fit for the client.
    fault: str | None = None


class Outcome(StrEnum):
    SEARCHED = "searched"
    CACHED = "cached"
    UNANSWERED = "unanswered"

    def add(self, queries: int) -> None:
        _QUERIES.labels(self.value).inc(queries)

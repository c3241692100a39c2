"""GET and DELETE /uncertain."""

from typing import Literal

from pydantic import Field

from service.schemas.common import Name, Schema
from service.schemas.segment import Reading


class QueueQuery(Schema):
    limit: int = Field(50, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=1_000_000)
    """Entries to skip."""
    order: Literal["worth", "frequency"] = "worth"
    """First those whose whole clause would teach most if it were corrected, or the most frequent."""
    model: Name | None = None
    """The model over which their worth is judged; unset, the default one."""


class QueueExample(Schema):
    """The clause in which the substring was last seen."""

    text: str
    start: int
    """In code points of `text`."""
    end: int


class QueueEntry(Schema):
    text: str
    count: int
    """How often it was uncertain since it entered the queue."""
    alternatives: list[Reading]
    example: QueueExample


class QueuePage(Schema):
    uncertain: list[QueueEntry]
    total: int
    enabled: bool
    """False if the operator has turned the queue off."""


class DismissalQuery(Schema):
    text: str | None = Field(None, min_length=1, max_length=1000)
    """The entry to remove. Without it, all are removed."""


class Dismissal(Schema):
    removed: int

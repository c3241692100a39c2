"""The bases of every schema, and the names that several routes take."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from segmenters import notices

DEFAULT_NAMESPACE = "default"
NAME_PATTERN = r"^[A-Za-z0-9_][A-Za-z0-9_.-]*$"
LONGEST_NAME = 64
MOST_WARNINGS = 100
#: The labels of a union's members. An error does not give them as a part of its field.
AS_STRING, AS_OBJECT = "<string>", "<object>"

Name = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME, pattern=NAME_PATTERN)]


def is_none(value: object) -> bool:
    return value is None


class Schema(BaseModel):
    """A body, a query or an answer. The docstring under a field is its description."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True)


class Namespaced(Schema):
    namespace: Name = DEFAULT_NAMESPACE
    """A separate set of corrections and words, made on first write."""


class Notice(Schema):
    """A warning: the request was accepted, but may not do what was meant."""

    code: str
    """A stable name for the kind of warning, such as `clause_as_word`."""
    detail: str
    """The cause and the remedy."""
    index: int | None = None
    """Which of the items that were sent it concerns, counted from 0."""


def listed(found: Sequence[notices.Notice]) -> list[Notice]:
    """For an answer. A large import may give thousands, so the last one counts the rest."""
    shown = [Notice(**notice._asdict()) for notice in found[:MOST_WARNINGS]]
    if rest := len(found) - len(shown):
        detail = f"{rest:,} more warnings are not listed; send smaller parts to see them"
        shown.append(Notice(code="more_warnings", detail=detail))
    return shown

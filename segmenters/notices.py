"""Warnings about input that was accepted, but may not do what its sender meant."""

import warnings
from collections.abc import Iterable
from typing import NamedTuple


class Notice(NamedTuple):
    #: A fixed name that programs can rely on, such as "clause_as_word".
    code: str
    #: The cause and the remedy, fit to show to a user.
    detail: str
    #: Which of the items that were sent it concerns, counted from 0.
    index: int | None = None  # type: ignore[assignment]  # it hides tuple.index


class QiefenWarning(UserWarning):
    """A Notice, as Python's `warnings` module reports it."""

    def __init__(self, notice: Notice | str) -> None:
        super().__init__(notice)
        self.notice = notice if isinstance(notice, Notice) else Notice("warning", notice)

    def __str__(self) -> str:
        return self.notice.detail


def warn(notices: Iterable[Notice], stacklevel: int = 2) -> None:
    """`stacklevel` counts as in `warnings.warn`: 2 blames the line that called the caller of this."""
    for notice in notices:
        warnings.warn(QiefenWarning(notice), stacklevel=stacklevel + 1)

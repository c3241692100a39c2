"""What the routes that take a file share: an option for bad lines, and the report of what was read."""

from collections.abc import Sequence
from typing import Self

from pydantic import Field

from segmenters.text import reading
from service.schemas.common import Schema, is_none

_MOST_LINES_LISTED = 100


class UploadQuery(Schema):
    skip_bad_lines: bool = False
    """With a file: leave out the lines that cannot be read and report them, instead of refusing it."""


class SkippedLine(Schema):
    line: int
    """Counted from 1."""
    detail: str
    """What is wrong with it."""


class UploadReport(Schema):
    form: str | None = Field(default=None, exclude_if=is_none)
    """With a file or a corpus: the form in which it was understood."""
    skipped: list[SkippedLine] | None = Field(default=None, exclude_if=is_none)
    """The first 100 lines that `skip_bad_lines` left out."""
    skipped_total: int | None = Field(default=None, exclude_if=is_none)
    """How many lines were left out."""

    def of_file(self, form: str, skipped: Sequence[reading.SkippedLine]) -> Self:
        lines = [SkippedLine(line=line, detail=detail) for line, detail in skipped[:_MOST_LINES_LISTED]]
        return self.model_copy(update={"form": form, "skipped": lines, "skipped_total": len(skipped)})

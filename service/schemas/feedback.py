"""Corrections: as they are sent, listed and exported."""

from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from segmenters.text.tokens import OffsetUnit
from service.schemas.common import Name, Namespaced, Notice, Schema, is_none
from service.schemas.teaching import WordChange
from service.schemas.uploads import UploadQuery, UploadReport

MOST_CORRECTIONS = 100_000
#: In characters: of one correction, and of all in one request.
LONGEST_CORRECTION = 100_000
MOST_CHARACTERS = 5_000_000

Offset = Annotated[int, Field(ge=0)]
Span = Annotated[list[Offset], Field(min_length=2, max_length=2, fail_fast=True)]
Word = Annotated[str, Field(min_length=1)]
CorrectionId = Annotated[str, Field(pattern=r"^(0|[1-9][0-9]{0,13})-(0|[1-9][0-9]{0,13})$")]


class CorrectionFields(Schema):
    words: list[Word] | None = Field(None, min_length=1, max_length=LONGEST_CORRECTION, fail_fast=True)
    """A whole sentence, as it should be cut."""
    text: str | None = Field(None, min_length=1, max_length=LONGEST_CORRECTION)
    """With `spans`: a text of which only some words are judged."""
    spans: list[Span] | None = Field(None, min_length=1, max_length=LONGEST_CORRECTION, fail_fast=True)
    """Each `[start, end]` of `text` is a word, end exclusive. The rest is unjudged."""

    def _given(self) -> set[str]:
        return {name for name, value in self if name in ("words", "text", "spans") and value is not None}


class NewCorrection(CorrectionFields):
    """Either `words`, or `text` and `spans`."""

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if self._given() not in ({"words"}, {"text", "spans"}):
            raise ValueError("give either `words`, or `text` and `spans`")
        return self


class FeedbackRequest(CorrectionFields, Namespaced):
    """One correction (`words`, or `text` and `spans`), or a batch of them (`corrections`)."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"words": ["我", "在", "小红书", "种草", "了"]},
                {"text": "我在小红书种草了", "spans": [[2, 5]]},
                {"corrections": [{"words": ["种草", "笔记"]}, {"text": "打卡网红店", "spans": [[2, 5]]}]},
            ]
        }
    )

    corrections: list[NewCorrection] | None = Field(
        None, min_length=1, max_length=MOST_CORRECTIONS, fail_fast=True
    )
    """All are stored, or none."""
    model: Name | None = None
    """The model over which they are learned now; unset, the default one. They apply over every model."""
    offsets: OffsetUnit = "codepoint"
    """The unit in which `spans` count."""
    dry_run: bool = False
    """Store nothing, and answer with the warnings and a `preview` of what would change."""
    compare: list[str] | None = Field(None, fail_fast=True)
    """With `dry_run`: other texts to try. Unset: the namespace's corrections and uncertain examples."""

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if self._given() not in ([set()] if self.corrections else [{"words"}, {"text", "spans"}]):
            raise ValueError("give one of: `words`; `text` and `spans`; `corrections`")
        return self


class ModelQuery(Schema):
    model: Name | None = None
    """The model over which the change is learned now; unset, the default one. It applies over every model."""


class FeedbackQuery(UploadQuery, ModelQuery):
    dry_run: bool = False
    """As in a JSON body."""


class FeedbackHeaders(Schema):
    idempotency_key: str | None = Field(None, alias="Idempotency-Key", min_length=1, max_length=255)
    """For 24 hours, the same request with this key is stored only once and gets the first answer."""


class PreviewedSentence(Schema):
    index: int
    """Which correction it belongs to, counted from 0."""
    before: list[str]
    after: list[str]


class MovedText(Schema):
    text: str
    before: list[str]
    after: list[str]


class Preview(Schema):
    sentences: list[PreviewedSentence]
    """How the first 100 corrected texts are cut now, and how they would be."""
    compared: int
    """How many other texts were tried."""
    moved: int
    """How many of those would be cut otherwise."""
    others: list[MovedText]
    """The first 20 of them."""
    changes: list[WordChange]
    """What would change in all of `compare`, as `POST /changes` lists it. Its places count code points."""


class FeedbackReceipt(Schema):
    ids: list[str]
    """One for each correction, in order. A dry run has none."""
    revision: int
    """The first revision of the namespace that has them; for a dry run, the one they were tried on."""
    warnings: list[Notice]
    """Mostly corrections that look like slips. Such a one holds for its own sentence, and teaches no more."""
    preview: Preview | None = Field(default=None, exclude_if=is_none)
    """With `dry_run`."""


class FeedbackAnswer(UploadReport, FeedbackReceipt):
    pass


class UndoAnswer(Schema):
    revision: int
    """The first revision of the namespace without the correction."""


class FeedbackPageQuery(Schema):
    limit: int = Field(100, ge=1, le=1000)
    cursor: CorrectionId | None = None
    """The `next_cursor` of the page before."""
    order: Literal["oldest", "newest"] = "oldest"
    """Which come first."""


class StoredCorrection(Schema):
    id: str
    text: str
    spans: list[tuple[int, int]]
    """In code points."""
    words: list[str] | None
    """Null if only a part of the text was judged."""
    created_at: datetime


class FeedbackPage(Schema):
    corrections: list[StoredCorrection]
    total: int
    next_cursor: str | None
    """Null on the last page."""
    revision: int


class ExportQuery(Schema):
    format: Literal["jsonl", "corpus"] = "jsonl"
    """`jsonl` has every correction. `corpus` has the whole sentences, as last corrected, as plain words."""

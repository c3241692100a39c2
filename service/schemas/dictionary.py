"""Hints, words that must be kept whole, and strings that must be split."""

from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Discriminator, Field, Tag, model_validator

from segmenters.text.entries import MAX_ENTRY_LENGTH, MAX_TAG_LENGTH
from service.schemas.common import AS_OBJECT, AS_STRING, Namespaced, Notice, Schema
from service.schemas.uploads import UploadQuery, UploadReport

Entry = Annotated[str, Field(min_length=1, max_length=MAX_ENTRY_LENGTH)]
ListName = Literal["hints", "words", "split"]


class TaggedEntry(Schema):
    word: Entry
    tag: str | None = Field(None, min_length=1, max_length=MAX_TAG_LENGTH)
    """Its part of speech, which wins over the tagger's."""


WordOrTagged = Annotated[
    Annotated[Entry, Tag(AS_STRING)] | Annotated[TaggedEntry, Tag(AS_OBJECT)],
    Discriminator(lambda item: AS_OBJECT if isinstance(item, dict | TaggedEntry) else AS_STRING),
]


class DictionaryRequest(Namespaced):
    """At least one entry. An entry may hold spaces, symbols and any script."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"hints": ["美的", {"word": "小红书", "tag": "nz"}], "words": ["C++"], "split": ["今天天气"]}
            ]
        }
    )

    hints: list[WordOrTagged] = Field([], fail_fast=True)
    """Terms to find wherever they are meant, but never by breaking a word that the model is sure of."""
    words: list[WordOrTagged] = Field([], fail_fast=True)
    """Words to keep whole wherever they occur."""
    split: list[Entry] = Field([], fail_fast=True)
    """Strings that must never be one word."""

    @model_validator(mode="after")
    def _has_entries(self) -> Self:
        if not (self.hints or self.words or self.split):
            raise ValueError("give at least one entry in `hints`, `words` or `split`")
        return self


class DictionaryFileQuery(UploadQuery):
    kind: ListName = "words"
    """With a file: what its entries are, unless the file says so itself."""
    ignore_counts: bool = False
    """With a file: a frequency of 0 does not mark a string to split."""


class DictionaryChange(Schema):
    changed: int
    """How many entries were added, removed, or given another kind or tag."""
    total: int
    """How many entries the dictionary has now."""
    revision: int
    warnings: list[Notice] = Field(default_factory=list, exclude_if=lambda notices: not notices)
    """Common words that `words` will cut through, and doubts about a file. Absent when there are none."""


class DictionaryAnswer(UploadReport, DictionaryChange):
    pass


class DictionaryPageQuery(Schema):
    limit: int = Field(1000, ge=1, le=100_000)
    cursor: str = ""
    """The `next_cursor` of the page before."""
    prefix: str = ""
    """Only the entries that begin with this."""


class DictionaryPage(Schema):
    hints: list[str]
    words: list[str]
    split: list[str]
    tags: dict[str, str]
    """The entries of this page that have a tag of their own, each with that tag."""
    total: int
    """How many entries have the prefix, on all pages."""
    next_cursor: str | None
    """Null on the last page."""
    revision: int

"""Words that must be kept whole, and strings that must be split."""

from typing import Annotated, Self

from pydantic import ConfigDict, Field, model_validator

from segmenters.learning.dictionary import MAX_ENTRY_LENGTH
from service.schemas.common import Namespaced, Schema

Entry = Annotated[str, Field(min_length=1, max_length=MAX_ENTRY_LENGTH)]


class DictionaryRequest(Namespaced):
    """At least one entry. An entry may hold spaces, symbols and any script."""

    model_config = ConfigDict(
        json_schema_extra={"examples": [{"words": ["小红书", "C++"], "split": ["今天天气"]}]}
    )

    words: list[Entry] = Field([], fail_fast=True)
    """Words to keep whole."""
    split: list[Entry] = Field([], fail_fast=True)
    """Strings that must never be one word."""

    @model_validator(mode="after")
    def _has_entries(self) -> Self:
        if not self.words and not self.split:
            raise ValueError("give at least one entry in `words` or `split`")
        return self


class DictionaryAnswer(Schema):
    changed: int
    """How many entries were added, removed or given the other kind."""
    total: int
    """How many entries the dictionary has now."""
    revision: int


class DictionaryPageQuery(Schema):
    limit: int = Field(1000, ge=1, le=100_000)
    cursor: str = ""
    """The `next_cursor` of the page before."""
    prefix: str = ""
    """Only the entries that begin with this."""


class DictionaryPage(Schema):
    words: list[str]
    split: list[str]
    total: int
    """How many entries have the prefix, on all pages."""
    next_cursor: str | None
    """Null on the last page."""
    revision: int

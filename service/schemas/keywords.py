"""POST /keywords."""

from typing import Annotated

from pydantic import Field, RootModel

from segmenters.keywords import Method
from segmenters.text.entries import MAX_TAG_LENGTH
from service.schemas.common import Schema
from service.schemas.texts import Provenance, Stopwords, TextOptions, Texts, with_examples

Tag = Annotated[str, Field(min_length=1, max_length=MAX_TAG_LENGTH)]


class KeywordOptions(TextOptions):
    top: int = Field(10, ge=1, le=10_000)
    """The most keywords to give for each text."""
    method: Method = "tfidf"
    """How words and short phrases are ranked."""
    tags: list[Tag] = Field(default_factory=list, max_length=100, fail_fast=True)
    """Use only words with these parts of speech, such as `nr` and `ns`. Empty: no filter."""
    stopwords: Stopwords | None = None
    """Your own stop words, in place of the shipped ones."""


class KeywordRequest(Texts, KeywordOptions):
    """One text or a batch."""

    model_config = with_examples(
        {"text": "新能源汽车的销量继续增长，动力电池的成本也在下降。", "top": 3},
        {"texts": ["他从北京去了上海。"], "tags": ["ns"], "method": "textrank"},
    )


class Keyword(Schema):
    word: str
    """A word or a short phrase."""
    weight: float


class Keywords(Schema):
    keywords: list[Keyword]
    """The weightiest first."""


class TextKeywords(Provenance, Keywords):
    """The answer to `text`."""


class BatchKeywords(Provenance):
    """The answer to `texts`."""

    results: list[Keywords]


class KeywordAnswer(RootModel[TextKeywords | BatchKeywords]):
    pass

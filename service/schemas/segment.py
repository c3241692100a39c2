"""POST /segment."""

from typing import Literal, Self

from pydantic import ConfigDict, Field, RootModel, model_validator

from segmenters.text.tokens import TOKEN_TYPES, OffsetUnit
from service.schemas.common import Namespaced, Schema


class SegmentOptions(Namespaced):
    model: str | None = Field(None, min_length=1, max_length=200)
    """A name from `GET /models`. Unset: the one that is marked there as the default."""
    detail: bool = False
    """Also give `tokens` and `uncertain`."""
    lookup: bool = False
    """Settle uncertain substrings with the operator's search engine."""
    mode: Literal["default", "search"] = "default"
    """`search` also gives the shorter words inside long ones."""
    offsets: OffsetUnit = "codepoint"
    """What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8 bytes."""
    record: bool = True
    """With `detail` or `lookup`, count the uncertain substrings into the namespace's queue."""


class SegmentRequest(SegmentOptions):
    """One text or a batch."""

    model_config = ConfigDict(
        json_schema_extra={
            "oneOf": [
                {"required": ["text"], "properties": {"text": {"type": "string"}}},
                {
                    "required": ["texts"],
                    "properties": {"texts": {"type": "array", "items": {"type": "string"}}},
                },
            ],
            "examples": [{"text": "南京市长江大桥"}, {"texts": ["今天下雨", "明天放晴"], "detail": True}],
        }
    )

    text: str | None = None
    texts: list[str] | None = Field(None, fail_fast=True)

    @model_validator(mode="after")
    def _one_kind_of_text(self) -> Self:
        if (self.text is None) == (self.texts is None):
            raise ValueError("give exactly one of 'text' (a string) and 'texts' (a list of strings)")
        return self


class Token(Schema):
    text: str
    start: int
    end: int
    """Exclusive."""
    type: str = Field(description=f"{', '.join(TOKEN_TYPES)}; a model may add its own, such as person.")
    confidence: float = Field(ge=0, le=1)
    """The probability that this is a word."""
    stage: str
    """What decided it: model, lookup, residual, adpmm, atom, dictionary or sentence."""


class Reading(Schema):
    words: list[str]
    probability: float = Field(ge=0, le=1)


class UncertainSpan(Schema):
    """A substring on which the likeliest segmentations disagree."""

    text: str
    start: int
    end: int
    alternatives: list[Reading]


class Segmentation(Schema):
    words: list[str]
    """In the default mode they join back to the text."""
    tokens: list[Token] = Field(default_factory=list)
    """With `detail`: one for each word."""
    uncertain: list[UncertainSpan] = Field(default_factory=list)
    """With `detail`."""


class Provenance(Schema):
    model: str
    revision: int
    """The revision of the namespace. One revision gives one answer on every worker."""
    degraded: list[Literal["store", "lookup"]] = Field(default_factory=list)
    """What failed, so that the answer was made without it. Absent when all is well."""
    lookup_error: str | None = None
    """Why lookup is degraded."""


class TextAnswer(Provenance, Segmentation):
    """The answer to `text`."""


class BatchAnswer(Provenance):
    """The answer to `texts`."""

    results: list[Segmentation]


class SegmentAnswer(RootModel[TextAnswer | BatchAnswer]):
    pass

"""POST /segment."""

from typing import Annotated, Literal

from pydantic import Field, RootModel

from segmenters.pipeline import Droppable
from segmenters.text.tokens import TOKEN_TYPES, OffsetUnit
from service.schemas.common import Schema
from service.schemas.texts import Provenance, Stopwords, TextOptions, Texts, true_false_or, with_examples


class SpanOptions(TextOptions):
    """Those that /entities takes too."""

    lookup: Annotated[bool | Literal["text"], true_false_or("text")] = False
    """Settle uncertain substrings: `text` by the request's own texts, `true` by the operator's engine."""
    offsets: OffsetUnit = "codepoint"
    """What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8 bytes."""


class SegmentOptions(SpanOptions):
    detail: bool = False
    """Also give `tokens` and `uncertain`."""
    tags: bool = False
    """Also give `tags`, a part of speech for each word."""
    drop: list[Droppable] = Field(default_factory=list, max_length=10)
    """What to leave out of `words`. Offsets still point into the text."""
    stopwords: Stopwords | None = None
    """Your own stop words. They are dropped, in place of the shipped ones."""
    mode: Literal["default", "coarse", "search"] = "default"
    """`coarse` joins names and established words. `search` also gives the shorter words inside long ones."""
    record: bool = True
    """With `detail` or a search engine, count the uncertain substrings into the namespace's queue."""


class SegmentRequest(Texts, SegmentOptions):
    """One text or a batch."""

    model_config = with_examples(
        {"text": "南京市长江大桥"},
        {"texts": ["今天下雨", "明天放晴"], "detail": True},
        {"text": "他在北京的大学里教书。", "tags": True, "drop": ["stopwords", "punctuation"]},
    )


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
    tag: str | None = None
    """With `tags`: its part of speech."""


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
    """They join back to the text, unless `mode`, `drop` or `unwrap` says otherwise."""
    tags: list[str] = Field(default_factory=list)
    """With `tags`: one for each word."""
    tokens: list[Token] = Field(default_factory=list)
    """With `detail`: one for each word."""
    uncertain: list[UncertainSpan] = Field(default_factory=list)
    """With `detail`."""


class TextAnswer(Provenance, Segmentation):
    """The answer to `text`."""


class BatchAnswer(Provenance):
    """The answer to `texts`."""

    results: list[Segmentation]


class SegmentAnswer(RootModel[TextAnswer | BatchAnswer]):
    pass

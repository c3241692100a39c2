"""POST /suggest and POST /changes."""

from pydantic import Field

from segmenters.text.tokens import OffsetUnit
from service.schemas.common import Schema
from service.schemas.texts import Provenance, TextOptions, Texts, with_examples


class PlacingOptions(TextOptions):
    offsets: OffsetUnit = "codepoint"
    """What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8 bytes."""


class SuggestOptions(PlacingOptions):
    top: int = Field(10, ge=1, le=100)
    """The most clauses to give. Ask again once they are corrected."""


class SuggestRequest(Texts, SuggestOptions):
    """Your own raw text. All of `texts` are read together."""

    model_config = with_examples({"texts": ["送餐太慢了，等了一个小时。", "送餐很快，味道不错。"], "top": 2})


class ChangesOptions(PlacingOptions):
    top: int = Field(100, ge=1, le=10_000)
    """The most changes to give."""


class ChangesRequest(Texts, ChangesOptions):
    """Any text. All of `texts` are counted together."""

    model_config = with_examples({"texts": ["送餐太慢了，等了一个小时。", "送餐很快，味道不错。"]})


class Place(Schema):
    index: int
    """Which of the texts it is in, counted from 0."""
    start: int
    end: int
    """Exclusive."""


class Suggestion(Place):
    words: list[str]
    """The clause as it is cut now. Correct these, and send them to `POST /feedback`."""
    new_words: list[str]
    """Those of the words that `POST /discover` finds in the texts which stand in the clause."""


class Suggestions(Provenance):
    suggestions: list[Suggestion]
    """Best first."""


class WordChange(Place):
    """A string that is cut otherwise. Its place is that of the example."""

    before: list[str]
    after: list[str]
    count: int
    example: str
    """A passage in which it happened."""


class Changes(Provenance):
    changes: list[WordChange]
    """Most frequent first."""

"""POST /discover."""

from pydantic import Field

from service.schemas.common import Schema
from service.schemas.texts import Provenance, TextOptions, Texts, with_examples


class DiscoveryOptions(TextOptions):
    top: int = Field(100, ge=1, le=10_000)
    """The most words to give."""


class DiscoveryRequest(Texts, DiscoveryOptions):
    """Raw text. All of `texts` are read together."""

    model_config = with_examples({"text": "鬼厉说道：走吧。她看着鬼厉的脸。鬼厉没有回答。", "top": 20})


class NewWord(Schema):
    word: str
    count: int
    """How often it occurs in the text."""
    example: str
    """A passage in which it occurs."""
    score: float
    """The higher, the likelier it is a word."""


class Discovery(Provenance):
    words: list[NewWord]
    """Best first."""

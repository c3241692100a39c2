"""POST /terms."""

from typing import Literal

from pydantic import JsonValue, RootModel

from service.schemas.common import Schema
from service.schemas.texts import Provenance, TextOptions, Texts, with_examples

Engine = Literal["sqlite", "postgres", "elasticsearch", "opensearch"]


class TermOptions(TextOptions):
    query: bool = False
    """The texts are queries, not documents."""
    engine: Engine | None = None
    """Give the strings that this engine takes too."""
    exact: bool = False
    """With `query` and `engine`: find only the documents that have each space-separated part."""


class TermRequest(Texts, TermOptions):
    """One text or a batch."""

    model_config = with_examples(
        {"text": "她穿着和服参加婚礼", "engine": "sqlite"},
        {"texts": ["和服 婚礼"], "query": True, "engine": "sqlite", "exact": True},
    )


class WeightedTerm(Schema):
    term: str
    weight: float


class Terms(Schema):
    terms: list[str]
    """For any bag-of-words index, for documents and queries alike."""
    query_terms: list[WeightedTerm] | None = None
    """With `query`: each term once, for engines that take weights."""
    document: dict[str, str] | None = None
    """With `engine`: the value of each column or field. Their names end in the version of the terms."""
    query: dict[str, JsonValue] | None = None
    """With `query` and `engine`: the parameters of the SQL, or the body of the search request."""


class TextTerms(Provenance, Terms):
    """The answer to `text`."""


class BatchTerms(Provenance):
    """The answer to `texts`."""

    results: list[Terms]


class TermAnswer(RootModel[TextTerms | BatchTerms]):
    pass

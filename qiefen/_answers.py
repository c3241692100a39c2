"""What the client gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from segmenters.notices import Notice

_Record = TypeVar("_Record")


@dataclass(frozen=True)
class Token:
    text: str
    #: `text == original[start:end]`
    start: int
    end: int
    type: str
    confidence: float
    stage: str
    #: With `tags=True`: its part of speech.
    tag: str | None = None


@dataclass(frozen=True)
class Reading:
    words: list[str]
    probability: float


@dataclass(frozen=True)
class UncertainSpan:
    text: str
    start: int
    end: int
    alternatives: list[Reading]


@dataclass(frozen=True)
class Analysis:
    words: list[str]
    tokens: list[Token]
    uncertain: list[UncertainSpan]


@dataclass(frozen=True)
class Change:
    """How a text is cut now, and how it would be."""

    text: str
    before: list[str]
    after: list[str]


class Suggestion(NamedTuple):
    """The clause `texts[index][start:end]`."""

    index: int  # type: ignore[assignment]
    start: int
    end: int
    words: list[str]
    new_words: list[str]


class WordChange(NamedTuple):
    before: list[str]
    after: list[str]
    count: int  # type: ignore[assignment]
    #: A passage in which it happened. There the string is `texts[index][start:end]`.
    example: str
    index: int  # type: ignore[assignment]
    start: int
    end: int


@dataclass(frozen=True)
class Preview:
    #: The first 100 of the corrected texts.
    sentences: list[Change]
    #: Of `compared` other texts, `moved` would be cut otherwise. `others` holds the first 20.
    compared: int
    moved: int
    others: list[Change]
    #: The 100 most frequent changes in the texts to compare.
    changes: list[WordChange] = field(default_factory=list)


@dataclass(frozen=True)
class Receipt:
    #: One for each correction; `Client.undo` takes them. A dry run has none.
    ids: list[str]
    revision: int
    warnings: list["Notice"] = field(default_factory=list)
    #: With `dry_run=True`.
    preview: Preview | None = None


@dataclass(frozen=True)
class DictionaryReceipt:
    #: How many entries were added, removed, or given another kind or tag.
    changed: int
    total: int
    revision: int
    warnings: list["Notice"] = field(default_factory=list)
    #: For a file: what it was understood to be.
    form: str | None = None


class NewWord(NamedTuple):
    word: str
    count: int  # type: ignore[assignment]
    example: str
    score: float


def picked(kind: type[_Record], fields: Mapping[str, Any]) -> _Record:
    """Takes fields by name, so that a newer service may add others."""
    return kind(**{name: fields[name] for name in kind.__annotations__ if name in fields})


def analysis_of(result: Mapping[str, Any]) -> Analysis:
    tokens = [picked(Token, token) for token in result["tokens"]]
    uncertain = [
        UncertainSpan(
            span["text"],
            span["start"],
            span["end"],
            [Reading(reading["words"], reading["probability"]) for reading in span["alternatives"]],
        )
        for span in result["uncertain"]
    ]
    return Analysis(result["words"], tokens, uncertain)


def receipt_of(answer: Mapping[str, Any]) -> Receipt:
    preview = None
    if shown := answer.get("preview"):
        sentences = [Change("".join(s["after"]), s["before"], s["after"]) for s in shown["sentences"]]
        others = [picked(Change, other) for other in shown["others"]]
        changes = [picked(WordChange, change) for change in shown.get("changes", ())]
        preview = Preview(sentences, shown["compared"], shown["moved"], others, changes)
    return Receipt(answer["ids"], answer["revision"], notices_of(answer), preview)


def notices_of(answer: Mapping[str, Any]) -> list["Notice"]:
    if not answer.get("warnings"):
        return []
    from segmenters.notices import Notice  # its package loads numpy

    return [picked(Notice, each) for each in answer["warnings"]]

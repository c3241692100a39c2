"""All that is known of one text's words, and its form as JSON."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NotRequired, TypedDict

import orjson

from segmenters.lattice import Alternative, Span
from segmenters.text.tokens import OffsetUnit, offset_table
from segmenters.text.unwrapping import Unwrap, original_offsets

_Table = Sequence[int] | None
_Alternatives = tuple[Alternative, ...]


class TokenFields(TypedDict):
    text: str
    start: int
    end: int
    type: str
    confidence: float
    stage: str
    tag: NotRequired[str]


class AlternativeFields(TypedDict):
    words: list[str]
    probability: float


class UncertainFields(TypedDict):
    text: str
    start: int
    end: int
    alternatives: list[AlternativeFields]


class Analysis(TypedDict):
    words: list[str]
    tags: NotRequired[list[str]]
    tokens: list[TokenFields]
    uncertain: list[UncertainFields]


@dataclass(slots=True)
class Detail:
    original: str
    #: As it was read, so without its wrapping if that was asked for. `spans` point into it.
    text: str
    words: list[str]
    tags: list[str] | None
    spans: Sequence[Span]
    #: Gives the tokens as JSON, from the tags and the tables of starts and of ends.
    write_tokens: Callable[[list[str] | None, _Table, _Table], bytes]
    unwrap: Unwrap = True

    def as_dict(self, unit: OffsetUnit = "codepoint") -> Analysis:
        """Its offsets point into the original text."""
        starts, ends = self._tables(unit)
        tokens = json.loads(self.write_tokens(self.tags, starts, ends))
        return self._fields(tokens, _as_dicts, starts, ends)

    def for_orjson(self, unit: OffsetUnit = "codepoint") -> dict[str, Any]:
        """As `as_dict`, with the tokens already written."""
        starts, ends = self._tables(unit)
        tokens = orjson.Fragment(self.write_tokens(self.tags, starts, ends))
        return dict(self._fields(tokens, _remembering_writer(), starts, ends))

    def _tables(self, unit: OffsetUnit) -> tuple[_Table, _Table]:
        table = None if unit == "codepoint" else offset_table(self.original, unit)
        if len(self.text) == len(self.original):
            return table, table
        starts, ends = original_offsets(self.original, self.unwrap)
        return (starts, ends) if table is None else ([table[at] for at in starts], [table[at] for at in ends])

    def _fields(
        self, tokens: Any, write: Callable[[_Alternatives], Any], starts: _Table, ends: _Table
    ) -> Analysis:
        uncertain: list[UncertainFields] = [
            {
                "text": self.text[start:end],
                "start": start if starts is None else starts[start],
                "end": end if ends is None else ends[end],
                "alternatives": write(alternatives),
            }
            for start, end, alternatives in self.spans
        ]
        if self.tags is None:
            return {"words": self.words, "tokens": tokens, "uncertain": uncertain}
        return {"words": self.words, "tags": self.tags, "tokens": tokens, "uncertain": uncertain}


def _as_dicts(alternatives: _Alternatives) -> list[AlternativeFields]:
    return [
        {"words": list(words), "probability": round(probability * 10_000) / 10_000}
        for words, probability in alternatives
    ]


def _remembering_writer() -> Callable[[_Alternatives], orjson.Fragment]:
    """Alternatives that many spans share are written once. They must outlive the writer."""
    written: dict[int, orjson.Fragment] = {}

    def write(alternatives: _Alternatives) -> orjson.Fragment:
        if id(alternatives) not in written:
            written[id(alternatives)] = orjson.Fragment(orjson.dumps(_as_dicts(alternatives)))
        return written[id(alternatives)]

    return write

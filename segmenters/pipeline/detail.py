"""All that is known of one text's words, and its form as JSON."""

import io
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NotRequired, TypedDict

import orjson

from segmenters.lattice import Span
from segmenters.text.tokens import OffsetUnit, offset_table
from segmenters.text.unwrapping import Unwrap, original_offsets

_Table = Sequence[int] | None
#: Uncertain spans become JSON so many at a time, since their dicts take ten times the room.
_SPANS_AT_ONCE = 1000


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
        return self._fields(tokens, self._uncertain(self.spans, starts, ends))

    def for_orjson(self, unit: OffsetUnit = "codepoint") -> dict[str, Any]:
        """As `as_dict`, with the tokens and the uncertain spans already written."""
        starts, ends = self._tables(unit)
        tokens = orjson.Fragment(self.write_tokens(self.tags, starts, ends))
        array = io.BytesIO()
        array.write(b"[")
        for first in range(0, len(self.spans), _SPANS_AT_ONCE):
            some = self._uncertain(self.spans[first : first + _SPANS_AT_ONCE], starts, ends)
            array.write(b"," * bool(first) + orjson.dumps(some)[1:-1])
        array.write(b"]")
        return dict(self._fields(tokens, orjson.Fragment(array.getvalue())))

    def _tables(self, unit: OffsetUnit) -> tuple[_Table, _Table]:
        table = None if unit == "codepoint" else offset_table(self.original, unit)
        if len(self.text) == len(self.original):
            return table, table
        starts, ends = original_offsets(self.original, self.unwrap)
        return (starts, ends) if table is None else ([table[at] for at in starts], [table[at] for at in ends])

    def _uncertain(self, spans: Sequence[Span], starts: _Table, ends: _Table) -> list[UncertainFields]:
        return [
            {
                "text": self.text[start:end],
                "start": start if starts is None else starts[start],
                "end": end if ends is None else ends[end],
                "alternatives": [
                    {"words": list(words), "probability": round(probability * 10_000) / 10_000}
                    for words, probability in alternatives
                ],
            }
            for start, end, alternatives in spans
        ]

    def _fields(self, tokens: Any, uncertain: Any) -> Analysis:
        if self.tags is None:
            return {"words": self.words, "tokens": tokens, "uncertain": uncertain}
        return {"words": self.words, "tags": self.tags, "tokens": tokens, "uncertain": uncertain}

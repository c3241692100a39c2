"""Labelled text as JSON: the spans of doccano, CLUENER, spaCy and Label Studio, or lists of labels."""

import contextlib
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from segmenters.text.corpus.labelled.labels import LABEL, Example, Span, spelled
from segmenters.text.reading import BadLines, Lines

_JSON = re.compile(r'\s*(\{\s*("|$)|\[\s*([\[{]|"[^"]{2}|$))')
_SURROGATE = re.compile("[\ud800-\udfff]")
# The names that tools give to each field.
_TEXT = ("text", "data", "content", "sentence", "tokens", "words")
_MARKS = ("spans", "entities", "entity_list", "label", "labels", "ner", "ner_tags", "tags", "annotations")
_START = ("start", "start_offset", "start_idx", "begin")
_END = ("end", "end_offset", "end_idx")
_KIND = ("kind", "label", "labels", "type", "entity_type", "tag")
_NAME = ("text", "entity", "name", "mention")
_EXPECTED = 'expected {"text": ..., "spans": [[start, end, kind], ...]}'


def is_json(lines: Lines) -> bool:
    return any(_JSON.match(line) for _, line in [each for each in lines[:100] if each[1].strip()][:1])


def read(lines: Lines, bad: BadLines) -> tuple[str, Iterator[Example]]:
    filled = [(number, line) for number, line in lines if line.strip()]
    with contextlib.suppress(ValueError, RecursionError):
        whole = json.loads("\n".join(line for _, line in filled))
        records = whole if isinstance(whole, list) and whole and not isinstance(whole[0], str) else [whole]
        places = [(filled[0][0], f"record {n}: " * (len(records) > 1)) for n in range(1, len(records) + 1)]
        return "JSON with spans or labels", _examples(zip(places, records, strict=True), bad)
    return "JSON Lines with spans or labels", _examples(_parsed(filled, bad), bad)


def _parsed(lines: Lines, bad: BadLines) -> Iterator[tuple[tuple[int, str], Any]]:
    for number, line in lines:
        try:
            yield (number, ""), json.loads(line)
        except (ValueError, RecursionError) as error:
            bad.add(number, f"is not one JSON object: {getattr(error, 'msg', error)}")


def _examples(records: Iterator[tuple[tuple[int, str], Any]], bad: BadLines) -> Iterator[Example]:
    for (number, place), record in records:
        try:
            text, spans = _example(record)
            if _SURROGATE.search(text):
                raise ValueError("its text holds half of a surrogate pair, which is no character")
        except ValueError as error:
            bad.add(number, f"{place}{error}")
        else:
            yield text, spans


def _field(record: Mapping[str, Any], names: tuple[str, ...], kind: Any = object) -> Any:
    return next((record[name] for name in names if name in record and isinstance(record[name], kind)), None)


def _example(record: Any) -> Example:
    match record:
        case [str(text), dict(fields)]:
            record = fields | {"text": text}
        case {"data": {"text": str(text)}, "annotations": [*_, {"result": list(results)}]}:
            values = [each.get("value") for each in results if isinstance(each, dict)]
            record = {
                "text": text,
                "spans": [each for each in values if isinstance(each, dict) and "start" in each],
            }
        case {"data": {"text": str()}, "annotations": []}:
            return "", []  # nobody has looked at it yet
    if not isinstance(record, dict) or (text := _field(record, _TEXT, str | list)) is None:
        raise ValueError(_EXPECTED)
    every = [record[name] for name in _MARKS if isinstance(record.get(name), list | dict)]
    if not every:
        raise ValueError(_EXPECTED)
    marks: Any = next(filter(None, every), [])
    if not all(isinstance(token, str) for token in text):
        raise ValueError("its tokens must be strings")
    if isinstance(marks, dict):
        return "".join(text), _by_kind("".join(text), marks)
    if marks and all(isinstance(mark, str | int) for mark in marks):
        if not all(isinstance(mark, str) and LABEL.fullmatch(mark) for mark in marks):
            raise ValueError('its labels must be spelled out, such as "B-PER" and "O"')
        ways = (_field(record, ("tokens", "words"), list), text)
        tokens = next((each for each in ways if each and len(each) == len(marks)), None)
        if tokens is None or not all(isinstance(token, str) for token in tokens):
            raise ValueError(f"it has {len(marks)} labels, and not as many characters or tokens")
        return spelled(tokens, marks)
    if not all(len(token) == 1 for token in text):
        raise ValueError('spans count characters, so the text must be one string, in "text"')
    return "".join(text), [_span("".join(text), mark) for mark in marks]


def _by_kind(text: str, kinds: Mapping[str, Any]) -> list[Span]:
    """CLUENER's: {kind: {name: [[first, last]]}}."""
    spans = []
    for kind, names in kinds.items():
        if not (isinstance(names, dict) and all(isinstance(places, list) for places in names.values())):
            raise ValueError(_EXPECTED)
        for name, places in names.items():
            spans += [_span(text, [*at, kind] if isinstance(at, list) else at, name) for at in places]
    return spans


def _span(text: str, mark: Any, name: str | None = None) -> Span:
    """Where the name is given too, it shows whether the end is the last character or the one after."""
    if isinstance(mark, dict):
        place = _field(mark, ("entity_index",), dict) or mark
        kind, name = _field(mark, _KIND), _field(mark, _NAME, str)
        mark = [
            _field(place, _START),
            _field(place, _END),
            kind[0] if isinstance(kind, list) and kind else kind,
        ]
    match mark:
        case [str(name), str(kind), int(start), int(end)] | [int(start), int(end), str(kind), str(name)]:
            pass
        case [int(start), int(end), str(kind)] | [str(kind), int(start), int(end)]:
            pass
        case _:
            raise ValueError("each span must have a start, an end and a kind")
    end += name is not None and text[start:end] != name
    if name is not None and text[start:end] != name:
        raise ValueError(f"the name {name[:20]!r} does not stand at {start}; offsets count characters from 0")
    if not 0 <= start < end <= len(text):
        raise ValueError(f"the span [{start}, {end}] is empty or leaves the text; its end is exclusive")
    return start, end, kind

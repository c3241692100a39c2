"""JSON Lines: an object on each line."""

import contextlib
import itertools
import json
from typing import Any, NamedTuple

import orjson

from segmenters.errors import InputError
from service.cli.cutting import Cut, json_of
from service.cli.tables.rows import BadRow, Column, Lines, Row, without_end

#: A field may be absent from some records, so the first ones together tell which there are.
_HEAD_LINES = 1000


class RecordStyle(NamedTuple):
    added: list[str]

    def cells(self, row: Row, cut: Cut, separator: str) -> str:
        fields = json_of(dict(zip(self.added, cut, strict=False)))[1:-1].decode()
        return fields if row.before.rstrip().endswith("{") else f",{fields}"


class RecordTable:
    form, head = "JSON Lines", ""

    def __init__(self, lines: Lines, column: Column) -> None:
        head: list[str] = []
        names: dict[str, Any] = {}
        index = None
        for line in itertools.islice(lines, _HEAD_LINES):
            head.append(line)
            with contextlib.suppress(BadRow):
                names |= _record(line)
            if (index := column.find(list(names))) is not None and not lines.ready:
                break
        lines.put_back(head)
        if not names:
            raise InputError("it is not JSON Lines, which has one whole object on each line")
        if index is None:
            raise column.missing(list(names))
        self._name, self.added = list(names)[index], column.additions(list(names))
        self.columns, self.style = [self._name], RecordStyle(self.added)

    def read(self, line: str) -> Row:
        body, end = without_end(line.removeprefix("\ufeff"))
        if not body.strip():
            return Row(body, end or "\n")
        record = _record(body)
        if taken := record.keys() & self.added:
            raise BadRow(f"it already has a field {min(taken)!r}; name the new one with --into")
        value = record.get(self._name)
        if isinstance(value, list | dict):
            raise BadRow(
                f"its {self._name!r} is {'a list' if isinstance(value, list) else 'an object'}, not text"
            )
        text = value if isinstance(value, str) else "" if value is None else json.dumps(value)
        closing = body.rindex("}")
        return Row(body[:closing], body[closing:] + (end or "\n"), text)


def _record(line: str) -> dict[str, Any]:
    try:
        record = orjson.loads(line)
    except ValueError:
        try:  # Python's own writer also makes NaN and halves of surrogate pairs, which orjson refuses.
            record = json.loads(line, parse_constant=lambda _: None)
        except (ValueError, RecursionError) as error:
            raise BadRow(f"it is not JSON ({getattr(error, 'msg', error)})") from None
    if not isinstance(record, dict):
        raise BadRow("it is not a JSON object")
    return record

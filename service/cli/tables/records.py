"""JSON Lines: an object on each line."""

import contextlib
import itertools
import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import orjson

from segmenters.errors import InputError
from segmenters.text.reading import BadLines
from service.cli.output import json_of
from service.cli.tables.columns import Additions, Column, index_of, missing
from service.cli.tables.rows import BadRow, Lines, Row, without_end

#: A field may be absent from some records, so the first ones together tell which there are.
_HEAD_LINES = 1000


class RecordStyle(NamedTuple):
    added: list[str]
    takes_json: bool = True

    def cells(self, row: Row, values: Sequence[object]) -> str:
        fields = json_of(dict(zip(self.added, values, strict=True)))[1:-1].decode()
        return fields if row.before.rstrip().endswith("{") else f",{fields}"


class RecordTable:
    form, head = "JSON Lines", ""
    warning: str | None = None

    def __init__(self, lines: Lines, column: Column, additions: Additions) -> None:
        wanted = [name for name in (column.name, column.by) if name is not None]
        head: list[str] = []
        fields: dict[str, Any] = {}
        for line in itertools.islice(lines, _HEAD_LINES):
            head.append(line)
            with contextlib.suppress(BadRow):
                fields |= _record(line)
            if not lines.ready and all(index_of(name, list(fields)) is not None for name in wanted):
                break
        lines.put_back(head)
        if not (names := list(fields)):
            raise InputError("it is not JSON Lines, which has one whole object on each line")
        self.columns = []
        for name in wanted:
            if (index := index_of(name, names)) is None:
                raise missing(name, names)
            self.columns.append(names[index])
        self._lines, self.added = lines, additions.beside(column.name, names)
        self.style = RecordStyle(self.added)

    def rows(self, bad: BadLines) -> Iterator[tuple[int, Row] | None]:
        return self._lines.rows(self._read, bad)

    def _read(self, line: str) -> Row:
        body, end = without_end(line.removeprefix("\ufeff"))
        if not body.strip():
            return Row(body, end or "\n")
        record = _record(body)
        if taken := record.keys() & self.added:
            raise BadRow(f"it already has a field {min(taken)!r}; name the new one with --into")
        closing = body.rindex("}")
        text = _text(record, self.columns[0])
        group = _text(record, self.columns[1]) if len(self.columns) > 1 else ""
        return Row(body[:closing], body[closing:] + (end or "\n"), text, group)


def _text(record: dict[str, Any], name: str) -> str:
    value = record.get(name)
    if isinstance(value, list | dict):
        raise BadRow(f"its {name!r} is {'a list' if isinstance(value, list) else 'an object'}, not text")
    return value if isinstance(value, str) else "" if value is None else json.dumps(value)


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

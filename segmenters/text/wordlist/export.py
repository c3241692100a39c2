"""Our own form, JSON Lines: it keeps the kind and the tag, and a word may hold any character."""

import json
import re
from collections.abc import Iterable

from segmenters.text.entries import Entry, check_tag
from segmenters.text.wordlist.rows import Row, kind_of

RECORD = re.compile(r'\s*\{.*"word"\s*:')

_SURROGATE = re.compile("[\ud800-\udfff]")
# JSON allows these as they are, but some programs end a line at them, and UTF-8 has no surrogates.
_TO_ESCAPE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff]")
_encode = json.JSONEncoder(ensure_ascii=False).encode


def write_dictionary(entries: Iterable[Entry]) -> str:
    """One JSON object a line, which `read_dictionary` reads back whole."""
    lines = []
    for word, kind, tag in entries:
        tagged = f', "tag": {_encode(tag)}' if tag else ""
        lines.append(f'{{"word": {_encode(word)}, "kind": "{kind}"{tagged}}}\n')
    return _TO_ESCAPE.sub(lambda match: f"\\u{ord(match[0]):04x}", "".join(lines))


def read_record(line: str) -> Row:
    try:
        record = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"is not one JSON object: {error.msg} at column {error.colno}") from None
    except RecursionError:
        record = None
    if not (isinstance(record, dict) and isinstance(word := record.get("word"), str)):
        raise ValueError('expected {"word": "...", "kind": "hint"}, with an optional "tag"')
    kind, tag = record.get("kind"), record.get("tag") or None
    check_tag(tag)
    if _SURROGATE.search(word + (tag or "")):
        raise ValueError("holds half of a surrogate pair, which is no character")
    return Row(word, None, tag, None if kind is None else kind_of(str(kind)))

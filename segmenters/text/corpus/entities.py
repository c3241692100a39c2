"""Refuses corpora that mark names in running text. Their labels would pass for words or tags."""

import re
from collections.abc import Mapping

from segmenters.errors import InputError
from segmenters.text.reading import Lines

_TYPED = re.compile(r"[BIMESLU][-_]([A-Za-z][\w.-]*+|[^\0-~]{2,8})|([A-Z][A-Z.]++)[-_][BIMES]")
_ENTITY_TYPE = re.compile(
    r"(PER|PERSON|NAME|LOC|LOCATION|ORG|ORGANIZATION|GPE|MISC|TITLE|ADDRESS|COMPANY|人名|地名|机构名?)([._-].*)?",
    re.IGNORECASE,
)
# A label stands alone, or behind its character or word.
_LABEL = re.compile(rf"(?:.*?[/_|\\])??(O|{_TYPED.pattern})|.+/(o)")
_MARKUP = re.compile(r"\{\{\w+_name:|<(?:ENAMEX|PER|LOC|ORG)[ >]|\[@[^\]#]{1,50}#\w+\*\]")
_ENTITY_FIELDS = ("entities", "entity_list", "ner", "ner_tags", "label", "labels")
_LONGEST_LABELLED = 200


class MarksEntitiesError(InputError):
    """The corpus is one for `labelled.read_entity_file`."""


def refusal(number: int) -> InputError:
    return MarksEntitiesError(
        f"line {number}: this corpus marks entities, not words, so it does not say where the rest of the "
        "text is cut. Give a segmented corpus, or add the names to the dictionary as hints. "
        "`qiefen train entities` learns from such a file"
    )


def check_tokens(lines: Lines, tokens: Mapping[str, int]) -> None:
    """`tokens` counts what stands between the spaces of `lines`."""
    outside = typed = named = marked = 0
    for token, count in tokens.items():
        if token.isalpha() and not token.isascii():
            continue
        marked += count * bool(_MARKUP.search(token))
        for part in token.split("\x02"):
            if len(part) <= _LONGEST_LABELLED and (label := _LABEL.fullmatch(part)):
                kind = label[2] or label[3]
                outside += count * (kind is None)
                typed += count * (kind is not None)
                named += count * bool(kind and _ENTITY_TYPE.fullmatch(kind))
    if not typed:  # O is then a label only at the end of a row
        outside -= tokens.get("O", 0) - sum(line[-2:] in (" O", "\tO") for _, line in lines)
    # B-NN with no O beside it gives a word's place and part of speech.
    entities = outside + typed if outside else typed * (named == typed)
    filled = [number for number, line in lines if line]
    if (entities > 1 and 5 * entities > sum(tokens.values())) or 2 * marked > len(filled):
        raise refusal(filled[0])


def check_record(number: int, record: object) -> None:
    if not isinstance(record, dict):
        return
    for name, value in record.items():
        if name in _ENTITY_FIELDS and isinstance(value, list | dict) and "words" not in record:
            raise refusal(number)
        if name == "spans" and isinstance(value, list) and any(map(_has_kind, value)):
            raise refusal(number)
        if name not in ("words", "spans") and isinstance(value, list) and value:
            labels = [label for label in value if isinstance(label, str)]
            if len(labels) == len(value) and all(label == "O" or _TYPED.fullmatch(label) for label in labels):
                raise refusal(number)


def _has_kind(span: object) -> bool:
    match span:
        case [int(), int(), str()] | {"label": str()}:
            return True
    return False

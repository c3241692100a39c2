"""Turns bodies and files into checked corrections, and corrections into files."""

import re
from collections.abc import Iterable, Iterator, Sequence

import orjson

from segmenters.errors import InputError
from segmenters.learning import Correction
from segmenters.text.corpus import read_corpus
from segmenters.text.decoding import numbered_lines
from segmenters.text.tokens import OffsetUnit, offset_table
from service.errors import Problem
from service.schemas.feedback import (
    LONGEST_CORRECTION,
    MOST_CHARACTERS,
    MOST_CORRECTIONS,
    CorrectionFields,
    FeedbackRequest,
    NewCorrection,
)
from service.web.validation import from_json

_JSON_LINES = re.compile(r'\s*\{\s*"\w+"\s*:')

#: A correction as given, with how a message names its place, and its field in a JSON body.
_Given = tuple[CorrectionFields, str, str | None]


def from_request(body: FeedbackRequest) -> list[Correction]:
    if body.corrections is None:
        field = "words" if body.words else "spans"
        return _checked([(body, field, field)], body.offsets)
    fields = (f"corrections[{index}]" for index in range(len(body.corrections)))
    given = ((each, field, field) for each, field in zip(body.corrections, fields, strict=True))
    return _checked(given, body.offsets)


def from_file(text: str) -> list[Correction]:
    """An export, or a segmented corpus in any form that `qiefen train` reads."""
    if corrections := _checked(_export_lines(text) if _JSON_LINES.match(text) else _sentences(text)):
        return corrections
    raise InputError("the file has no sentences")


def to_json_lines(corrections: Iterable[Correction]) -> bytes:
    """Each line is also a valid body for POST /feedback."""
    records = (
        {"words": each.words} if each.is_whole else {"text": each.text, "spans": each.spans}
        for each in corrections
    )
    return b"".join(orjson.dumps(record, option=orjson.OPT_APPEND_NEWLINE) for record in records)


def to_corpus(corrections: Iterable[Correction]) -> bytes:
    lines = {each.text: " ".join(" ".join(each.words).split()) for each in corrections if each.is_whole}
    return "".join(f"{line}\n" for line in lines.values() if line).encode()


def _export_lines(text: str) -> Iterator[_Given]:
    for number, line in numbered_lines(text):
        if line.strip():
            try:
                record = from_json(NewCorrection, line)
            except Problem as problem:
                raise Problem(problem.status, problem.code, f"line {number}: {problem}") from None
            yield record, f"line {number}", None


def _sentences(text: str) -> Iterator[_Given]:
    for number, sentence in enumerate(read_corpus(text), 1):
        yield CorrectionFields.model_construct(words=sentence.words), f"sentence {number}", None


def _checked(given: Iterable[_Given], unit: OffsetUnit = "codepoint") -> list[Correction]:
    # Sizes come first, so that a request that is too large is refused quickly.
    listed: list[_Given] = []
    characters = 0
    for fields, place, field in given:
        length = len(fields.text or "") + sum(map(len, fields.words or ()))
        if length > LONGEST_CORRECTION:
            detail = f"{place}: a correction has at most {LONGEST_CORRECTION:,} characters; send sentences"
            raise Problem(413, "limit_exceeded", detail, field)
        characters += length
        listed.append((fields, place, field))
        if len(listed) > MOST_CORRECTIONS or characters > MOST_CHARACTERS:
            limits = f"{MOST_CORRECTIONS:,} corrections and {MOST_CHARACTERS:,} characters"
            raise Problem(413, "limit_exceeded", f"a request has at most {limits}; send them in parts")

    corrections = []
    for fields, place, field in listed:
        try:
            corrections.append(_correction(fields, unit))
        except InputError as error:
            raise Problem(422, "invalid_input", f"{place}: {error}", field) from None
    return corrections


def _correction(fields: CorrectionFields, unit: OffsetUnit) -> Correction:
    if fields.words:
        return Correction.from_words(fields.words)
    assert fields.text and fields.spans
    return Correction.from_spans(fields.text, _in_code_points(fields.text, fields.spans, unit))


def _in_code_points(text: str, spans: Sequence[Sequence[int]], unit: OffsetUnit) -> Sequence[Sequence[int]]:
    if unit == "codepoint":
        return spans
    positions = {offset: position for position, offset in enumerate(offset_table(text, unit))}
    try:
        return [(positions[start], positions[end]) for start, end in spans]
    except KeyError as error:
        raise InputError(f"the {unit} offset {error} is inside a character or past the text") from None

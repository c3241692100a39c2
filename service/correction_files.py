"""Turns bodies and files into checked corrections, and corrections into files."""

import contextlib
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import orjson

from segmenters.errors import InputError
from segmenters.learning import Correction
from segmenters.notices import Notice
from segmenters.text.corpus import RECORDS, holds_records, read_corpus_file
from segmenters.text.corpus.entities import check_record
from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import SKIPPING_OFFER, BadLines, SkippedLine
from segmenters.text.tokens import OffsetUnit, offset_table
from service.errors import Problem
from service.reading.validation import from_json
from service.schemas.feedback import (
    LONGEST_CORRECTION,
    MOST_CHARACTERS,
    MOST_CORRECTIONS,
    CorrectionFields,
    FeedbackRequest,
    NewCorrection,
)

#: A correction as given, with how a message names its place, and its field in a JSON body.
_Given = tuple[CorrectionFields, str, str | None]


class CorrectionFile(NamedTuple):
    corrections: list[Correction]
    #: What the file was understood to be, in a few words.
    form: str
    warnings: list[Notice]
    skipped: list[SkippedLine]


def from_request(body: FeedbackRequest) -> list[Correction]:
    if body.corrections is None:
        field = "words" if body.words else "spans"
        return _checked([(body, field, field)], body.offsets)
    fields = (f"corrections[{index}]" for index in range(len(body.corrections)))
    given = ((each, field, field) for each, field in zip(body.corrections, fields, strict=True))
    return _checked(given, body.offsets)


def read_file(text: str, skip_bad_lines: bool = False) -> CorrectionFile:
    """An export, or a segmented corpus in any form that `qiefen train` reads."""
    if holds_records(text):
        bad = BadLines(skip=True)
        corrections = _checked(_export_lines(text, bad if skip_bad_lines else None))
        read = CorrectionFile(corrections, RECORDS, bad.notices(bool(corrections)), bad.skipped)
    else:
        sentences, form, warnings, skipped = read_corpus_file(text, skip_bad_lines)
        given = (
            (CorrectionFields.model_construct(words=sentence.words), f"sentence {number}", None)
            for number, sentence in enumerate(sentences, 1)
        )
        read = CorrectionFile(_checked(given), form, warnings, skipped)
    if not read.corrections:
        raise InputError("the file has no sentences")
    return read


def from_file(text: str) -> list[Correction]:
    return read_file(text).corrections


def to_json_lines(corrections: Iterable[Correction]) -> bytes:
    """Each line is also a valid body for POST /feedback."""
    records = (
        {"words": each.words} if each.is_whole else {"text": each.text, "spans": each.spans}
        for each in corrections
    )
    # Not `join`, which would hold every line at once: orjson gives each a buffer of kilobytes.
    file = io.BytesIO()
    file.writelines(orjson.dumps(record, option=orjson.OPT_APPEND_NEWLINE) for record in records)
    return file.getvalue()


def to_corpus(corrections: Iterable[Correction]) -> bytes:
    lines = {each.text: " ".join(" ".join(each.words).split()) for each in corrections if each.is_whole}
    return "".join(f"{line}\n" for line in lines.values() if line).encode()


def _export_lines(text: str, bad: BadLines | None) -> Iterator[_Given]:
    for number, line in numbered_lines(text):
        if not line.strip() or line.startswith("```"):
            continue
        try:
            record = from_json(NewCorrection, line)
            if bad and len(line) <= LONGEST_CORRECTION:
                _correction(record, "codepoint")
        except (Problem, InputError) as error:
            with contextlib.suppress(orjson.JSONDecodeError):
                check_record(number, orjson.loads(line))
            if bad is None:
                assert isinstance(error, Problem)
                raise Problem(error.status, error.code, f"line {number}: {error}{SKIPPING_OFFER}") from None
            bad.add(number, error)
        else:
            yield record, f"line {number}", None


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

"""Corpora as JSON Lines: an export of corrections."""

import json
import re
from collections.abc import Iterator

from segmenters.text.corpus.entities import check_record
from segmenters.text.reading import BadLines, Lines
from segmenters.text.samples import Sentence

_SURROGATE = re.compile("[\ud800-\udfff]")


def read_records(lines: Lines, bad: BadLines) -> Iterator[Sentence]:
    for number, line in lines:
        if not line:
            continue
        try:
            record = json.loads(line)
        except (ValueError, RecursionError) as error:
            cause = (
                f"{error.msg} at column {error.colno}" if isinstance(error, json.JSONDecodeError) else error
            )
            bad.add(number, f"is not one JSON object: {cause}")
            continue
        check_record(number, record)
        try:
            runs = _judged_runs(record)
            if any(_SURROGATE.search("".join(run)) for run in runs):
                raise ValueError("holds half of a surrogate pair, which is no character")
        except ValueError as error:
            bad.add(number, error)
            continue
        for run in runs:
            if words := [word.strip() for word in run if word.strip()]:
                yield Sentence(words, _tags(record, run))


def _tags(record: object, run: list[str]) -> list[str] | None:
    match record:
        case {"words": words, "tags": list(tags)} if words is run and len(tags) == len(run):
            if all(isinstance(tag, str) and not _SURROGATE.search(tag) for tag in tags):
                return [tag for word, tag in zip(run, tags, strict=True) if word.strip()]
    return None


def _judged_runs(record: object) -> list[list[str]]:
    """The words of a correction. Of one that judges only some spans, each unbroken run of them."""
    match record:
        case {"text": str(text), "spans": list(spans)}:
            runs: list[list[str]] = []
            reached = 0
            if not all(isinstance(span, list) and list(map(type, span)) == [int, int] for span in spans):
                raise ValueError("each span must be [start, end]")
            for start, end in sorted(spans):
                if not reached <= start < end <= len(text):
                    raise ValueError(
                        f"the span [{start}, {end}] is empty, overlaps another or leaves the text"
                    )
                if not runs or text[reached:start].strip():
                    runs.append([])
                runs[-1].append(text[start:end])
                reached = end
            return runs
        case {"words": list(words)} if all(isinstance(word, str) for word in words):
            return [words]
    raise ValueError('expected {"words": [...]} or {"text": ..., "spans": [...]}')

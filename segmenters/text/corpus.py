"""Segmented corpora: plain words, word/POS, CoNLL-U, or corrections as JSON Lines."""

import itertools
import json
import re
from collections.abc import Iterator, Sequence

from segmenters.errors import InputError
from segmenters.text.decoding import numbered_lines
from segmenters.training import Sentence

_Lines = Sequence[tuple[int, str]]

_LINES_SAMPLED = 1000
_LONGEST_LIKELY_WORD = 12
# People's Daily opens a line with an id, and brackets compounds: [中央/n 电台/n]nt
_DAILY_ID = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}(/m)?")
_TAGGED = re.compile(r"\[?(.+?)(?:\{[a-z]+\d\})?/([A-Za-z][A-Za-z0-9_$!-]*+)(?:\]/?[A-Za-z]*+){0,4}")
_CONLLU_ROW = re.compile(r"\d+([-.]\d+)?(\t[^\t]*){9}")
_CHARACTER_ROW = re.compile(r"\S\s+[BMESI](-\w+)?")
_JSON_FIELD = re.compile(r'[\[{\s]*"\w+":')
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_corpus(text: str) -> list[Sentence]:
    """The sentences of a corpus in any of the four forms. Raises InputError with the line."""
    lines = [(number, line.strip()) for number, line in numbered_lines(text) if not line.startswith("```")]
    sample = list(itertools.islice((line for _, line in lines if line), _LINES_SAMPLED))
    if not sample:
        return []
    if any(map(_JSON_FIELD.match, sample[:10])):
        return list(_corrections(lines))
    if any(map(_CONLLU_ROW.fullmatch, sample)) and _most([bool(re.match(r"#|[\d.-]+\s", s)) for s in sample]):
        return list(_conllu(lines))
    if _most([_is_tagged(token) for line in sample for token in line.split()]):
        return list(_tagged(lines))
    _refuse_other_forms(lines, sample)
    return list(_plain(lines))


def read_texts(text: str) -> list[str]:
    """The lines of unsegmented text, trimmed, without the blank ones."""
    return [trimmed for _, line in numbered_lines(text) if (trimmed := line.strip())]


def _most(answers: Sequence[bool]) -> bool:
    return 2 * sum(answers) > len(answers)


def _is_tagged(token: str) -> bool:
    return _TAGGED.fullmatch(token) is not None and "://" not in token


def _tokens(line: str) -> list[str]:
    tokens = line.split()
    return tokens[1:] if tokens and _DAILY_ID.fullmatch(tokens[0]) else tokens


def _refuse_other_forms(lines: _Lines, sample: Sequence[str]) -> None:
    first = next(number for number, line in lines if line)
    tokens = [token for line in sample for token in line.split()]
    if all(map(_CHARACTER_ROW.fullmatch, sample)):
        cause = "holds one character and its position tag"
    elif _most([token.endswith("/") for token in tokens]):
        cause = "has slashes between its words"
    elif _most([re.fullmatch(r"[^\0-~]+_[A-Z]+", token) is not None for token in tokens]):
        cause = "has tags after an underscore, not a slash"
    elif _most([len(token) > _LONGEST_LIKELY_WORD and not token.isascii() for token in tokens]):
        cause = "is not segmented"
    else:
        return
    raise InputError(f"line {first} {cause}; a corpus has a sentence a line, with spaces between its words")


def _plain(lines: _Lines) -> Iterator[Sentence]:
    for number, line in lines:
        words = _tokens(line)
        if len(words) > 1 and not line.isascii() and all(map(_is_tagged, words)):
            raise InputError(
                f"line {number} is word/POS, but most of the corpus is not; use one form throughout"
            )
        if words:
            yield Sentence(words)


def _tagged(lines: _Lines) -> Iterator[Sentence]:
    parsed: dict[str, tuple[str, str]] = {}  # most tokens repeat, and so share their strings
    for number, line in lines:
        tokens = _tokens(line)
        for token in tokens:
            if token not in parsed:
                if not (match := _TAGGED.fullmatch(token)):
                    raise InputError(
                        f"line {number}: {token[:40]!r} is not word/POS, as most of the corpus is; "
                        "use one form throughout"
                    )
                parsed[token] = match[1], match[2]
        if tokens:
            yield Sentence([parsed[token][0] for token in tokens], [parsed[token][1] for token in tokens])


def _conllu(lines: _Lines) -> Iterator[Sentence]:
    words: list[str] = []
    tags: list[str] = []
    for number, line in lines:
        if not line or line.startswith("#"):
            continue
        if not _CONLLU_ROW.fullmatch(line):
            raise InputError(f"line {number} is not a CoNLL-U row: an id and nine more fields, between tabs")
        position, word, _, universal_tag, own_tag, *_ = (field.strip() for field in line.split("\t"))
        if not position.isdecimal():  # a range of words, or an empty node
            continue
        if position == "1" and words:
            yield Sentence(words, None if set(tags) == {"_"} else tags)
            words, tags = [], []
        if word:
            words.append(word)
            tags.append(own_tag if universal_tag == "_" else universal_tag)
    if words:
        yield Sentence(words, None if set(tags) == {"_"} else tags)


def _corrections(lines: _Lines) -> Iterator[Sentence]:
    for number, line in lines:
        if not line:
            continue
        try:
            runs = _judged_runs(json.loads(line))
        except json.JSONDecodeError as error:
            raise InputError(
                f"line {number} is not one JSON object: {error.msg} at column {error.colno}"
            ) from None
        except (ValueError, RecursionError) as error:
            raise InputError(f"line {number}: {error}") from None
        for run in runs:
            if _SURROGATE.search("".join(run)):
                raise InputError(f"line {number} holds half of a surrogate pair, which is no character")
            if words := [word.strip() for word in run if word.strip()]:
                yield Sentence(words)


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

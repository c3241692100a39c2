"""Corpora with a sentence on each line: plain words, or words with tags."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from segmenters.text.corpus.rows import POSITION, MisplacedError, joined
from segmenters.text.reading import BadLines, Lines
from segmenters.text.samples import Sentence


class Notation(NamedTuple):
    name: str
    #: Its groups are the word and the tag.
    token: re.Pattern[str]


# People's Daily opens a line with an id, and brackets compounds: [中央/n 电台/n]nt
_DAILY_ID = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}(/m)?")
_NOTATIONS = (
    Notation(
        "word/POS",
        re.compile(r"\[?(.+?)(?:\{[a-z]+\d\})?/([A-Za-z][A-Za-z0-9_$!-]*+)(?:\]/?[A-Za-z]*+){0,4}"),
    ),
    # In these two, a tag without a word belongs to a space.
    Notation("word(POS)", re.compile(r"(.*)\(([A-Za-z][A-Za-z0-9_]*+)\)(?:\[\+\w++\])*+")),
    Notation("word_POS", re.compile(r"(.*)_([A-Za-z][A-Za-z0-9$!-]*+)")),
)


def _is_tagged(token: str, notation: Notation) -> bool:
    return not token.isalpha() and "://" not in token and notation.token.fullmatch(token) is not None


def notation_of(tokens: Mapping[str, int]) -> Notation | None:
    """The one that most of the counted tokens have. Identifiers such as user_name do not make a notation."""
    for notation in _NOTATIONS:
        tagged = [token for token in tokens if _is_tagged(token, notation)]
        if 2 * sum(map(tokens.__getitem__, tagged)) > sum(tokens.values()) and (
            notation is _NOTATIONS[0] or not all(map(str.isascii, tagged))
        ):
            return notation
    return None


def has_places(tokens: Mapping[str, int], notation: Notation) -> bool:
    """Whether the tags are B, M, E and S on single characters: 今/B 天/E."""
    matches = (match for token in tokens if (match := notation.token.fullmatch(token)))
    labels = set()
    for match in matches:
        if not POSITION.fullmatch(match[2]) or (len(match[1]) > 1 and not match[1].isascii()):
            return False
        labels.add(match[2][0].upper())
    return "B" in labels or all(token[-1] == "S" for token in tokens)


def _tokens(line: str) -> list[str]:
    tokens = line.split()
    return tokens[1:] if tokens and _DAILY_ID.fullmatch(tokens[0]) else tokens


def read_plain(lines: Lines, bad: BadLines) -> Iterator[Sentence]:
    for number, line in lines:
        words = _tokens(line)
        if len(words) > 1 and not words[0].isalpha():
            other = next((each for each in _NOTATIONS if all(_is_tagged(word, each) for word in words)), None)
            if other and not line.isascii():
                bad.add(number, f"is {other.name}, but most of the corpus is not; use one form throughout")
                continue
        if words:
            yield Sentence(words)


def read_tagged(lines: Lines, bad: BadLines, notation: Notation, places: bool) -> Iterator[Sentence]:
    parsed: dict[str, tuple[str, str]] = {}  # most tokens repeat, and so share their strings
    for number, line in lines:
        tokens = _tokens(line)
        for token in tokens:
            if token not in parsed:
                if not (match := notation.token.fullmatch(token)):
                    cause = f"{token[:40]!r} is not {notation.name}, as most of the corpus is"
                    bad.add(number, f"{cause}; use one form throughout")
                    break
                parsed[token] = match[1], match[2]
        else:
            if pairs := [pair for pair in map(parsed.__getitem__, tokens) if pair[0]]:
                words, tags = [word for word, _ in pairs], [tag for _, tag in pairs]
                try:
                    yield joined(words, tags) if places else Sentence(words, tags)
                except MisplacedError as error:
                    bad.add(number, error)

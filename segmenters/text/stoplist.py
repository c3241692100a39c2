"""Stop lists, in the layouts that people keep them in. A mark of punctuation may itself be on the list."""

import json
import re
from collections.abc import Iterator

from segmenters.text.decoding import numbered_lines
from segmenters.text.reading import HAN, KNOWN_TAG, most

_SEPARATORS = "\t,，、;；| \u3000"
_BETWEEN = f"[{_SEPARATORS}]"
_HAS_HAN = re.compile(f"[{HAN}]")
_HAS_SEPARATOR = re.compile(_BETWEEN)
_NUMBER = r'"?\d++(?:\.\d++)?(?:[eE][-+]\d++)?"?'
_QUOTED = re.compile(r""""([^"\n]++)"|'([^'\n]++)'|“([^“”\n]++)”|‘([^‘’\n]++)’|「([^「」\n]++)」""")
# What may stand around quoted words: the rest of a list in Python, R or JavaScript, or their counts.
_AROUND_QUOTED = re.compile(rf"(?:[\w $.]++(?:=|<-)\s*+\w*+)?(?:[\s\d\[\](){{}}:.-]|{_BETWEEN})*+")
_COUNTED = re.compile(
    rf"(?P<word>\S+?)(?:{_BETWEEN}|[:：])++{_NUMBER}(?:{_BETWEEN}++[a-z]++)?{_BETWEEN}*+"
    rf"|{_NUMBER}(?:{_BETWEEN}|\.\s)++(?P<after>\S++)"
    rf"|(?P<tagged>[{HAN}]++){_BETWEEN}++(?:{KNOWN_TAG.pattern})"
)
_HEADER = re.compile(
    rf"{_BETWEEN}*(?:(?:stop[ _]?)?words?|停用[词詞]|[词詞][语語]?){_BETWEEN}+"
    r"(?:count|freq(?:uency)?|n|[词詞][频頻]|[频頻][率次数數]|次[数數])",
    re.IGNORECASE,
)
_COMMENT = re.compile(r"(?:#|//)++\s*+\w|```|sep=.$")
_WORD_AND_COMMENT = re.compile(r"(\w++)\s++(?:#|//)\s*+\w.*")
_LONGEST_COUNTED = 200


def read_stop_list(text: str) -> list[str]:
    """The words of the list, each once."""
    lines = [(number, trimmed) for number, line in numbered_lines(text) if (trimmed := line.strip())]
    lines = [(number, line) for number, line in lines if not _COMMENT.match(line)]
    if lines and _HEADER.fullmatch(lines[0][1].replace('"', "")):
        del lines[0]
    whole = "\n".join(line for _, line in lines)
    words, has_counts = _from_json(whole), most(_counted, lines)
    if words is None and not has_counts:
        words = _quoted(whole)
    if words is None:
        one_a_line = most(lambda line: not _HAS_SEPARATOR.search(line.strip(_SEPARATORS)), lines)
        words = [word for _, line in lines for word in _of_line(line, has_counts, one_a_line)]
    return list(dict.fromkeys(filter(None, map(str.strip, words))))


def _from_json(text: str) -> list[str] | None:
    try:
        return list(_strings(json.loads(text))) if text.startswith(("[", "{")) else None
    except (ValueError, RecursionError):
        return None


def _strings(value: object) -> Iterator[str]:
    """The key of a count is a word, and that of a list or a string is only its name."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _strings(item)
    elif isinstance(value, dict):
        counts = all(not isinstance(item, str | list | dict) for item in value.values())
        yield from value if counts else _strings(list(value.values()))


def _quoted(text: str) -> list[str] | None:
    """None unless all its words are in quotation marks."""
    words = ["".join(groups) for groups in _QUOTED.findall(text)]
    is_list = any(map(str.isalnum, "".join(words))) and _AROUND_QUOTED.fullmatch(_QUOTED.sub("", text))
    return words if is_list else None


def _counted(line: str) -> str | None:
    """The word of a line that also has its count or its tag."""
    found = _COUNTED.fullmatch(line) if len(line) <= _LONGEST_COUNTED else None
    word = found and (found["word"] or found["after"] or found["tagged"])
    return None if word and len(word) > 1 and _HAS_SEPARATOR.search(word.strip('"')[1:]) else word


def _of_line(line: str, has_counts: bool, one_a_line: bool) -> list[str]:
    is_chinese = bool(_HAS_HAN.search(line))
    if commented := _WORD_AND_COMMENT.fullmatch(line):
        return [commented[1]]
    if (has_counts or is_chinese) and (word := _counted(line)):
        return [word[1:-1] if _QUOTED.fullmatch(word) else word]
    if words := _quoted(line):
        return words
    if one_a_line and not is_chinese:  # New York, or 》），
        return [line.rstrip(",") if line[0].isalpha() else line]
    return _divided(line[1:-1] if line[0] + line[-1] in ("[]", "{}") and len(line) > 4 else line)


def _divided(line: str) -> list[str]:
    """At the separator that leaves the most pieces with no other in them, and then Chinese pieces again."""

    def tidy(pieces: list[str]) -> int:
        return sum(len(piece) == 1 or not _HAS_SEPARATOR.search(piece) for piece in pieces if piece)

    ways = [[piece.strip() for piece in line.split(mark)] for mark in _SEPARATORS if mark in line]
    if len(line) == 1 or not ways:
        return [line]
    pieces = max(ways, key=tidy)
    return [word for piece in pieces for word in (_divided(piece) if _HAS_HAN.search(piece) else [piece])]

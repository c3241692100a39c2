"""Recognises an encoding: each reading of the bytes is costed by how rare its characters are.

Nearly all Big5 is also valid GB18030, so validity alone cannot tell them apart.
"""

import codecs
import functools
import json
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from segmenters.errors import InputError
from segmenters.text.characters import fold
from segmenters.text.charsets import REMEDY, label, line_ends, new_decoder, undecodable

#: Detection looks at this many bytes at most.
SAMPLE_BYTES = 1 << 16
UTF_16 = ("utf-16-le", "utf-16-be")

# Costs are -ln(probability) of a character.
_ASCII_COST, _PUNCTUATION_COST, _RARE_COST, _JUNK_COST = 4, 6, 15, 25
_PLAUSIBLE_MEAN_COST = 10.5
_DECISIVE_LEAD = 8
_PUNCTUATION = "，。、；：？！“”‘’（）《》〈〉「」『』【】—…·‧～％－／．　"
_HAN = re.compile("[\u4e00-\u9fff]")
_SMALL_FORMS = re.compile("[\ufe50-\ufe6b]")
_EVERYDAY_LETTER = re.compile("[\xc0-\u017f\u0386-\u03ce\u0401-\u045f]")
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an Office document; save it as text or CSV",
    b"\xd0\xcf\x11\xe0\xa1\xb1": "an Office document; save it as text or CSV",
    b"\x1f\x8b\x08": "compressed with gzip; decompress it first",
    b"%PDF-1.": "a PDF document; save it as text",
    b"QIEFEN\r\n\x01\x00": "a model or an index",
    b"\x40\x15\x00\x00": (
        "a binary word list of the Sogou or QQ input method (.scel or .qcel); convert it to text first, "
        "for example with imewlconverter"
    ),
}


class _Reading(NamedTuple):
    cost: int
    codec: str
    text: str
    #: How many bytes are valid, if not all are.
    valid_bytes: int | None


def check_is_text(opening: bytes) -> None:
    for magic, kind in _OTHER_FILES.items():
        if opening.startswith(magic):
            raise InputError(f"this is not a text file: it is {kind}")


def detect(sample: bytes, complete: bool, first_line: int = 1, among: tuple[str, ...] = ()) -> str | None:
    """The codec of bytes that have no byte-order mark, or None to ask for more if not `complete`."""
    check_is_text(sample)
    try:
        return _choose(sample[:SAMPLE_BYTES], complete and len(sample) <= SAMPLE_BYTES, first_line, among)
    except InputError:
        if complete or len(sample) >= SAMPLE_BYTES:
            raise
        return None


def _choose(sample: bytes, final: bool, first_line: int, among: tuple[str, ...]) -> str:
    text, valid_bytes = _try_decoding(sample, "utf-8", final)
    if not among and valid_bytes is None:
        return _confirm_utf8(sample, text, final, first_line)
    if not among and b"\0" not in sample and _is_partly_utf8(sample):
        raise undecodable("utf-8", first_line + line_ends(text), sample[valid_bytes:])
    candidates = among or ("utf-8", "gb18030", "cp950", *UTF_16)
    best, second, *_ = sorted(_read(sample, codec, final) for codec in candidates)
    if not (among or _is_chinese(best) or _is_evident_utf16(best)):
        line = first_line + line_ends(text)
        raise InputError(f"line {line} is not UTF-8, nor Chinese in UTF-16, GB18030 or Big5; {REMEDY}")
    if best.valid_bytes is not None:
        before = new_decoder(best.codec).decode(sample[: best.valid_bytes])
        raise undecodable(best.codec, first_line + line_ends(before), sample[best.valid_bytes :])
    if second.valid_bytes is None and second.cost - best.cost < _DECISIVE_LEAD and second.text != best.text:
        raise _ambiguous(best, second, first_line)
    return best.codec


def _confirm_utf8(sample: bytes, text: str, final: bool, first_line: int) -> str:
    """Valid UTF-8 is taken at its word, but for the two kinds of file that are valid by accident."""
    if b"\0" in sample:
        best = min(_read(sample, codec, final) for codec in ("utf-8", *UTF_16))
        if best.valid_bytes is None and _is_evident_utf16(best):
            return best.codec
    elif _is_jumble(text):
        other = _read(sample, "gb18030", final)
        if other.valid_bytes is None and _is_chinese(other):
            raise _ambiguous(_read(sample, "utf-8", final), other, first_line)
    return "utf-8"


def _try_decoding(sample: bytes, codec: str, final: bool) -> tuple[str, int | None]:
    """The text up to the first invalid byte, and that byte's offset."""
    try:
        return new_decoder(codec).decode(sample, final), None
    except UnicodeDecodeError as error:
        return new_decoder(codec).decode(sample[: error.start]), error.start


def _read(sample: bytes, codec: str, final: bool) -> _Reading:
    text, valid_bytes = _try_decoding(sample, codec, final)
    if valid_bytes is not None:
        text = codecs.getincrementaldecoder(codec)("replace").decode(sample, final)
    return _Reading(_cost(text), codec, text, valid_bytes)


@functools.cache
def _costs() -> dict[str, int]:
    stored = json.loads(Path(__file__).with_name("character_costs.json").read_bytes())["costs"]
    costs = dict.fromkeys([*map(chr, range(0xA0)), *map(chr, range(0xE000, 0xF900)), "\ufffd"], _JUNK_COST)
    costs |= {char: int(cost) for cost, chars in stored.items() for char in chars}
    costs |= dict.fromkeys(fold(_PUNCTUATION), _PUNCTUATION_COST)
    return costs | dict.fromkeys([*map(chr, range(0x20, 0x7F)), *"\t\r\n"], _ASCII_COST)


def _cost(text: str) -> int:
    costs = _costs()
    # Folding would hide that the small forms are rare.
    return sum(costs.get(char, _RARE_COST) for char in fold(_SMALL_FORMS.sub("\u25a1", text)))


def _is_chinese(reading: _Reading) -> bool:
    wide = re.sub("[ -~\t\r\n]+", "", reading.text)
    return _cost(wide) <= _PLAUSIBLE_MEAN_COST * len(wide)


def _is_evident_utf16(reading: _Reading) -> bool:
    """Other encodings would need a NUL byte beside each of these spaces and line ends."""
    blanks = any(blank in reading.text for blank in " \t\r\n")
    return reading.codec in UTF_16 and (blanks or _is_chinese(reading)) and "\0" not in reading.text


def _is_jumble(text: str) -> bool:
    """A few GB18030 words are valid UTF-8 too, as odd letters of unrelated scripts."""
    if re.search("[\u0800-\U0010ffff]", text):
        return False
    letters = set(re.sub("[a-zA-Z][\u0300-\u036f]+|[\0-\x7f\xa0-\xbf×÷]", "", text))
    scripts = {unicodedata.name(char, "?").split()[0] for char in letters}
    return len(scripts) > 1 or not all(map(_EVERYDAY_LETTER.match, letters))


def _is_partly_utf8(sample: bytes) -> bool:
    """Whether some line is Chinese in UTF-8, give or take a damaged character."""
    lines = sample.decode("utf-8", "replace").splitlines()
    return any(len(_HAN.findall(line)) >= 2 + 2 * line.count("\ufffd") for line in lines)


def _ambiguous(one: _Reading, other: _Reading, first_line: int) -> InputError:
    pairs = zip(one.text.splitlines(), other.text.splitlines(), strict=False)
    number, (this, that) = next(
        ((number, pair) for number, pair in enumerate(pairs, first_line) if pair[0] != pair[1]),
        (first_line, (one.text, other.text)),
    )
    return InputError(
        f"the encoding is ambiguous: line {number} is {this[:20]!r} in {label(one.codec)} "
        f"and {that[:20]!r} in {label(other.codec)}; {REMEDY}"
    )

"""Lines of a dictionary file, each read by its own shape. A reader gives None for another shape."""

import re

from segmenters.text.reading import HAN, KNOWN_TAG
from segmenters.text.wordlist.rows import NUMBER, TAG, Row, frequency_of
from segmenters.text.wordlist.tables import cells_of, unnamed_cells

TIDY_JIEBA_LINE = re.compile(r"(\w++)(?: ([0-9]{1,18})(?: ([a-z]++))?)?")

_TIDY_HANLP_LINE = re.compile(rf"(\w*[{HAN}]) ([a-z]++) ([0-9]{{1,18}})")
_HAS_HAN = re.compile(f"[{HAN}]")
_VOWELS = "aeiouvüāáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"
_SYLLABLE = re.compile(rf"(?:[zcs]h|[b-df-hj-np-tw-z])?[{_VOWELS}]{{1,3}}:?(?:ng|n|r)?[1-5]?", re.IGNORECASE)
# QQ Pinyin lists a word's other readings, each with its weight, after commas.
_SOGOU_LINE = re.compile(
    r"('?[a-z]++(?:'[a-z]++)*+)\s++([^\s,]++)(?:\s++(\d++))?((?:,\s*+[a-z']++\s++\d++)*+),?"
)
_CEDICT_LINE = re.compile(r"\S++ (\S++) \[[^\]]*+\] /.*/")
_LAC_LINE = re.compile(r"(.*[^/\s])/([A-Za-z][A-Za-z0-9_-]*+)")
_UNITS = frozenset("hsmgltd")  # 公里/h is no word with a tag
_LONGEST_LINE = 1000  # that is worth trying every shape on


def any_entry(line: str, delimiter: str | None) -> Row | None:
    """Only an empty row gives None here."""
    if delimiter and (delimiter in line or line.startswith('"')):
        return _sure_hanlp_entry(line, delimiter) or unnamed_cells(cells_of(line, delimiter))
    line = line.strip()
    if line.isalpha():
        return Row(line)
    if tidy := TIDY_JIEBA_LINE.fullmatch(line):  # a short cut for large lists
        return Row(tidy[1], int(tidy[2]) if tidy[2] else None, tidy[3])
    if "\t" in line or re.fullmatch(r'"([^"]|"")+"', line):
        return _sure_hanlp_entry(line) or unnamed_cells(cells_of(line, "\t"))
    # A row among lines that have only their word. 1,000 is a word, not a row.
    if row := re.fullmatch(
        r'("[^"]+"|[^,;，]*[^\d,;，])[,;，] *(\d+|(?=[,;]))(?:[,;，] *([A-Za-z]*))?', line
    ):
        return unnamed_cells([row[1].strip('" '), row[2], row[3] or ""])
    return _sure_hanlp_entry(line) or sogou_entry(line) or _sure_lac_entry(line) or _jieba_entry(line)


def hanlp_entry(line: str, delimiter: str | None = None) -> Row | None:
    """A word, then pairs of tag and frequency. It gets their sum, and the commonest tag."""
    if not delimiter and (tidy := _TIDY_HANLP_LINE.fullmatch(line)):  # a short cut for large lists
        return Row(tidy[1], int(tidy[3]), tidy[2])
    fields = [] if len(line) > _LONGEST_LINE else line.split(None if delimiter == "\t" else delimiter)
    fields = [field.strip() for field in fields if field.strip()]
    pairs: list[tuple[str, int]] = []
    while len(fields) > 2 and fields[-1].isdecimal() and _may_be_tag(fields[-2], fields[-3], bool(pairs)):
        frequency = frequency_of(fields.pop())
        pairs.insert(0, (fields.pop(), frequency))
    if (
        not pairs
        or '"' in line
        or (len(fields) > 1 and (delimiter not in (None, "\t") or fields[-1].isdecimal()))
    ):
        return None
    return Row(" ".join(fields), sum(count for _, count in pairs), max(pairs, key=lambda pair: pair[1])[0])


def _may_be_tag(field: str, before: str, more_pairs: bool) -> bool:
    """In "machine learning 5" and "华为 Mate 60" it is not."""
    if KNOWN_TAG.fullmatch(field):
        return True
    after_word = not before.isascii() or before.isdecimal() or more_pairs
    return bool(TAG.fullmatch(field)) and (field.islower() or field.isupper()) and after_word


def _sure_hanlp_entry(line: str, delimiter: str | None = None) -> Row | None:
    row = hanlp_entry(line, delimiter)
    return row if row and KNOWN_TAG.fullmatch(row.tag or "") else None


def lac_entry(line: str) -> Row | None:
    """word/TAG."""
    match = _LAC_LINE.fullmatch(line.strip()) if len(line) <= _LONGEST_LINE else None
    if not match or (match[1].isascii() and not (KNOWN_TAG.fullmatch(match[2]) and match[2] not in _UNITS)):
        return None
    return Row(match[1], None, match[2])


def _sure_lac_entry(line: str) -> Row | None:
    row = lac_entry(line)
    if row and KNOWN_TAG.fullmatch(row.tag or "") and row.tag not in _UNITS and _HAS_HAN.search(row.word):
        return one_word(row)
    return None


def one_word(row: Row) -> Row:
    if re.search(r"/[A-Za-z]+\s", row.word):
        raise ValueError("holds several tagged words; give one entry a line")
    return row


def sogou_entry(line: str, among_its_kind: bool = False) -> Row | None:
    """'pin'yin, then the word. An input method's weight of 0 does not ask for a split."""
    match = _SOGOU_LINE.fullmatch(line.strip())
    if not match or not _HAS_HAN.search(match[2]):
        return None
    first, *others = match[1].split("'")
    if first and not (
        among_its_kind or match[4] or (others and all(map(_SYLLABLE.fullmatch, [first, *others])))
    ):
        return None  # it's 好
    return Row(match[2], frequency_of(match[3] or "0") or None)


def entry_with_reading(line: str) -> Row | None:
    """A word, a syllable for each of its characters, and perhaps a weight, in any order."""
    fields = re.findall(r"[^\s,;'|()\"]+", line[:_LONGEST_LINE])
    syllables = [field for field in fields if _SYLLABLE.fullmatch(field)]
    weights = [field for field in fields if NUMBER.fullmatch(field.removesuffix("%"))]
    words = [field for field in fields if _HAS_HAN.search(field)]
    if len(words) != 1 or len(weights) > 1 or len(fields) != 1 + len(syllables) + len(weights):
        return None
    if len(syllables) not in (len(words[0]), len(_HAS_HAN.findall(words[0]))):
        return None
    return Row(words[0], weight_of(weights[0] if weights else ""))


def weight_of(cell: str) -> int | None:
    return (frequency_of(cell) or None) if cell.isdecimal() else None


def cedict_entry(line: str) -> Row | None:
    """The simplified spelling, which matches the traditional one too."""
    match = _CEDICT_LINE.fullmatch(line.strip())
    return Row(match[1]) if match else None


def labelled_entry(line: str) -> Row | None:
    """A word and a label in Chinese, with a frequency before or after the label."""
    word, *others = re.findall(r"[^\s,;]+", line) or [""]
    labels = [field for field in others if field.isalpha() and _HAS_HAN.match(field)]
    counts = [field for field in others if field.isdecimal()]
    if len(labels) != 1 or len(counts) > 1 or len(others) != 1 + len(counts) or '"' in line:
        return None
    return Row(word, frequency_of(counts[0]) if counts else None, labels[0])


def _jieba_entry(line: str) -> Row:
    """Reads from the right, because the word may hold spaces."""
    match line.rsplit(None, 2):
        case [word, frequency, tag] if frequency.isdecimal() and _is_tag_after_frequency(word, tag):
            return Row(word, frequency_of(frequency), tag)
        case [word, tag, frequency] if frequency.isdecimal() and KNOWN_TAG.fullmatch(tag):
            return Row(word, frequency_of(frequency), tag)
        case [word, number, tag] if NUMBER.fullmatch(number) and KNOWN_TAG.fullmatch(tag):
            return Row(word, frequency_of(number), tag)
    if any(KNOWN_TAG.fullmatch(tag) for tag in re.findall(r"\s\d++\s++(\w++)(?=\s)", line)):
        raise ValueError("there is more after the frequency and the tag; give one entry a line")
    match line.rsplit(None, 1):
        case [word, last] if last.isdecimal() or (NUMBER.fullmatch(last) and not word[-1].isascii()):
            return Row(word, frequency_of(last))
        case [word, last] if KNOWN_TAG.fullmatch(last) or (
            TAG.fullmatch(last) and last.islower() and not word[-1].isascii()
        ):
            return Row(word, None, last)
    return Row(line)


def _is_tag_after_frequency(word: str, tag: str) -> bool:
    """In "iPhone 15 Pro" it is not."""
    return bool(KNOWN_TAG.fullmatch(tag) or (TAG.fullmatch(tag) and (tag.islower() or not word.isascii())))

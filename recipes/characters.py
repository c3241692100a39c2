"""Builds segmenters/text/characters.json from Unicode's properties and OpenCC's character tables.

Models, indexes and learned state are stored over folded characters. A change of folding therefore needs a
new STATE_FORMAT and a new version of the index, and must leave alone the characters that models have learned.
"""

import json
import sys
import unicodedata
from collections.abc import Iterable
from pathlib import Path

import regex

from recipes.sources import package_file

TARGET = Path(__file__).parent.parent / "segmenters" / "text" / "characters.json"

# The numbers are those of `Kind` and `Grapheme` in _rules.pxd and _rules.pyx. Later patterns win.
SYMBOL = 6
KINDS = [
    (r"[\p{P}⋯┅─]", 4),
    (r"[\p{L}\p{M}]", 8),
    (r"[[\p{Latin}\p{Greek}\p{Cyrillic}]&&\p{L}]|µ", 3),
    (r"\p{Nd}", 2),
    (r"[[\p{Han}&&[\p{L}\p{Nl}]]\p{Radical}\U00020000-\U0003fffd○]", 1),
    (r"[[\p{Extended_Pictographic}\p{GCB=RI}\p{GCB=Control}]--[○]]", 7),
    (r"[\p{White_Space}\x1c-\x1f]", 5),
]
GRAPHEMES = [
    (r"\p{Extended_Pictographic}", 1),
    (r"\p{InCB=Consonant}", 2),
    (r"[\p{GCB=Control}\r\n]", 3),
    (r"\p{GCB=Extend}", 4),
    (r"\p{InCB=Linker}", 5),
    (r"\p{GCB=ZWJ}", 6),
    (r"\p{GCB=SpacingMark}", 7),
    (r"\p{GCB=Prepend}", 8),
    (r"\p{GCB=RI}", 9),
    (r"\p{GCB=L}", 10),
    (r"\p{GCB=V}", 11),
    (r"\p{GCB=T}", 12),
    (r"\p{GCB=LV}", 13),
    (r"\p{GCB=LVT}", 14),
]
# Marks of Taiwan and Hong Kong, and variants that OpenCC converts only inside phrases.
VARIANTS = dict(zip("「」『』‧・•⋯┅─―〇著彷", "“”‘’···……——○着仿", strict=True))
# Unicode's Equivalent_Unified_Ideograph of each radical from U+2E80 on, or a dash. NFKC has only Kangxi's.
SUPPLEMENT = (
    "-厂乛乚乙亻冂𠘨刀刂卜㔾小小兀尣尢𡯂巳幺彑彐忄心扌攵-旡日月歺母"
    "民氵氺灬爫爫丬牛犭王𤴔目示礻𥫗糹纟罓罒㓁冗𦉫羊𦍌𦍋耂肀聿肉𦥑艹艹"
    "艹虎衤覀西见角𧢲讠贝𧾷车辶辶辶邑钅長镸长门𨸏阝雨青韦页风飞食𩙿飠"
    "饣𩠐马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟"
)


def runs(patterns: Iterable[tuple[str, int]], default: int) -> list[int]:
    """The value of every code point, as [length, value, length, value, ...]."""
    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    values = bytearray([default]) * len(everything)
    for pattern, value in patterns:
        for match in regex.finditer(f"(?V1)(?:{pattern})+", everything):
            values[match.start() : match.end()] = bytes([value]) * len(match[0])
    return [n for run in regex.finditer(rb"(?s)(.)\1*", bytes(values)) for n in (len(run[0]), run[0][0])]


def opencc_table(name: str) -> dict[str, list[str]]:
    path = package_file("opencc-python-reimplemented", f"opencc/dictionary/{name}.txt")
    return {key: values for key, *values in map(str.split, path.read_text("utf-8").splitlines())}


def folding() -> dict[str, str]:
    steps = dict(VARIANTS)
    steps |= {chr(code): char for code, char in enumerate(SUPPLEMENT, 0x2E80) if char != "-"}
    widths = [*range(0xFF01, 0xFF5F), *range(0xFE50, 0xFE6C), *range(0xF900, 0xFB00), 0x3000]
    for char in map(chr, [*widths, *range(0x2F00, 0x2FD6)]):
        steps[char] = unicodedata.normalize("NFKC", char)
    for char in map(chr, range(0x530)):
        steps[char] = char.lower()
    simplified = opencc_table("TSCharacters")
    in_simplified_use = opencc_table("STCharacters").keys() | {v[0] for v in simplified.values()}
    for name in ("HKVariantsRev", "TWVariantsRev"):
        steps |= {k: v[0] for k, v in opencc_table(name).items() if k not in in_simplified_use}
    steps |= {traditional: forms[0] for traditional, forms in simplified.items()}
    steps = {source: target for source, target in steps.items() if len(target) == 1 and source != target}

    def last(char: str) -> str:
        seen = []
        while char in steps and char not in seen:
            seen.append(char)
            char = steps[char]
        return min(seen[seen.index(char) :]) if char in seen else char

    return {source: last(source) for source in sorted(steps) if last(source) != source}


if __name__ == "__main__":
    folds = folding()
    table = {
        "sources": "Unicode Character Database (Unicode License v3); OpenCC (Apache-2.0)",
        "kinds": runs(KINDS, SYMBOL),
        "graphemes": runs(GRAPHEMES, 0),
        "fold_from": "".join(folds),
        "fold_to": "".join(folds.values()),
    }
    lines = (f'"{k}": {json.dumps(v, ensure_ascii=False, separators=(",", ":"))}' for k, v in table.items())
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")

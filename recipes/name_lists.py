"""The word lists of the finder of names, folded, and what LAC takes each listed word for."""

import functools
import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

from recipes import lexicon, sources, tag_sources, teachers
from segmenters.text.characters import fold

_Said = TypeVar("_Said")

#: LAC's tags for the kinds of name.
LAC_NAMES = ("PER", "LOC", "ORG")
_LONGEST, _LONGEST_ASKED = 16, 8


class Lists(NamedTuple):
    #: each word's tag and count
    jieba: dict[str, tuple[str, int]]
    cutword: dict[str, tuple[str, int]]
    cutword_phrases: dict[str, tuple[str, int]]
    #: each word's kind or field
    cedict: dict[str, str]
    thuocl: dict[str, str]
    #: each word's count, in text that a machine cut
    jionlp: dict[str, int]
    companies: set[str]
    stocks: set[str]
    brands: set[str]
    divisions: set[str]


def _folded(pairs: Iterable[tuple[str, _Said]]) -> dict[str, _Said]:
    """A word's simplified spelling speaks for those that fold to it."""
    listed = [(word, said) for word, said in pairs if len(word) <= _LONGEST]
    found: dict[str, _Said] = {}
    for key, (word, said) in zip(
        fold("\n".join(word for word, _ in listed)).split("\n"), listed, strict=True
    ):
        if key == word or key not in found:
            found[key] = said
    return found


def _rows(name: str) -> dict[str, str]:
    """From each word of a list in WORDS_DIR to its count, which may be empty."""
    path = Path(os.environ.get("WORDS_DIR", ""), f"{name}.txt")
    if not path.is_file():
        raise SystemExit(f"Set WORDS_DIR to the folder with {path.name} that docs/finder.md describes.")
    rows = (line.split("\t") for line in path.read_text("utf-8").splitlines())
    return _folded((row[0], row[1]) for row in rows)


@functools.cache
def lists() -> Lists:
    thuocl = json.loads(sources.package_file("harvesttext", "harvesttext/resources/THUOCL.json").read_bytes())
    return Lists(
        jieba=_folded((word, (tag or "", count or 0)) for word, count, tag in sources.jieba_words()),
        cutword=_folded((word, (tag, count)) for word, count, tag in lexicon.cutword_list("dict")),
        cutword_phrases=_folded((word, (tag, n)) for word, n, tag in lexicon.cutword_list("unionwords")),
        cedict=_folded(tag_sources.cedict_kinds().items()),
        thuocl=_folded((word, field) for field, words in thuocl.items() for word in words),
        jionlp={word: int(count) for word, count in _rows("jionlp-counts").items()},
        companies=set(_rows("company-short")),
        stocks=set(_rows("stocks")),
        brands=set(_rows("osm-brands")),
        divisions=set(_rows("divisions")),
    )


@functools.cache
def lac_opinions() -> dict[str, str]:
    """LAC knows far more names than the open text holds, so it is asked about each word that may be one.

    The tag is "" if LAC cuts the word, and ends in "?" if it takes a name for something else in a sentence.
    """
    known = lists()
    words = known.jionlp.keys() | known.stocks | known.brands
    proper = ("nr", "nrfg", "nrt", "ns", "nt", "nz", "j")
    words |= {word for word, (tag, _) in known.jieba.items() if tag in proper and len(word) <= 6}
    words |= {word for word, (tag, _) in known.cutword.items() if tag == "NR"}
    words |= {word for word, (tag, count) in known.cutword_phrases.items() if tag == "NR" and count}
    words |= {word for word, kinds in known.cedict.items() if cedict_name(kinds)}
    asked = sorted(word for word in words if 1 < len(word) <= _LONGEST_ASKED and lexicon.is_chinese(word))
    alone = dict(zip(asked, teachers.lac_opinions(asked), strict=True))
    names = [word for word in asked if alone[word] in LAC_NAMES]
    again = zip(names, teachers.lac_opinions(names, "是", "的"), strict=True)
    return alone | {word: f"{alone[word]}?" for word, tag in again if tag != alone[word]}


def cedict_name(kinds: str) -> str | None:
    return next((kind for kind in ("person", "place", "organisation", "proper") if kind in kinds), None)

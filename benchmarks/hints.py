"""What hints find and what they spare, beside the same entries forced as words."""

import argparse
import json
from collections.abc import Iterable, Sequence
from itertools import accumulate
from pathlib import Path

import segmenters
from benchmarks import corpora
from benchmarks.timing import table
from recipes.characters import opencc_table
from segmenters.base import Segmenter
from segmenters.evaluation import compare
from segmenters.learning.dictionary import Dictionary, Entry, EntryKind
from segmenters.registry import SHIPPED

TERMS = Path(__file__).parent.parent / "tests" / "segmenters" / "learning" / "terms.jsonl"
#: A hint, a sentence in which it is not meant, and the word that it would break there.
TRAPS = [
    ("美的", "这是最完美的结局。", "完美"),
    ("京东", "他住在北京东路。", "北京"),
    ("华为", "他的才华为人所知。", "才华"),
    ("得物", "他们获得物质奖励。", "获得"),
    ("和尚", "已报名的和尚未报名的同学都要来。", "尚未"),
]


def cut(model: Segmenter, words: Iterable[str], kind: EntryKind, texts: Sequence[str]) -> list[list[str]]:
    gaps = model.analyse(texts)
    Dictionary(Entry(word, kind) for word in words).apply(gaps)
    return gaps.words()


def missed_words(model: Segmenter, gold: Sequence[Sequence[str]]) -> set[str]:
    """What a user would list: the words of two characters or more that the model got wrong somewhere."""
    missed = set()
    for words, found in zip(gold, model.cut_many(["".join(words) for words in gold]), strict=True):
        placed = set(zip(accumulate(map(len, found)), found, strict=True))
        missed |= {word for _, word in set(zip(accumulate(map(len, words)), words, strict=True)) - placed}
    return {word for word in missed if 2 <= len(word) <= 20}


def terms_table() -> str:
    cases = [json.loads(line) for line in TERMS.read_bytes().splitlines()]
    meant = [(text, f"|{case['term']}|") for case in cases for text in (case["taught"], *case["others"])]
    spared = [(text, word) for _, text, word in TRAPS]
    hints = [case["term"] for case in cases] + [hint for hint, _, _ in TRAPS]
    traditional = str.maketrans({key: forms[0] for key, forms in opencc_table("STCharacters").items()})

    def count(model: Segmenter, words: Sequence[str], pairs: Sequence[tuple[str, str]]) -> str:
        counts = []
        for script in ({}, traditional):
            found = cut(model, words, "hint", [text.translate(script) for text, _ in pairs])
            lines = (f"|{'|'.join(each)}|" for each in found)
            counts.append(sum(w.translate(script) in line for (_, w), line in zip(pairs, lines, strict=True)))
        return " / ".join(map(str, counts))

    rows = []
    for name in SHIPPED:
        model = segmenters.load(name)
        counts = [count(model, words, pairs) for pairs in (meant, spared) for words in ([], hints)]
        rows.append([f"`{name}`", *counts])
    header = ["Model", "Terms found, of 88", "With hints", "Common words uncut, of 5", "With hints"]
    return table(header, rows)


def corpora_table(model: Segmenter, names: Sequence[str]) -> str:
    rows = []
    for name in names:
        gold = corpora.gold(name)
        texts, listed = corpora.texts(name), missed_words(model, gold)
        alone, forced, hinted = (
            compare(gold, found)
            for found in (
                model.cut_many(texts),
                cut(model, listed, "word", texts),
                cut(model, listed, "hint", texts),
            )
        )
        gains = (f"{scores.f1 - alone.f1:+.1f}" for scores in (forced, hinted))
        rows.append([name, len(listed), *gains, *(f"{s.crossings:.1f}" for s in (alone, forced, hinted))])
    header = ["Corpus", "Entries", "F1 gain as words", "As hints", "Crossings alone", "As words", "As hints"]
    return table(header, rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="crf")
    parser.add_argument("corpora", nargs="*", default=[f"{name}-test" for name in corpora.TEST_SETS])
    arguments = parser.parse_args()
    print(terms_table(), corpora_table(segmenters.load(arguments.model), arguments.corpora), sep="\n\n")

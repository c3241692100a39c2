"""Texts and random queries on which every engine must agree with `find`."""

import random

import qiefen
from tests.support.users import TERMS

#: What some engine's query language, tokenizer or storage treats specially.
SYNTAX = [
    *"\"'*&|!:()^+-%_\\?.,;{}$\0\x01\x7f\x85",
    "''",
    "OR",
    "AND",
    "NOT",
    "NEAR",
    "<->",
    ":*",
    "--",
    "0u2a",
]
ODD = [
    "𠮷",
    "😀",
    "👩\u200d👩\u200d👧",
    "❤\ufe0f",
    "\u200b",
    "\xad",
    " ",
    "\n",
    "\u3000",
    "\ud800",
    "\uffff",
    "，",
]
FOREIGN = [
    "iPhone15",
    "ＶＩＰ",
    "C++",
    "3.14",
    "2024-01-05",
    "art",
    "restart",
    "se",
    "é",
    "ありがとう",
    "a" * 90,
]
WORDS = ["和", "服务", "和服", "产品", "圖書館", "图书", "⼈⺠", "面", "挂面", "哈哈", "年"]


def texts(seed=0):
    chance, pieces = random.Random(seed), SYNTAX + ODD + FOREIGN + WORDS * 3
    sentences = [text for term in TERMS[:25] for text in (term.taught, *term.others)]
    return ["", " ", "，", *sentences, *("".join(chance.choices(pieces, k=9)) for _ in range(120))]


def queries(among, count, seed=0):
    """Stretches and words of the texts, so that many are found and many only just are not."""
    chance, found = random.Random(seed), ["", " ", *SYNTAX, *ODD, *FOREIGN]
    for text in chance.choices(list(filter(None, among)), k=count):
        starts = chance.choices(range(len(text)), k=2)
        parts = [text[start : start + chance.choice([1, 2, 2, 3, 4, 9])] for start in starts]
        found.append(
            " ".join(chance.sample([*parts, chance.choice(qiefen.cut(text))], chance.choice([1, 1, 2])))
        )
    return found


def found_by(pipeline, among, query):
    return {number for number, text in enumerate(among) if pipeline.find(text, query)}

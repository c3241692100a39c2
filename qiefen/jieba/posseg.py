"""`jieba.posseg`: words with their parts of speech, spelled as jieba spells them."""

import functools
from collections.abc import Iterator
from typing import Any

from qiefen import jieba
from qiefen.jieba.tokenizer import Text, Tokenizer, text_of

_FLAGS = {"nx": "eng", "w": "x"}
_PARTICLES = {"的": "uj", "了": "ul", "着": "uz", "著": "uz", "地": "uv", "得": "ud", "过": "ug", "過": "ug"}


@functools.total_ordering
class pair:
    """Unpacks as (word, flag)."""

    def __init__(self, word: str, flag: str) -> None:
        self.word, self.flag = word, flag

    def __iter__(self) -> Iterator[str]:
        return iter((self.word, self.flag))

    def __str__(self) -> str:
        return f"{self.word}/{self.flag}"

    def __repr__(self) -> str:
        return f"pair({self.word!r}, {self.flag!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, pair) and tuple(self) == tuple(other)

    def __lt__(self, other: "pair") -> bool:
        return tuple(self) < tuple(other)

    def __hash__(self) -> int:
        return hash(self.word)

    def encode(self, arg: str) -> bytes:
        return str(self).encode(arg)


class POSTokenizer:
    """It has the methods of its `tokenizer` too, such as `add_word`."""

    def __init__(self, tokenizer: Tokenizer | None = None) -> None:
        self.tokenizer = tokenizer or Tokenizer()

    def __repr__(self) -> str:
        return f"<POSTokenizer tokenizer={self.tokenizer!r}>"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "tokenizer":  # asked while it is unpickled
            raise AttributeError(name)
        return getattr(self.tokenizer, name)

    def cut(self, sentence: Text, HMM: bool = True) -> Iterator[pair]:
        yield from self.lcut(sentence)

    def lcut(self, sentence: Text, HMM: bool = True) -> list[pair]:
        return [pair(word, flag) for word, flag in self.flagged(sentence)]

    def flagged(self, sentence: Text) -> list[tuple[str, str]]:
        """As `lcut`, in plain tuples."""
        pipeline = self.tokenizer.pipeline
        text, dictionary = text_of(sentence), pipeline.dictionary
        tagged = pipeline.tag(text, self.tokenizer.mode)
        if self.tokenizer.may_divide(text):
            tagged = [
                (part, tag if part == word else pipeline.tagger.tag([part])[0])
                for word, tag in tagged
                for part in self.tokenizer.parts_of(word)
            ]
        if dictionary is None or not dictionary.has_tags:
            return [(word, _flag(word, tag)) for word, tag in tagged]
        return [(word, dictionary.tag_of(word) or _flag(word, tag)) for word, tag in tagged]


def _flag(word: str, tag: str) -> str:
    return _PARTICLES.get(word, tag) if tag == "u" else _FLAGS.get(tag) or tag.lower()


dt = POSTokenizer(jieba.dt)
initialize = jieba.initialize


def cut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> Iterator[pair]:
    return dt.cut(sentence)


def lcut(sentence: Text, HMM: bool = True, use_paddle: bool = False) -> list[pair]:
    return dt.lcut(sentence)

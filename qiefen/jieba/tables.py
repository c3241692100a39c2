"""jieba's `FREQ` and `user_word_tag_tab`, which programs change to take their words back. They are views."""

from collections.abc import Iterator, MutableMapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qiefen.jieba.tokenizer import Tokenizer


class Frequencies(MutableMapping[str, int]):
    """It lists the user's own words, and also answers for everyday ones."""

    def __init__(self, tokenizer: "Tokenizer") -> None:
        self._tokenizer = tokenizer

    def __getitem__(self, word: str) -> int:
        count = self._tokenizer.get_FREQ(word)
        if count is None:
            raise KeyError(word)
        return count

    def __setitem__(self, word: str, count: int) -> None:
        self._tokenizer.add_word(word, count)

    def __delitem__(self, word: str) -> None:
        self[word]
        self._tokenizer.forget(word)

    def __iter__(self) -> Iterator[str]:
        return (entry.word for entry in self._tokenizer.pipeline.entries)

    def __len__(self) -> int:
        return len(self._tokenizer.pipeline.dictionary or ())


class Tags(MutableMapping[str, str]):
    def __init__(self, tokenizer: "Tokenizer") -> None:
        self._tokenizer = tokenizer

    def __getitem__(self, word: str) -> str:
        dictionary = self._tokenizer.pipeline.dictionary
        if dictionary is None or (tag := dictionary.tag_of(word)) is None:
            raise KeyError(word)
        return tag

    def __setitem__(self, word: str, tag: str) -> None:
        self._tokenizer.add_word(word, self._tokenizer.get_FREQ(word) or None, tag)

    def __delitem__(self, word: str) -> None:
        self[word]
        self._tokenizer.pipeline.add_hints([word])

    def __iter__(self) -> Iterator[str]:
        return (entry.word for entry in self._tokenizer.pipeline.entries if entry.tag)

    def __len__(self) -> int:
        return sum(1 for _ in self)

"""jieba's `Tokenizer`, as a thin caller of a Pipeline."""

import functools
import operator
import os
import re
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from types import MappingProxyType
from typing import IO, Any, Literal

from qiefen.jieba.tables import Frequencies, Tags
from segmenters.errors import WrongTypeError
from segmenters.notices import warn
from segmenters.pipeline import Pipeline
from segmenters.search import search_offsets
from segmenters.text._tokens import placed
from segmenters.text.characters import fold
from segmenters.text.common_words import CORPUS_WORDS, common_words
from segmenters.text.decoding import decode
from segmenters.text.entries import Entry
from segmenters.text.wordlist import read_dictionary

Text = str | bytes
FileName = str | os.PathLike[str]

_RUN_OF_SPACE = re.compile(r"\s\s")
_ONE_SPACE = re.compile(r"\r\n|\s")
#: The full mode looks for words in windows that overlap, since search mode thins out a very long word.
_STRIDE, _WINDOW = 50, 99

_starting = threading.Lock()


class Tokenizer:
    """`HMM` and `use_paddle` are accepted and have no effect: the model always finds new words."""

    #: A tokenizer that an earlier release pickled has no mode of its own, and goes on cutting as it did.
    mode: Literal["default", "coarse"] = "default"
    #: From a folded word to the lengths of the parts into which `suggest_freq` was told to cut it.
    _told: Mapping[str, tuple[int, ...]] = MappingProxyType({})
    #: The sum of jieba's frequencies. Programs change it, and that has no effect.
    total = CORPUS_WORDS

    def __init__(self, dictionary: FileName | None = None) -> None:
        self.mode = "coarse"
        self.dictionary = None if dictionary is None else os.path.abspath(dictionary)
        self.tmp_dir: str | None = None
        self.cache_file: str | None = None
        self._pipeline: Pipeline | None = None
        self._frequencies: dict[str, int] = {}

    def __repr__(self) -> str:
        return f"<Tokenizer dictionary={self.dictionary!r}>"

    @property
    def pipeline(self) -> Pipeline:
        """The Pipeline behind it, which can be corrected. Set it to use a pulled one."""
        if self._pipeline is None:
            with _starting:
                self._pipeline = self._pipeline or _new_pipeline(self.dictionary)
        return self._pipeline

    @pipeline.setter
    def pipeline(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline

    @property
    def FREQ(self) -> Frequencies:
        return Frequencies(self)

    @property
    def user_word_tag_tab(self) -> Tags:
        return Tags(self)

    @property
    def initialized(self) -> bool:
        return self._pipeline is not None

    def initialize(self, dictionary: FileName | None = None) -> None:
        if dictionary:
            self.set_dictionary(dictionary)
        self.check_initialized()

    def check_initialized(self) -> None:
        self.pipeline  # noqa: B018

    def set_dictionary(self, dictionary_path: FileName) -> None:
        """Starts again with the file's words as hints. The model keeps the words that it knows."""
        self._pipeline = _new_pipeline(dictionary_path)
        self.dictionary, self._frequencies, self._told = os.path.abspath(dictionary_path), {}, {}

    def cut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        yield from self.lcut(sentence, cut_all)

    def lcut(
        self, sentence: Text, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> list[str]:
        text = sentence if isinstance(sentence, str) else text_of(sentence)
        words = (self._pipeline or self.pipeline).cut(text, "default" if cut_all else self.mode)
        if self.may_divide(text):
            words = self._divided(words)
        return self._all_words(text, words) if cut_all else words

    def cut_for_search(self, sentence: Text, HMM: bool = True) -> Iterator[str]:
        yield from self.lcut_for_search(sentence)

    def lcut_for_search(self, sentence: Text, HMM: bool = True) -> list[str]:
        return [word for word, _, _ in self.for_search(text_of(sentence), self.mode)]

    def tokenize(
        self, unicode_sentence: str, mode: str = "default", HMM: bool = True
    ) -> Iterator[tuple[str, int, int]]:
        if not isinstance(unicode_sentence, str):
            raise WrongTypeError(f"offsets need a str, not {type(unicode_sentence).__name__}")
        if mode == "default":
            yield from placed(self.lcut(unicode_sentence))
        else:
            yield from self.for_search(unicode_sentence, self.mode)

    def load_userdict(self, f: FileName | IO[Any] | Iterable[Text]) -> None:
        """Its words become hints, and those with a frequency of 0 strings to split."""
        if isinstance(f, str | os.PathLike):
            self.pipeline.add_hints(Path(f), skip_bad_lines=True)
            return
        lines = [f.read()] if hasattr(f, "read") else f
        found = read_dictionary("\n".join(map(text_of, lines)), "hint", skip_bad_lines=True)
        self.pipeline.add_hints(found.entries)
        warn(found.warnings)

    def add_word(self, word: Text, freq: int | str | None = None, tag: str | None = None) -> None:
        """Adds a hint. Of `freq` it matters only whether it is 0, which splits the word."""
        word, count = text_of(word), 1 if freq is None else int(freq)
        if not word.strip():
            return
        dictionary = self.pipeline.dictionary
        if count:
            earlier_tag = None if dictionary is None else dictionary.tag_of(word)
            self.pipeline.add_hints([Entry(word, "hint", tag or earlier_tag)])
        elif len(word) > 1:
            self.pipeline.add_words([word], split=True)
        else:
            self.pipeline.remove_words([word])
        self._frequencies[word] = count
        self._untell(word)

    def del_word(self, word: Text) -> None:
        self.add_word(word, 0)

    def suggest_freq(self, segment: Text | Sequence[Text], tune: bool = False) -> int:
        """The frequency with which `add_word` joins a string, or splits what a tuple's parts spell."""
        if isinstance(segment, str | bytes):
            frequency = self.get_FREQ(text_of(segment)) or 1
            if tune:
                self.add_word(segment, frequency)
            return frequency
        parts = list(map(text_of, segment))
        if tune and (word := "".join(parts)).strip():
            self.forget(word)
            self._told = {**self._told, fold(word): tuple(len(part) for part in parts if part)}
            self._frequencies[word] = 0
        return 0

    def get_FREQ(self, k: str, d: int | None = None) -> int | None:
        """That of an added word, the rough count of an everyday word, or else `d`."""
        if k in self._frequencies:
            return self._frequencies[k]
        dictionary = self.pipeline.dictionary
        if kind := None if dictionary is None else dictionary.kind_of(k):
            return int(kind != "split")
        return _everyday_counts().get(fold(k), d)

    def may_divide(self, text: str) -> bool:
        """False only if `parts_of` leaves every word of `text` as it is."""
        return bool(self._told or _RUN_OF_SPACE.search(text))

    def parts_of(self, word: str) -> list[str]:
        """Programs for jieba compare words with " " and "\\n", so a run of whitespace is taken apart too."""
        if word.isspace():
            return _ONE_SPACE.findall(word)
        lengths = self._told.get(fold(word)) if self._told else None
        return (
            [word[start:end] for start, end in pairwise(accumulate(lengths, initial=0))]
            if lengths
            else [word]
        )

    def _divided(self, words: list[str]) -> list[str]:
        return [part for word in words for part in self.parts_of(word)]

    def forget(self, word: str) -> None:
        """Undoes whatever was said of `word`."""
        self.pipeline.remove_words([word])
        self._frequencies.pop(word, None)
        self._untell(word)

    def _untell(self, word: str) -> None:
        if fold(word) in self._told:
            self._told = {key: lengths for key, lengths in self._told.items() if key != fold(word)}

    def for_search(self, text: str, mode: str) -> Iterator[tuple[str, int, int]]:
        """In jieba's order: a word comes after the words inside it, and those from the shortest up."""
        pipeline = self.pipeline
        dictionary, model = pipeline.dictionary, pipeline.model
        fine, coarse = pipeline._both_cuts(text) if mode == "coarse" else (pipeline.cut(text),) * 2
        if self.may_divide(text):
            coarse = self._divided(coarse)
            ends = sorted({*accumulate(map(len, self._divided(fine))), *accumulate(map(len, coarse))})
            fine = [text[start:end] for start, end in pairwise([0, *ends])]
        parts = iter(placed(fine))
        for token in placed(coarse):
            inside = [next(parts)]
            while inside[-1][2] < token[2]:
                inside.append(next(parts))
            if len(token[0]) <= 2 and len(inside) == 1:
                yield token
                continue
            found = search_offsets(token[:1], dictionary, token[1], model)
            if len(inside) > 1:
                found += search_offsets([word for word, _, _ in inside], dictionary, token[1], model)
                found = sorted(set(found), key=operator.itemgetter(1))
            yield from sorted(found, key=lambda each: len(each[0]))

    def _all_words(self, text: str, words: list[str]) -> list[str]:
        """Every known word in the text, and the characters that none of them covers."""
        spans = {(start, end) for _, start, end in placed(words) if end - start > 1}
        for first in range(0, len(text), _STRIDE):
            # A character before the window shows whether a Latin word starts in it.
            lead = max(first - 1, 0)
            window = f"{text[lead : lead + _WINDOW]}\n"
            found = search_offsets([window], self.pipeline.dictionary, lead, self.pipeline.model)
            spans |= {
                (start, end)
                for _, start, end in found
                if end - start < len(window) and 0 <= start - first < _STRIDE
            }
        covered = {offset for start, end in spans for offset in range(start, end)}
        spans |= {(offset, offset + 1) for offset in range(len(text)) if offset not in covered}
        return [text[start:end] for start, end in sorted(spans)]


def text_of(given: Text) -> str:
    if isinstance(given, str):
        return given
    if not isinstance(given, bytes):
        raise WrongTypeError(f"a text must be a str or bytes, not {type(given).__name__}")
    try:
        return given.decode()
    except UnicodeDecodeError:
        return decode(given, "gb18030")


def _new_pipeline(dictionary: FileName | None) -> Pipeline:
    # jieba keeps a person's name whole, and so does `general`.
    pipeline = Pipeline(None if os.environ.get("QIEFEN_MODEL", "").strip() else "general")
    if dictionary is not None:
        pipeline.add_hints(Path(dictionary), skip_bad_lines=True)
    return pipeline


@functools.cache
def _everyday_counts() -> dict[str, int]:
    return {word: count for count, words in common_words().items() for word in words.split()}

"""Qiefen as spaCy's tokenizer, registered as "qiefen.Tokenizer.v1". It needs the `spacy` extra."""

import functools
import json
import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, Self

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from segmenters.errors import InputError, ModelFileError
from segmenters.learning.dictionary import Dictionary
from segmenters.registry import DEFAULT_MODEL, load
from segmenters.text.decoding import decode
from segmenters.text.wordlist import dictionary_entries

_FORMAT = 1


def create_tokenizer(
    model: str = DEFAULT_MODEL, dictionary: str | None = None
) -> Callable[[Language], "Tokenizer"]:
    """`model` is a shipped model's name or a model file; `dictionary` is a dictionary file."""
    return lambda nlp: Tokenizer(nlp.vocab, model, dictionary)


class Tokenizer:
    """A saved pipeline holds the dictionary's entries, and only the name or path of the model."""

    def __init__(self, vocab: Vocab, model: str = DEFAULT_MODEL, dictionary: str | None = None) -> None:
        self.vocab = vocab
        self._source = (model, dictionary)
        self._model = load(model)

    def __call__(self, text: str) -> Doc:
        return next(self.pipe([text]))

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        rest = iter(texts)
        while batch := list(islice(rest, batch_size)):
            gaps = self._model.analyse(batch)
            self._dictionary.apply(gaps)
            yield from map(self._doc, gaps.words())

    def _doc(self, tokens: list[str]) -> Doc:
        """spaCy keeps one space after a word as a flag of that word; other whitespace is a token."""
        words: list[str] = []
        spaces: list[bool] = []
        for token in tokens:
            if words and token[0] == " " and token.isspace():
                spaces[-1], token = True, token[1:]
            if token:
                words.append(token)
                spaces.append(False)
        return Doc(self.vocab, words=words, spaces=spaces)

    @functools.cached_property
    def _entries(self) -> dict[str, bool]:
        """Read on first use: a pipeline that is being loaded brings its own, and may lack the file."""
        _, path = self._source
        try:
            return dict(dictionary_entries(decode(Path(path).read_bytes()))) if path else {}
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    @functools.cached_property
    def _dictionary(self) -> Dictionary:
        dictionary = Dictionary()
        dictionary.update(self._entries.items())
        return dictionary

    def to_bytes(self, **_: object) -> bytes:
        return json.dumps({"format": _FORMAT, "entries": self._entries}, ensure_ascii=False).encode()

    def from_bytes(self, data: bytes, **_: object) -> Self:
        stored = json.loads(data)
        if stored["format"] > _FORMAT:
            raise ModelFileError("this pipeline's tokenizer was saved by a newer release; upgrade Qiefen")
        self._entries = stored["entries"]
        self.__dict__.pop("_dictionary", None)
        return self

    def to_disk(self, path: str | os.PathLike[str], **_: object) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | os.PathLike[str], **_: object) -> Self:
        return self.from_bytes(Path(path).read_bytes())

    def __reduce__(self) -> tuple[Any, ...]:
        """For `nlp.pipe(n_process=...)`: the model is a memory map, which each process opens itself."""
        return Tokenizer, (self.vocab, *self._source), {"_entries": self._entries}

"""Qiefen as spaCy's tokenizer, registered as "qiefen.Tokenizer.v1". It needs the `spacy` extra."""

import functools
import json
import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, Self

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from segmenters.errors import InputError, ModelFileError
from segmenters.notices import QiefenWarning
from segmenters.pipeline import Pipeline
from segmenters.text.entries import Entry

#: A tokenizer is saved as a pipeline file. JSON of this format, with the entries alone, is read too.
_JSON_FORMAT = 1


def create_tokenizer(
    model: str | None = None,
    dictionary: str | None = None,
    hints: str | None = None,
    pipeline: str | None = None,
) -> Callable[[Language], "Tokenizer"]:
    """`model` is a shipped model's name or a model file. The other options are paths of files."""
    return lambda nlp: Tokenizer(nlp.vocab, model, dictionary, hints, pipeline)


class Tokenizer:
    """A saved spaCy pipeline holds the whole Pipeline, so it needs none of the files behind it."""

    def __init__(
        self,
        vocab: Vocab,
        model: str | None = None,
        dictionary: str | None = None,
        hints: str | None = None,
        pipeline: str | None = None,
    ) -> None:
        if model and pipeline:
            raise InputError("a pipeline file has its own model; give either 'model' or 'pipeline'")
        self.vocab = vocab
        self._source = (model, dictionary, hints, pipeline)

    @functools.cached_property
    def pipeline(self) -> Pipeline:
        """Made on first use: a spaCy pipeline that is being loaded brings its own, and may lack the files."""
        model, dictionary, hints, file = self._source
        pipeline = Pipeline.load(file) if file else Pipeline(model)
        pipeline.add_hints(Path(hints) if hints else ())
        pipeline.add_words(Path(dictionary) if dictionary else ())
        return pipeline

    def __call__(self, text: str) -> Doc:
        return next(self.pipe([text]))

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        rest = iter(texts)
        while batch := list(islice(rest, batch_size)):
            yield from map(self._doc, self.pipeline.cut_many(batch))

    def score(self, examples: Iterable[Example], **_: object) -> dict[str, Any]:
        """Token accuracy, precision, recall and F1, for `nlp.evaluate`."""
        return Scorer.score_tokenization(examples)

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

    def to_bytes(self, **_: object) -> bytes:
        return self.pipeline.to_bytes()

    def from_bytes(self, data: bytes, **_: object) -> Self:
        if not data.startswith(b"{"):
            self.pipeline = Pipeline.from_bytes(data)
            return self
        stored = json.loads(data)
        if stored["format"] > _JSON_FORMAT:
            raise ModelFileError("this pipeline's tokenizer was saved by a newer release; upgrade Qiefen")
        entries = [Entry(word, "word" if whole else "split") for word, whole in stored["entries"].items()]
        with warnings.catch_warnings(action="ignore", category=QiefenWarning):
            self.pipeline = Pipeline(self._source[0], entries)
        return self

    def to_disk(self, path: str | os.PathLike[str], **_: object) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | os.PathLike[str], **_: object) -> Self:
        return self.from_bytes(Path(path).read_bytes())

    def __reduce__(self) -> tuple[Any, ...]:
        return Tokenizer, (self.vocab, *self._source), {"pipeline": self.pipeline}

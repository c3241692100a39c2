"""A Flow that keeps its own corrections and dictionary, and can be saved."""

import contextlib
import os
import threading
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from segmenters import entities, registry, tagging
from segmenters.base import Segmenter
from segmenters.entities import Finder
from segmenters.errors import InputError, WrongTypeError
from segmenters.learning import Correction, Dictionary, Learner
from segmenters.learning.delta import Delta, Point
from segmenters.learning.dictionary import cut_through_notices
from segmenters.notices import Notice, warn
from segmenters.pipeline import file
from segmenters.pipeline.flow import Flow
from segmenters.pipeline.sources import Corrections, Words, corrections_of, entries_of, stopwords_of
from segmenters.tagging import Tagger
from segmenters.text.entries import Entry, EntryKind

_WARNINGS_SHOWN = 10


class Pipeline(Flow):
    """Cuts, tags and learns. Any number of threads may use it at once, and it pickles.

    >>> pipeline = Pipeline(hints=["云杉堡"])
    >>> pipeline.cut("云杉堡今天开业")
    ['云杉堡', '今天', '开业']

    `model` is a shipped model's name, a model file or a Segmenter; by default it is QIEFEN_MODEL, or `crf`.
    The other arguments are each a list, or a Path to a file.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | Segmenter | None = None,
        words: Words = (),
        hints: Words = (),
        split: Words = (),
        corrections: Corrections = (),
        *,
        stopwords: Iterable[str] | os.PathLike[str] | None = None,
        tagger: str | os.PathLike[str] | Tagger | None = None,
        finder: str | os.PathLike[str] | Finder | None = None,
    ) -> None:
        if not isinstance(model, str | os.PathLike | Segmenter | None):
            raise WrongTypeError(
                f"model is a name or a file, not {type(model).__name__}; for words, write words="
            )
        if isinstance(tagger, str | os.PathLike):
            tagger = tagging.load(tagger)
        if isinstance(finder, str | os.PathLike):
            finder = entities.load(finder)
        opened = model if isinstance(model, Segmenter) else registry.load(model)
        stopped = None if stopwords is None else stopwords_of(stopwords)
        self._become(file.Contents(opened, stopwords=stopped, tagger=tagger, finder=finder))
        notices = self._add(hints, "hint", "hints") + self._add(words, "word", "words")
        warn(notices + self._add(split, "split", "split") + self._learn(corrections_of(corrections)))

    def correct(self, words: Sequence[str]) -> None:
        """Learns from a sentence as it should be cut. One that looks like a slip gives a QiefenWarning."""
        warn(self._learn([Correction.from_words(words)]))

    def correct_spans(self, text: str, spans: Iterable[Sequence[int]]) -> None:
        """Learns that each (start, end) of `text` is a word. The rest of it is left unjudged."""
        warn(self._learn([Correction.from_spans(text, spans)]))

    def correct_many(self, corrections: Corrections) -> None:
        warn(self._learn(corrections_of(corrections)))

    def add_hints(self, words: Words, **reading: bool) -> None:
        """Each becomes one word, except where that would break a word that the model is sure of.

        For a file, `reading` may set `skip_bad_lines` and `ignore_counts`.
        """
        warn(self._add(words, "hint", "hints", **reading))

    def add_words(self, words: Words, split: bool = False, **reading: bool) -> None:
        """Each becomes one word wherever it occurs; with `split`, it is never one word."""
        warn(self._add(words, "split" if split else "word", "words", **reading))

    def remove_words(self, words: Words) -> None:
        """Takes out entries of any kind."""
        self._change((), [entry.word for entry in entries_of(words, "word", "words")[0]])

    @property
    def corrections(self) -> list[Correction]:
        return list(self._corrections)

    @property
    def entries(self) -> list[Entry]:
        return [] if self.dictionary is None else self.dictionary.entries()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes one file, with the model in it, for `Pipeline.load` and `qiefen segment --pipeline`."""
        file.pack(self._contents()).save(path)

    def to_bytes(self) -> bytes:
        return file.pack(self._contents()).to_bytes()

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Opens what `save` or `qiefen pull` wrote. The file is no pickle, so opening it runs no code."""
        return cls.__new__(cls)._become(file.read(path))

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        return cls.__new__(cls)._become(file.from_bytes(content))

    def __getstate__(self) -> dict[str, Any]:
        contents = self._contents()
        plain = {
            "corrections": [(each.text, each.spans) for each in contents.corrections],
            "entries": [tuple(entry) for entry in contents.entries],
        }
        return {name: value for name, value in (contents._asdict() | plain).items() if value or value == []}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        corrections = [Correction(*fields) for fields in state["corrections"]]
        entries = [Entry(*fields) for fields in state["entries"]]
        self._become(file.Contents(**state)._replace(corrections=corrections, entries=entries))

    def __repr__(self) -> str:
        name, entries = self.model.card.get("name", self.model.method), len(self.dictionary or ())
        return f"<Pipeline over {name} with {len(self._corrections)} corrections and {entries} entries>"

    def _contents(self) -> file.Contents:
        with self._changing:
            learned = self.learner.snapshot() if self.learner else b""
            own = self._own_stopwords, self._own_tagger, self.origin, self._own_finder
            return file.Contents(self.model, self.corrections, self.entries, learned, *own)

    def _become(self, contents: file.Contents) -> Self:
        super().__init__(contents.model, None, None, contents.stopwords, contents.tagger, contents.finder)
        self._own_stopwords, self._own_tagger = contents.stopwords, contents.tagger
        self._own_finder = contents.finder
        #: For a pulled Pipeline, the namespace and the revision that it was pulled from.
        self.origin = dict(contents.origin or {})
        self._changing = threading.Lock()
        self._corrections = list(contents.corrections)
        if contents.corrections:
            self.learner = _learner_of(contents)
        self._change(contents.entries)
        return self

    def _add(self, source: Words, kind: EntryKind, name: str, **reading: bool) -> list[Notice]:
        entries, notices = entries_of(source, kind, name, **reading)
        self._change(entries)
        forced = [entry.word for entry in entries if entry.kind == "word"]
        return notices + cut_through_notices(forced) if forced else notices

    def _change(self, entries: Sequence[Entry], removed: Sequence[str] = ()) -> None:
        if entries or removed:
            with self._changing:
                dictionary = Dictionary() if self.dictionary is None else self.dictionary
                dictionary.change(entries, removed)
                self.dictionary = dictionary

    def _learn(self, corrections: Sequence[Correction]) -> list[Notice]:
        if not corrections:
            return []
        with self._changing:
            learner = self.learner or Learner(self.model)
            notices = learner.review(corrections)
            learner.learn(corrections)
            self.learner = learner
            self._corrections += corrections
        if len(notices) > _WARNINGS_SHOWN:
            more = f"{len(notices) - _WARNINGS_SHOWN:,} more corrections drew a warning."
            notices[_WARNINGS_SHOWN:] = [Notice("more_warnings", more)]
        return notices


def _learner_of(contents: file.Contents) -> Learner:
    """What was learned is of no use if another release, or another model of the same name, learned it."""
    with contextlib.suppress(InputError):
        if Delta.from_bytes(contents.learned).end == Point.origin(contents.model.fingerprint).after(
            contents.corrections
        ):
            return Learner.restore(contents.model, contents.learned)
    learner = Learner(contents.model)
    learner.learn(contents.corrections)
    return learner

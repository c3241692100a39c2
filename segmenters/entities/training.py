"""Teaches a finder the names of labelled text, on top of what it knows."""

import dataclasses
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from segmenters.entities._trainer import Trainer
from segmenters.entities.finder import (
    GLANCE_PLACES,
    GLANCE_UNIT,
    LANES,
    METHOD,
    UNIT,
    UNLIKELY,
    VERSION,
    Finder,
)
from segmenters.entities.labels import Allowed, Example, checked, labels_of
from segmenters.errors import InputError
from segmenters.modelfile import ModelData
from segmenters.notices import Notice, warn
from segmenters.text.gaps import Gaps
from segmenters.training import Progress, check_ranges, silent

_MOST = 127
#: The close look also learns from words that the glance would just have ruled out.
_WIDER = 1.5
_BATCH = 50
_TOO_MANY_UNREACHABLE = 0.1


@dataclass(frozen=True)
class Options:
    epochs: int = 8
    rate: float = 0.1
    #: the share of features hidden at each step, so that none is relied on alone
    dropout: float = 0.15
    #: the share of sentences whose names are read as unknown words, so that their context is learned
    hiding: float = 0.3

    def __post_init__(self) -> None:
        check_ranges(self, {"epochs": (1, 100), "rate": (0.001, 2), "dropout": (0, 0.9), "hiding": (0, 1)})


class Reader(Protocol):
    """A Pipeline."""

    @property
    def finder(self) -> Finder: ...
    def run(self, texts: Iterable[str]) -> Gaps: ...


def train(
    examples: Iterable[Example], pipeline: Reader, options: Options | None = None, progress: Progress = silent
) -> Finder:
    """Goes on from the pipeline's finder, over the pipeline's words. Label every name of a text."""
    settings = options or Options()
    texts, spans = checked(examples)
    if not (names := sum(map(len, spans))):
        raise InputError("no text has a labelled person, place or organisation")
    order = random.Random(0).sample(range(len(texts)), len(texts))
    batches, unreachable = [], 0
    for first in range(0, len(order), _BATCH):
        progress("cutting", first, len(order))
        numbers = order[first : first + _BATCH]
        gaps = pipeline.run([texts[number] for number in numbers])
        labels = labels_of(gaps, [spans[number] for number in numbers])
        batches.append((gaps, labels.allowed))
        unreachable += labels.unreachable
    if unreachable > _TOO_MANY_UNREACHABLE * names:
        detail = (
            f"{unreachable:,} of {names:,} names start or end inside a word, and were not learned. "
            "Check that each end is the offset after the last character. If it is, add those names as hints."
        )
        warn([Notice("unreachable_names", detail)])
    base = pipeline.finder
    trained = fit(base, batches, settings, progress)
    training = {
        "texts": len(texts),
        "names": names,
        "names_inside_words": unreachable,
        "base": base.data.fingerprint,
        "options": dataclasses.asdict(settings),
    }
    trained.data = dataclasses.replace(trained.data, card={"training": training})
    return trained


def untrained(lexicon: NDArray[np.uint32], rows: int) -> Finder:
    return _finder_of(lexicon, np.zeros((GLANCE_PLACES, 2), np.float32), np.zeros((rows, LANES), np.float32))


def fit(
    base: Finder,
    batches: Sequence[tuple[Gaps, Allowed]],
    options: Options,
    progress: Progress = silent,
) -> Finder:
    glances = np.divide(base.glances, GLANCE_UNIT, dtype=np.float32)
    weights = np.divide(base.weights, UNIT, dtype=np.float32)
    limits = _MOST / GLANCE_UNIT, _MOST / UNIT
    trainer = Trainer(base.lexicon, glances, weights, options, UNLIKELY - _WIDER, *limits)
    chance = random.Random(0)
    for epoch in range(options.epochs):
        for done, batch in enumerate(chance.sample(batches, len(batches)), epoch * len(batches)):
            progress("training", done, options.epochs * len(batches))
            trainer.learn(*batch)
    return _finder_of(base.lexicon, *trainer.weights())


def _finder_of(
    lexicon: NDArray[np.uint32], glances: NDArray[np.float32], weights: NDArray[np.float32]
) -> Finder:
    arrays: dict[str, NDArray[Any]] = {
        "lexicon": lexicon,
        "glances": np.clip(np.rint(glances * GLANCE_UNIT), -_MOST, _MOST).astype(np.int8),
        "weights": np.clip(np.rint(weights * UNIT), -_MOST, _MOST).astype(np.int8),
    }
    return Finder(ModelData(METHOD, {"version": VERSION}, arrays))

"""What every method trains from, and the one way to start it."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.registry import method_module
from segmenters.text.samples import LexiconEntry as LexiconEntry
from segmenters.text.samples import Sentence as Sentence

#: Called as (step, done, total) every few seconds at most. It may raise, to cancel the work.
Progress = Callable[[str, int, int], None]

_BOOLEANS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def silent(step: str, done: int, total: int) -> None:
    """The Progress that shows nothing."""


@dataclass(frozen=True)
class TrainingData:
    """A method raises InputError if it needs a part that is empty, or cannot use one that is given."""

    corpus: Sequence[Sentence] = ()
    raw: Sequence[str] = ()
    lexicon: Sequence[LexiconEntry] = ()
    base: Segmenter | None = None
    #: Words of the corpus, such as made-up names, that crf learns from but does not remember.
    transient: Set[str] = frozenset()


def check_ranges(options: object, ranges: Mapping[str, tuple[float, float]]) -> None:
    """Refuses an option that lies outside its (least, most)."""
    for name, (least, most) in ranges.items():
        value = getattr(options, name)
        if not least <= value <= most:
            raise InputError(f"option {name!r} must be from {least} to {most}, not {value}")


def parse_options(method: str, given: Mapping[str, object]) -> Any:
    """The method's Options, from values that may be strings, as on a command line."""
    options_type = method_module(method).Options
    defaults = dataclasses.asdict(options_type())
    parsed = {}
    for name, value in given.items():
        if name not in defaults:
            raise InputError(f"{method} has no option {name!r}; it has: {', '.join(defaults) or 'none'}")
        kind = type(defaults[name])
        try:
            parsed[name] = _BOOLEANS[str(value).lower()] if kind is bool else kind(str(value))
        except (KeyError, ValueError):
            raise InputError(f"option {name!r} takes a {kind.__name__}, not {value!r}") from None
    return options_type(**parsed)


def train(
    method: str,
    data: TrainingData,
    options: Mapping[str, object] | None = None,
    progress: Progress = silent,
) -> Segmenter:
    """Trains a model, and notes on its card what it was trained from."""
    if data.base is not None and data.base.method != method:
        raise InputError(f"a {method} model cannot continue from a {data.base.method} model")
    parsed = parse_options(method, options or {})
    module = method_module(method)
    trained: Segmenter = module.train(data, parsed, progress)
    training = {
        "sentences": len(data.corpus),
        "words": sum(len(sentence.words) for sentence in data.corpus),
        "raw_characters": sum(map(len, data.raw)),
        "lexicon_entries": len(data.lexicon),
        "base": data.base.fingerprint if data.base else None,
        "options": dataclasses.asdict(parsed),
    }
    trained.data = dataclasses.replace(trained.data, card={**trained.card, "training": training})
    return trained

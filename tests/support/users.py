"""The corrections that different users send, careful and careless. The tests and a benchmark share them."""

import json
import random
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from segmenters.base import Segmenter
from segmenters.learning import Correction, Learner

Words = Sequence[str]


class Term(NamedTuple):
    term: str
    #: The sentence in which it is corrected.
    taught: str
    #: Sentences in which it should then be one word.
    others: list[str]

    @property
    def span(self) -> tuple[int, int]:
        start = self.taught.index(self.term)
        return start, start + len(self.term)


_TERMS_FILE = Path(__file__).parent.parent / "segmenters" / "learning" / "terms.jsonl"
#: Model-labelled.
TERMS = [Term(**json.loads(line)) for line in _TERMS_FILE.read_text("utf-8").splitlines()]


def spans_of(words: Words) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(map(len, words), initial=0)))


def _at_cuts(text: str, cuts: set[int]) -> Correction:
    return Correction.from_spans(text, pairwise(sorted({0, len(text)} | cuts)))


def _in_its_sentence(model: Segmenter, term: Term) -> Correction:
    start, end = term.span
    kept = {cut for cut in model.analyse([term.taught]).cuts(0) if not start < cut < end}
    return _at_cuts(term.taught, kept | {start, end})


WAYS_TO_TEACH: dict[str, Callable[[Segmenter, Term], Correction]] = {
    "in its whole sentence": _in_its_sentence,
    "as a span": lambda model, term: Correction.from_spans(term.taught, [term.span]),
    "on its own": lambda model, term: Correction.from_words([term.term]),
}


def terms_found(learner: Learner, terms: Sequence[Term]) -> int:
    return sum(term.term in words for term in terms for words in learner.cut_many(term.others))


def only_missed(gold: Words, shown: Words) -> list[Correction]:
    """The words that were missed, as spans; nothing if the line was right."""
    missed = set(spans_of(gold)) - set(spans_of(shown))
    return [Correction.from_spans("".join(gold), missed)] if missed else []


def _one_word(words: Words, chance: random.Random) -> Correction:
    return Correction.from_words(["".join(words)])


def _few_words_as_one(words: Words, chance: random.Random) -> Correction:
    start = chance.randrange(max(len(words) - 3, 1))
    return Correction.from_words(["".join(words[start : start + 4])])


def _single_characters(words: Words, chance: random.Random) -> Correction:
    return Correction.from_words(list("".join(words)))


def _shifted(words: Words, chance: random.Random) -> Correction:
    return _at_cuts("".join(words), {start + 1 for start, _ in spans_of(words)})


def _random_cuts(words: Words, chance: random.Random) -> Correction:
    text = "".join(words)
    return _at_cuts(text, {cut for cut in range(len(text)) if chance.random() < 0.5})


def _one_wrong_click(words: Words, chance: random.Random) -> Correction:
    text = "".join(words)
    return _at_cuts(text, {start for start, _ in spans_of(words)} ^ {chance.randrange(len(text))})


def _wrong_span(words: Words, chance: random.Random) -> Correction:
    text = "".join(words)
    start = chance.randrange(max(len(text) - 1, 1))
    return Correction.from_spans(text, [(start, min(start + chance.randint(2, 4), len(text)))])


#: Each spoils a rightly cut line.
SLIPS: dict[str, Callable[[Words, random.Random], Correction]] = {
    "the line as one word": _one_word,
    "four words as one": _few_words_as_one,
    "single characters": _single_characters,
    "every cut one place late": _shifted,
    "cuts at random": _random_cuts,
    "one wrong click": _one_wrong_click,
    "a span at random": _wrong_span,
}

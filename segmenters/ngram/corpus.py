"""Training data as folded words."""

from collections.abc import Iterable

from segmenters.errors import InputError
from segmenters.text.characters import fold
from segmenters.training import LexiconEntry, Sentence


def folded_sentences(corpus: Iterable[Sentence]) -> list[Sentence]:
    """Without empty words and empty sentences. Equal words share one string."""
    folded: dict[str, str] = {}
    sentences = []
    for number, (words, tags) in enumerate(corpus, 1):
        if tags and len(tags) != len(words):
            raise InputError(f"sentence {number} has {len(words)} words but {len(tags)} tags")
        kept = [folded.get(word) or folded.setdefault(word, fold(word)) for word in words if word]
        if kept:
            sentences.append(Sentence(kept, tags and [t for w, t in zip(words, tags, strict=True) if w]))
    return sentences


def listed_words(lexicon: Iterable[LexiconEntry]) -> list[str]:
    """A frequency of zero says that the entry is not a word."""
    return [fold(entry.word) for entry in lexicon if entry.word and entry.frequency != 0]

"""Training data as folded words."""

from collections.abc import Iterable

from segmenters.text.characters import fold
from segmenters.training import LexiconEntry, Sentence


def folded_sentences(corpus: Iterable[Sentence]) -> list[Sentence]:
    """Without empty words and empty sentences. Equal words share one string."""
    folded: dict[str, str] = {}
    sentences = []
    for words, tags in corpus:
        kept = [folded.get(word) or folded.setdefault(word, fold(word)) for word in words if word]
        if kept:
            sentences.append(Sentence(kept, tags and [t for w, t in zip(words, tags, strict=True) if w]))
    return sentences


def listed_words(lexicon: Iterable[LexiconEntry]) -> list[str]:
    """A frequency of zero says that the entry is not a word."""
    return [fold(entry.word) for entry in lexicon if entry.word and entry.frequency != 0]

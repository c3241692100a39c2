"""Makes more training text by putting words that the corpus lacks into its clauses."""

import random
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from segmenters.training import Sentence

_CLAUSE_ENDS = set("，。；：！？,;:!?")


class Substitutes(NamedTuple):
    words: Sequence[str]
    #: of the corpus's words with this part of speech, the share to replace
    share: float
    #: the fewest characters of a word that is replaced
    shortest: int = 2


def clauses(sentence: Sentence) -> Iterator[list[tuple[str, str]]]:
    clause = []
    for word, tag in zip(sentence.words, sentence.tags or (), strict=True):
        clause.append((word, tag))
        if word in _CLAUSE_ENDS:
            yield clause
            clause = []
    yield clause


def with_substitutes(corpus: Sequence[Sentence], by_tag: Mapping[str, Substitutes]) -> list[Sentence]:
    """Changed clauses follow their sentence, so that both fall in one fold of the CRF's word counts."""
    chance = random.Random(0)

    def substitute(word: str, tag: str) -> str:
        choice = by_tag.get(tag)
        if choice and len(word) >= choice.shortest and chance.random() < choice.share:
            return chance.choice(choice.words)
        return word

    extended = []
    for sentence in corpus:
        extended.append(sentence)
        for clause in clauses(sentence):
            changed = [substitute(word, tag) for word, tag in clause]
            if changed != [word for word, _ in clause]:
                extended.append(Sentence(changed))
    return extended

"""Gives every word its class in the n-gram model, and its cost within that class."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from segmenters.ngram._lexicon import MAX_ENTRY_LENGTH
from segmenters.ngram.patterns import WILDCARD_COSTS, atom_patterns, derived_pattern, numeral_pattern
from segmenters.ngram.trie import Arrays, build_trie

BOUNDARY, UNKNOWN = 0, 1

#: Words seen this often at most stand for the unseen words of their pattern; others keep their own class.
_RARE = 2
#: A pattern makes new words if this many rare words follow it.
_PRODUCTIVE = 5


class Lexicon(NamedTuple):
    arrays: Arrays
    #: the trie node of each entry
    nodes: Mapping[str, int]
    #: the class of each word that it was built from
    classes: Mapping[str, int]
    class_count: int


def to_costs(nats: ArrayLike) -> NDArray[np.uint8]:
    """Costs are whole tenths of a nat, so that their sums are exact on every host."""
    costs: NDArray[np.uint8] = np.clip(np.rint(np.multiply(nats, 10)), 0, 255).astype(np.uint8)
    return costs


def _productive_patterns(counts: Mapping[str, float], factoids: bool, derived_words: bool) -> dict[str, str]:
    patterns = {}
    for word, count in counts.items():
        if count <= _RARE:
            pattern = numeral_pattern(word) if factoids else None
            if pattern := pattern or (derived_pattern(word, counts) if derived_words else None):
                patterns[word] = pattern
    members = Counter(patterns.values())
    return {word: pattern for word, pattern in patterns.items() if members[pattern] >= _PRODUCTIVE}


def build_lexicon(counts: Mapping[str, float], factoids: bool, derived_words: bool) -> Lexicon:
    """`counts` holds folded words, each with a count above zero."""
    spellings = dict(zip(counts, atom_patterns(list(counts)) if factoids else counts, strict=True))
    spellings = {word: spelling for word, spelling in spellings.items() if len(spelling) <= MAX_ENTRY_LENGTH}
    plain = {word: counts[word] for word, spelling in spellings.items() if word == spelling}
    patterns = _productive_patterns(plain, factoids, derived_words)
    names = sorted({patterns.get(word, spelling) for word, spelling in spellings.items()})
    numbers = {name: number for number, name in enumerate(names, UNKNOWN + 1)}

    arrays, nodes = build_trie("lexicon", [*names, *patterns])
    classes, nats = np.zeros(len(nodes), np.uint32), np.zeros(len(nodes))
    classes[[nodes[name] for name in names]] = list(numbers.values())
    totals = dict.fromkeys(patterns.values(), 0.0)
    for word, pattern in patterns.items():
        totals[pattern] += counts[word]
    for pattern in totals:
        nats[nodes[pattern]] = sum(WILDCARD_COSTS.get(symbol, 0) for symbol in pattern)
    for word, pattern in patterns.items():
        classes[nodes[word]] = numbers[pattern]
        nats[nodes[word]] = np.log(totals[pattern] / counts[word])
    arrays |= {"lexicon.classes": classes, "lexicon.costs": to_costs(nats)}
    word_classes = dict.fromkeys(counts, UNKNOWN)
    word_classes |= {word: numbers[patterns.get(word, spelling)] for word, spelling in spellings.items()}
    return Lexicon(arrays, nodes, word_classes, len(names) + UNKNOWN + 1)

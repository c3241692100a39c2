"""Ranks the strings that a text repeats by how much they look like new words."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from segmenters import tagging
from segmenters.lookup.knowledge import Knowledge
from segmenters.lookup.names import find_names
from segmenters.lookup.repeats import Repeats

#: The log-odds gained by a name, gained by characters that occur nowhere else, and lost by a phrase.
_NAME, _EXCLUSIVE, _PHRASE = 4.0, 4.0, 4.0
#: A string that is less likely than this to be a word is not worth a person's look.
_LEAST_CHANCE = 0.25
#: The mean probability of a cut that the edges of a true word have.
_CLEAR_EDGE = 0.8
#: A term such as 生物医药板块 is made of known words, so the model is sure to divide it. It is listed, with
#: this chance, if it stands in so many clauses and has this share of the occurrences of its rarer half.
_TERM_CHANCE, _TERM_CLAUSES, _TERM_COHESION = 0.3, 4, 0.6
_NOUNS = frozenset(("n", "nr", "ns", "nt", "nz", "Ng", "vn", "an", "j", "k"))
_MODIFIERS = _NOUNS | {"a", "b", "f", "h", "q"}


def ranked(repeats: Repeats, knowledge: Knowledge) -> Iterator[tuple[int, float]]:
    """The rows of the strings that the model does not know, each with its score, best first.

    A word of the model's lexicon counts as unknown if it is mostly cut apart.
    """
    counts, belief = repeats.counts, repeats.belief
    odds = belief + repeats.support + _NAME * find_names(repeats, knowledge) - _PHRASE * repeats.compounds
    # One page repeats a word too seldom to outweigh the model, but its characters may occur nowhere else.
    odds += _EXCLUSIVE * (counts - 1) / repeats.uses.max(axis=1)
    # A piece of a longer word has few neighbours, and the model seldom cuts at both its edges.
    variety = np.minimum(2 * (1 - (repeats.commonest - 1) / counts), 1)
    wholeness = variety * np.minimum(repeats.edges / _CLEAR_EDGE, 1) ** 2
    chances = wholeness / (1 + np.exp(-odds))
    only_as_term = (chances < _LEAST_CHANCE) & repeats.compounds
    only_as_term &= counts >= np.maximum(_TERM_CLAUSES, _TERM_COHESION * repeats.rivals)
    chances = np.where(only_as_term, wholeness * _TERM_CHANCE, chances)
    scores = chances**2 * np.log1p(counts)
    rows = np.flatnonzero(chances >= _LEAST_CHANCE)
    for row in rows[np.argsort(-scores[rows], kind="stable")].tolist():
        word = repeats.string(row)
        if knowledge.familiarity(word) > 0 or (belief[row] > 0 and knowledge.knows(word)):
            continue
        if not only_as_term[row] or _names_a_thing(word, repeats.cuts[row].tolist()):
            yield row, float(scores[row])


def _names_a_thing(string: str, cuts: list[float]) -> bool:
    """Whether its parts are a noun and what describes it, unlike those of 推开房门 or 我们一起去."""
    edges = [0, *(gap for gap in range(1, len(string)) if cuts[gap] > 0.5), len(string)]
    *first, last = tagging.load().tag([string[start:end] for start, end in pairwise(edges)])
    return last in _NOUNS and _MODIFIERS.issuperset(first)

"""What snippets say about each candidate word, as numbers for the re-ranker."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.lattice import Alternative, cut_probabilities
from segmenters.lattice.paths import offsets, path_of
from segmenters.lookup import _occurrences, association
from segmenters.lookup.association import Frequencies
from segmenters.lookup.knowledge import knowledge_of
from segmenters.lookup.snippet import Snippet
from segmenters.text.characters import Kind, code_points, fold

Floats = NDArray[np.float32]

_MOST_SNIPPETS = 100
_LONGEST_SNIPPET = 500
_WORD_SAMPLE = 300
_LEAST_REPEATS = 4


class Tally(IntEnum):
    """The columns that describe a substring's occurrences. Probabilities are the model's, summed."""

    COUNT = 0
    WORD = 1  # the probability that it is a word
    BEST_WORD = 2  # the highest of those
    JOINED = 3  # the probability that it has no cut inside
    LEFT = 4  # five Side columns start at each of these two
    RIGHT = 9


class Side(IntEnum):
    CUT = 0  # the probability of a cut on this side
    VARIETY = 1  # different neighbours
    ENTROPY = 2
    COMMONEST = 3  # occurrences of the commonest Han neighbour
    STOPS = 4  # neighbours that are not Han characters


_TALLIES = Tally.RIGHT + len(Side)


class Reading(NamedTuple):
    """The snippets of one query, as the model reads them."""

    #: [start, end, Tally]
    tallies: Floats
    #: The model's mean chance of error at a gap. It is high in a domain that the model does not know.
    strangeness: float
    #: The share of the longer words that the model was not trained on.
    novelty: float

    @property
    def is_relevant(self) -> bool:
        """Whether any two adjacent characters of the query occur."""
        return bool(self.tallies[:, :, Tally.COUNT].diagonal(2).any())


class Candidates(NamedTuple):
    """The alternatives of one span and the distinct words in them."""

    paths: list[int]
    #: [alternatives]
    log_probabilities: Floats
    #: [alternatives, words] 1 where the alternative has the word
    members: Floats
    #: [words, observations] the input of `features`
    observations: Floats
    #: [words] whether the model does not know it and cut it apart, and the snippets repeat it
    discovered: NDArray[np.bool_]
    #: [alternatives] whether it only adds cuts, and one of them in a listed word that the model chose
    destructive: NDArray[np.bool_]


def read(model: Segmenter, query: str, snippets: Sequence[Snippet]) -> Reading:
    texts = dict.fromkeys(snippet.text[:_LONGEST_SNIPPET] for snippet in snippets[:_MOST_SNIPPETS])
    gaps = model.analyse(list(texts))
    cuts = cut_probabilities(model, gaps).astype(np.float32)
    han = gaps.kinds == Kind.HAN
    between_han = cuts[1:][han[1:] & han[:-1]]
    strangeness = (np.minimum(between_han, 1 - between_han).sum() + 1) / (len(between_han) + 30)
    words = [word for words in gaps.words() for word in words if len(word) > 1 and not word.isascii()]
    sample = map(fold, words[:: len(words) // _WORD_SAMPLE + 1])
    familiarity = list(map(knowledge_of(model).familiarity, sample))
    novelty = familiarity.count(-1) / (len(familiarity) + 5)
    tallies = _occurrences.tally(code_points(fold(query)), gaps.chars, gaps.kinds, cuts)
    return Reading(tallies, strangeness, novelty)


def candidates(
    model: Segmenter,
    reading: Reading,
    alternatives: Sequence[Alternative],
    frequencies: Frequencies | None = None,
) -> Candidates:
    paths = [path_of(alternative.words) for alternative in alternatives]
    columns: dict[tuple[int, int], int] = {}
    rows = [[columns.setdefault(word, len(columns)) for word in pairwise(offsets(path))] for path in paths]
    members = np.zeros((len(paths), len(columns)), np.float32)
    for row, words in zip(members, rows, strict=True):
        row[words] = 1
    probabilities = np.array([alternative.probability for alternative in alternatives], np.float32)
    counts = reading.tallies[:, :, Tally.COUNT].tolist()
    around = [
        [end - start, reading.strangeness, reading.novelty, *_related(counts, start, end)]
        for start, end in columns
    ]
    starts, ends = zip(*columns, strict=True)
    knowledge, query = knowledge_of(model), fold("".join(alternatives[0].words))
    listed, own = knowledge.listed(query), paths[0]
    known = list(knowledge.describe(query, list(columns), listed))
    # The parts of a repeated word are repeated too, so only a word across one of the model's cuts is news.
    discovered = [
        bool(own & _inside(start, end))
        and counts[start][end] >= _LEAST_REPEATS
        and knowledge.familiarity(query[start:end]) <= 0
        for start, end in columns
    ]
    kept = sum(_inside(*word) for word in pairwise(offsets(own)) if word in listed)
    destructive = [path & own == own and bool(path & kept) for path in paths]
    bonds = list(association.describe(frequencies, list(columns)))
    observations = np.column_stack(
        [reading.tallies[starts, ends], probabilities @ members, around, known, bonds]
    )
    return Candidates(
        paths,
        np.log(probabilities + 1e-9),
        members,
        observations.astype(np.float32),
        np.array(discovered),
        np.array(destructive),
    )


def _inside(start: int, end: int) -> int:
    """The bits of a path that stand for the gaps inside a word."""
    return (1 << end) - (2 << start)


def _related(counts: list[list[float]], start: int, end: int) -> list[float]:
    """The counts of six parts of a word, its two extensions in the query, and the pairs across its edges."""
    size, inner = len(counts) - 1, range(start + 1, end)
    return [
        counts[start][start + 1],
        counts[end - 1][end],
        counts[start][end - 1],
        counts[start + 1][end],
        max([min(counts[start][cut], counts[cut][end]) for cut in inner], default=0),
        min([counts[cut - 1][cut + 1] for cut in inner], default=0),
        counts[start - 1][end] if start else 0,
        counts[start][end + 1] if end < size else 0,
        counts[start - 1][start + 1] if start else 0,
        counts[end - 1][end + 1] if end < size else 0,
    ]


def features(observations: Floats) -> Floats:
    """[words, features] logarithms and shares, which depend less on how many snippets there were."""
    tallies, (local, length, strangeness, novelty, *rest) = np.split(observations.T, [_TALLIES])
    parts, extensions, overlaps, described = rest[:6], rest[6:8], rest[8:10], rest[10:]
    count = tallies[Tally.COUNT]

    def log_odds(part: Floats, whole: Floats | int) -> Floats:
        return np.log((part + 0.01) / (np.maximum(whole - part, 0) + 0.01), dtype=np.float32)

    columns = [length == 1, length == 2, length == 3, length == 4, length > 4]
    columns += [np.log(strangeness), log_odds(local, 1), count > 0, np.log1p(count)]
    columns += [*described, np.log(novelty + 0.02), log_odds(tallies[Tally.BEST_WORD], 1)]
    for column in (Tally.WORD, Tally.JOINED):
        columns += [log_odds(tallies[column], count), tallies[column] / (count + 1)]
    for side in (tallies[Tally.LEFT : Tally.RIGHT], tallies[Tally.RIGHT :]):
        columns += [log_odds(side[Side.CUT], count), np.log1p(side[Side.VARIETY]), side[Side.ENTROPY]]
        columns += [side[column] / (count + 1) for column in (Side.CUT, Side.COMMONEST, Side.STOPS)]
    for other in parts:
        columns += [np.log1p(np.maximum(other - count, 0)), count / (np.maximum(other, count) + 1)]
    columns += [other / (count + 1) for other in extensions]
    columns += [np.log1p(other) for other in overlaps]
    return np.stack(columns, axis=1, dtype=np.float32)

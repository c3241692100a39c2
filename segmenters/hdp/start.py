"""The segmentation that sampling starts from. Gibbs sampling moves slowly, so much depends on it."""

import numpy as np
from numpy.typing import NDArray

from segmenters.hdp import _paths
from segmenters.hdp.candidates import Candidates

# Chosen on People's Daily, February 1998.
_COHESION_WEIGHT = 1.5
_LONG_WORD_COST = 3.0  # for each unit after the second
_UNLABELLED_COST = 9.0  # for each unit of a word that no label shows, against a log-probability
_UNLABELLED_WEIGHT = 0.2


def random_start(candidates: Candidates, max_length: int, seed: int) -> NDArray[np.bool_]:
    """The paper's start: any candidate is as good as another."""
    scores = np.random.default_rng(seed).normal(size=len(candidates.parents))
    return _best_cuts(candidates, np.where(candidates.lengths <= max_length, scores, -np.inf))


def informed_start(candidates: Candidates, max_length: int) -> NDArray[np.bool_]:
    """Prefers strings that hold together and whose neighbours vary; above all, labelled words."""
    lengths = candidates.lengths
    scores = _wordiness(candidates, max_length) - _LONG_WORD_COST * np.maximum(lengths - 2, 0)
    scores[lengths > max_length] = -np.inf
    labelled = candidates.tokens(candidates.given_cuts[: candidates.labelled_units + 1])[1:]
    if len(labelled):
        with np.errstate(divide="ignore"):
            known = np.log(np.bincount(labelled, minlength=len(lengths)) / len(labelled))
        scores = np.logaddexp(known, _UNLABELLED_WEIGHT * scores - _UNLABELLED_COST * lengths)
    return _best_cuts(candidates, scores)


def _best_cuts(candidates: Candidates, scores: NDArray[np.float64]) -> NDArray[np.bool_]:
    cuts = _paths.best_unigram_cuts(candidates.first, scores[candidates.words]).view(np.bool_)
    return np.where(candidates.free, cuts, candidates.given_cuts)


def _wordiness(candidates: Candidates, max_length: int) -> NDArray[np.float64]:
    """[word numbers] the rise in branching entropy at both ends, plus the mutual information inside."""
    first, words, lengths = candidates.first, candidates.words, candidates.lengths
    size, units = len(lengths), len(first) - 1
    counts = np.maximum(candidates.occurrences(), 1)
    singles = np.append(words[first[:-1]], 0)
    entropy_after, entropy_before, cohesion = np.zeros((3, size))
    without_first = np.zeros(size, np.int32)
    for length in range(1, max_length + 1):
        starts = np.flatnonzero(np.diff(first) >= length)
        found = words[first[starts] + length - 1]
        for entropy, neighbours in (entropy_after, starts + length), (entropy_before, starts - 1):
            pairs, seen = np.unique(found.astype(np.int64) << 32 | singles[neighbours], return_counts=True)
            shares = seen / counts[pairs >> 32]
            entropy -= np.bincount(pairs >> 32, shares * np.log(shares), size)
        if length > 1:
            without_first[found] = words[first[starts + 1] + length - 2]
            by_chance = np.maximum(
                counts[candidates.parents[found]] * counts[singles[starts + length - 1]],
                counts[singles[starts]] * counts[without_first[found]],
            )
            cohesion[found] = np.log(counts[found] * units / by_chance)
    rise = entropy_after - entropy_after[candidates.parents] + entropy_before - entropy_before[without_first]
    rise -= (np.bincount(lengths, rise) / np.bincount(lengths))[lengths]
    scores: NDArray[np.float64] = rise * lengths + _COHESION_WEIGHT * cohesion
    return scores

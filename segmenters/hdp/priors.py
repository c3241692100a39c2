"""p0: how likely each candidate is to be a word before any text is cut."""

import math

import numpy as np
from numpy.typing import NDArray

from segmenters.hdp.candidates import LONGEST_WORD, Candidates


def substring_prior(candidates: Candidates, mean_length: float) -> NDArray[np.float64]:
    """The paper's equation 14: a string's share of all substrings, times a Poisson law of its length."""
    poisson = np.array(
        [math.exp(-mean_length) * mean_length**k / math.factorial(k) for k in range(LONGEST_WORD + 1)]
    )
    prior: NDArray[np.float64] = (
        candidates.occurrences() / len(candidates.words) * poisson[candidates.lengths]
    )
    return prior


def character_prior(candidates: Candidates, stop: float) -> NDArray[np.float64]:
    """The baseline's equation 8: characters are drawn one by one, and each ends the word by chance."""
    singles = candidates.lengths == 1
    shares = candidates.occurrences()[singles] / (len(candidates.first) - 1)
    steps = (1 - stop) * shares[np.searchsorted(candidates.symbols[singles], candidates.symbols[1:])]
    prior = np.full(len(singles), stop / (1 - stop))
    for length in range(1, int(candidates.lengths[-1]) + 1):
        level = np.flatnonzero(candidates.lengths == length)
        prior[level] = prior[candidates.parents[level]] * steps[level - 1]
    prior[0] = 0
    return prior

"""An n-gram model of word classes with interpolated absolute discounting, stored as a trie.

    P(w | h) = max(count(h w) - D, 0) / count(h) + backoff(h) * P(w | h without its first word)

D is n1 / (n1 + 2 n2) for each order, and backoff(h) is the mass that the discounts leave.
"""

import numpy as np
from numpy.typing import NDArray

from segmenters.ngram.lexicon import BOUNDARY, to_costs
from segmenters.ngram.trie import Arrays, trie_arrays

#: Added to the count of every class, so that the unseen have a probability.
_PRIOR_COUNT = 0.3
#: By order. Most trigrams are seen once; leaving their mass to the backoff keeps the model small.
_LEAST_COUNT = {2: 1, 3: 2}


def _discount(counts: NDArray[np.int64]) -> float:
    once, twice = int(np.sum(counts == 1)), int(np.sum(counts == 2))
    return once / (once + 2 * twice) if once and twice else 0.5


def build_language_model(sequence: NDArray[np.int64], class_count: int, order: int) -> Arrays:
    """`sequence` holds the classes of all sentences, with one BOUNDARY before, between and after them."""
    counts = np.bincount(sequence[1:], minlength=class_count) + _PRIOR_COUNT
    # [nodes] the root, then class c as node 1 + c, then each longer order
    probabilities = np.append(1.0, counts / counts.sum())
    backoffs = np.ones(len(probabilities))
    parents, labels = [np.zeros(class_count, np.int64)], [np.arange(class_count)]
    ending = sequence + 1  # [positions] the node of the n-gram that ends here, or 0
    for length in range(2, order + 1):
        usable = ending[:-1] > 0
        if length > 2:
            usable &= sequence[:-1] != BOUNDARY
        at = np.flatnonzero(usable) + 1
        keys, first, inverse, seen = np.unique(
            ending[at - 1] * class_count + sequence[at],
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        history, kept = keys // class_count, seen >= _LEAST_COUNT[length]
        share = kept * (seen - _discount(seen)) / np.bincount(history, seen)[history]
        backoffs -= np.bincount(history, share, len(backoffs))
        interpolated = share + backoffs[history] * probabilities[ending[at[first]]]
        ending = np.zeros_like(ending)
        ending[at] = np.where(kept, len(probabilities) + np.cumsum(kept) - 1, 0)[inverse]
        probabilities = np.append(probabilities, interpolated[kept])
        backoffs = np.append(backoffs, np.ones(int(kept.sum())))
        parents.append(history[kept])
        labels.append(keys[kept] % class_count)
    arrays = trie_arrays("ngrams", np.concatenate(parents), np.concatenate(labels))
    arrays["ngrams.costs"] = to_costs(-np.log(probabilities))
    arrays["ngrams.backoffs"] = to_costs(-np.log(backoffs[: len(arrays["ngrams.first"]) - 1]))
    return arrays

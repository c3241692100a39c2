"""Learns words from raw text, with the help of labelled sentences if there are any."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError
from segmenters.hdp._sampler import Sampler
from segmenters.hdp.candidates import Candidates, find_candidates
from segmenters.hdp.model import Model
from segmenters.hdp.priors import character_prior, substring_prior
from segmenters.hdp.start import informed_start, random_start
from segmenters.modelfile import ModelData
from segmenters.training import Progress, TrainingData, check_ranges

_LAST_TEMPERATURE = 0.6
_BASELINE_STOP = 0.5


@dataclass(frozen=True)
class Options:
    #: The paper's baseline: a prior from single characters, and no three-way split.
    baseline: bool = False
    #: Start from a random segmentation, as the paper does, and not from substring statistics.
    random_start: bool = False
    sweeps: int = 50
    #: Of the first sweep. It falls to 0.6, so that the last state is a likely one.
    #: 0 stands for 1.5, or for 1 with a corpus, whose lessons heat would undo.
    temperature: float = 0.0
    #: The longest word that is looked for. Longer labelled words are kept.
    max_length: int = 4
    #: Concentrations of the unigram and the bigram process.
    alpha0: float = 1e6
    alpha1: float = 3000.0
    #: Of the Poisson law of word length. Small, since any long string is a substring of the text.
    poisson_mean: float = 0.02
    seed: int = 0

    def __post_init__(self) -> None:
        ranges = {
            "sweeps": (0, 100_000),
            "temperature": (0, 100),
            "max_length": (2, 8),
            "alpha0": (0.001, 1e9),
            "alpha1": (0.001, 1e9),
            "poisson_mean": (0.001, 10),
            "seed": (0, 2**32 - 1),
        }
        check_ranges(self, ranges)


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    if data.base is not None:
        raise InputError("hdp cannot continue from a model; give it a corpus together with the raw text")
    if data.lexicon:
        raise InputError("hdp cannot use a lexicon; give it raw text, a corpus or both")
    labelled = [sentence.words for sentence in data.corpus]
    if not any(map(str.strip, data.raw)) and not any(labelled):
        raise InputError("hdp needs raw text, a segmented corpus or both")
    progress("counting substrings", 0, 1)
    candidates = find_candidates(labelled, data.raw, options.max_length)
    if options.baseline:
        prior = character_prior(candidates, _BASELINE_STOP)
    else:
        prior = substring_prior(candidates, options.poisson_mean)
    if options.random_start:
        cuts = random_start(candidates, options.max_length, options.seed)
    else:
        cuts = informed_start(candidates, options.max_length)
    progress("counting substrings", 1, 1)
    sampler = Sampler(
        candidates.first,
        candidates.words,
        candidates.free.view(np.uint8),
        cuts.view(np.uint8),
        prior,
        options.alpha0,
        options.alpha1,
        options.seed,
    )
    pair_reach = 0 if options.baseline else options.max_length - 2
    hottest = max(options.temperature or (1.0 if labelled else 1.5), _LAST_TEMPERATURE)
    for done, temperature in enumerate(np.geomspace(hottest, _LAST_TEMPERATURE, options.sweeps)):
        sampler.sweep(temperature, pair_reach)
        progress("sampling", done + 1, options.sweeps)
    return _model_of(candidates, candidates.tokens(cuts), sampler.tables(), prior, options)


def _model_of(
    candidates: Candidates,
    tokens: NDArray[np.int32],
    tables: NDArray[np.int32],
    prior: NDArray[np.float64],
    options: Options,
) -> Model:
    """Keeps the words in use, their prefixes and every single unit."""
    kept = (tables > 0) | (candidates.lengths <= 1)
    for length in range(int(candidates.lengths[-1]), 1, -1):
        kept[candidates.parents[kept & (candidates.lengths == length)]] = True
    numbers = np.cumsum(kept) - 1
    bounds = np.arange(numbers[-1] + 2)

    weights = (tables + options.alpha0 * prior)[kept]
    weights[0] = options.alpha0 * prior[candidates.lengths == 1].min()
    backoff = options.alpha1 * weights / (tables.sum() + options.alpha0)
    bigrams, counts = np.unique(numbers[tokens[:-1]] << 32 | numbers[tokens[1:]], return_counts=True)
    counts = np.minimum(counts, np.iinfo(np.uint16).max)
    arrays = {
        "symbols": candidates.symbols[kept],
        "first_child": (1 + numbers[candidates.parents[kept][1:]].searchsorted(bounds)).astype(np.int32),
        "backoff": np.maximum(backoff, np.finfo(np.float32).tiny).astype(np.float32),
        "totals": (np.bincount(bigrams >> 32, counts, len(backoff)) + options.alpha1).astype(np.float32),
        "first_follower": (bigrams >> 32).searchsorted(bounds).astype(np.int32),
        "followers": bigrams.astype(np.uint32),
        "counts": counts.astype(np.uint16),
    }
    return Model(ModelData("hdp", {}, arrays))

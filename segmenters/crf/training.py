"""Trains a CRF from a segmented corpus, from nothing or on top of another CRF."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder, _trainer, alphabet
from segmenters.crf.compiling import compile_model, quantise
from segmenters.crf.examples import Examples, prepare
from segmenters.crf.inventory import Inventory
from segmenters.crf.layout import Alphabet
from segmenters.crf.model import Model
from segmenters.crf.parameters import CHARACTER, PAIR, SKIP_PAIR, Parameters
from segmenters.errors import InputError
from segmenters.text.characters import code_points, fold
from segmenters.text.gaps import Gaps
from segmenters.training import LexiconEntry, Progress, TrainingData, check_ranges

_SENTENCES_A_STEP = 5000
_CHARACTER_DROPOUT = 0.1
# By family: the rarer its features, the faster they learn.
_RATES = (0.5, 1, 4, 4, 1)
_ADAPTING_SPEED_UP = 1.6
# More of the pairs C-1 C1 add no accuracy, and each look-up of one can miss the cache.
_MOST_SKIPS = 2000
_RANGES = {
    "epochs": (1, 1000),
    "rate": (0.0001, 1),
    "margin": (0, 10),
    "dropout": (0, 0.9),
    "forgetting": (0, 1),
    "most_pairs": (0, 4_000_000),
    "trust": (0, 1),
}


@dataclass(frozen=True)
class Options:
    epochs: int = 12
    #: AdaGrad's step size
    rate: float = 0.05
    #: by how much the right tag should outscore the others
    margin: float = 2.5
    #: the chance that a character pair is hidden at one place in one pass
    dropout: float = 0.25
    #: the chance that a word which the rest of the corpus lacks is hidden from the lexicon too
    forgetting: float = 0.4
    #: how many bigrams keep weights of their own
    most_pairs: int = 130_000
    #: what the weights of a base model are multiplied by
    trust: float = 0.8

    def __post_init__(self) -> None:
        check_ranges(self, _RANGES)


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    sentences = [words for sentence in data.corpus if (words := [word for word in sentence.words if word])]
    if not sentences:
        raise InputError("crf needs a segmented corpus (--corpus)")
    if data.raw:
        raise InputError(
            "crf cannot learn from raw text; give only a segmented corpus, or use hmm, hdp or md"
        )
    base = data.base if isinstance(data.base, Model) else None
    lexicon = [entry for entry in data.lexicon if entry.word and entry.frequency != 0]
    progress("features", 0, 1)
    gaps = Gaps(["".join(words) for words in sentences])
    words = [word for sentence in sentences for word in sentence]
    characters = _alphabet(gaps, words, lexicon, base)
    kept = ["" if word in data.transient else word for word in words]
    inventory = Inventory(characters, gaps, kept, [e.word for e in lexicon], base)
    weights, steps = _inherit(inventory, base, options.trust)
    parameters = Parameters(inventory, lexicon)
    inherited = quantise(weights) if base else None
    examples = prepare(sentences, gaps, inventory, parameters, inherited, options.forgetting, progress)
    learned, steps = _fit(examples, parameters.families, steps, options, progress)

    progress("compiling", 0, 1)
    grades = parameters.grades(examples.usage)
    for column in parameters.of_rows(np.arange(inventory.row_count), examples.usage, grades).T:
        used = np.flatnonzero(column >= 0)
        weights[used] += learned[column[used]]
    weights[0] = 0
    vocabulary = set(filter(None, kept)) | (base.vocabulary() if base else set())
    return compile_model(
        inventory, quantise(weights), quantise(steps), grades, examples.usage.as_string, vocabulary
    )


def _alphabet(gaps: Gaps, words: list[str], lexicon: list[LexiconEntry], base: Model | None) -> Alphabet:
    chars = np.concatenate([gaps.chars, code_points(fold("".join(entry.word for entry in lexicon)))])
    if base:
        return alphabet.extended(base.layout.alphabet, chars)
    counted = [LexiconEntry(word, count) for word, count in Counter(words).items()]
    return alphabet.classified(alphabet.extended(alphabet.empty(), chars), counted + lexicon)


def _inherit(
    inventory: Inventory, base: Model | None, trust: float
) -> tuple[NDArray[np.float32], NDArray[np.float64]]:
    """The weights and transitions to start from."""
    if base is None:
        return np.zeros((inventory.row_count, 16), np.float32), np.zeros(8)
    each = _decoder.ROWS_PER_CHARACTER
    old_ids = np.zeros(len(inventory.alphabet), np.int64)
    old_ids[inventory.alphabet.ids] = base.layout.ids
    keys = inventory.row_keys[inventory.alphabet.dense_rows :]
    ends = np.arange(inventory.alphabet.dense_rows, inventory.row_count) - inventory.keys.rows[keys]
    old_rows = [
        np.arange(_decoder.FIRST_CHARACTER_ROW),
        _decoder.FIRST_CHARACTER_ROW + (each * old_ids[:, None] + np.arange(each)).ravel(),
        np.where(inventory.base_rows[keys] > 0, inventory.base_rows[keys] + ends, 0),
    ]
    scale = np.float32(trust / _decoder.WEIGHT_UNIT)
    return base.weights[np.concatenate(old_rows)] * scale, base.steps * np.float64(scale)


def _fit(
    examples: Examples,
    families: NDArray[np.uint8],
    steps: NDArray[np.float64],
    options: Options,
    progress: Progress,
) -> tuple[NDArray[np.float32], NDArray[np.float64]]:
    """Half way, the weakest pairs are dropped for good; the result is the mean of the later passes."""
    dropout = np.zeros(len(families), np.float32)
    dropout[families == CHARACTER] = _CHARACTER_DROPOUT
    dropout[(families == PAIR) | (families == SKIP_PAIR)] = options.dropout
    rates = np.array(_RATES, np.float32)[families] * np.float32(options.rate)
    if examples.prior is not None:
        rates *= _ADAPTING_SPEED_UP
    longest, most_features = np.diff(examples.starts).max(), np.diff(examples.firsts).max()
    trainer = _trainer.Trainer(dropout, families, steps, rates, options.margin, longest, most_features)
    count = len(examples.starts) - 1
    random = np.random.default_rng(0)
    weight_sum, step_sum = np.zeros_like(trainer.weights), np.zeros(8)
    halfway = options.epochs // 2
    for epoch in range(options.epochs):
        if epoch == halfway and epoch:
            for family, most in ((PAIR, options.most_pairs), (SKIP_PAIR, _MOST_SKIPS)):
                pairs = np.flatnonzero(families == family)
                strength = np.linalg.norm(trainer.weights[pairs], axis=1)
                weakest = pairs[np.argsort(-strength, kind="stable")[most:]]
                trainer.weights[weakest], dropout[weakest] = 0, 1
        order = random.permutation(count)
        for done in range(0, count, _SENTENCES_A_STEP):
            progress("training", epoch * count + done, options.epochs * count)
            trainer.learn(examples, order[done : done + _SENTENCES_A_STEP], epoch)
        if epoch >= halfway:
            weight_sum += trainer.weights
            step_sum += trainer.steps
    passes = options.epochs - halfway
    weight_sum *= (1 - dropout[:, None]) / passes  # every feature is present from now on
    return weight_sum, step_sum / passes

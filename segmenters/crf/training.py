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
from segmenters.crf.parameters import CHARACTER, PAIR, SKIP_PAIR, WORD, Parameters
from segmenters.errors import InputError
from segmenters.text.characters import code_points, fold
from segmenters.text.gaps import Gaps
from segmenters.training import LexiconEntry, Progress, TrainingData

_SENTENCES_A_STEP = 5000


@dataclass(frozen=True)
class Options:
    epochs: int = 10
    rate: float = 0.1
    l2: float = 0.0
    margin: float = 1.0
    pair_dropout: float = 0.3
    skip_dropout: float = 0.3
    char_dropout: float = 0.1
    stable_dropout: float = 0.0
    word_dropout: float = 0.0
    unlisted: float = 0.1
    pair_rate: float = 1.0
    word_rate: float = 1.0
    class_rate: float = 1.0
    group_rate: float = 1.0
    least_skips: int = 2
    most_pairs: int = 200_000
    trust: float = 1.0
    extra: str = ""


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    sentences = [words for sentence in data.corpus if (words := [word for word in sentence.words if word])]
    if not sentences:
        raise InputError("crf needs a segmented corpus (--corpus)")
    if data.raw:
        raise InputError("crf cannot learn from raw text; give only a segmented corpus, or use hmm, hdp or md")
    base = data.base if isinstance(data.base, Model) else None
    lexicon = [entry for entry in data.lexicon if entry.word and entry.frequency != 0]
    progress("features", 0, 1)
    gaps = Gaps(["".join(words) for words in sentences])
    words = [word for sentence in sentences for word in sentence]
    characters = _alphabet(gaps, words, lexicon, base)
    inventory = Inventory(characters, gaps, words, [e.word for e in lexicon], base, options.least_skips)
    weights, steps, prior = _inherit(inventory, gaps, base, options.trust)
    base_words = base.word_rows[inventory.base_rows] > 0 if base else inventory.base_rows > 0
    parameters = Parameters(inventory, lexicon, base_words, options.extra)
    examples = prepare(sentences, gaps, inventory, parameters, prior, options.unlisted, progress)
    learned, steps = _fit(examples, parameters.families, steps, options, progress)

    progress("compiling", 0, 1)
    learned = np.vstack([learned, np.zeros(16, np.float32)])  # parameter -1 adds nothing
    for column in parameters.of_rows(np.arange(inventory.row_count), examples.usage).T:
        used = np.flatnonzero(column >= 0)
        weights[used] += learned[column[used]]
    weights[0] = 0
    is_word = parameters.is_word(np.arange(len(inventory.keys.rows)), examples.usage)
    vocabulary = set(words) | (base.vocabulary() if base else set())
    return compile_model(inventory, quantise(weights), quantise(steps), is_word, examples.usage.as_string, vocabulary)


def _alphabet(gaps: Gaps, words: list[str], lexicon: list[LexiconEntry], base: Model | None) -> Alphabet:
    chars = np.concatenate([gaps.chars, code_points(fold("".join(entry.word for entry in lexicon)))])
    if base:
        return alphabet.extended(base.layout.alphabet, chars)
    counted = [LexiconEntry(word, count) for word, count in Counter(words).items()]
    return alphabet.classified(alphabet.extended(alphabet.empty(), chars), counted + lexicon)


def _inherit(
    inventory: Inventory, gaps: Gaps, base: Model | None, trust: float
) -> tuple[NDArray[np.float32], NDArray[np.float64], NDArray[np.float32] | None]:
    """The weights and transitions to start from, and the emissions that they give on the corpus."""
    if base is None:
        return np.zeros((inventory.row_count, 16), np.float32), np.zeros(8), None
    old_ids = np.zeros(len(inventory.alphabet), np.int64)
    old_ids[inventory.alphabet.ids] = base.layout.ids
    keys = inventory.row_keys[inventory.alphabet.dense_rows :]
    ends = np.arange(inventory.alphabet.dense_rows, inventory.row_count) - inventory.keys.rows[keys]
    old_rows = [
        np.arange(_decoder.FIRST_CHARACTER_ROW),
        _decoder.FIRST_CHARACTER_ROW + (2 * old_ids[:, None] + np.arange(2)).ravel(),
        np.where(inventory.base_rows[keys] > 0, inventory.base_rows[keys] + ends, 0),
    ]
    scale = np.float32(trust / _decoder.WEIGHT_UNIT)
    weights = base.weights[np.concatenate(old_rows)] * scale
    prior = np.zeros((len(gaps.chars), 4), np.float32)
    _decoder.Decoder(inventory.layout, quantise(weights), base.steps).emissions(gaps.starts, gaps.chars, prior)
    return weights, base.steps * np.float64(scale), prior


def _fit(
    examples: Examples, families: NDArray[np.uint8], steps: NDArray[np.float64], options: Options, progress: Progress
) -> tuple[NDArray[np.float32], NDArray[np.float64]]:
    """Half way, the weakest pairs are dropped for good; the result is the mean of the later passes."""
    o = options
    dropout = np.array([o.stable_dropout, o.char_dropout, o.pair_dropout, o.skip_dropout, o.word_dropout], np.float32)[families]
    rates = np.array([1, 1, o.pair_rate, o.pair_rate, o.word_rate], np.float32)[families] * np.float32(o.rate)
    rates[_decoder.FIRST_CLASS_ROW:_decoder.FIRST_GROUP_ROW] *= o.class_rate
    rates[_decoder.FIRST_GROUP_ROW:_decoder.FIRST_CHARACTER_ROW] *= o.group_rate
    longest, most_features = np.diff(examples.starts).max(), np.diff(examples.firsts).max()
    trainer = _trainer.Trainer(dropout, families, rates, steps, options.l2, options.margin, longest, most_features)
    count = len(examples.starts) - 1
    random = np.random.default_rng(0)
    weight_sum, step_sum = np.zeros_like(trainer.weights), np.zeros(8)
    halfway = options.epochs // 2
    for epoch in range(options.epochs):
        if epoch == halfway and epoch:
            pairs = np.flatnonzero((families == PAIR) | (families == SKIP_PAIR))
            strength = np.linalg.norm(trainer.weights[pairs], axis=1)
            weakest = pairs[np.argsort(-strength, kind="stable")[options.most_pairs :]]
            trainer.weights[weakest], dropout[weakest] = 0, 1
        order = random.permutation(count)
        for done in range(0, count, _SENTENCES_A_STEP):
            progress("training", epoch * count + done, options.epochs * count)
            trainer.learn(examples, order[done : done + _SENTENCES_A_STEP], epoch)
        if epoch >= halfway:
            weight_sum += trainer.weights
            step_sum += trainer.steps
    passes = options.epochs - halfway
    kept = np.where(dropout < 1, 1 - dropout, 0)[:, None] if "s" in o.extra else 1
    return weight_sum * kept / passes, step_sum / passes

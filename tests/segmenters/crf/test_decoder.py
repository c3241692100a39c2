"""The kernels against a plain statement of the features, and against every path of short texts."""

import dataclasses
import itertools
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import segmenters
from segmenters.crf import Model, _decoder, _trainer
from segmenters.crf.layout import SKIP
from segmenters.errors import ModelFileError
from segmenters.text.gaps import Gaps, Rule
from segmenters.training import LexiconEntry, Sentence, TrainingData, train

CHARACTERS = "甲乙丙丁甲乙丙丁年三，7a 𠮷"


def random_texts(seed, count, longest):
    chance = random.Random(seed)
    return ["".join(chance.choices(CHARACTERS, k=chance.randint(1, longest))) for _ in range(count)]


def with_arrays(model, **arrays):
    return Model(dataclasses.replace(model.data, arrays={**model.data.arrays, **arrays}))


@pytest.fixture(scope="module")
def model():
    """Real tables with random weights, so that every row matters."""
    chance = random.Random(0)
    words = ["".join(chance.choices("甲乙丙丁年", k=chance.randint(1, 5))) for _ in range(90)]
    corpus = [Sentence(chance.choices(words[:40], k=6)) for _ in range(50)]
    trained = train("crf", TrainingData(corpus, lexicon=[LexiconEntry(word, 50) for word in words[30:]]))
    numbers = np.random.default_rng(0)
    weights = numbers.integers(-120, 120, trained.weights.shape, np.int16)
    weights[0] = 0
    return with_arrays(trained, weights=weights, steps=numbers.integers(-300, 300, 8, np.int16))


def plain_features(model, text):
    """(anchor, row) of each feature, worked out with dictionaries and slices."""
    alphabet, keys = model.layout.alphabet, model.layout.keys()
    known = {tuple(s[:n].tolist()): (row, grade) for s, n, row, grade in zip(*keys, strict=True)}
    ids = dict(enumerate(alphabet.encode(Gaps([text]).chars[:-1]).tolist()))

    def at(*places):
        return tuple(ids.get(place, 0) for place in places)

    def number(digits, base):
        return sum(int(digit) * base**power for power, digit in enumerate(reversed(digits)))

    features, bonds = [], dict.fromkeys(range(-4, len(text) + 4), 0)
    for start, end in itertools.combinations(range(len(text) + 1), 2):
        row, grade = known.get(at(*range(start, end)), (0, 0))
        bonds.update({gap: max(bonds[gap], grade) for gap in range(start, end - 1)})
        if row and end - start > 2:
            features += [(start, row), (end - 2, row + 1)]
    repeat_rows, type_rows, bond_rows, group_rows = np.cumsum([1, 2**5, 8**5, 4**5])
    for a in range(-1, len(text)):
        _, first, second, third = window = at(*range(a - 1, a + 3))
        pairs = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
        repeats = [window[i] == window[j] and a - 1 + j > 0 for i, j in pairs]
        groups = number(alphabet.traits[[first, second], 1], _decoder.GROUP_COUNT)
        rows = [
            _decoder.FIRST_CHARACTER_ROW + 5 * first,
            _decoder.FIRST_CHARACTER_ROW + 5 * second + 1 + number([bonds[a] > 0, bonds[a + 1] > 0], 2),
            known.get((first, second), (0, 0))[0],
            known.get((SKIP + first, third), (0, 0))[0],
            type_rows + number(alphabet.traits[list(at(*range(a - 2, a + 3))), 0], 8),
            repeat_rows + number(repeats, 2),
            bond_rows + number([bonds[gap] for gap in range(a - 2, a + 3)], 4),
            group_rows + 4 * groups + bonds[a],
        ]
        features += [(a, row) for row in rows if row]
    return features


def test_training_and_decoding_see_the_same_plain_features(model):
    for text in random_texts(1, 150, 14):
        gaps, expected = Gaps([text]), plain_features(model, text)
        _, rows, anchors = _trainer.list_features(model.layout, gaps.starts, gaps.chars)
        assert sorted(zip(anchors, rows, strict=True)) == sorted(expected), text
        sums = np.zeros((len(text) + 4, 4))
        for anchor, row in expected:
            sums[anchor + 1 : anchor + 5] += model.weights[row].reshape(4, 4) / _decoder.WEIGHT_UNIT
        assert (model.potentials(gaps).emissions[:-1] == sums[2:-2]).all(), text


def all_paths(model, gaps):
    emissions, transitions = model.potentials(gaps)
    choices = [[int(rule > 0)] if abs(rule) >= Rule.ATOM_CUT else [0, 1] for rule in gaps.rules]
    paths = np.array(list(itertools.product(*choices)))
    tags = 2 * paths[:, :-1] + paths[:, 1:]
    scores = emissions[np.arange(tags.shape[1]), tags].sum(axis=1)
    return paths, scores + transitions[tags[:, :-1], tags[:, 1:]].sum(axis=1)


def test_viterbi_and_marginals_agree_with_enumeration(model):
    for text in random_texts(2, 300, 10):
        gaps = Gaps([text])
        model.score(gaps)
        paths, scores = all_paths(model, gaps)
        chosen = gaps.scores > 0
        assert scores[(paths == chosen).all(axis=1)] == scores.max(), text
        weights = np.exp(scores - scores.max())
        marginals = weights @ paths / weights.sum()
        # Where the best path goes against a marginal, the score keeps the path's sign and is slight.
        expected = np.where(chosen, np.maximum(marginals, 0.5), np.minimum(marginals, 0.5))
        assert 1 / (1 + np.exp(-gaps.scores)) == pytest.approx(expected, abs=1e-3), text


def test_every_way_of_cutting_gives_one_answer(model):
    texts = ["", *random_texts(3, 60, 8), *random_texts(4, 60, 700)]
    expected = model.analyse(texts).words()
    assert [model.cut(text) for text in texts] == expected
    with ThreadPoolExecutor(4) as pool:
        assert all(found == expected for found in pool.map(model.cut_many, [texts] * 8))


def test_scores_stay_finite_on_a_long_run_of_one_character():
    gaps = segmenters.load("crf").analyse(["哈" * 50_000])
    assert np.isfinite(gaps.scores).all()


@pytest.mark.parametrize("texts", [[b"bytes"], ["长" * 300, None]])
def test_only_strings_are_cut(model, texts):
    with pytest.raises(TypeError, match="a text must be a str"):
        model.cut_many(texts)


@pytest.mark.parametrize("name", ["ids", "characters", "cells"])
def test_tables_that_point_outside_themselves_are_refused(model, name):
    damaged = model.data.arrays[name].copy()
    damaged.flat[-1] = np.iinfo(damaged.dtype).max
    with pytest.raises(ModelFileError, match="point outside"):
        with_arrays(model, **{name: damaged})


def test_too_few_weights_are_refused(model):
    with pytest.raises(ModelFileError, match="point outside"):
        with_arrays(model, weights=model.weights[:-3])

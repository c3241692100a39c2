import math
from collections import Counter

import numpy as np
import pytest

import segmenters
from segmenters.learning import _adpmm
from segmenters.learning.bigrams import Adpmm

KAPPA, NU = 0.05, 2
BIGRAM = 7


def partitions(count):
    """Every way to group `count` things, as labels in order of first use."""
    if not count:
        return [()]
    return [(*rest, label) for rest in partitions(count - 1) for label in range(len(set(rest)) + 1)]


def evidence(values, psi, mean):
    """The likelihood of one class, its mean and variance integrated out under the normal-inverse-gamma."""
    n, centre = len(values), np.mean(values)
    deviations = psi + np.sum((values - centre) ** 2) + KAPPA * n / (KAPPA + n) * (centre - mean) ** 2
    gammas = math.gamma((NU + n) / 2) / math.gamma(NU / 2)
    scales = psi ** (NU / 2) / deviations ** ((NU + n) / 2)
    return gammas * scales * math.sqrt(KAPPA / (KAPPA + n)) / math.pi ** (n / 2)


def exact_posterior(values, alpha, psi, mean):
    weights = {}
    for labels in partitions(len(values)):
        classes = [np.array(values)[np.array(labels) == label] for label in set(labels)]
        weights[labels] = math.prod(alpha * math.gamma(len(c)) * evidence(c, psi, mean) for c in classes)
    return {labels: weight / sum(weights.values()) for labels, weight in weights.items()}


@pytest.mark.parametrize(("alpha", "psi", "mean"), [(1.0, 1.0, 0.0), (0.4, 4.0, 1.0), (6.0, 0.5, -2.0)])
def test_the_sampler_draws_from_the_exact_posterior(alpha, psi, mean):
    values, draws = [-2.0, -1.25, 0.5, 2.5], 20_000
    drawn = Counter()
    for seed in range(draws):
        classes = _adpmm.draw_classes(values, alpha, psi, mean, 20, seed)
        order = list(dict.fromkeys(classes))
        drawn[tuple(map(order.index, classes))] += 1
    for labels, probability in exact_posterior(values, alpha, psi, mean).items():
        error = math.sqrt(probability * (1 - probability) / draws)
        assert drawn[labels] / draws == pytest.approx(probability, abs=4 * error + 1 / draws)


@pytest.fixture
def learner():
    return Adpmm(segmenters.load("md"))


def observe(learner, values, judged=0, bigram=BIGRAM):
    bigrams = np.full(len(values), bigram, np.uint64)
    judgments = np.full(len(values), judged, np.int8)
    return learner.observe(bigrams, np.array(values, np.float32), judgments).tolist()


def test_the_threshold_decides_until_the_first_intervention(learner):
    observe(learner, [-2, 3], [-1, 1])
    assert learner.knowledge(BIGRAM) == ([(-2, False), (3, True)], [], 0)
    assert observe(learner, [-0.1, 0.1]) == [False, True]


def test_an_intervention_changes_its_own_bigram_only(learner):
    observe(learner, [2], -1)
    assert observe(learner, [1, 3]) == [False, False]
    assert observe(learner, [1, 3], bigram=BIGRAM + 1) == [True, True]


def test_classes_tell_apart_what_no_threshold_can(learner):
    values = [centre + step / 8 for step in range(4) for centre in (-8, 0, 8)]
    observe(learner, values, [1, -1, 1] * 4)
    assert observe(learner, [-8.4, -7.3, -0.6, 0.7, 7.5, 9]) == [True, True, False, False, True, True]


def test_a_new_value_gets_the_tag_of_the_class_that_naive_bayes_picks(learner):
    observe(learner, [-6, -5, -4, 5], [-1, -1, -1, -1])
    observe(learner, [20], 1)
    samples, classes, _ = learner.knowledge(BIGRAM)
    # Classes are pure and far apart, so each sample lies in the nearest one with its tag.
    shares = Counter(
        min((c for c in classes if c[2] == cut), key=lambda c: abs(c[0] - value)) for value, cut in samples
    )
    probes = np.arange(-30.1, 40, 0.5)
    likeliest = [
        max(classes, key=lambda c: math.log(shares[c] / c[1] ** 0.5) - (x - c[0]) ** 2 / (2 * c[1]))
        for x in probes
    ]
    assert observe(learner, probes) == [cut for _, _, cut in likeliest]
    assert {cut for _, _, cut in likeliest} == {False, True}


def test_the_prior_is_adjusted_only_while_classes_disagree_with_judgments(learner):
    observe(learner, [-20, 20], [1, -1])
    observe(learner, [1, 1.1, 1.2, 1.3], [-1, 1, -1, 1], bigram=BIGRAM + 1)
    assert learner.knowledge(BIGRAM).adjustments == 0
    assert learner.knowledge(BIGRAM + 1).adjustments > 0


def test_the_latest_judgment_of_one_value_wins(learner):
    observe(learner, [1.25, 1.75], 1)
    for judgment in (-1, 1, -1):
        observe(learner, [1.5], judgment)
        assert observe(learner, [1.25, 1.5, 1.75]) == [True, judgment > 0, True]
    assert len(learner.knowledge(BIGRAM).samples) == 3


def test_a_rare_judgment_outlives_the_common_ones(learner):
    observe(learner, [-1], 1)
    observe(learner, np.arange(-50, -10), -1)
    assert learner.knowledge(BIGRAM).samples == [(-1, True), *((value, False) for value in range(-36, -10))]


def test_contradictory_judgments_leave_bounded_and_repeatable_state(learner):
    chance = np.random.default_rng(0)
    values, judged = chance.normal(0, 40, 3000), chance.choice([-1, 1], 3000)
    twin = Adpmm(learner.model)
    assert observe(learner, values, judged) == observe(twin, values, judged)
    samples, classes, adjustments = learner.knowledge(BIGRAM)
    assert (samples, classes, adjustments) == twin.knowledge(BIGRAM)
    assert (len(samples), len(classes), adjustments) == (27, 9, 8)
    assert np.isfinite(classes).all()

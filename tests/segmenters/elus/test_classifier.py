from dataclasses import replace

import numpy as np
import pytest

from segmenters.elus._context import Column
from segmenters.elus._linear import descend
from segmenters.elus.classifier import Classifier
from segmenters.elus.rough_sets import mine_rules
from segmenters.elus.templates import parse_templates
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.training import silent

BY_KIND = Classifier("test", 3, parse_templates("KIND"), least_weight=0)


def table(**columns):
    rows = np.zeros((len(next(iter(columns.values()))), Column.COUNT), np.uint32)
    for name, values in columns.items():
        rows[:, Column[name]] = values
    return rows


def fitted_scores(classifier, rows, labels):
    arrays = classifier.fit(rows, np.array(labels, np.uint8), silent)
    return classifier.open(ModelData("elus", {}, arrays)).scores(rows)


def test_maximum_entropy_reproduces_the_frequencies_it_saw():
    labels = ([0] * 6 + [1] * 3 + [2] + [0] * 1 + [1] * 1 + [2] * 8) * 500
    odds = np.exp(fitted_scores(BY_KIND, table(KIND=([1] * 10 + [2] * 10) * 500), labels)[[0, 10]])
    expected = np.array([[0.6, 0.3, 0.1], [0.1, 0.1, 0.8]])
    assert odds / odds.sum(axis=1, keepdims=True) == pytest.approx(expected, abs=0.03)


def test_the_svm_separates_by_its_margin_and_then_stops():
    features, labels = np.array([[0, -1], [1, -1]], np.int32), np.array([0, 2], np.uint8)
    weights, squares = np.zeros((2, 2, 3), np.float32)
    descend(features, labels, np.tile([0, 1], 500), weights, squares, 0.1, True)
    assert weights.argmax(axis=1).tolist() == [0, 2]
    for row in np.sort(weights):
        assert 1 <= row[-1] - row[-2] < 1.2


def test_a_rule_keeps_only_the_conditions_that_it_needs():
    # Kind 1 is always class 0. In kind 2, the word before decides, whatever the word after is.
    rows = table(KIND=[1] * 12 + [2] * 12, WORD_1=[5, 6] * 12, WORD1=[7, 7, 8, 8] * 6)
    rules = mine_rules(rows, np.array([0] * 12 + [0, 1] * 6, np.uint8))
    assert {template: len(keys) for template, keys in rules.items()} == {(Column.KIND, Column.WORD_1): 2}


def test_rules_learn_what_no_single_condition_shows():
    rows, labels = table(OPENER=[0, 0, 1, 1] * 10, WORD1=[0, 1, 0, 1] * 10), [0, 1, 1, 0] * 10
    plain = Classifier("test", 2, parse_templates("OPENER WORD1"))
    assert np.abs(fitted_scores(plain, rows, labels)).max() < 0.5
    margins = fitted_scores(replace(plain, rough_rules=True), rows, labels)[:, 1]
    assert (margins * np.where(labels, 1, -1) > 1).all()


def test_unknown_columns_and_classes_are_refused():
    arrays = BY_KIND.fit(table(KIND=[1, 1]), np.array([2, 2], np.uint8), silent)
    with pytest.raises(ModelFileError, match="class"):
        replace(BY_KIND, classes=2).open(ModelData("elus", {}, arrays))
    arrays["test.templates"][0, 0] = Column.COUNT
    with pytest.raises(ModelFileError, match="upgrade"):
        BY_KIND.open(ModelData("elus", {}, arrays))

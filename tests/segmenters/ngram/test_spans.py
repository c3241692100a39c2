import numpy as np
import pytest

from segmenters.ngram._spans import find_sequences, recut
from segmenters.ngram._trie import Trie
from segmenters.ngram.mistakes import CROSSED, find_mistakes, masks_of
from segmenters.ngram.trie import build_trie
from segmenters.text.gaps import Gaps, gold_cuts


def cut_as(*lines):
    gaps = Gaps([line.replace(" ", "") for line in lines])
    gaps.scores[:] = np.where(gold_cuts([line.split() for line in lines]), 5, -5)
    return gaps


def apply(gaps, *proposals):
    spans, masks, odds = zip(*proposals, strict=True)
    return recut(gaps, np.array(spans), np.array(masks, np.uint32), np.array(odds, np.float32)).tolist()


def test_a_sequence_is_found_only_as_whole_words_within_one_text():
    arrays, nodes = build_trie("t", ["才X能"])
    entries = np.zeros(len(nodes), np.uint32)
    entries[nodes["才X能"]] = 7
    gaps = cut_as("才 能 才能 人才 能 才 能够 才", "能", "才 能 " * 100)
    spans, found = find_sequences(gaps, Trie(*arrays.values()), entries)
    assert spans.tolist() == [[0, 2], *([start, start + 2] for start in range(14, 214, 2))]
    assert set(found) == {7}


def test_the_likelier_of_two_overlapping_spans_wins():
    gaps = cut_as("甲 乙 丙 丁")
    assert apply(gaps, ((0, 2), 0, 1.0), ((1, 4), 0b100, 2.0)) == [False, True]
    assert gaps.words() == [["甲", "乙丙", "丁"]]


def test_a_refused_span_only_lowers_certainty():
    gaps = cut_as("甲 乙 丙")
    assert apply(gaps, ((0, 2), 0, -1.0)) == [False]
    assert gaps.scores.tolist() == [5, 1, 5, 5]


def test_a_span_cannot_break_a_rule():
    gaps = cut_as("甲 😀 123")
    assert apply(gaps, ((0, 2), 0, 9.0), ((2, 4), 0, 9.0)) == [False, False]
    with pytest.raises(ValueError, match="outside"):
        apply(gaps, ((4, 9), 0, 1.0))


def test_mistakes_are_the_shortest_runs_of_wrong_words():
    gold = gold_cuts([["研究", "生命", "的", "起源"]])
    assert find_mistakes([(cut_as("研究生 命 的 起 源"), gold)]) == {"研究生X命": {0b100: 1}, "起X源": {0: 1}}
    assert masks_of(gold, np.array([[0, 5], [0, 3]])).tolist() == [0b10100, CROSSED]

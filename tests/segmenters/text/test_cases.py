"""Inputs of the kinds that users of other segmenters report as faults. The labels are model-labelled."""

import itertools
import json
from pathlib import Path

import pytest

import segmenters
from segmenters.learning import Dictionary
from segmenters.registry import METHODS

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_bytes().splitlines()]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", CASES, ids=[case["kind"] for case in CASES])
def test_a_reported_kind_of_text_is_cut_as_expected(method, case):
    text = case["text"]
    gaps = segmenters.load(method).analyse([text])
    dictionary = Dictionary()
    dictionary.add(case.get("dictionary", []))
    dictionary.apply(gaps)
    (words,) = gaps.words()
    assert "".join(words) == text
    assert set(case.get("words", [])) <= set(words), words
    cuts = set(itertools.accumulate(map(len, words)))
    for piece in case.get("unbroken", []):
        assert cuts.isdisjoint(range(text.index(piece) + 1, text.index(piece) + len(piece))), words

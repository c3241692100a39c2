"""Inputs of the kinds that users of other segmenters report as faults. The labels are model-labelled.

`beyond` names the models that are known to miss a word: 页面 is not in January 1998, and hmm knows no words.
Two models join a number to its unit, as in 5天.
"""

import itertools
import json
from pathlib import Path

import pytest

from segmenters.pipeline import Pipeline
from segmenters.registry import SHIPPED

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_bytes().splitlines()]


@pytest.mark.parametrize("method", SHIPPED)
@pytest.mark.parametrize("case", CASES, ids=[case["kind"] for case in CASES])
def test_a_reported_kind_of_text_is_cut_as_expected(method, case):
    text = case["text"]
    words = Pipeline(method, words=case.get("dictionary", [])).cut(text)
    assert "".join(words) == text
    known_misses = {word for word, methods in case.get("beyond", {}).items() if method in methods}
    assert set(case.get("words", [])) - set(words) <= known_misses, words
    cuts = set(itertools.accumulate(map(len, words)))
    for piece in case.get("unbroken", []):
        assert cuts.isdisjoint(range(text.index(piece) + 1, text.index(piece) + len(piece))), words

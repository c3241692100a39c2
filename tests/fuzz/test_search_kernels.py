"""The kernels of search, given any text, and Gaps that were written over."""

import random

import pytest

from segmenters.learning.dictionary import Dictionary, Entry
from segmenters.search import _units
from segmenters.search._search import Searcher
from segmenters.text.gaps import Gaps
from tests.fuzz import tiny
from tests.fuzz.damage import ROUNDS, Trials, damaged_arrays
from tests.support import searching

pytestmark = pytest.mark.timeout(method="thread")

DICTIONARY = Dictionary([Entry("研究生", "hint"), Entry("哈" * 60, "word"), Entry("生命", "split")])


def run_all(gaps):
    searcher, text = Searcher(tiny.model("crf").layout, ["", *tiny.TEXTS, "研究"]), gaps.texts[0]
    _units.weighted_terms(gaps, _units.WordWeights({"研究": 2.0, "的": 0.0, "": 1.0}))
    searcher.offsets([text, *gaps.words()[0]], DICTIONARY, 0)
    return _units.marked_units(text, searcher.edges(gaps, DICTIONARY))


def test_any_text():
    for text in [*tiny.TEXTS, *(text for seed in range(ROUNDS) for text in searching.texts(seed))]:
        Searcher(tiny.model("crf").layout).words([text], DICTIONARY)
        tokens = run_all(tiny.model("crf").analyse([_units.shown(text)])).split()
        assert [token[:-3] for token in tokens if token != "."] == [
            unit for part in _units.folded(text).split() for unit in _units.units(part)
        ]


def test_gaps_whose_arrays_were_written_over():
    trials, text = Trials(), _units.shown("".join(tiny.TEXTS))
    for field in ("codes", "chars", "kinds", "rules", "scores", "stages"):
        for how, changed in damaged_arrays(getattr(Gaps([text]), field), random.Random(field)):
            gaps = tiny.model("hmm").analyse([text])
            with trials.case(f"{field}: {how}"):
                setattr(gaps, field, changed)
                run_all(gaps)
    assert trials.worked


@pytest.mark.parametrize(
    "call",
    [
        lambda: run_all(Gaps(["学\u200b生"])),
        lambda: _units.weighted_terms(Gaps([]), _units.WordWeights({})),
        lambda: _units.WordWeights({"学生": 1e9}),
        lambda: _units.WordWeights({"学生": float("nan")}),
        lambda: _units.marked_units("学生", b"\3\3"),
        lambda: Searcher(tiny.model("crf").layout).edges(Gaps([]), None),
        lambda: Searcher(tiny.model("crf").layout).edges(None, None),
    ],
)
def test_arguments_that_do_not_fit_are_refused(call):
    with pytest.raises((ValueError, IndexError, TypeError)):
        call()

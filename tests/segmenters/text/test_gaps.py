"""No use of a Gaps from Python can send a kernel outside its arrays."""

import gc

import numpy as np
import pytest

import segmenters
from segmenters.registry import METHODS
from segmenters.text.gaps import Gaps
from segmenters.text.invisible import INVISIBLE

TEXTS = ["今天天气很好" * 50, "", "ok"]


@pytest.mark.parametrize("name", ["codes", "chars", "kinds", "rules", "scores", "stages"])
def test_an_array_cannot_be_shortened(name):
    gaps = Gaps(TEXTS)
    with pytest.raises(ValueError, match=f"the {name} are not those of these texts"):
        setattr(gaps, name, getattr(gaps, name)[:3])
    for method in METHODS:
        segmenters.load(method).score(gaps)
    assert ["".join(words) for words in gaps.words()] == TEXTS


def test_the_starts_cannot_be_moved_nor_the_texts_swapped():
    gaps = segmenters.load("crf").analyse(TEXTS)
    with pytest.raises(ValueError, match="read-only"):
        gaps.starts[1] = 10**9
    gaps.texts[0] *= 2
    with pytest.raises(ValueError, match="not those of these texts"):
        gaps.words()


def test_an_array_outlives_its_gaps():
    cycle = [Gaps(["天" * 1000])]
    cycle.append(cycle)
    codes = cycle[0].codes
    del cycle
    gc.collect()
    Gaps(["地" * 1000])
    assert codes.tolist() == [ord("天")] * 1000 + [0]


def test_scores_that_are_weighed_late_are_those_weighed_at_once():
    model, eager = segmenters.load("crf"), Gaps(TEXTS)
    model.score(eager)
    eager.enforce_rules()
    lazy = model.analyse(TEXTS)
    assert lazy.words() == eager.words()
    assert (lazy.scores.tolist(), lazy.stages.tolist()) == (eager.scores.tolist(), eager.stages.tolist())
    assert len(np.unique(lazy.scores)) > 4


def test_the_kernel_knows_the_same_invisible_characters():
    assert {char for char in map(chr, range(0x10000)) if Gaps([char]).has_invisible} == set(INVISIBLE)


def test_shared_strings_never_stand_for_other_words():
    words = [chr(first) + chr(second) for first in range(0x4E00, 0x4F00) for second in range(0x4E00, 0x4E80)]
    gaps = Gaps(["".join(words)])
    gaps.scores[::2] = 1
    assert gaps.words() == gaps.words() == [words]

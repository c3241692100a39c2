import numpy as np
import pytest

from segmenters.errors import InputError
from segmenters.learning import Correction
from segmenters.learning.correction import judgments
from segmenters.text.gaps import Gaps


def test_words_judge_every_gap_and_spans_only_their_own():
    whole = Correction.from_words(["甲乙", "丙"])
    partial = Correction.from_spans("甲乙丙丁戊己", [(2, 4), (1, 2)])
    assert (whole.is_whole, partial.is_whole, partial.words) == (True, False, ["乙", "丙丁"])
    judged = judgments([whole, partial], Gaps([whole.text, partial.text]))
    assert judged.tolist() == [1, -1, 1, 1, 0, 1, 1, -1, 1, 0, 0]


@pytest.mark.parametrize(
    ("text", "spans", "cause"),
    [
        ("甲乙", [], "at least one span"),
        ("甲乙", [(1, 3)], "end <= 2"),
        ("甲乙", [(1, 1)], "start < end"),
        ("甲乙丙", [(0, 2), (1, 3)], "overlaps"),
        ("e\u0301", [(0, 1)], "grapheme cluster"),
        ("甲  乙", [(0, 2)], "whitespace"),
    ],
)
def test_bad_spans_are_refused_with_the_cause(text, spans, cause):
    with pytest.raises(InputError, match=cause):
        Correction.from_spans(text, spans)


@pytest.mark.parametrize(("words", "cause"), [([], "at least one word"), (["甲", ""], "word 1 is empty")])
def test_bad_words_are_refused_with_the_cause(words, cause):
    with pytest.raises(InputError, match=cause):
        Correction.from_words(words)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Correction.from_words("小红书"), "list of words, not one string"),
        (lambda: Correction.from_words([["小红书"]]), "word 0 must be a str"),
        (lambda: Correction.from_spans(["小红书"], [(0, 3)]), "must be a str"),
        (lambda: Correction.from_spans("小红书", (0, 3)), "pairs of integers"),
    ],
)
def test_arguments_of_the_wrong_type_are_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_numpy_strings_and_offsets_become_plain_ones():
    correction = Correction.from_spans(np.str_("甲乙丙"), np.array([[0, 2], [2, 3]]))
    assert correction == Correction.from_words(np.array(["甲乙", "丙"]))
    assert (type(correction.text), type(correction.spans[0][0])) == (str, int)

import math

import pytest

from segmenters import InputError
from segmenters.lattice import still_uncertain, uncertain_spans
from segmenters.lattice.paths import path_of
from segmenters.text.gaps import CERTAIN, Stage
from tests.support.chains import PairModel, RandomChain

SENTENCE = "前港姐嘉碧仪担任模特"
MODEL = PairModel({"港姐": -12, "嘉碧": -12, "碧仪": 0.2, "担任": -12, "模特": -12})


def spans_of(model, text, **settings):
    return uncertain_spans(model, model.analyse([text]), **settings)[0]


def test_a_span_runs_between_unanimous_cuts():
    (span,) = spans_of(MODEL, SENTENCE)
    assert SENTENCE[span.start : span.end] == "嘉碧仪"
    assert [words for words, _ in span.alternatives] == [("嘉碧", "仪"), ("嘉碧仪",)]
    assert span.alternatives[0].probability == pytest.approx(1 / (1 + math.exp(-0.2)), abs=1e-4)


def test_the_settings_decide_what_is_uncertain():
    assert spans_of(MODEL, SENTENCE, mass=0.5) == []
    assert spans_of(MODEL, SENTENCE, candidates=1) == []
    assert spans_of(PairModel({"天地": 2}), "天地") == []
    assert len(spans_of(PairModel({"天地": 2}), "天地", mass=0.95)) == 1


@pytest.mark.parametrize(
    "settings", [{"candidates": 0}, {"candidates": 101}, {"mass": 0}, {"mass": 1.1}, {"mass": math.nan}]
)
def test_settings_out_of_range_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        spans_of(MODEL, SENTENCE, **settings)


@pytest.mark.parametrize("seed", range(20))
def test_alternatives_have_their_exact_probabilities(seed):
    model = RandomChain(seed)
    gaps = model.analyse(["天地人山水火木金"])
    spans = uncertain_spans(model, gaps, candidates=4, mass=1)[0]
    assert spans
    for span in spans:
        exact = dict(model.ranked(gaps, 0, span.start, span.end))
        assert path_of(span.alternatives[0].words) == next(iter(exact))
        for words, probability in span.alternatives:
            assert probability == pytest.approx(exact[path_of(words)])


@pytest.mark.parametrize("separator", ["，", " "])
def test_a_long_text_behaves_like_its_clauses(separator):
    (alone,) = spans_of(MODEL, SENTENCE)
    spans = spans_of(MODEL, (SENTENCE + separator) * 500)
    assert [span.start for span in spans] == list(range(alone.start, 500 * 11, 11))
    assert {span.alternatives for span in spans} == {alone.alternatives}


def test_doubts_are_found_all_along_a_text_without_punctuation():
    assert len(spans_of(MODEL, SENTENCE * 500)) == 500


def test_offsets_count_in_each_text_of_a_batch():
    spans = uncertain_spans(MODEL, MODEL.analyse(["", SENTENCE, "天", "𠮷" + SENTENCE]))
    assert [[span[:2] for span in text] for text in spans] == [[], [(3, 6)], [], [(4, 7)]]
    assert uncertain_spans(MODEL, MODEL.analyse([])) == []


def test_no_alternative_breaks_an_atom():
    spans = spans_of(PairModel({}, default=0.1), "天2024年", mass=1)
    words = {word for span in spans for alternative in span.alternatives for word in alternative.words}
    assert "2024年" in words
    assert all("2024" in word for word in words if set(word) & set("2024"))


@pytest.mark.parametrize(
    ("gap", "score", "stage", "stays"),
    [
        (5, 0.2, Stage.MODEL, True),
        (5, -0.5, Stage.LOOKUP, True),
        (3, CERTAIN, Stage.DICTIONARY, True),
        (5, -4, Stage.LOOKUP, False),
        (5, 0.5, Stage.ADPMM, False),
        (5, CERTAIN, Stage.SENTENCE, False),
        (6, -CERTAIN, Stage.DICTIONARY, False),
    ],
)
def test_a_span_stays_until_a_later_stage_settles_it(gap, score, stage, stays):
    gaps = MODEL.analyse([SENTENCE])
    spans = uncertain_spans(MODEL, gaps)
    gaps.scores[gap], gaps.stages[gap] = score, stage
    assert still_uncertain(gaps, spans) == (spans if stays else [[]])


@pytest.mark.parametrize("at_once", [1, 2, 5, 1000])
def test_no_clause_is_lost_between_the_batches_of_a_long_text(monkeypatch, at_once):
    monkeypatch.setattr("segmenters.lattice.spans._CLAUSES_AT_ONCE", at_once)
    text = f"{SENTENCE}。" * 5
    assert [text[start:end] for start, end, _ in spans_of(MODEL, text)] == ["嘉碧仪"] * 5

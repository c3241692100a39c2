import pytest

from segmenters.lattice import uncertain_spans
from segmenters.lookup import doubtful_spans, queries
from segmenters.lookup.doubts import LONGEST_QUERY
from segmenters.text.gaps import Rule
from tests.support.chains import PairModel


def asked(model, *texts):
    gaps = model.analyse(texts)
    return queries(gaps, doubtful_spans(model, gaps))


def test_a_fairly_sure_decision_is_looked_up_though_it_is_not_uncertain():
    model = PairModel({"嘉碧": -12, "碧仪": 2})
    gaps = model.analyse(["", "港姐嘉碧仪应邀"])
    assert uncertain_spans(model, gaps) == [[], []]
    _, (span,) = doubtful_spans(model, gaps)
    assert span[:2] == (2, 5)
    assert [words for words, _ in span.alternatives] == [("嘉碧", "仪"), ("嘉碧仪",)]


def test_sure_text_and_text_without_han_characters_ask_nothing():
    assert asked(PairModel({"天地": -12}), "天地人，山水") == []
    assert asked(PairModel({}, default=0.1), "ひらがな 2024 a+b") == []


def test_the_edges_of_latin_letters_keep_the_models_decision():
    model = PairModel({"抗T": 0.1, "T细": -0.1, "细胞": 0.1})
    model.obeys = Rule.ATOM_CUT
    ((span,),) = doubtful_spans(model, model.analyse(["抗T细胞"]))
    assert [words for words, _ in span.alternatives] == [("T细", "胞"), ("T细胞",)]


def test_the_query_with_the_most_expected_errors_comes_first():
    model = PairModel({"天地": 2, "山水": 0.1, "火木": 1})
    assert asked(model, "天地火木山水") == ["山水", "火木", "天地"]
    assert asked(model, "天地山水", "火木火木") == ["火木", "山水", "天地"]


@pytest.mark.parametrize("score", [-0.5, 0.5])
def test_queries_stay_short(score):
    found = asked(PairModel({"地天": 1}, default=score), ("天" + "哈" * 9 + "地") * 100)
    assert found
    assert all(2 <= len(query) <= LONGEST_QUERY for query in found)

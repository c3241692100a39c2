import pytest

import segmenters


@pytest.mark.parametrize(
    ("text", "surname", "given"),
    [("今天和王梓涵去吃火锅了", "王", "梓涵"), ("記者陳雅婷在現場報導", "陳", "雅婷")],
)
def test_general_keeps_a_name_whole_and_crf_cuts_off_the_family_name(text, surname, given):
    assert surname + given in segmenters.load("general").cut(text)
    assert {surname, given} <= set(segmenters.load("crf").cut(text))


@pytest.mark.parametrize("model", ["crf", "general"])
def test_both_models_know_words_from_after_1998(model):
    words = segmenters.load(model).cut("这位博主用微信扫码买了个充电宝")
    assert {"博主", "微信", "扫码", "充电宝"} <= set(words)


def test_no_source_of_general_but_a_teacher_has_research_terms():
    card = segmenters.load("general").card
    restricted = [source["name"] for source in card["sources"] if "research" in source["terms"]]
    assert restricted and all(name.startswith("Teacher") for name in restricted)
    assert "model-labelled" in card["description"]

"""Hints are found where they are meant, and leave sure words whole. The sentences are model-labelled."""

import json
from pathlib import Path

import pytest

import segmenters
from segmenters.learning import Correction, Dictionary, Learner
from segmenters.learning.dictionary import Entry, cut_through, cut_through_notices
from segmenters.registry import SHIPPED
from segmenters.text.gaps import Stage

TERMS = [json.loads(line) for line in Path(__file__).with_name("terms.jsonl").read_bytes().splitlines()]
BRANDS = ["美的", "京东", "华为", "得物", "和尚", "大模型", "多邻国"]
SURVIVORS = [
    ("这是最完美的结局", "完美"),
    ("他住在北京东路", "北京"),
    ("他的才华为人所知", "才华"),
    ("他们获得物质奖励", "获得"),
    ("已报名的和尚未报名的同学都要来", "尚未"),
    ("我们要扩大模型的规模", "扩大"),
    ("许多邻国都反对", "许多"),
    ("他們獲得物質獎勵", "獲得"),
    ("他住在北京東路", "北京"),
]


def hinted(*words):
    return Dictionary(Entry(word, "hint") for word in words)


def cut(dictionary, text, model="crf"):
    gaps = segmenters.load(model).analyse([text])
    dictionary.apply(gaps)
    return gaps.words()[0]


@pytest.mark.parametrize("model", SHIPPED)
def test_terms_are_found_in_their_sentences(model):
    dictionary = hinted(*(case["term"] for case in TERMS))
    sentences = [(case["term"], text) for case in TERMS for text in (case["taught"], *case["others"])]
    missed = [text for term, text in sentences if term not in cut(dictionary, text, model)]
    assert len(sentences) == 88
    assert len(missed) <= 1, missed


@pytest.mark.parametrize("model", SHIPPED)
def test_a_common_word_that_the_model_finds_survives(model):
    found = [(text, word) for text, word in SURVIVORS if word in "|".join(cut(Dictionary(), text, model))]
    assert len(found) > 5
    for text, word in found:
        assert word in "|".join(cut(hinted(*BRANDS), text, model))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("在京东买了最完美的美的空调", {"京东", "完美", "美的"}),
        ("在京東買華為手機", {"京東", "華為"}),
        ("我用多邻国学英语", {"多邻国"}),
    ],
)
def test_the_same_hints_are_words_where_they_are_meant(text, words):
    assert words <= set(cut(hinted(*BRANDS), text))


def test_a_hint_keeps_out_of_latin_words_but_not_of_kana():
    assert cut(hinted("art"), "点击restart") == ["点击", "restart"]
    assert "タワー" in cut(hinted("タワー"), "去タワーへ")


def test_an_input_methods_single_characters_do_not_shred_names():
    text = "记者采访了滑雪运动员谷爱凌和王建斌。"
    assert cut(hinted(*set(text)), text) == cut(Dictionary(), text)


def test_a_word_outranks_a_hint_and_a_corrected_sentence_outranks_both():
    dictionary = Dictionary([Entry("发展经济", "hint"), Entry("济南", "word")])
    assert cut(dictionary, "大力发展经济南")[-3:] == ["发展", "经", "济南"]
    learner = Learner(segmenters.load("crf"))
    learner.learn([Correction.from_words(["发展", "经济"])])
    gaps = learner.model.analyse(["发展经济", "要发展经济"])
    learner.apply(gaps)
    dictionary.apply(gaps)
    assert gaps.words() == [["发展", "经济"], ["要", "发展经济"]]
    assert gaps.stages[gaps.slots(1)][2] == Stage.DICTIONARY


@pytest.mark.parametrize("kind", ["word", "hint", "split"])
def test_weighing_on_demand_gives_what_weighing_first_does(kind):
    texts = [text for case in TERMS for text in case["others"]]
    dictionary = Dictionary(
        Entry(text[at : at + 2 + at % 2], kind)
        for text in texts
        for at in range(0, len(text) - 3, 1 + len(text) % 3)
    )
    lazy, eager = (segmenters.load("crf").analyse(texts) for _ in range(2))
    untouched = eager.scores.copy()
    dictionary.apply(lazy)
    dictionary.apply(eager)
    assert lazy.words() == eager.words()
    assert lazy.scores.tolist() == eager.scores.tolist() != untouched.tolist()


def test_forced_words_that_would_cut_common_ones_are_named():
    found = cut_through(["美的", "京東", "得物", "和尚", "小红书", "蜜雪冰城", "螺蛳粉", "New York"])
    assert list(found) == ["美的", "京東", "得物", "和尚"]
    for entry, common in zip(found, ["完美", "北京", "获得", "尚未"], strict=True):
        assert common in found[entry]
    (notice,) = cut_through_notices(["小红书", "美的"])
    assert notice.code == "cuts_common_words"
    assert all(part in notice.detail for part in ("美的", "完美", "hints"))
    assert cut_through_notices(["小红书"]) == []


@pytest.mark.parametrize("model", ["crf", "general"])
def test_a_hint_leaves_a_word_that_is_built_on_it(model):
    dictionary = hinted("快递", "奶茶", "外卖", "微信", "配送")
    for text in ("快递员很快就到了", "这家奶茶店不错", "外卖员迟到了", "加入微信群吧", "配送费太贵"):
        assert cut(dictionary, text, model) == cut(Dictionary(), text, model)


def test_a_hint_is_freed_from_a_neighbour_that_got_stuck_to_it():
    assert "逛得物" in cut(Dictionary(), "很多大学生喜欢逛得物。", "general")
    assert "得物" in cut(hinted("得物"), "很多大学生喜欢逛得物。", "general")


def test_a_hundred_nested_hints_take_a_long_run_apart_into_the_longest():
    assert cut(hinted(*("哈" * length for length in range(2, 101))), "哈" * 20_000) == ["哈" * 100] * 200

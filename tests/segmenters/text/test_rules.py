"""Whitespace, grapheme clusters and atoms hold for every model."""

import itertools

import numpy as np
import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st

import segmenters
from segmenters.registry import METHODS
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps, Rule, gold_cuts

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
AWKWARD = (
    "中文年第國𠀀aZé09１Ａ.,:/-@%'_+#，。…— \t\r\n\u3000\x00\u200b\u200d\ufe0f\u0301\u20e3"
    "壹陆拾万点²₂−👨👩🏽🇨🇳❤\u0600\u1100\u1161\u11a8가각\u0915\u094d\u0903\U000e0100の"
)
texts = st.text(st.one_of(st.sampled_from(AWKWARD), st.characters()), max_size=40)

ONE_TOKEN = [
    *("🎉", "👨‍👩‍👧", "👍🏽", "🇨🇳", "1️⃣", "❤️", "🏴󠁧󠁢󠁥󠁮󠁧󠁿", "🧑🏿‍🚀"),
    *(" ", "\n\n", "\r\n", "\u3000", " \t\u00a0\u2003"),
    *("18%", "0.2%", "１２．５％", "3‰", "1,234.5%", "2024-03-15", "2024/3/5", "010-62751234"),
    *("12:30", "08:05:59", "3.14.2", "v2.0.1", "192.168.0.1", "10.0.0.1:8080"),
    *("www.example.com", "example.org/a?b=1", "https://example.com/a_(b)?x=1&y=%E4#top"),
    *("ｗｗｗ．ｅｘａｍｐｌｅ．ｃｏｍ", "help2024@example.com", "first.last+tag@mail.example.cn"),
    *("CFO", "ＧＤＰ", "café", "cafe\u0301", "don't", "O’Neil", "20458K07", "iPhone15", "COVID-19"),
    *("snake_case", "C++", "C#", "AT&T", "Москва", "こんにちは", "한국어"),
    *("H₂O", "CO₂", "m²", "120m²", "10⁻³", "Ca²⁺", "¹⁴C", "C₆H₁₂O₆", ".NET", ".Net6", ".gitignore", "-3.5%"),
    *("壹万贰仟叁佰肆拾伍", "貳佰萬", "參仟零陸拾", "三万伍仟", "贰零贰肆", "壹佰点伍", "拾贰亿"),
]
UNBROKEN = [
    "0.45",
    "１９９８",
    "1,000,000",
    "1/3",
    "葛\U000e0100",
    "……",
    "......",
    "AI",
    "-0.5",
    "−12",
    "－１．２",
    "¹²",
]
FRAMES = [("详情见", "页面"), ("", "的说法"), ("他写下：", "。"), ("這是（", "）"), ("我们", "")]


@pytest.fixture(params=METHODS, scope="module")
def model(request):
    return segmenters.load(request.param)


def edges(words):
    return set(itertools.accumulate(map(len, words), initial=0))


def test_each_atom_is_one_token_in_any_sentence(model):
    for atom, (before, after) in itertools.product(ONE_TOKEN, FRAMES):
        assert atom in model.cut(before + atom + after)


def test_no_cut_falls_inside_a_number_or_cluster(model):
    for piece, (before, after) in itertools.product(UNBROKEN, FRAMES):
        inside = range(len(before) + 1, len(before) + len(piece))
        assert edges(model.cut(before + piece + after)).isdisjoint(inside), piece


@pytest.mark.parametrize(
    ("text", "token"),
    [
        ("见https://example.com/a，然后", "https://example.com/a"),
        ("见https://example.com/a.", "https://example.com/a"),
        ("(http://example.com/x)", "http://example.com/x"),
        ("https://example.com/页面", "https://example.com/"),
        ("写给a@example.com.谢谢", "a@example.com"),
        ("🇨🇳🇯🇵", "🇯🇵"),
        ("2023年CPI上涨0.2%左右", "0.2%"),
        ("第一组有100，200是第二组", "，"),
        ("he said 'yes'", "yes"),
        ("合计伍拾元整", "伍拾"),
        ("汇往大陆壹万元", "壹万"),
        ("会C#.NET的人", ".NET"),
    ],
)
def test_an_atom_ends_where_the_sentence_goes_on(model, text, token):
    assert token in model.cut(text)


@pytest.mark.parametrize(
    "marked",
    [
        *("3-|5天", "3天-|5天", "3小时-|5小时", "10%-|20%", "5℃-|8℃", "(3)-|5", "1日-|5月3日", "好--|5"),
        *("白介素-|6水平", "碳-|14测年", "物体-|001", "半小时-|1小时", "10万-|20万元"),
        *("说完了.|Then", "等等...|net", "很好.|network", "1.|txt好"),
        *("大陆|万科", "大陆|万元户", "队伍|万众一心", "收拾|零钱", "陆|陆续续", "队伍|陆续", "壹佰|参加"),
    ],
)
def test_a_dash_a_full_stop_or_an_everyday_word_makes_no_atom(marked):
    assert Gaps([marked.replace("|", "")]).rules[marked.index("|")] >= Rule.FREE


@pytest.mark.parametrize(
    "text",
    [
        *(
            "4.9亿元-5.2亿元",
            "9000萬元－1.2億元",
            "4.9 亿元-5.2 亿元",
            "3.5万元/吨-4.2万元/吨",
            "3.5-4.2亿元",
        ),
        *("5亿元人民币—6.2亿元人民币", "30分钟-1.5小时", "3个月-1.5年", "5℃-8.5℃", "1.2万-1.5万"),
    ],
)
def test_the_dash_of_a_range_stands_alone(model, text):
    assert set(model.cut(text)) & set("-－—")


@pytest.mark.parametrize(
    "marked",
    [
        "2023年利润-|5.2亿元",
        "5万元亏损-|3万元",
        "3场得分-|5分",
        "3日气温-|5℃",
        "-5℃至-|3℃",
        "-5~-|3",
        "x=-|1",
        "（-|2）",
        "增长 -|2",
        "返回-|1",
        "液氮-|196℃",
    ],
)
def test_a_minus_sign_belongs_to_its_number(marked):
    assert Gaps([marked.replace("|", "")]).rules[marked.index("|")] == Rule.ATOM_JOIN


@seeded
@given(batch=st.lists(texts, max_size=4))
def test_words_join_back_and_keep_the_rules(model, batch):
    results = model.cut_many(batch)
    assert results == [model.cut(text) for text in batch] == model.analyse(batch).words()
    assert ["".join(words) for words in results] == batch
    assert all(word for words in results for word in words)
    rules, cuts = model.analyse(batch).rules, gold_cuts(results)
    assert cuts[rules >= Rule.ATOM_CUT].all()
    assert not cuts[rules <= Rule.ATOM_JOIN].any()
    for text, words in zip(batch, results, strict=True):
        assert [word for word in words if any(map(str.isspace, word))] == regex.findall(
            r"[\s\x1c-\x1f]+", text
        )


@settings(seeded, max_examples=1000)
@given(texts.map(lambda text: "".join(text.split())))
def test_hard_joins_are_unicodes_grapheme_clusters(text):
    unjoined = np.flatnonzero(Gaps([text]).rules != Rule.HARD_JOIN)
    assert set(unjoined.tolist()) == edges(regex.findall(r"\X", text))


@pytest.mark.parametrize(
    "unit",
    [
        "哈",
        "a.",
        "1,",
        "a@",
        "1-",
        "www.",
        "a://",
        "🇨",
        "\u0301",
        "\u20e3",
        " ",
        "壹",
        "壹拾",
        "零陆",
        "-1",
        "²",
    ],
)
def test_a_long_run_of_one_pattern_comes_back_whole(unit):
    text = unit * 200_000
    assert "".join(segmenters.load().cut(text)) == text


def test_folding_keeps_the_length_and_is_final():
    assert fold("「圖書館」ＡＢ１２，É") == "“图书馆”ab12,é"
    everything = "".join(map(chr, range(0x30000)))
    folded = fold(everything)
    assert len(folded) == len(everything)
    assert fold(folded) == folded


def test_a_text_that_is_no_string_is_refused(model):
    with pytest.raises(TypeError, match="str"):
        model.cut_many([b"bytes"])

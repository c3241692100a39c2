import random

import pytest

import qiefen
from segmenters import InputError, keywords


def pairs_of(line):
    return [(word.replace("_", " "), tag) for word, tag in (token.rsplit("/", 1) for token in line.split())]


def found(line, **options):
    return [word for word, _ in keywords.extract(pairs_of(line), **options)]


def test_plain_weights_are_tf_idf():
    pairs = pairs_of("苹果/n 和/c 香蕉/n ，/w 苹果/n 和/c 荔枝/n 2024/m 梨/n")
    ranked = keywords.extract(pairs, idf={"苹果": 2, "香蕉": 3, "西瓜": 8}, phrases=False)
    assert ranked == [("荔枝", 8 / 4), ("苹果", 2 * 2 / 4), ("香蕉", 3 / 4)]


@pytest.mark.parametrize("method", keywords.METHODS)
def test_a_phrase_stands_for_its_parts(method):
    assert found("我/r 喜欢/v 量子/n 通信/vn 。/w", method=method) == ["量子通信", "喜欢"]


def test_one_stretch_of_text_gives_one_keyword():
    assert found("新/a 能源/n 汽车/n 的/u 销量/n") == ["新能源汽车", "销量"]
    assert sum(map(len, found("城市/n 轨道/n 交通/n 信号/n"))) == len("城市轨道交通信号")


def test_a_part_that_also_stands_alone_is_kept():
    assert set(found("量子/n 通信/vn 和/c 量子/n")) == {"量子通信", "量子"}


def test_a_phrase_with_a_verb_must_recur_or_have_no_object():
    assert set(found("机器/n 学习/v 知识/n")) == {"机器", "学习", "知识"}
    assert found("机器/n 学习/v 。/w") == ["机器学习"]
    assert found("遗传/v 算法/n ，/w 遗传/v 算法/n") == ["遗传算法"]


def test_a_phrase_that_only_occurs_inside_another_yields_to_it():
    assert found("循环/n 神经/n 网络/n ，/w " * 2) == ["循环神经网络"]


def test_spellings_and_cuts_of_one_word_count_together():
    assert found("電腦/n 病毒/n ，/w 电脑病毒/n ，/w ＧＰＵ/nx ，/w gpu/nx") == ["電腦病毒", "ＧＰＵ"]
    assert set(found("4G/nx ，/w 5G/nx")) == {"4G", "5G"}


def test_only_latin_words_join_across_a_space():
    line = "the/nx _/x neural/nx _/x network/nx _/x 模型/n _/x 参数/n"
    assert set(found(line)) == {"neural network", "模型", "参数"}


def test_a_name_in_two_words_is_one_keyword():
    assert set(found("记者/n 王/nr 晓岚/nr 李/nr 明/nr")) == {"记者", "王晓岚", "李明"}


@pytest.mark.parametrize("start", ["九/m 星/n", "5/m 座/n", "非/h 标/n", "美/j 式/n"])
def test_a_phrase_never_starts_inside_a_word(start):
    assert found(f"{start} 乒乓球拍/n")[0] == "乒乓球拍"
    assert found("买/v 了/u 新/a 球拍/n") == ["新球拍"]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("错误码/n 40013/m ，/w", ["错误码40013"]),
        ("状态码/n 500/m 出现/v", ["状态码500", "出现"]),
        ("波音/nz 737/m", ["波音737"]),
        ("员工/n 1234/m 人/n", ["员工"]),
        ("销量/n 1351/m 台/q", ["销量"]),
        ("价格/n 2000/m", ["价格"]),
        ("利润/n 4.3亿/n", ["利润"]),
        ("是/v 40013/m", []),
    ],
)
def test_a_code_can_be_in_a_keyword_and_an_amount_cannot(line, expected):
    assert found(line) == expected


def test_an_amount_is_no_single_word_either():
    assert found("利润/n 4.3亿/m 12万/m 3D打印/n", phrases=False) == ["3D打印", "利润"]


def test_a_users_own_term_is_a_candidate_whatever_its_tag():
    text, pipeline = "双十一在12306买票", qiefen.Pipeline(hints=["双十一"], words=[("12306", "m")])
    assert {"双十一", "12306"} <= dict(pipeline.keywords(text)).keys()
    assert not {"双十一", "12306"} & dict(qiefen.keywords(text)).keys()
    assert "双十一" not in dict(
        pipeline.keywords(text, tags=["v"]) + pipeline.keywords(text, stopwords=["双十一"])
    )


def test_keywords_are_made_of_coarse_words():
    assert [word for word, _ in qiefen.keywords("送餐太慢了")] == ["送餐"]


def test_the_filter_by_tag():
    line = "王晓岚/nr 非常/d 悄悄/d 访问/v 杭州/ns 工厂/n 极米/brand"
    assert set(found(line, tags=["nr", "ns"])) == set(found(line, tags="nr,ns")) == {"王晓岚", "杭州"}
    assert found(line, tags=["d"]) == ["悄悄"]
    assert found(line, tags=["brand"]) == ["极米"]
    assert found(line, tags=[]) == found(line)


def test_own_stop_words_replace_the_shipped_ones(tmp_path):
    line = "我们/r 电脑/n ，/w 手机/n"
    (tmp_path / "stop.txt").write_text("電腦\n", "utf-16")
    assert set(found(line, phrases=False)) == {"电脑", "手机"}
    for own in (["電腦"], tmp_path / "stop.txt"):
        assert set(found(line, phrases=False, stopwords=own)) == {"我们", "手机"}


def test_textrank_prefers_the_word_with_more_neighbours():
    apart = " 的/u" * 5
    line = (
        f"苹果/n 香蕉/n{apart} 苹果/n 香蕉/n{apart} 苹果/n 香蕉/n{apart} 荔枝/n 西瓜/n{apart} 葡萄/n 西瓜/n"
    )
    ranked = dict(keywords.extract(pairs_of(line), method="textrank", phrases=False))
    # The fixed points of r = 0.15 + 0.85 * (what the neighbours pass on), for a pair and for a star of three.
    hub = (0.15 + 0.85 * 0.3) / (1 - 0.85**2)
    leaf = 0.15 + 0.85 * hub / 2
    expected = {"西瓜": 1, "苹果": 1 / hub, "香蕉": 1 / hub, "荔枝": leaf / hub, "葡萄": leaf / hub}
    assert ranked == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("method", keywords.METHODS)
@pytest.mark.parametrize("phrases", [True, False])
def test_any_pairs_give_distinct_parts_of_the_text_in_order(method, phrases):
    chance = random.Random(0)
    words = [*"张山 a，😀\0\ud800", "", "数据", "分析", "AI", "3.5", "长" * 150, "\u200b"]
    tags = ["n", "nr", "v", "a", "nx", "w", "t", "own"]
    for _ in range(300):
        pairs = [(chance.choice(words), chance.choice(tags)) for _ in range(chance.choice((0, 1, 3, 60)))]
        ranked = keywords.extract(pairs, None, method, phrases=phrases)
        weights, text = [weight for _, weight in ranked], "".join(word for word, _ in pairs)
        assert weights == sorted(weights, reverse=True) and all(weight > 0 for weight in weights)
        assert len(dict(ranked)) == len(ranked) and all(word in text for word, _ in ranked)
        assert keywords.extract(pairs, 2, method, phrases=phrases) == ranked[:2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"top": -1}, "top"),
        ({"top": "5"}, "top"),
        ({"method": "lda"}, "method"),
        ({"stopwords": "的"}, "list"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        keywords.extract([], **options)


def test_a_text_in_place_of_pairs_is_refused():
    with pytest.raises(TypeError, match=r"\(word, tag\) pairs"):
        keywords.extract("量子通信")


def test_one_sentence_through_the_shipped_models():
    for text, best in (("我对量子力学很感兴趣。", "量子力学"), ("我對量子力學很感興趣。", "量子力學")):
        assert qiefen.Pipeline().keywords(text)[0][0] == best

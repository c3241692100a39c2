import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import segmenters
from segmenters import tagging
from segmenters.tagging.tagger import SHIPPED_PATH

TAGGER = tagging.load()


def tags_of(spaced):
    return " ".join(TAGGER.tag(spaced.split()))


def test_context_decides_between_a_words_tags():
    assert tags_of("他 把 门 锁 上 了 。").split()[1] == "p"
    assert tags_of("我 买 了 一 把 刀 。") == "r v u m q n w"
    assert tags_of("他们 研究 历史 。") == "r v n w"
    assert tags_of("这 项 研究 很 重要 。") == "r q vn d a w"


def test_names_whole_and_in_two_words():
    assert tags_of("王晓岚 在 杭州 的 浙江大学 读书") == "nr p ns u nt v"
    assert tags_of("王 晓岚 在 杭州 读书") == "nr nr p ns v"


def test_both_scripts_get_the_same_tags():
    assert tags_of("這個 問題 很 難 解決") == tags_of("这个 问题 很 难 解决")


@pytest.mark.parametrize(
    ("tag", "words"),
    [
        (
            "x",
            [
                " ",
                "\r\n",
                "\u3000",
                "",
                "😀",
                "👩‍👩‍👧",
                "1️⃣",
                "🇨🇳",
                "https://a.cn/b?c=1",
                "www.a.cn",
                "li@a.cn",
            ],
        ),
        ("w", ["，", "……", "?", "《", "+", "￥", "→"]),
        ("m", ["7", "３.１４", "50%", "1,000"]),
        ("nx", ["Python", "ＧＰＵ", "x86", "C++", "Москва", "ありがとう"]),
    ],
)
def test_words_that_are_not_chinese(tag, words):
    assert {word: TAGGER.tag(["看", word, "吧"])[1] for word in words} == dict.fromkeys(words, tag)


def test_spaces_are_passed_over_and_a_line_break_ends_the_sentence():
    words = ["我", "买", "了", "一", "把", "刀"]
    assert TAGGER.tag([part for word in words for part in (word, " ")])[::2] == TAGGER.tag(words)
    for place in range(len(words)):
        first, second = words[:place], words[place:]
        assert TAGGER.tag([*first, "\n", *second]) == [*TAGGER.tag(first), "x", *TAGGER.tag(second)]


def test_an_invisible_character_does_not_hide_a_word():
    assert TAGGER.tag(["非\u200b常", "好"]) == ["d", "a"]


def test_pairs_are_the_cut_words_with_the_tags_of_tag():
    chance, model = random.Random(0), segmenters.load("crf")
    pieces = [*"我们在研究把了的和张三丰 \n，a1😀\u200b\0\ud800𠀀é", "北京", "发展", "http://a.cn"]
    texts = ["".join(chance.choices(pieces, k=chance.choice((0, 1, 2, 9, 40, 400)))) for _ in range(300)]
    for batch in (texts, [text.replace("\u200b", "") for text in texts]):
        gaps = model.analyse(batch)
        expected = [list(zip(words, TAGGER.tag(words), strict=True)) for words in gaps.words()]
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(TAGGER.pairs, [gaps] * len(batch), range(len(batch)))) == expected


def test_a_words_own_tag_wins():
    own = {"苹果": "brand", "手机": "nz", " ": "gap"}.get
    gaps = segmenters.load("crf").analyse(["我买苹果 手机"])
    assert TAGGER.pairs(gaps, 0, own)[2:] == [("苹果", "brand"), (" ", "gap"), ("手机", "nz")]
    assert TAGGER.tag(["我", "买", "苹果"], own) == ["r", "v", "brand"]


def test_slips_are_named():
    with pytest.raises(TypeError, match="not the text"):
        TAGGER.tag("我们")
    with pytest.raises(TypeError, match="must be a str"):
        TAGGER.tag(["我们", 1])
    with pytest.raises(IndexError):
        TAGGER.pairs(segmenters.load("crf").analyse(["我们"]), 1)


def test_it_is_small_pickled_by_name_and_mapped_to_universal_tags():
    assert SHIPPED_PATH.stat().st_size <= 12_000_000
    assert len(pickle.dumps(TAGGER)) < 200
    assert pickle.loads(pickle.dumps(TAGGER)) is TAGGER
    assert set(TAGGER.tags) <= set(tagging.UNIVERSAL)
    assert not any("People's Daily" in source["name"] for source in TAGGER.card["sources"])

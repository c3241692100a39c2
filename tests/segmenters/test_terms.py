"""`terms`, `query_terms` and `find`."""

import hashlib
import sys

import pytest

import qiefen
from segmenters.registry import SHIPPED
from segmenters.search import TERMS_VERSION, edge_patterns, edge_tokens
from segmenters.text.characters import fold
from segmenters.text.invisible import visible
from tests.support import searching

PIPELINE = qiefen.Pipeline()


def found(text, query, pipeline=PIPELINE):
    return [text[start:end] for start, end in pipeline.find(text, query)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("图书馆", "图 图书 书 书馆 馆"),
        ("好，很好 啊", "好 很 很好 好 啊"),
        ("iPhone15上市", "iphone iphone15 15 15上 上 上市 市"),
        ("C++和C#", "c c＋ 和 和c c c＃"),
        ("𠮷😀\0\ud800", "𠮷 😀"),
        ("a" * 50, f"{'a' * 40} {'a' * 50} {'a' * 10}"),
        (" ？*", ""),
    ],
)
def test_the_terms_are_the_units_and_their_pairs(text, expected):
    assert qiefen.terms(text) == PIPELINE.terms(text) == expected.split()


@pytest.mark.parametrize(
    "variant", ["人民圖書館的ＶＩＰ卡", "⼈⺠图书馆的vip卡", "\ufeff人民图\u200b书\xad馆的V\u2060ip卡\ufe00"]
)
def test_case_width_script_radicals_and_invisible_characters_make_no_difference(variant):
    plain = "人民图书馆的vip卡"
    assert qiefen.terms(variant) == qiefen.terms(plain)
    assert qiefen.query_terms(variant) == qiefen.query_terms(plain)
    assert edge_tokens(PIPELINE, variant) == edge_tokens(PIPELINE, plain)
    assert qiefen.find(plain, variant) == [(0, len(plain))]
    assert found(variant, plain) == [variant.lstrip("\ufeff")]


def test_a_change_to_the_terms_needs_a_new_version():
    """Users' indexes hold these. A change to folding or to the kinds of characters changes them too."""
    text = "".join(map(chr, range(sys.maxunicode + 1)))
    text = text[:0x32400] + text[0xE0000:0xE0200]
    written = " ".join([*qiefen.terms(text), *(unit for part in edge_patterns(text) for unit in part)])
    assert (TERMS_VERSION, hashlib.sha256(written.encode()).hexdigest()[:16]) == (1, "110472b9c6a46fd0")


def test_a_query_has_each_of_its_terms_once_with_a_positive_weight():
    for text in searching.texts():
        weighted = qiefen.query_terms(text)
        assert [term for term, _ in weighted] == list(dict.fromkeys(qiefen.terms(text)))
        assert all(weight > 0 for _, weight in weighted)


def test_question_words_and_pairs_weigh_less_and_repeats_more():
    weight = dict(qiefen.query_terms("孔子在哪里出生"))
    assert weight["里"] < weight["出生"] < weight["在"] < weight["孔"]
    assert dict(qiefen.query_terms("猫，猫"))["猫"] == pytest.approx(2 * dict(qiefen.query_terms("猫"))["猫"])


@pytest.mark.parametrize(
    ("text", "query", "expected"),
    [
        ("我们提供产品和服务", "和服", []),
        ("客户端和服务器", "和服", []),
        ("产品和服务，她穿着和服", "和服", ["和服"]),
        ("产品和服务", "和服务", ["和服务"]),
        ("中华人民共和国", "共和 人民", ["人民", "共和"]),
        ("中华人民共和国", "共和 火锅", []),
        ("中华人民共和国", "民共", []),
        ("他一派仙风道骨", "仙风", ["仙风"]),
        ("上海南京路", "海南", []),
        ("她穿着和服", "和服\u3000和服\n", ["和服"]),
        ("屏风隔断柜", "隔断柜", ["隔断柜"]),
        ("老人头男鞋", "老人头", ["老人头"]),
        ("挂面和面包", "面", ["面", "面"]),
        ("北京大学，学习 法律", "大学学习", []),
        ("学习 法律", "学习法律", []),
        ("新款iPhone15", "iphone 15", ["iPhone", "15"]),
        ("restart", "art", []),
        ("1998年", "1998", ["1998"]),
        ("1998年", "98", []),
        ("售价3.14元", "14", []),
        ("售价3.14元", "3.14", ["3.14"]),
        ("见www.example.com", "example", ["example"]),
        ('a*b "OR"', '* "or"', ["*", '"OR"']),
        ("ありがとう", "がと", ["がと"]),
        ("cafe\u0301", "cafe", []),
        ("😀在图\u200b书馆❤\ufe0f", "图书 ❤", ["图\u200b书", "❤\ufe0f"]),
        ("和服", " \u200b", []),
        ("", "和服", []),
    ],
)
def test_a_match_has_a_possible_word_edge_at_each_end(text, query, expected):
    assert found(text, query) == expected


@pytest.mark.parametrize("model", SHIPPED)
def test_every_word_that_a_model_gives_is_found(model):
    pipeline = qiefen.Pipeline(model)
    for text in searching.texts()[3:30]:
        for word, start, end in pipeline.tokenize(text, mode="search", drop="space"):
            assert (start, end) in pipeline.find(text, word), (text, word)


def test_every_span_spells_a_part_of_the_query():
    texts = searching.texts()
    for text in texts:
        for query in searching.queries([text or " "], 3)[-3:]:
            plain = [fold(visible(each)).replace("\ufe0f", "") for each in (query, *found(text, query))]
            assert set(plain[1:]) in (set(), set(plain[0].split()))


def test_a_given_name_is_found_in_a_whole_name():
    general = qiefen.Pipeline("general")
    assert "王钊颖" in general.cut("记者王钊颖报道")
    assert found("记者王钊颖报道", "钊颖", general) == ["钊颖"]


def test_the_users_words_hints_and_corrections_move_the_edges():
    text = "欢迎来到云杉堡酒店"
    assert found(text, "来到云杉") and not found(
        text, "来到云杉", qiefen.Pipeline(hints=["云杉堡酒店"], split=["云杉"])
    )
    assert found("云杉堡二期", "杉堡", qiefen.Pipeline(words=["云杉堡二期"], hints=["杉堡"])) == ["杉堡"]
    assert found("云杉堡开业", "杉堡", qiefen.Pipeline(hints=["云杉堡"])) == []

    taught = qiefen.Pipeline()
    assert found("店里有和服务必试穿", "服务", taught) == ["服务"]
    taught.correct(["店里", "有", "和服", "务必", "试穿"])
    assert found("店里有和服务必试穿", "服务", taught) == []
    assert found("店里有和服务必试穿", "和服", taught) == ["和服"]


@pytest.mark.parametrize("wrong", [None, b"abc", ["和服"]])
def test_only_a_string_is_a_text(wrong):
    for call in (
        qiefen.terms,
        qiefen.query_terms,
        lambda x: qiefen.find(x, "和"),
        lambda x: qiefen.find("和", x),
    ):
        with pytest.raises(TypeError, match="must be a str"):
            call(wrong)

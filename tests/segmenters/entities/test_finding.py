"""Names and coarse words through a Pipeline, with the shipped finder."""

import json
import pickle
import random
from itertools import accumulate

import pytest

import qiefen
from qiefen import InputError, Pipeline
from segmenters import entities
from segmenters.entities.finder import SHIPPED_PATH
from segmenters.pipeline import Flow
from segmenters.registry import SHIPPED

pytestmark = pytest.mark.filterwarnings("ignore::segmenters.notices.QiefenWarning")

TEXT = "王晓岚在杭州加入了中国人民银行。"
NAMES = [("王晓岚", "person", 0, 3), ("杭州", "place", 4, 6), ("中国人民银行", "organisation", 9, 15)]


def names(pipeline, text):
    return {name: kind for name, kind, _, _ in pipeline.entities(text)}


def cuts(words):
    return set(accumulate(map(len, words)))


@pytest.mark.parametrize("model", ["crf", "general", "elus"])
def test_the_three_kinds_are_found_over_any_standard_of_words(model):
    assert Pipeline(model).entities(TEXT) == NAMES


def test_the_spelling_and_the_offsets_are_those_of_the_text():
    text = "😀王曉嵐在杭州加入了中國\u200b人民銀行"
    assert qiefen.entities(text) == [
        ("王曉嵐", "person", 1, 4),
        ("杭州", "place", 5, 7),
        ("中國\u200b人民銀行", "organisation", 10, 17),
    ]
    wrapped = TEXT.replace("人民", "人\n民")
    assert Pipeline().entities_many(iter([wrapped, ""]), unwrap=True) == [
        [*NAMES[:2], ("中国人民银行", "organisation", 9, 16)],
        [],
    ]


@pytest.mark.parametrize("word", ["送餐", "中国人民银行", "字节跳动", "一带一路", "糖醋里脊"])
@pytest.mark.parametrize("model", ["crf", "general"])
def test_coarse_mode_joins_names_and_established_words(model, word):
    pipeline, text = Pipeline(model), f"他们说{word}很好，我要去看看"
    assert word not in pipeline.cut(text)
    assert pipeline.cut(text, "coarse")[2:8] == [word, "很", "好", "，", "我", "要"]


@pytest.mark.parametrize("text", ["三个人", "只有努力才能成功", "一年来", "把手放下"])
def test_a_phrase_that_spells_a_listed_word_stays_apart(text):
    assert qiefen.cut(text, "coarse") == qiefen.cut(text)


def test_every_form_of_the_result_has_the_same_coarse_words():
    pipeline = Pipeline(hints=["云杉堡"])
    words = pipeline.cut(TEXT, "coarse")
    analysis = pipeline.analyse(TEXT, "coarse", tags=True)
    assert [words] == pipeline.cut_many([TEXT], "coarse") == [analysis["words"]]
    assert list(zip(words, analysis["tags"], strict=True)) == pipeline.tag(TEXT, "coarse")
    placed = [(token["text"], token["start"], token["end"]) for token in analysis["tokens"]]
    assert placed == pipeline.tokenize(TEXT, "coarse")
    assert {("王晓岚", "nr"), ("杭州", "ns"), ("中国人民银行", "nt")} < set(pipeline.tag(TEXT, "coarse"))
    assert pipeline.cut(TEXT, "coarse", drop=["stopwords", "punctuation"])[-1] == "中国人民银行"


@pytest.mark.parametrize(
    ("tag", "kind"),
    [
        ("nr", "person"),
        ("LOC", "place"),
        ("ntc", "organisation"),
        ("organisation", "organisation"),
        ("n", None),
    ],
)
@pytest.mark.parametrize("argument", ["words", "hints"])
def test_an_entrys_tag_decides_its_kind(argument, tag, kind):
    pipeline = Pipeline(**{argument: [("王晓岚", tag), ("快乐番薯", tag)]})
    for text, word in (
        (TEXT, "王晓岚"),
        ("我喜欢快乐番薯", "快乐番薯"),
        ("我喜欢快乐\u200b番薯", "快乐\u200b番薯"),
    ):
        assert names(pipeline, text).get(word) == kind
    assert pipeline.tag(TEXT, "coarse")[0] == ("王晓岚", tag)


@pytest.mark.parametrize(("tag", "expected"), [("n", {}), ("nt", {"杭州": "organisation"})])
def test_a_common_word_that_is_given_another_kind_takes_in_no_neighbour(tag, expected):
    assert names(Pipeline(hints=[("杭州", tag)]), "我在杭州喝奶茶") == expected


def test_a_hint_for_a_common_word_changes_nothing_but_any_other_entry_stays_a_word():
    assert Pipeline(hints=[("中国", "ns"), ("银行", "n"), "人民"]).entities(TEXT) == NAMES
    forced = Pipeline(words=["银行"])
    assert "银行" in forced.cut(TEXT, "coarse") and forced.entities(TEXT) == NAMES
    text, hinted = "他在云杉堡科技有限公司工作", Pipeline(hints=["云杉堡"])
    assert "云杉堡" in hinted.cut(text, "coarse")
    assert names(hinted, text) == {"云杉堡科技有限公司": "organisation"}


@pytest.mark.parametrize("word", ["中国人民银行", "送餐", "杭州"])
def test_a_string_to_split_is_never_a_name_or_a_coarse_word(word):
    text, pipeline = TEXT + "送餐很慢", Pipeline(split=[word])
    assert word in qiefen.cut(text, "coarse")
    assert word not in pipeline.cut(text, "coarse") and word not in names(pipeline, text)


def test_a_cut_that_a_correction_made_is_kept_and_one_that_it_only_confirmed_is_not():
    pipeline = Pipeline("general", corrections=[qiefen.Pipeline("general").cut(TEXT)])
    assert pipeline.entities(TEXT) == NAMES
    text = "宋江道：“不必。”"
    assert pipeline.cut(text)[0] == "宋江道"
    pipeline.correct(["宋江", "道", "：", "“", "不必", "。", "”"])
    pipeline.correct(["他", "在", "北京", "大", "学", "读书"])
    assert names(pipeline, text) == {"宋江": "person"}
    assert "北京大学" not in pipeline.cut("他在北京大学读书", "coarse")


@pytest.mark.parametrize("model", SHIPPED)
def test_on_any_text_coarse_words_only_join_and_names_are_made_of_words(model):
    chance, joined = random.Random(0), 0
    pieces = [
        *"的了市，。· \n\u200b\0\ud800😀",
        "中国",
        "银行",
        "王",
        "晓岚",
        "送",
        "餐",
        "TCL",
        "12",
        "哈" * 450,
    ]
    texts = ["".join(chance.choices(pieces, k=chance.choice((0, 1, 8, 40, 200)))) for _ in range(40)]
    pipeline = Pipeline(model, hints=[("晓岚", "nr")], split=["银行市"])
    results = pipeline.cut_many(texts), pipeline.cut_many(texts, "coarse"), pipeline.entities_many(texts)
    for text, fine, coarse, found in zip(texts, *results, strict=True):
        assert "".join(coarse) == text and cuts(coarse) <= cuts(fine)
        assert [word for word, _ in pipeline.tag(text, "coarse")] == coarse
        edges = [edge for _, _, *both in found for edge in both]
        assert edges == sorted(edges) and set(edges) <= cuts(fine) | {0}
        assert all(name == text[start:end] and "\n" not in name for name, _, start, end in found)
        joined += len(fine) - len(coarse)
    assert joined


def test_a_long_text_gives_the_names_of_its_sentences_and_a_repetition_is_no_name():
    found = qiefen.entities(TEXT * 100)
    assert found == [(n, kind, a + at, b + at) for at in range(0, 1600, 16) for n, kind, a, b in NAMES]
    assert max(map(len, qiefen.cut("中国人民" * 500 + "银行", "coarse"))) <= 40


@pytest.mark.parametrize(
    ("call", "message"),
    [(lambda: qiefen.entities(None), "str"), (lambda: Pipeline().entities_many(TEXT, unwrap=True), "list")],
)
def test_a_slip_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_shipped_finder_is_small_has_a_card_and_pickles_by_name():
    assert SHIPPED_PATH.stat().st_size <= 15_000_000
    assert "collected" in json.dumps(entities.load().card["sources"])
    flow = Flow(Pipeline().model)
    assert flow.entities(TEXT) == pickle.loads(pickle.dumps(flow)).entities(TEXT)
    assert len(pickle.dumps(flow)) < 1000


def test_a_flow_that_was_pickled_without_a_finder_opens():
    flow = Flow.__new__(Flow)
    flow.__setstate__((Pipeline().model, None, None, None, None))
    assert flow.entities(TEXT) == NAMES

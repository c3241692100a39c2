import pytest

from qiefen import Pipeline
from segmenters import keywords, load
from segmenters.pipeline import Flow

TEXT = "本发明提供一种电池，发明人用本發明制造电池。"
STOP = ["本发明", "一种", "用"]


@pytest.mark.parametrize("mode", ["default", "coarse", "search"])
def test_a_stop_word_that_was_cut_in_two_is_dropped_in_every_form(mode):
    pipeline, how = Pipeline(stopwords=STOP), (TEXT, mode, ["stopwords"])
    assert pipeline.cut(TEXT)[:2] == ["本", "发明"]
    words = pipeline.cut(*how)
    assert words == [
        word for part in ("提供", "电池，发明人", "制造电池。") for word in pipeline.cut(part, mode)
    ]
    assert pipeline.cut_many([TEXT], *how[1:]) == [words]
    assert (
        [word for word, _ in pipeline.tag(*how)] == [word for word, _, _ in pipeline.tokenize(*how)] == words
    )
    tokens = pipeline.analyse(*how, tags=True)["tokens"]
    assert [(each["text"], each["start"], each["end"]) for each in tokens] == pipeline.tokenize(*how)


def test_a_stop_word_is_not_taken_out_of_other_words():
    pipeline = Pipeline(stopwords=["本发明", "一种", "new york"])
    for text in ("日本发明了", "统一种子"):
        assert pipeline.cut(text, drop=["stopwords"]) == pipeline.cut(text)
    assert pipeline.cut("去New York看New", drop=["stopwords"]) == ["去", "看", "New"]


def test_it_is_no_keyword_nor_part_of_one():
    text = "本发明涉及电池。本发明的电池很轻。"
    assert "发明" in dict(Pipeline().keywords(text))
    for found in (Pipeline(stopwords=STOP).keywords(text), Pipeline().keywords(text, stopwords=STOP)):
        assert "电池" in dict(found) and not any("发明" in word for word, _ in found)


def test_the_shipped_list_drops_only_single_words():
    pipeline = Pipeline(split=["一直"])
    assert "一直" in keywords.stopwords() and pipeline.cut("一直", drop=["stopwords"]) == ["一", "直"]


def test_a_generator_applies_to_every_text():
    pipeline, texts = Pipeline(), ["好。", "好！"]
    assert pipeline.cut_many(texts, drop=iter(["punctuation"])) == [["好"]] * 2
    assert [len(pairs) for pairs in pipeline.tag_many(texts, drop=iter(["punctuation"]))] == [1, 1]
    details = pipeline.details(texts, drop=iter(["punctuation"]), tags=True)
    assert [(each.words, len(each.tags)) for each in details] == [(["好"], 1)] * 2


def test_tildes_are_punctuation_and_other_symbols_are_not():
    assert Pipeline().cut("好吃～～~〜｜1+1", drop=["punctuation"]) == ["好吃", "1", "+", "1"]


def test_a_repeated_list_is_not_compared_again_for_each_text():
    compared = []

    class Word(str):
        __hash__ = str.__hash__

        def __eq__(self, other):
            compared.append(self)
            return str.__eq__(self, other)

    flows = [Flow(load(), stopwords=[Word(word) for word in STOP]) for _ in range(2)]
    assert flows[0].stopwords is flows[1].stopwords
    compared.clear()
    flows[1].cut_many(["好"] * 50, drop=["stopwords"])
    flows[1].keywords("电池")
    assert not compared


@pytest.mark.parametrize("mode", ["default", "coarse", "search"])
def test_ocr_text_keeps_its_offsets(mode):
    pipeline, text = Pipeline(), "通 知 原 \n告 出 庭 。"
    assert pipeline.tokenize(text, mode, unwrap="ocr")[:2] == [("通知", 0, 3), ("原告", 4, 8)]
    assert pipeline.cut_many([text], mode, unwrap="ocr") == [pipeline.cut("通知原告出庭。", mode)]
    assert pipeline.tag(text, mode, unwrap="ocr") == pipeline.tag("通知原告出庭。", mode)
    token = pipeline.analyse(text, mode, unwrap="ocr")["tokens"][1]
    assert (token["text"], token["start"], token["end"]) == ("原告", 4, 8)

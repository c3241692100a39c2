"""PDFs give ⽤ (a radical) for 用 (a character)."""

import unicodedata
from pathlib import Path

import pytest

from qiefen import Pipeline
from segmenters import registry
from segmenters.lookup import TextIndex
from segmenters.text.characters import RADICALS, fold
from segmenters.text.wordlist import read_dictionary

RELEASED = Path(__file__).with_name("released")
TEXT = "长江以西的人民用手机打开用户文件，马小龙在青海大学门口看见一只黄鱼和二十八辆车。"
_KANGXI = {unicodedata.normalize("NFKC", chr(code)): chr(code) for code in range(0x2F00, 0x2FD6)}
_AS_RADICALS = str.maketrans(
    _KANGXI | dict(zip("长西民马龙青门见黄鱼车", "⻓⻄⺠⻢⻰⻘⻔⻅⻩⻥⻋", strict=True))
)


def as_radicals(text):
    return text.translate(_AS_RADICALS)


def test_every_radical_folds_to_a_character_but_the_mark_of_repetition():
    left = {char for char in fold("".join(map(chr, RADICALS))) if unicodedata.category(char) == "So"}
    assert left == {"⺀"}
    assert fold("⼾⾞⿓") == "户车龙"


@pytest.mark.parametrize("model", registry.SHIPPED)
@pytest.mark.parametrize("mode", ["default", "search"])
def test_they_are_cut_tagged_and_dropped_as_the_characters_are(model, mode):
    pipeline, options = Pipeline(model), {"mode": mode, "drop": ["stopwords", "punctuation"]}
    expected = [(as_radicals(word), tag) for word, tag in pipeline.tag(TEXT, **options)]
    assert pipeline.tag(as_radicals(TEXT), **options) == expected


def test_types_keywords_and_wrapped_lines_are_the_same():
    pipeline, text = Pipeline(), as_radicals(TEXT)
    assert [token["type"] for token in pipeline.analyse(text)["tokens"]] == [
        token["type"] for token in pipeline.analyse(TEXT)["tokens"]
    ]
    assert pipeline.keywords(text) == [(as_radicals(word), value) for word, value in pipeline.keywords(TEXT)]
    assert pipeline.cut("打开⽤\n户⽂\n件", unwrap=True) == ["打开", "⽤户", "⽂件"]


def test_an_entry_matches_either_spelling():
    entries = read_dictionary("⽤户⽂件 nz 3\n马小龙 nr 1").entries
    pairs = Pipeline(words=entries).tag("用户文件和⻢⼩⻰")
    assert pairs == [("用户文件", "nz"), ("和", "c"), ("⻢⼩⻰", "nr")]


def test_a_released_index_finds_both_spellings_as_a_new_one_does(tmp_path):
    TextIndex.build(["打开⽤户⽂件", "用水和文章", "中文的一个⼈", "人⺠的力量"]).save(tmp_path / "index")
    for index in map(TextIndex.open, (RELEASED / "radicals.index", tmp_path / "index")):
        assert [index.frequencies(char).counts[0, 1] for char in "用⽤文人民"] == [2, 2, 3, 2, 1]
        assert [snippet.text for snippet in index.search("用户文件")] == ["打开⽤户⽂件"]


def test_a_released_pipeline_keeps_what_it_was_taught_in_radicals():
    pipeline = Pipeline.load(RELEASED / "radicals.qfp")
    assert pipeline.cut("打开⽤户⽂件") == ["打开", "⽤户⽂件"]
    assert "⽤户⽂件" in pipeline.cut("的⽤户⽂件很多")
    assert "用户文件" in pipeline.cut("的用户文件很多")
    assert "大小" in pipeline.cut("文件的大小")

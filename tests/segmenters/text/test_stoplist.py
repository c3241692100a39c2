import json
from pathlib import Path

import pytest

from qiefen import Pipeline
from segmenters import keywords
from segmenters.errors import InputError
from segmenters.text.stoplist import read_stop_list
from tests.support.command import qiefen

WORDS = ["的", "我们", "the"]


@pytest.mark.parametrize(
    "text",
    [
        "的\n我们\nthe\n",
        "# 虚词, 代词\n的  # 助词\n\n 我们 \r\nthe\n的",
        json.dumps(WORDS),
        json.dumps({"zh": WORDS}, ensure_ascii=False, indent=2),
        json.dumps(dict.fromkeys(WORDS, 3)),
        json.dumps([[word, 3] for word in WORDS]),
        *(mark.join(WORDS) for mark in (",", ", ", "，", "、", ";", "；", "|", " ", "\t", "\u3000")),
        "的、我们\nthe",
        "的，我们 the",
        "的,\n我们,\nthe,",
        "[的, 我们, the]",
        *("\n".join(form.format(word) for word in WORDS) for form in ("{} 12", "{}\t0.5", "{},12", "{}: 1")),
        *("\n".join(form.format(word) for word in WORDS) for form in ("{} 3 uj", "  12 {}", "1. {}", "0,{}")),
        *("\n".join(form.format(word) for word in WORDS) for form in ('"{}"', "'{}',", "“{}”", '"{}",12')),
        '```csv\n"word","count"\n"的","1.2E+01"\n"我们","１２"\n"the","1"\n```',
        "的 uj\n我们 r\nthe",
        "word,count\n的,3\n我们,2\nthe,1",
        repr(WORDS),
        "STOP_WORDS = {\n    '的',\n    '我们', 'the',\n}",
    ],
)
def test_every_layout_gives_the_same_words(text):
    assert read_stop_list(text) == WORDS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("的,了,，,、,New York,1", ["的", "了", "，", "、", "New York", "1"]),
        ("的 了 ， , 。", ["的", "了", "，", ",", "。"]),
        ("的 9\n， 8\n, 7\n1 6", ["的", "，", ",", "1"]),
        ('"的",\n",",\n"New York"', ["的", ",", "New York"]),
        ("的,1,2", ["的", "1", "2"]),
        ("", []),
    ],
)
def test_punctuation_and_numbers_can_be_listed(text, words):
    assert read_stop_list(text) == words


def test_a_list_with_one_entry_a_line_is_read_as_it_stands():
    lines = [
        "[",
        '"',
        ",",
        "、",
        "#",
        "//",
        "''",
        "'",
        "》），",
        "[①①]",
        "1.",
        "1,000",
        "iPhone 15",
        "it's",
        "]",
    ]
    assert read_stop_list("\n".join([*lines, *WORDS])) == [*lines, *WORDS]
    assert set(read_stop_list(keywords.stop.SHIPPED_PATH.read_text("utf-8"))) == keywords.stopwords()


def test_the_library_and_the_command_read_alike(tmp_path):
    (stop := tmp_path / "stop").write_bytes("书包、很".encode("gbk"))
    (text := tmp_path / "text").write_text("我的书包很重", "utf-8")
    assert keywords.load_stopwords(stop) == {"书包", "很"}
    assert Pipeline(stopwords=stop).cut("我的书包很重", drop=["stopwords"]) == ["我", "的", "重"]
    result = qiefen("segment", "--stopwords", stop, text)
    assert result.stdout == "我 的 重\n" and "read 2 stop words" in result.stderr


def test_a_missing_list_raises_what_it_did_when_it_was_released():
    with pytest.raises(FileNotFoundError):
        Pipeline(stopwords=Path("absent"))
    with pytest.raises(InputError, match="cannot open"):
        keywords.load_stopwords("absent")

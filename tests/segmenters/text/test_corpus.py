import pytest

from segmenters import InputError
from segmenters.text.corpus import read_corpus, read_texts

WORDS = [["中央", "电台", "说", "1/2", "。"], ["[", "好", "]"]]


def conllu_row(position, word, tag="X"):
    return f"{position}\t{word}\t_\t{tag}\t_\t_\t0\tdep\t_\t_\n"


def conllu(words):
    return "# text = ...\n" + "".join(conllu_row(*row) for row in enumerate(words, 1)) + "\n"


FORMS = {
    "plain": "中央 电台 说 1/2 。\n[ 好 ]",
    "tabs, wide spaces and blank lines": "\r\n 中央\t电台\u3000说  1/2 。\r\n\r\n[ 好 ] \r\n",
    "word/POS": "中央/n 电台/n 说/v 1/2/m 。/w\n[/w 好/a ]/w\n",
    "People's Daily": "19980101-01-001-001/m  [中央/n  电台/n]nt  说{shuo1}/v  1/2/m  。/w\n"
    "19980101-01-001-002/m  [/w  [好/a]/nz  ]/w\n",
    "CoNLL-U": conllu(WORDS[0]) + conllu_row("1-2", "[好") + conllu(WORDS[1]) + conllu_row("3.1", "是"),
    "export": '{"words":["中央","电台","说"," ","1/2","。"]}\n\n'
    '{"text":"[好]","spans":[[1,2],[0,1],[2,3]]}\n',
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_words(form):
    assert [sentence.words for sentence in read_corpus(FORMS[form])] == WORDS


def test_parts_of_speech_are_kept_where_there_are_some():
    assert read_corpus(FORMS["People's Daily"])[0].tags == ["n", "n", "v", "m", "w"]
    assert read_corpus(conllu_row(1, "好", "ADJ"))[0].tags == ["ADJ"]
    assert read_corpus(conllu_row(1, "好", "_"))[0].tags is None
    assert read_corpus(FORMS["plain"])[0].tags is None


def test_a_slash_in_a_plain_corpus_is_part_of_its_word():
    assert read_corpus("时速 80 km/h ， 支持 TCP/IP")[0].words == [
        "时速",
        "80",
        "km/h",
        "，",
        "支持",
        "TCP/IP",
    ]


def test_a_partial_correction_gives_only_what_it_judges():
    line = '{"text": "我在小红书种草了好久", "spans": [[2, 5], [5, 7], [8, 10]]}'
    assert [sentence.words for sentence in read_corpus(line)] == [["小红书", "种草"], ["好久"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("今天/t 很/d 好/a\n\n明天/t 下雨", "line 3: '下雨' is not word/POS"),
        ("今天 天气 很 好 。\n明天/t 下雨/v", "line 2 is word/POS, but most"),
        (conllu(WORDS[0]) + "1\t好\n", "line 8 is not a CoNLL-U row"),
        ('{"words": ["好"]}\n{"words": ', "line 2 is not one JSON object"),
        ('[\n  {\n    "words": ["好"]\n  }\n]', "line 1 is not one JSON object"),
        ('{"words": "好"}', "line 1: expected"),
        ('{"words": ["\\ud800"]}', "line 1 holds half of a surrogate"),
        ('{"text": "好", "spans": [[0, 2]]}', r"line 1: the span \[0, 2\]"),
        ('{"text": "好", "spans": [["0", 1]]}', "line 1: each span must be"),
        ("\n今天天气很好，我们一起去图书馆看书。", "line 2 is not segmented"),
        ("今天/ 天气/ 很/ 好", "line 1 has slashes between its words"),
    ],
)
def test_a_line_in_doubt_is_refused_by_its_number(text, message):
    with pytest.raises(InputError, match=message):
        read_corpus(text)


def test_blank_files_hold_nothing():
    assert read_corpus(" \n\r\n") == read_texts(" \n\r\n") == []


def test_raw_text_keeps_its_inner_spaces():
    assert read_texts("\u3000\u3000第一章 春天\r\n\r\n来了") == ["第一章 春天", "来了"]

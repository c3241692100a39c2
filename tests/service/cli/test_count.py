import json
from collections import Counter

import pytest

from qiefen import Pipeline
from service.cli import inputs, streaming
from tests.support.command import qiefen

TABLE = (
    "label,text\n差,中国人民银行的服务太慢了～～★😀\n好,服务不错，服务周到\n 差 ,等了中国人民银行很久\n,\n"
)


def counted(*arguments):
    return [
        tuple(line.split("\t")) for line in qiefen("count", "--workers", 1, *arguments).stdout.splitlines()
    ]


def test_each_group_has_its_coarse_words_without_stop_words_or_marks(write):
    table = [write("t.csv", TABLE), "--column", "text"]
    assert counted(*table, "--by", "label", "--least", 2) == [
        ("差", "中国人民银行", "2"),
        ("好", "服务", "2"),
    ]
    words = [word for word, _ in counted(*table)]
    assert words[:2] == ["服务", "中国人民银行"] and not set("的了～★😀，") & set("".join(words))


def test_the_formats(write):
    table = ["count", write("t.csv", TABLE.replace("好,", "=好,")), "--column", "text", "--top", 1]
    assert qiefen(*table, "--format", "csv", "--bom").stdout == "\ufeffword,count\n服务,3\n"
    assert qiefen(*table, "--format", "jsonl").stdout == '{"counts":{"服务":3}}\n'
    table += ["--by", "label", "--format"]
    assert qiefen(*table, "csv").stdout == "label,word,count\n差,中国人民银行,2\n'=好,服务,2\n"
    assert json.loads(qiefen(*table, "jsonl").stdout.splitlines()[1]) == {
        "group": "=好",
        "counts": {"服务": 2},
    }


def test_spellings_of_one_word_count_together(write):
    text = write("text", "用户，⽤户，用戶，用户，用\u200b户。App app，APP，app")
    assert counted(text) == [("用户", "5"), ("app", "4")]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "北京 买 书"),
        (["--hints", "own"], "北京 买 一 书"),
        (["--min-length", 2], "北京"),
        (["--exclude", "買，北京"], "书"),
        (["--tags", "ns,n"], "北京 书"),
        (["--keep-stopwords"], "他 在 北京 买 了 一 本 书"),
        (["--stopwords", "stop"], "在 北京 买 了 书"),
    ],
)
def test_the_options_choose_the_words(write, options, words):
    write("own", "一")
    write("stop", "他、一本")
    found = [
        word for word, _ in counted(write("text", "他在北京买了一本书。"), "--mode", "default", *options)
    ]
    assert found == words.split()


def test_workers_and_long_lines_count_as_the_library_does(write, monkeypatch):
    monkeypatch.setattr(inputs, "_CHUNK_BYTES", 3000)
    monkeypatch.setattr(streaming, "PART_LENGTH", 2000)
    text = "欢迎学生前来中国人民银行参观。" * 600 + "\n今天下雨" * 900
    expected = Counter(Pipeline().cut(text, "coarse", ["stopwords", "punctuation", "space"]))
    output = qiefen("count", "--workers", 2, "--format", "jsonl", write("text", text)).stdout
    assert json.loads(output)["counts"] == expected


def test_a_table_read_as_plain_text_and_an_empty_result_are_pointed_out(write):
    assert "--column reads one column" in qiefen("count", write("t.csv", TABLE)).stderr
    result = qiefen("count", write("text", "的。"))
    assert (result.exit_code, result.stdout) == (0, "") and "No words" in result.stderr


def test_a_longer_measure_stays_where_its_number_goes(write):
    assert counted(write("text", "却等了40分钟，催了两次。")) == [("分钟", "1"), ("催", "1")]

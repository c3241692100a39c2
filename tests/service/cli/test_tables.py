import csv
import io
import json
import random

import pytest

from qiefen import Pipeline
from service.cli import inputs
from tests.support.command import qiefen, started

PIECES = ["欢迎学生", "前来参观", '"', ",", ";", "\t", "\n", "\r\n", " ", "007"]


@pytest.fixture
def segment(write):
    def run(content, *options, name="table"):
        return qiefen("segment", "--workers", 1, "--column", "text", *options, write(name, content))

    return run


def joined(text):
    return " ".join(word for word in Pipeline().cut(text) if word.strip())


@pytest.mark.parametrize(
    ("delimiter", "codec", "end"),
    [(",", "utf-8", "\n"), (",", "utf-8-sig", "\r\n"), (";", "gbk", "\r\n"), ("\t", "utf-16", "\r")],
)
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_every_row_is_kept_exactly_and_gains_its_words(segment, monkeypatch, delimiter, codec, end, quoting):
    def written(row):
        csv.writer(output := io.StringIO(), delimiter=delimiter, quoting=quoting).writerow(row)
        return output.getvalue().removesuffix("\r\n")

    monkeypatch.setattr(inputs, "_CHUNK_BYTES", 61)
    rng = random.Random(1)
    rows = [["编号", "text", "备注\n说明"]]
    rows += [["".join(rng.choices(PIECES, k=rng.randrange(5))) for _ in range(3)] for _ in range(300)]
    output = segment(end.join(map(written, rows)).encode(codec)).stdout_bytes.decode()
    read = list(csv.reader(io.StringIO(output, newline=""), delimiter=delimiter))
    assert read == [[*rows[0], "words"]] + [[*row, joined(row[1])] for row in rows[1:]]
    assert all(written(row) + delimiter in output for row in rows)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "报表\n\nid, Text\n1, 欢迎学生\n\n2\n3,好,,\n",
            "报表\n\nid, Text,words\n1, 欢迎学生,欢迎 学生\n\n2,,\n3,好,好\n",
        ),
        ("sep=;\nid;text\n1,5;好\n", "sep=;\nid;text;words\n1,5;好;好\n"),
        ("text\n欢迎,学生\n", 'text,words\n"欢迎,学生","欢迎 , 学生"\n'),
        (
            'id\ttext\n1\t"好\n2\t好"\n3\t"好"啊\n',
            'id\ttext\twords\n1\t"好\t" 好\n2\t好"\t好 "\n3\t"好"啊\t" 好 " 啊\n',
        ),
        ("text,words\n好,1\n", "text,words,text_words\n好,1,好\n"),
        ("text\n", "text,words\n"),
        ("", ""),
    ],
    ids=["untidy", "sep", "one column", "unquoted TSV", "name taken", "no rows", "empty"],
)
def test_tables_as_people_save_them(segment, content, expected):
    assert segment(content).stdout == expected


def test_tags_get_a_column_and_excel_gets_its_mark(segment):
    output = segment("text\n他 在北京\n", "--tags", "--into", "词", "--bom").stdout_bytes
    assert output == "text,词,词_tags\n他 在北京,他 在 北京,r p ns\n".encode("utf-8-sig")


def test_a_huge_cell_and_a_wrapped_one(segment):
    huge = "欢迎学生，" * 40_000
    output = segment(f'text,id\n{huge},1\n"原\n告",2\n', "--unwrap").stdout
    assert output == f'text,id,words\n{huge},1,{joined(huge)}\n"原\n告",2,原告\n'


def test_json_lines_keep_their_own_spelling(segment):
    lines = {
        '{"id": 1.10}': '{"id": 1.10,"words":[]}',
        '{ "text": "\\u597d 啊", "n": 123456789012345678901234567890 } ': (
            '{ "text": "\\u597d 啊", "n": 123456789012345678901234567890 ,"words":["好"," ","啊"]} '
        ),
        "": "",
        "{}": '{"words":[]}',
        '{"text": NaN}': '{"text": NaN,"words":[]}',
        '{"text": 12}': '{"text": 12,"words":["12"]}',
        '{"text": "\\ud83d"}': '{"text": "\\ud83d","words":["\\ud83d"]}',
    }
    assert segment("\n".join(lines)).stdout.split("\n") == [*lines.values(), ""]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("标题\n编号;评论\n1;text\n", "there is no column 'text'; the columns are '编号', '评论'"),
        ('{"id": 1}\n{"body": "好"}\n', "there is no column 'text'; the columns are 'id', 'body'"),
        ("text,text\n好,好\n", "2 columns are named 'text'"),
        ('[\n  {\n    "text": "好"\n  }\n]\n', "it is not JSON Lines"),
        ("text,words,text_words\n", "--into"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(segment, content, message):
    result = segment(content)
    assert (result.exit_code, result.stdout) == (1, "") and message in result.stderr


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("text,id\n好,1\n", "好,啊,2\n"),
        ("text,id\n好,1\n", '"好,2\n'),
        ('\n{"text":"好"}\n', '{"text":\n'),
        ('\n{"text":"好"}\n', '{"text":["好"]}\n'),
    ],
)
def test_a_bad_row_stops_it_after_the_rows_before_or_is_skipped(segment, good, bad):
    last = good.splitlines(keepends=True)[-1]
    stopped, skipped = segment(good + bad + last), segment(good + bad + last, "--skip-bad-lines")
    assert (stopped.exit_code, stopped.stdout) == (1, segment(good).stdout)
    assert (skipped.exit_code, skipped.stdout) == (0, segment(good + last).stdout)
    assert "table: line 3" in stopped.stderr and "Skipped 1 bad line; line 3" in skipped.stderr


def test_several_files_make_one_table_if_their_columns_agree(segment, write):
    first = write("first", "id,text\n1,好\n")
    assert segment("id,text\n2,啊\n", first).stdout == "id,text,words\n1,好,好\n2,啊,啊\n"
    assert "not the first file's" in segment("text,id\n啊,2\n", first).stderr


def test_a_pipe_is_answered_row_by_row_also_by_workers():
    with started("segment", "--column", "text", "--workers", 2) as process:
        for number in range(8):
            process.stdin.write(f'{{"id": {number}, "text": "欢迎学生前来参观"}}\n'.encode())
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["words"] == ["欢迎", "学生", "前来", "参观"]

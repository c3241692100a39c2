"""--column at every command that reads text: by name, by number, and in workbooks."""

import csv
import datetime
import io
import json

import openpyxl
import pytest

import segmenters
from segmenters.keywords import load_idf
from segmenters.lookup import TextIndex
from service.cli.documents import documents
from service.cli.tables import Column
from tests.support.command import qiefen, started

ROWS = [[1, "电池的成本下降"], [0, "上海的工厂,很大"], [1, "电池工厂在北京"]]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def delimited(rows, delimiter=","):
    csv.writer(content := io.StringIO(), delimiter=delimiter).writerows(rows)
    return content.getvalue()


def read(path, name, by=None, sheet=None):
    return [(each.group, each.text) for each in documents([path], Column(name, by, sheet), None)]


@pytest.mark.parametrize(
    ("content", "name", "by"),
    [
        (delimited([["label", "text"], *ROWS]), "text", "label"),
        (delimited([["label", "text"], *ROWS]), "text", "1"),
        (delimited([["label", "text"], *ROWS]), "2", "label"),
        (delimited(ROWS), "2", "1"),
        (delimited(ROWS, "\t").encode("utf-16"), "2", "1"),
        (delimited(ROWS, ";").encode("gbk"), "2", "1"),
        (delimited([[0, 1], *ROWS]), "1", "0"),
        ("".join(json.dumps({"label": label, "text": text}) + "\n" for label, text in ROWS), "text", "label"),
        (saved(workbook(a=[["报表"], [], ["label", "text"], *ROWS])), "text", "label"),
        (saved(workbook(a=[[None, *row] for row in ROWS])), "3", "2"),
        (saved(workbook(empty=[], notes=[["说明"]], a=[["label", "text"], *ROWS])), "text", "label"),
    ],
    ids=range(11),
)
def test_every_form_gives_the_same_rows(write, content, name, by):
    assert read(write("table", content), name, by) == [(str(label), text) for label, text in ROWS]


def test_a_number_in_the_first_row_is_not_taken_for_a_name(write):
    assert read(write("table", "2,好吃\n5,不错\n"), "2") == [("", "好吃"), ("", "不错")]
    assert read(write("table", "2,好吃\n"), "2") == [("", "好吃")]


def test_one_column_keeps_its_commas(write):
    assert read(write("table", "好,不错\n好吃\n很快\n"), "1") == [("", "好,不错"), ("", "好吃"), ("", "很快")]


def test_a_table_with_no_header_gains_words_and_no_header(write):
    result = qiefen("segment", "--column", 2, write("table", "1\t欢迎学生\r\n0\t好\r\n"))
    assert result.stdout_bytes.decode() == "1\t欢迎学生\t欢迎 学生\r\n0\t好\t好\r\n"
    assert result.stderr == "table: read as TSV with no header\n"
    result = qiefen("segment", "--column", 2, write("table", "label,text\n1,好\n"))
    assert "looks like a header; if it is one, give the name 'text'" in result.stderr


def test_a_pipe_with_no_header_is_answered_row_by_row():
    with started("segment", "--column", 2, "--workers", 1) as process:
        for number in range(5, 8):
            process.stdin.write(f"{number},欢迎学生\n".encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == f"{number},欢迎学生,欢迎 学生\n"


def test_a_workbook_comes_out_as_csv_with_its_cells_as_shown(write):
    rows = [
        ["id", "text", "day", "ok"],
        [7, "欢迎\n学生", datetime.datetime(2024, 5, 1), True],
        [],
        ["007", 0.1 + 0.2],
    ]
    with started("segment", "--column", "text") as process:
        output, _ = process.communicate(saved(workbook(a=rows)))
    assert (
        output.decode() == 'id,text,day,ok,words\n7,"欢迎\n学生",2024-05-01,TRUE,欢迎 学生\n\n007,0.3,,,0.3\n'
    )


def test_a_sheet_is_chosen_and_a_merged_label_holds_for_all_its_rows(write):
    book = workbook(a=[["text"], ["甲"]], b=[["店", "text"], ["东", "乙"], [None, "丙"], [None, "丁"]])
    book["b"].merge_cells("A2:A3")
    path = write("table.xlsx", saved(book))
    assert read(path, "text", "店", "b") == [("东", "乙"), ("东", "丙"), ("", "丁")]
    assert "sheet 'a' (--sheet chooses another: 'b')" in qiefen("segment", "--column", "text", path).stderr


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("t.xlsx", saved(workbook(a=ROWS)), [], "say which column to read"),
        ("t.xlsx", saved(workbook(a=ROWS)), ["--column", 2, "--sheet", "b"], "the sheets are 'a'"),
        ("t.xlsx", saved(workbook(a=[["id", "评论"]])), ["--column", "text"], "the columns are 'id', '评论'"),
        ("t.xlsx", saved(workbook(a=[])), ["--column", 1], "no sheet with anything in it"),
        ("t.xlsx", saved(workbook(a=ROWS))[:900], ["--column", 1], "nor a workbook that can be read"),
        ("t", delimited(ROWS), ["--column", "text"], "If it has no header, give the column's number"),
        ("t", delimited(ROWS), ["--column", 3], "it has 2 columns, and the first is 1"),
        ("t", delimited(ROWS), ["--column", 2, "--sheet", "a"], "it is not a workbook"),
        ("t", "a,text\n1,好\n", ["--column", "text", "--by", "b"], "there is no column 'b'"),
        ("t", "好", ["--by", "b"], "needs --column"),
    ],
    ids=range(10),
)
def test_a_slip_is_named(write, name, content, options, message):
    result = qiefen("keywords", write(name, content), *options)
    assert result.exit_code and message in result.stderr


def test_the_commands_read_a_column_as_they_read_lines(write):
    table = [write("t.xlsx", saved(workbook(a=[["label", "text"], *ROWS]))), "--column", "text"]
    plain = [write("plain", "".join(f"{text}\n" for _, text in ROWS))]
    for command in (["keywords"], ["keywords", "--lines"]):
        assert qiefen(*command, *table).stdout == qiefen(*command, *plain).stdout != ""
    qiefen("idf", *table, "--out", "a")
    qiefen("idf", *plain, "--lines", "--out", "b")
    assert dict(load_idf("a")) == dict(load_idf("b"))
    qiefen("index", *table, "--out", "a")
    qiefen("index", *plain, "--out", "b")
    assert TextIndex.open("a").fingerprint == TextIndex.open("b").fingerprint


def test_keywords_by_group(write):
    table = ["keywords", write("table", delimited(ROWS)), "--column", 2, "--by", 1]
    alone = qiefen("keywords", write("plain", f"{ROWS[0][1]}\n{ROWS[2][1]}")).stdout.splitlines()
    lines = qiefen(*table).stdout.splitlines()
    assert lines[: len(alone)] == [f"1\t{line}" for line in alone] and lines[-1].startswith("0\t")
    records = map(json.loads, qiefen(*table, "--format", "jsonl").stdout.splitlines())
    assert [record["group"] for record in records] == ["1", "0"]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("，=SUM（A1）", "'= SUM A1"),
        (" =1", "'= 1"),
        ("。+好", "'+ 好"),
        ("=好", "= 好"),
        ("，-5", "-5"),
    ],
)
def test_no_new_cell_starts_a_formula_that_its_text_did_not(write, cell, words):
    for other in ("1", '"1"'):
        path = write("table", f"id,text\n{other},{cell}\n")
        output = qiefen("segment", "--column", "text", "--drop", "punctuation", path).stdout
        assert output.splitlines()[1] == f"{other},{cell},{words}"


def test_a_workbooks_text_does_not_become_a_formula(write):
    book = workbook(a=[["text", "n"], ["=好", -5]])
    book["a"]["A2"].data_type = "s"
    output = qiefen("segment", "--column", "text", write("table", saved(book))).stdout
    assert output.splitlines()[1] == "'=好,-5,'= 好"


def test_training_and_scoring_read_a_column_too(write):
    lines = ["电池 的 成本 下降", "上海 的 工厂 很 大"]
    table = [write("t.csv", delimited([["id", "words"], *enumerate(lines)])), "--column", "words"]
    plain = [write("plain", "\n".join(lines))]
    assert qiefen("evaluate", *table).stdout == qiefen("evaluate", *plain).stdout != ""
    for method, option in (("unigram", "--corpus"), ("md", "--raw")):
        qiefen("train", method, option, *table, "--out", "a")
        qiefen("train", method, option, *plain, "--out", "b")
        assert segmenters.load("a").fingerprint == segmenters.load("b").fingerprint

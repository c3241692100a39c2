import json
from pathlib import Path

from tests.support.command import qiefen

REVIEWS = "送餐太慢了，等了一个小时。\n\n今天送餐很快\n送餐要加钱吗\n"


def test_the_suggested_clauses_once_edited_are_a_file_of_corrections(write):
    reviews = write("reviews.txt", REVIEWS)
    first = qiefen("suggest", reviews, "--top", 1).stdout
    assert "送 餐" in first
    Path("done.txt").write_text(first.replace("送 餐", "送餐"), "utf-8")
    rest = qiefen("suggest", reviews, "--corrections", "done.txt").stdout.replace(" ", "").split()
    assert len(rest) == 3 and first.replace(" ", "").strip() not in rest
    changes = qiefen("changes", reviews, "--corrections", "done.txt").stdout
    assert changes.startswith("3\t送/餐\t送餐\t")
    assert qiefen("changes", reviews, "--dry-run", "done.txt").stdout == changes
    assert qiefen("segment", reviews, "--corrections", "done.txt").stdout.count("送餐 ") == 3


def test_a_tables_column_is_read_and_each_clause_names_its_line(write):
    table = write("reviews.csv", "id,text\n1,\n2,今天送餐很快\n".encode("gbk"))
    found = json.loads(qiefen("suggest", table, "--column", "text", "--format", "jsonl").stdout)
    assert ("".join(found["words"]), found["line"]) == ("今天送餐很快", 3)
    hints = write("hints", "送餐")
    found = json.loads(
        qiefen("changes", table, "--column", "text", "--hints", hints, "--format", "jsonl").stdout
    )
    assert found == {"before": ["送", "餐"], "after": ["送餐"], "count": 1, "example": "今天送餐很快"}


def test_an_empty_result_is_explained(write):
    empty = write("empty", "")
    assert "no text" in qiefen("suggest", empty).stderr
    assert "--corrections" in qiefen("changes", empty).stderr
    assert "Nothing is cut otherwise" in qiefen("changes", empty, "--hints", write("hints", "送餐")).stderr

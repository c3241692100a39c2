import json
from pathlib import Path

from qiefen import Pipeline
from tests.support.command import qiefen

STORY = "幽姬说道：走吧。\n她看着幽姬的脸。\n幽姬没有回答。\n只见幽\n姬转过身去。"


def test_its_output_is_a_file_of_hints(write):
    story = write("story", STORY.encode("gbk"))
    assert json.loads(qiefen("discover", "--top", 1, story).stdout)["count"] == 3
    qiefen("discover", "--unwrap", story, "--out", "new.jsonl")
    found = json.loads(Path("new.jsonl").read_bytes())
    assert (found["word"], found["count"]) == ("幽姬", 4)
    assert qiefen("segment", "--hints", "new.jsonl", write("in", "只见幽姬转身")).stdout == "只见 幽姬 转身\n"


def test_hints_and_corrected_words_are_known(write):
    story = write("story", STORY)
    Pipeline(corrections=[["幽姬", "来", "了"]]).save("own.qfp")
    for known in (["--hints", write("terms", "幽姬")], ["--pipeline", "own.qfp"]):
        result = qiefen("discover", *known, story)
        assert result.stdout == "" and "No new words" in result.stderr
    assert "one of the input files" in qiefen("discover", "--hints", "terms", "--out", "terms", story).stderr


def test_it_reads_a_tables_column(write):
    table = write("story.csv", "id,text\n" + "".join(f"1,{line}\n" for line in STORY.split("\n")))
    assert json.loads(qiefen("discover", "--top", 1, "--column", "text", table).stdout)["word"] == "幽姬"

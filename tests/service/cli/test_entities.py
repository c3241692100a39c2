import json

import pytest

from qiefen import Pipeline
from tests.support.command import qiefen

TEXT = "王晓岚在杭州加入了中国人民银行。"
SHOPS = [
    f"{before}{shop}{after}"
    for shop in ("青苔", "橘子", "半山")
    for before, after in (("我去", "买书"), ("", "关门了"))
]


def test_each_line_gives_a_line_of_names(write):
    text = write("text", f"{TEXT}\n\n下雨了")
    assert qiefen("entities", text).stdout == "王晓岚/person\t杭州/place\t中国人民银行/organisation\n\n\n"
    assert qiefen("entities", text, "--kinds", "place", "--lookup").stdout == "杭州/place\n\n\n"


def test_a_table_gains_a_column_whose_offsets_count_in_the_cell(write):
    output = qiefen("entities", write("t", f"1,{TEXT}\n"), "--column", 2, "--kinds", "person,place").stdout
    assert output == f"1,{TEXT},王晓岚/person; 杭州/place\n"
    table = write("t", json.dumps({"text": " ".join(TEXT)}))
    names = json.loads(qiefen("entities", table, "--column", "text", "--ocr").stdout)["entities"]
    assert names[1] == {"text": "杭州", "kind": "place", "start": 8, "end": 11}


def test_its_output_can_be_scored(write):
    gold = write("gold", qiefen("entities", write("text", TEXT), "--format", "jsonl").stdout)
    scores = json.loads(qiefen("evaluate", gold, "--format", "json").stdout)
    assert (scores["f1"], scores["names"], scores["by_kind"]["place"]["names"]) == (100, 3, 1)
    assert qiefen("evaluate", gold).stdout.splitlines()[-1].split() == ["all", *["100.00"] * 3, "3"]


def test_a_finder_is_trained_scored_and_used(write):
    def labelled(text):
        start = 2 * text.startswith("我去")
        labels = ["O"] * start + ["B-ORG", "I-ORG"] + ["O"] * (len(text) - start - 3) + ["S-TIME"]
        return "".join(f"{char} {label}\n" for char, label in zip(text, labels, strict=True)) + "\n"

    def f1(*options):
        return json.loads(qiefen("evaluate", "gold", "--format", "json", *options).stdout)["f1"]

    result = qiefen(
        "train", "entities", "--corpus", write("gold", "".join(map(labelled, SHOPS * 5))), "--out", "mine"
    )
    assert "30 spans of other kinds" in result.stderr
    assert f1() < 50 and f1("--finder", "mine") == 100
    assert "give it as --finder" in qiefen("entities", "gold", "--model", "mine").stderr
    Pipeline(finder="mine").save("pipeline")
    for option in (["--finder", "mine"], ["--pipeline", "pipeline", "--lookup"]):
        assert qiefen("entities", write("text", SHOPS[0]), *option).stdout == "青苔/organisation\n"


def test_coarse_words_are_cut_and_scored(write):
    assert " 中国人民银行/nt " in qiefen("segment", "--mode", "coarse", "--tags", write("text", TEXT)).stdout
    gold = write("gold", qiefen("segment", "--mode", "coarse", "text").stdout)
    scores = [
        qiefen("evaluate", gold, "--format", "json", "--mode", mode).stdout for mode in ("default", "coarse")
    ]
    assert json.loads(scores[0])["f1"] < json.loads(scores[1])["f1"] == 100


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["train", "entities", "--corpus", "words", "--out", "out"],
            "words: line 1 and most others mark no names",
        ),
        (["train", "entities", "--raw", "words", "--out", "out"], "takes no --raw"),
        (["train", "crf", "--corpus", "words", "--model", "crf", "--out", "out"], "give it as --base"),
        (["train", "crf", "--corpus", "names", "--out", "out"], "`qiefen train entities`"),
        (["evaluate", "names", "--tags"], "GOLD marks names"),
        (["entities", "words", "--kinds", "people"], "'people' is not one of"),
        (["segment", "words", "--finder", "words"], "needs --mode coarse"),
    ],
)
def test_a_slip_is_named(write, arguments, message):
    write("words", "王芳 来 了\n")
    write("names", "王 B-PER\n芳 I-PER\n来 O\n")
    result = qiefen(*arguments)
    assert result.exit_code and message in result.stderr

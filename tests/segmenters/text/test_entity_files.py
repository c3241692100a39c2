import json
import random
from pathlib import Path

import pytest

from segmenters.errors import InputError
from segmenters.text.corpus import read_corpus
from segmenters.text.corpus.labelled import read_entity_file

TEXT = "王芳在北京。"
SPANS = [(0, 2, "person"), (3, 5, "place")]
BIO = ["B-PER", "I-PER", "O", "B-LOC", "I-LOC", "O"]
MARKS = [(0, 2, "PER", "王芳"), (3, 5, "GPE", "北京")]
RECORDS = {
    "spans": {"text": TEXT, "spans": [[0, 2, "PER"], [3, 5, "LOC"]]},
    "doccano": {"id": 1, "text": TEXT, "label": [[3, 5, "地名"], [0, 2, "人名"]], "Comments": []},
    "doccano with relations": {
        "text": TEXT,
        "entities": [{"id": 9, "label": k, "start_offset": s, "end_offset": e} for s, e, k, _ in MARKS],
    },
    "CLUENER": {"text": TEXT, "label": {"name": {"王芳": [[0, 1]]}, "address": {"北京": [[3, 4]]}}},
    "inclusive ends": {
        "text": TEXT,
        "entities": [
            {"start_idx": s, "end_idx": e - 1, "type": k, "entity": name} for s, e, k, name in MARKS
        ],
    },
    "spaCy": [TEXT, {"entities": [[0, 2, "PERSON"], [3, 5, "GPE"]]}],
    "Label Studio": {
        "data": {"text": TEXT},
        "annotations": [
            {
                "result": [
                    {"value": {"start": s, "end": e, "text": name, "labels": [k]}} for s, e, k, name in MARKS
                ]
            }
        ],
    },
    "tokens": {"tokens": ["王芳", "在", "北京", "。"], "ner_tags": ["U-PER", "O", "B-LOC", "O"]},
    "labels": {"text": TEXT, "labels": BIO},
}


def rows(form, labels=BIO, between="\n"):
    return between.join(form.format(char, label) for char, label in zip(TEXT, labels, strict=True)) + "\n"


FILES = {
    **{name: json.dumps(record) + "\n" for name, record in RECORDS.items()},
    "BIO": rows("{} {}") + "\n",
    "no blank lines": rows("{}\t{}"),
    "CSV": rows('"{}",{}') + ",\n",
    "quoted TSV": rows('"{}"\t"{}"') + '""\t""\n',
    "more columns": "-DOCSTART- -X- O\n\n" + rows("{} n {}") + "\n",
    "Weibo": rows("{}0\t{}", ["B-PER.NAM", "I-PER.NAM", "O", "B-GPE.NAM", "I-GPE.NAM", "O"]) + "\n",
    "BMES": rows("{} {}", ["B-nr", "E-nr", "O", "B_NS", "E_NS", "O"]) + "\n",
    "IOB1": rows("{} {}", ["I-PER", "I-PER", "O", "LOC-B", "LOC-I", "O"]) + "\n",
    "along the line": rows("{}/{}", between=" "),
    "whole names": "王芳/nr 在/o 北京/ns 。/o\n",
    "two cells": "\x02".join(TEXT) + "\t" + "\x02".join(BIO) + "\n",
}


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_examples(form, times):
    read = read_entity_file(FILES[form] * times)
    assert (read.examples, read.warnings) == ([(TEXT, SPANS)] * times, [])


def test_an_array_of_records_is_read_too():
    assert read_entity_file(json.dumps(list(RECORDS.values()), indent=1)).examples == [(TEXT, SPANS)] * len(
        RECORDS
    )


def test_a_sentence_without_names_is_an_example_too():
    text = (Path(__file__).with_name("files") / "corpus-entities.txt").read_text("utf-8")
    assert read_entity_file(text).examples == [("王芳在北京", SPANS), ("她来了", [])]


def test_names_side_by_side_and_spaces_in_columns():
    text = "word,tag\n中,S-GPE\n美,S-GPE\n ,O\nNew,B-GPE\nYork,I-GPE\n,,O\n"
    spans = [(0, 1, "place"), (1, 2, "place"), (3, 11, "place")]
    assert read_entity_file(text).examples == [("中美 New York,", spans)]


def test_other_kinds_and_inner_spans_are_left_out_and_counted():
    spans = [[0, 5, "ORG"], [0, 2, "LOC"], [5, 7, "TIME"], [7, 9, "PER.NOM"], [9, 11, "TIME"]]
    read = read_entity_file(json.dumps({"text": "北京大学 今天老师明天", "spans": spans}))
    assert read.examples[0][1] == [(0, 4, "organisation")]
    others, overlaps = (each.detail for each in read.warnings)
    assert "3 spans of other kinds" in others and "TIME (2), PER.NOM (1)" in others and "1 span " in overlaps


@pytest.mark.parametrize(
    ("good", "bad", "message"),
    [
        ("spans", '{"text": "好", "spans": [[0, 2, "PER"]]}', "leaves the text"),
        ("spans", '{"text": "好", "spans": [[0, 1]]}', "a start, an end and a kind"),
        ("spans", '{"text": "好", "label": {"name": {"王": [[0, 0]]}}}', "does not stand at 0"),
        ("spans", '{"tokens": ["好"], "ner_tags": [1]}', "spelled out"),
        ("spans", '{"text": "好"}', "expected"),
        ("spans", '{"text": ', "not one JSON object"),
        ("BIO", "好 B-PER\n啊\n\n", "not a character or word and its label"),
    ],
)
def test_a_bad_line_is_named_or_skipped(good, bad, message):
    text = FILES[good] + bad + "\n" + FILES[good]
    with pytest.raises(InputError, match=f"line [29].*{message}"):
        read_entity_file(text)
    assert read_entity_file(text, skip_bad_lines=True).examples == [(TEXT, SPANS)] * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("王芳 在 北京\n", "mark no names"),
        ("头 B-BODY\n疼 O\n", r"Its kinds are BODY \(1\)"),
        ("\n", "empty"),
    ],
)
def test_a_file_with_nothing_to_learn_says_why(text, message):
    with pytest.raises(InputError, match=message):
        read_entity_file(text)


def test_spans_with_kinds_do_not_pass_for_words():
    with pytest.raises(InputError, match="marks entities"):
        read_corpus(FILES["spans"])


def test_a_damaged_file_gives_sound_examples_or_an_input_error():
    rng = random.Random(1)
    for _ in range(4000):
        text = list(rng.choice(list(FILES.values())) * 2)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text[at : at + rng.randrange(4)] = rng.choice(
                ["", " ", "\t", "\n", '"', "[]", "{}", "9", "-", "null"]
            )
        try:
            examples = read_entity_file("".join(text), skip_bad_lines=True).examples
        except InputError:
            continue
        assert all(0 <= start < end <= len(each) for each, spans in examples for start, end, _ in spans)

import json

import pytest

from qiefen import Pipeline
from segmenters.text.unwrapping import unwrapped
from service.cli import inputs, streaming
from tests.support.command import qiefen, started

TEXT = "他在北京的大学里 教书，最完美的云杉堡。"
STORY = [
    "曾书书说道：走吧。",
    "她看着曾书书的脸。",
    "曾书书没有回答。",
    "只见曾书书转过身去。",
    "曾书书害怕了。",
]


def records(*arguments):
    output = qiefen("segment", "--format", "jsonl", "--workers", 1, *arguments).stdout
    return list(map(json.loads, output.splitlines()))


def test_hints_respect_context_and_what_was_read_is_told_apart_from_the_words(write):
    terms, text = write("terms", "美的 3 nz\r\n云杉堡 5 ns\r\n".encode("gbk")), write("in", TEXT)
    hinted, forced = (qiefen("segment", option, terms, text) for option in ("--hints", "--dictionary"))
    assert hinted.stdout.endswith(" 完美 的 云杉堡 。\n") and forced.stdout.endswith(" 完 美的 云杉堡 。\n")
    assert hinted.stderr.startswith("terms: read 2 entries (jieba") and "Warning" not in hinted.stderr
    assert "Warning: terms: " in forced.stderr and "完美" in forced.stderr


def test_bad_lines_and_counts_of_zero_each_have_their_option(write):
    arguments = ("segment", "--hints", write("terms", "云杉堡 0\n好 0\n"), write("in", "云杉堡"))
    assert "terms: line 2" in qiefen(*arguments).stderr
    assert "Skipped 1 bad line; line 2" in qiefen(*arguments, "--skip-bad-lines").stderr
    assert qiefen(*arguments, "--ignore-counts").stdout == "云杉堡\n"


def test_a_saved_pipeline_is_used_whole_with_hints_on_top(write):
    pipeline = Pipeline("hmm", corrections=[["他", "在", "北京的", "大学里"]], stopwords=["他"])
    pipeline.save("own.qfp")
    pipeline.add_hints([("云杉堡", "ns")])
    options = ("--hints", write("terms", "云杉堡 1 ns"), "--tags", "--drop", "stopwords")
    (record,) = records("--pipeline", "own.qfp", *options, write("in", TEXT))
    assert list(zip(record["words"], record["tags"], strict=True)) == pipeline.tag(TEXT, drop="stopwords")
    assert "give it as --pipeline" in qiefen("segment", "--model", "own.qfp", "in").stderr
    assert qiefen("segment", "--model", "crf", "--pipeline", "own.qfp", "in").exit_code == 2


def test_the_environment_gives_the_default_model(write, monkeypatch):
    monkeypatch.setenv("QIEFEN_MODEL", "md")
    assert records(write("in", TEXT)) == records("--model", "md", "in") != records("--model", "crf", "in")


def test_tags_and_dropping_in_plain_text(write):
    text = write("in", "他在北京 教书。\n。\n")
    assert qiefen("segment", "--tags", text).stdout == "他/r 在/p 北京/ns 教书/v 。/w\n。/w\n"
    assert qiefen("segment", "--drop", "stopwords,punctuation", text).stdout == "北京 教书\n\n"
    own = write("stop", "北京\r\n".encode("utf-16"))
    assert qiefen("segment", "--stopwords", own, "--drop", "punctuation", text).stdout == "他 在 教书\n\n"
    assert "'in' is not one of" in qiefen("segment", "--drop", text).stderr


@pytest.mark.parametrize("mode", ["default", "search"])
def test_a_huge_line_is_tagged_and_thinned_as_if_it_were_read_whole(write, monkeypatch, mode):
    monkeypatch.setattr(streaming, "PART_LENGTH", 2000)
    monkeypatch.setattr(inputs, "_CHUNK_BYTES", 1000)
    lines = [(TEXT + "中华人民共和国成立了") * 200 + "。" * 5000 + TEXT, TEXT]
    found = records("--tags", "--mode", mode, "--drop", "punctuation", write("in", "\n".join(lines)))
    expected = Pipeline().tag_many(lines, mode, ["punctuation"])
    assert [list(zip(each["words"], each["tags"], strict=True)) for each in found] == expected


def test_a_token_longer_than_a_part_loses_and_repeats_nothing(write):
    line = "好" + "a" * (3 * streaming.PART_LENGTH) + "好"
    assert "".join(records(write("in", line))[0]["words"]) == line


def test_lookup_takes_all_the_input_as_evidence_and_leaves_the_file_name_alone(write, monkeypatch):
    expected = Pipeline().cut_many(STORY, lookup="text")
    assert expected != [Pipeline().cut(line, lookup="text") for line in STORY]
    monkeypatch.setattr(inputs, "_CHUNK_BYTES", 16)
    chapters = write("one", "\n".join(STORY[:3])), write("two", "\n".join(STORY[3:]))
    assert [each["words"] for each in records("--lookup", *chapters)] == expected
    table = write("table.jsonl", "".join(json.dumps({"text": line}) + "\n" for line in STORY))
    assert [each["words"] for each in records("--column", "text", "--lookup", table)] == expected
    with started("segment", "--lookup") as process:
        output = process.communicate("\n".join(STORY).encode())[0].decode()
    assert [line.split() for line in output.splitlines()] == expected


@pytest.mark.parametrize("size", [1, 2, 3, 100])
def test_lines_are_unwrapped_wherever_the_stream_is_divided(size):
    text = "原\r\n告\n说：\n不\n\n对\nabc\n好\r好\n"
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    assert "".join(streaming.plain_chunks(chunks, unwrap=True)) == unwrapped(text)


def test_unwrap_joins_a_word_across_lines(write):
    assert qiefen("segment", "--unwrap", write("in", "原\n告来了。\n好")).stdout == "原告 来 了 。\n好\n"

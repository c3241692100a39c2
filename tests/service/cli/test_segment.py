import json
import os
import random
import signal
import subprocess

import psutil
import pytest

import segmenters
from service.cli.streaming import CONTEXT, PART_LENGTH, LinePart, batches
from tests.support.command import qiefen, started
from tests.support.server import is_running
from tests.support.valkey import wait_for

TEXT = "欢迎各校学生前来参观\n\n這間圖書館 週末開放嗎\n"
CLAUSES = [
    "中华人民共和国成立了",
    "欢迎各校学生前来参观",
    "详情见www.example.com页面",
    "销量增长了18%",
    "👨‍👩‍👧",
    "  ",
]


def plain(lines):
    cut = segmenters.load().cut_many(lines)
    return "".join(" ".join(word for word in words if word.strip()) + "\n" for words in cut)


def long_line(length, endings=("", "，", "。")):
    rng = random.Random(length)
    return "".join(rng.choice(CLAUSES) + rng.choice(endings) for _ in range(length // 8))


@pytest.fixture
def file(tmp_path):
    def write(content, name="input.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_each_line_in_gives_a_line_out_however_the_file_was_saved(file, codec, line_end):
    result = qiefen("segment", file(TEXT.replace("\n", line_end).encode(codec)))
    assert (result.stdout, result.stderr) == (plain(TEXT.splitlines()), "")


def test_files_follow_each_other_each_in_its_own_encoding(file):
    files = (
        file("這間圖書館週末開放嗎".encode("big5"), "a"),
        file("", "b"),
        file("学生前来参观".encode("gbk"), "c"),
    )
    assert qiefen("segment", *files).stdout == plain(["這間圖書館週末開放嗎", "学生前来参观"])


def test_json_lines_keep_every_character(file):
    lines = ['他说 "你好"\t\\\0', "", "a\u2028b"]
    output = qiefen("segment", "--format", "jsonl", file("\n".join(lines))).stdout
    assert ["".join(json.loads(line)["words"]) for line in output.split("\n")[:-1]] == lines
    assert "他" in output


def test_search_mode_adds_the_words_inside_long_ones(file):
    words = (
        qiefen("segment", "--mode", "search", "--separator", "/", file("中华人民共和国"))
        .stdout.strip()
        .split("/")
    )
    assert {"中华", "人民", "共和国"} < set(words)


def test_a_dictionary_joins_and_splits(file):
    dictionary = file("各校学生 3 n\r\n参观 0\r\n".encode("gbk"), "words")
    output = qiefen("segment", "--dictionary", dictionary, file("欢迎各校学生前来参观")).stdout
    assert output == "欢迎 各校学生 前来 参 观\n"


@pytest.mark.parametrize("endings", [("", "，", "。"), ("",)], ids=["sentences", "no punctuation"])
def test_a_huge_line_is_cut_as_if_it_were_read_whole(file, endings):
    lines = ["你好", long_line(4 * PART_LENGTH, endings), "再见"]
    path = file("\n".join(lines))
    assert qiefen("segment", "--workers", 1, path).stdout.split(" ") == plain(lines).split(" ")
    output = qiefen("segment", "--workers", 1, "--format", "jsonl", path).stdout
    assert [json.loads(line)["words"] for line in output.splitlines()] == segmenters.load().cut_many(lines)


def test_search_mode_gives_each_word_of_a_huge_line_once(file):
    output = qiefen(
        "segment", "--workers", 1, "--mode", "search", file("中华人民共和国成立了。" * 9000)
    ).stdout
    assert (
        output.split()
        == qiefen("segment", "--mode", "search", file("中华人民共和国成立了。")).stdout.split() * 9000
    )


@pytest.mark.parametrize("unit", ["a", " ", "好"])
def test_an_endless_line_is_given_out_in_bounded_parts(unit):
    parts = list(batches([unit * 50_000] * 10, segmenters.load().analyse))
    assert all(isinstance(part, LinePart) and len(part.text) <= PART_LENGTH + 3 * CONTEXT for part in parts)
    assert "".join(part.text[part.start : part.end] for part in parts) == unit * 500_000
    assert [part.ends_line for part in parts] == [False] * (len(parts) - 1) + [True]


@pytest.fixture(params=[(), ("--drop", "space")], ids=["threads", "processes"])
def sharing(request):
    """Options that give the same lines."""
    return request.param


def test_workers_keep_the_order_and_stop_at_a_damaged_line(file, sharing):
    lines = [f"{number} {CLAUSES[number % 4]}" for number in range(40_000)]
    damaged = file("\n".join(lines).encode() + b"\n\xff\nmore")
    with started("segment", "--workers", 3, *sharing, damaged) as process:
        output, errors = process.communicate()
    assert output.decode().splitlines() == plain(lines).splitlines()
    assert process.returncode == 1
    assert errors.count(b"\n") == 1 and b"input.txt: line 40001 is not valid UTF-8" in errors


def converse(process, turns=8):
    """Enough turns for the workers to take over."""
    for line in ["hello", *CLAUSES[:4] * 2][:turns]:
        process.stdin.write(f"{line}\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode() == plain([line])


def test_a_pipe_is_answered_line_by_line(sharing):
    with started("segment", "--workers", 2, *sharing) as process:
        converse(process)
        assert process.communicate() == (b"", b"")
        assert process.returncode == 0


@pytest.mark.parametrize("turns", [1, 8])
def test_a_closed_pipe_ends_it_quietly_while_input_is_still_open(turns, sharing):
    with started("segment", "--workers", 2, *sharing) as process:
        converse(process, turns)
        process.stdout.close()
        process.stdin.write("还有\n".encode())
        process.stdin.flush()
        assert (process.wait(120), process.stderr.read()) == (0, b"")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_worker_outlives_the_command(ending, sharing):
    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background test run inherits them ignored

    with started("segment", "--workers", 2, *sharing, preexec_fn=hear_interrupts) as process:
        converse(process)
        workers = psutil.Process(process.pid).children()
        assert len(workers) == (2 if sharing else 0)
        process.send_signal(ending)
        assert process.wait(120) != 0
        wait_for(lambda: not any(map(is_running, workers)))
        assert b"Traceback" not in process.stderr.read()


def test_the_output_is_utf8_in_any_locale(file):
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with started("segment", file("你好"), env=environment, stdin=subprocess.DEVNULL) as process:
        assert process.communicate()[0].decode() == plain(["你好"])


def test_an_ambiguous_file_is_read_once_its_encoding_is_named(file):
    path = file("地".encode("gbk"))
    assert "input.txt: the encoding is ambiguous: line 1" in qiefen("segment", path).stderr
    assert qiefen("segment", "--encoding", "gbk", path).stdout == "地\n"


def test_mistakes_are_one_clear_line(file):
    text = file("你好")
    for arguments, message in [
        (["--model", "nonesuch"], "there is no model 'nonesuch'"),
        (["--model", text], "not a Qiefen file"),
        (["--encoding", "klingon"], "there is no encoding 'klingon'"),
        (["--dictionary", file("好 0", "words")], "words: line 1: "),
    ]:
        result = qiefen("segment", *arguments, text)
        assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (1, "", 1)
        assert message in result.stderr

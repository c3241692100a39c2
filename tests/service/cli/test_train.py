import pytest

import segmenters
from tests.support.command import qiefen, shown_on_terminal

CORPUS = "我们 去 图书馆看书 。\n他们 在 图书馆看书 。\n我们 在 家 。\n" * 20


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "corpus").write_bytes(CORPUS.encode())
    return tmp_path


def test_a_trained_model_cuts_as_its_corpus_does(folder):
    (folder / "words").write_bytes("图书馆看书 5 n\n".encode())
    result = qiefen(
        "train", "crf", "--corpus", "corpus", "--lexicon", "words", "--set", "epochs=7", "--out", "m"
    )
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (0, "", 2)
    model = segmenters.load("m")
    assert model.cut("他们去图书馆看书。") == ["他们", "去", "图书馆看书", "。"]
    training = model.card["training"]
    assert (training["sentences"], training["lexicon_entries"], training["options"]["epochs"]) == (60, 1, 7)


def test_a_corpus_saved_otherwise_gives_the_same_model(folder):
    (folder / "windows").write_bytes(CORPUS.replace(" ", "\u3000").replace("\n", "\r\n\r\n").encode("gbk"))
    for name in ("corpus", "windows"):
        qiefen("train", "crf", "--corpus", name, "--out", f"{name}.qfm")
    assert segmenters.load("windows.qfm").fingerprint == segmenters.load("corpus.qfm").fingerprint


def test_raw_text_and_a_base_model_reach_the_method():
    qiefen("train", "md", "--raw", "corpus", "--out", "md.qfm")
    assert segmenters.load("md.qfm").card["training"]["raw_characters"] == len(CORPUS.replace("\n", ""))
    qiefen("train", "crf", "--corpus", "corpus", "--out", "first")
    qiefen("train", "crf", "--corpus", "corpus", "--base", "first", "--out", "second")
    assert segmenters.load("second").card["training"]["base"] == segmenters.load("first").fingerprint


def test_a_terminal_is_shown_a_progress_bar():
    assert "%|" in shown_on_terminal("train", "crf", "--corpus", "corpus", "--out", "m")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--corpus corpus --out m --set speed=9", "crf has no option 'speed'"),
        ("--corpus corpus --out m --set epochs", "is not NAME=VALUE"),
        ("--corpus corpus --out nowhere/m", "nowhere is not a folder"),
        ("--corpus corpus --out corpus", "is one of the input files"),
        ("--corpus empty --out m", "empty: it holds no sentences"),
        ("--out m", "corpus"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(folder, arguments, message):
    (folder / "empty").touch()
    result = qiefen("train", "crf", *arguments.split())
    assert result.exit_code != 0 and message in result.stderr
    assert {path.name: path.read_text("utf-8") for path in folder.iterdir()} == {
        "corpus": CORPUS,
        "empty": "",
    }

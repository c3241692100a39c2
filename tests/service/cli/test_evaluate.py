import json

import pytest

from qiefen import Pipeline
from tests.support.command import qiefen


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """The dictionary fixes the answer as 甲乙 丙丁 戊己: two of three right, and two of four found."""
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "gold": "甲乙 丙丁 戊 己\n",
        "words": "甲乙\n丙丁\n戊己\n",
        "known": "甲乙\n戊\n己\n",
    }.items():
        (tmp_path / name).write_bytes(text.encode("utf-16"))


def test_the_scores_are_those_counted_by_hand():
    output = qiefen("evaluate", "gold", "--dictionary", "words", "--vocabulary", "known").stdout
    assert dict(line.rsplit(None, 1) for line in output.splitlines()) == {
        "Precision": "66.67",
        "Recall": "50.00",
        "F1": "57.14",
        "OOV rate": "25.00",
        "OOV recall": "100.00",
        "IV recall": "33.33",
        "Crossings": "0.00",
        "Words": "4",
    }


def test_crossings_are_given_per_thousand_words(tmp_path):
    (tmp_path / "crossed").write_text("甲 乙丙 丁 戊己\n", "utf-8")
    output = qiefen("evaluate", "crossed", "--dictionary", "words", "--format", "json").stdout
    assert json.loads(output)["crossings"] == 250


def test_the_vocabulary_is_by_default_what_the_model_was_trained_on():
    qiefen("train", "crf", "--corpus", "words", "--out", "model")
    scores = json.loads(qiefen("evaluate", "gold", "--model", "model", "--format", "json").stdout)
    assert scores["oov_rate"] == 50


def test_a_model_without_a_vocabulary_says_how_to_get_the_missing_scores():
    result = qiefen("evaluate", "gold", "--model", "md")
    assert "n/a" in result.stdout and "--vocabulary" in result.stderr


def scores_of(*arguments):
    return json.loads(qiefen("evaluate", "--format", "json", *arguments).stdout)


def test_a_pipeline_hints_and_lookup_are_scored_as_they_cut(write):
    story = [
        "曾书书 说道",
        "她 看 着 曾书书 的 脸",
        "曾书书 没有 回答",
        "只见 曾书书 转 过 身 去",
        "曾书书 害怕 了",
    ]
    gold, plain = write("story", "\n".join(story)), scores_of("story")["f1"]
    Pipeline(corrections=[line.split() for line in story]).save("own.qfp")
    assert scores_of(gold, "--pipeline", "own.qfp")["f1"] == 100
    assert scores_of(gold, "--hints", write("terms", "曾书书"))["f1"] > plain
    assert scores_of("--lookup", gold)["f1"] > plain


def test_a_tagger_is_trained_and_scored_on_its_own_tag_set(write):
    tagged = write("tagged", "甲乙/AA 丙丁/BB 戊/AA 己/BB\n" * 20)
    unasked = qiefen("evaluate", tagged)
    assert "Tag" not in unasked.stdout and "another tag set" in unasked.stderr
    qiefen("train", "tagger", "--corpus", tagged, "--set", "epochs=8", "--out", "tagger")
    scores = scores_of(tagged, "--tagger", "tagger", "--dictionary", "words")
    assert (scores["tag_accuracy"], scores["cut_and_tagged"]) == (100, 50)
    assert qiefen(
        "segment", "--tagger", "tagger", "--dictionary", "words", write("in", "甲乙丙丁")
    ).stdout == ("甲乙/AA 丙丁/BB\n")
    assert "give it as --tagger" in qiefen("evaluate", tagged, "--model", "tagger").stderr


def test_tags_are_scored_where_the_corpus_has_them(write):
    tagged = write("tagged", "他/r 在/p 北京/ns 教书/n\n")
    assert scores_of(tagged)["tag_accuracy"] == 75
    assert "tag_accuracy" not in scores_of(tagged, "--no-tags") | scores_of("gold")
    assert "gold: sentence 1 does not have a tag" in qiefen("evaluate", "gold", "--tags").stderr


@pytest.mark.parametrize("command", [["evaluate"], ["train", "unigram", "--out", "model", "--corpus"]])
def test_the_form_of_a_corpus_is_told_and_its_bad_lines_can_be_skipped(write, command):
    corpus = write("corpus", "他/r 在/p 北京/ns\n" * 5 + "没有 词性 的 句子\n")
    assert "corpus: line 6" in qiefen(*command, corpus).stderr
    result = qiefen(*command, corpus, "--skip-bad-lines")
    assert result.exit_code == 0
    assert "corpus: read 5 sentences (a sentence a line, as word/" in result.stderr
    assert "Skipped 1 bad line" in result.stderr


def test_mistakes_in_training_a_tagger_are_named(write):
    tagged = write("tagged", "他/r 在/p\n")
    for arguments, message in [
        (["--corpus", "gold"], "does not have a tag"),
        (["--raw", "gold"], "takes no --raw"),
        (["--corpus", tagged, "--set", "epoch=1"], "has no option 'epoch'"),
        (["--corpus", tagged, "--set", "epochs=many"], "not 'many'"),
    ]:
        assert message in qiefen("train", "tagger", "--out", "tagger", *arguments).stderr

import json

import pytest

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

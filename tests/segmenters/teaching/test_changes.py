import random
from collections import Counter

import pytest

from qiefen import Pipeline

pytestmark = pytest.mark.filterwarnings("ignore::segmenters.notices.QiefenWarning")

TEXTS = ["今天下雨", "前文。先去图书馆，欢迎学生参观。", "欢迎学生代表", "我们欢迎学生。"]


def test_changes_are_counted_with_an_example_and_its_place():
    pipeline = Pipeline(words=["欢迎学生"], split=["图书馆"])
    first, *others = pipeline.changes(iter(TEXTS))
    assert (first[:3], len(others)) == ((["欢迎", "学生"], ["欢迎学生"], 3), 1)
    for change in (first, *others):
        string = TEXTS[change.index][change.start : change.end]
        assert "".join(change.before) == "".join(change.after) == string and string in change.example
    assert pipeline.changes(TEXTS, top=1) == [first]
    assert Pipeline().changes(TEXTS) == pipeline.changes([]) == []


def test_the_changes_account_for_every_word_that_differs():
    chance = random.Random(1)
    texts = [
        "".join(chance.choices("研究生命起源的人， \u200b1", k=chance.randrange(30))) for _ in range(200)
    ]
    pipeline = Pipeline(
        words=["生命起", "的人"], split=["研究"], corrections=[list(texts[0].replace(" ", "好"))]
    )
    found = pipeline.changes(texts, top=None)
    assert [each.count for each in found] == sorted((each.count for each in found), reverse=True)
    words = Counter(word for line in Pipeline().cut_many(texts) for word in line)
    for change in found:
        words.subtract(change.before * change.count)
        words.update(change.after * change.count)
    assert words == Counter(word for line in pipeline.cut_many(texts) for word in line)


def test_the_example_shows_where_a_correction_spread():
    pipeline = Pipeline(corrections=[["欢迎学生", "前来", "参观", "。"]])
    [change] = pipeline.changes(["欢迎学生前来参观。", "x " * 200_000, "今天我们欢迎学生代表。"])
    assert change == (["欢迎", "学生"], ["欢迎学生"], 2, "今天我们欢迎学生代表", 2, 4, 8)


def test_a_dry_run_lists_only_what_its_corrections_would_add_and_keeps_nothing():
    pipeline, correction = Pipeline(split=["图书馆"]), ["欢迎学生", "前来", "参观"]
    before = pipeline.changes(TEXTS)
    [tried] = pipeline.changes(TEXTS, dry_run=[correction])
    assert (pipeline.changes(TEXTS), pipeline.corrections) == (before, [])
    pipeline.correct(correction)
    assert sorted(pipeline.changes(TEXTS)) == sorted([*before, tried])

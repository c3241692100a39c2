import random

import pytest

from segmenters import InputError, load
from segmenters.elus.factoids import factoid_type
from segmenters.elus.new_words import rank_suffixes
from segmenters.text.tokens import tokens
from segmenters.training import TrainingData, train
from tests.support.tiny_corpus import corpus, cut, trained


def made_up(count):
    """Strings of two characters that no test uses otherwise, each of them once."""
    letters = [chr(code) for code in range(0x5C71, 0x5C91)]
    return random.Random(0).sample([a + b for a in letters for b in letters if a != b], count)


def named(model, text):
    return {text[start:end]: kind for (start, end), kind in model.entities(text).items()}


def test_a_batch_that_is_scored_in_blocks_is_cut_as_its_texts_are():
    model, text = load("elus"), "记者赵岚峰和斯托扬科夫在青岩县采访了养蜂户"
    assert model.cut_many([text] * 4000) == [model.cut(text)] * 4000


def test_the_shipped_model_types_names_and_factoids():
    model, text = load("elus"), "3月5日8时，新华社记者赵岚峰和斯托扬科夫在青岩县采访了300名学生"
    typed = {token.text: token.type for token in tokens(model, model.analyse([text]), 0)}
    assert named(model, text) == {
        **{"3月": "date", "5日": "date", "8时": "time", "300": "number", "新华社": "organisation"},
        **{"赵": "person", "岚峰": "person", "斯托扬科夫": "person", "青岩县": "place"},
    }
    assert typed.items() >= named(model, text).items()
    assert not {"岚峰", "斯托扬科夫", "青岩县"} & {word for word in typed if word in model.vocabulary()}
    assert model.entities("") == {}


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("date", "1998年 二○二五年 十二月 31日 2024年3月5日 2024-03-05 星期三"),
        ("time", "8时 三点半 30分 12:30"),
        ("number", "7 3.5亿 12% 百分之三十 第五 三分之一 三点五 几十"),
        (None, "十分 万一 一起 年 30年 北京"),
    ],
)
def test_factoids_are_typed_by_form(kind, words):
    assert {word: factoid_type(word) for word in words.split()} == dict.fromkeys(words.split(), kind)


@pytest.mark.parametrize("merging", [True, False])
def test_unseen_names_are_found_by_their_context(merging):
    *seen, person, place = made_up(202)
    lines = [
        f"记者/n 王/nr {given}/nr 在/p {town}县/ns 报道/v"
        for given, town in zip(seen[::2], seen[1::2], strict=True)
    ]
    text, options = f"记者王{person}在{place}县报道", {"suffixes": 0, "merging": merging}
    assert named(trained("elus", lines, **options), text) == {
        "王": "person",
        person: "person",
        f"{place}县": "place",
    }
    assert person not in trained("elus", lines, **options, entities=False).cut(text)


def test_a_corpus_without_tags_trains_all_but_the_names():
    model = trained("elus", ["王 明 在 北京 住 了 3 年"] * 3)
    assert model.data.params["modules"] == ["new_words", "disambiguation"]
    assert named(model, "王明在北京住了5年") == {"5": "number"}


def test_a_suffix_ends_many_words_evenly_and_is_seldom_alone():
    counts = {stem + suffix: 10 for stem in made_up(4) for suffix in "灯人厂"}
    counts |= {made_up(1)[0] + "厂": 1000, "人": 40, "办公室": 500}
    assert rank_suffixes(counts) == ["灯", "人", "厂"]


def test_a_suffix_makes_new_words():
    *seen, stem = made_up(61)
    lines = [f"他 的 {word}灯 是 在 这 和 那 了 {word}" for word in seen] + [
        f"在 {word}" for word in (stem, *seen[::-1])
    ]
    text = f"他的{stem}灯是在这"
    assert f"{stem}灯" in trained("elus", lines, disambiguation=False).cut(text)
    assert f"{stem}灯" not in trained("elus", lines, disambiguation=False, suffixes=0).cut(text)


def test_a_rough_rule_reaches_beyond_the_trigram():
    lines = ["只有 努力 ， 我们 大家 才 能 发挥 出来", *["如果 努力 ， 我们 大家 才能 发挥 出来"] * 2] * 16
    without = trained("elus", lines, rough_rules=False)
    model = trained("elus", lines)
    assert cut(without, lines[0].replace(" ", "")) != lines[0]
    assert [cut(model, line.replace(" ", "")) for line in lines[:2]] == lines[:2]


def test_every_module_reports_progress():
    steps = set()
    data = TrainingData(corpus(*["王/nr 明/nr 来/v"] * 4))
    train("elus", data, progress=lambda step, done, total: steps.add(step.partition(":")[0]))
    assert steps == {"n-grams", "tagger", "merging", "new_words", "disambiguation"}


@pytest.mark.parametrize("option", [{"order": 4}, {"suffixes": -1}])
def test_a_bad_option_is_named(option):
    with pytest.raises(InputError, match=next(iter(option))):
        trained("elus", ["甲 乙"], **option)


def test_raw_text_is_refused():
    with pytest.raises(InputError, match="raw text"):
        train("elus", TrainingData(corpus("甲 乙"), raw=["甲乙"]))

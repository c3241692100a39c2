import pytest

import segmenters
from qiefen import Pipeline
from segmenters import InputError
from segmenters.discovery import NewWord, discover, write_hints
from segmenters.learning.dictionary import Dictionary
from segmenters.registry import METHODS
from segmenters.text.entries import Entry
from segmenters.text.wordlist import read_dictionary
from tests.support.chains import PairModel
from tests.support.stories import NAMES, in_contexts, story


def words_of(*arguments, **options):
    return [new.word for new in discover(*arguments, **options)]


@pytest.mark.parametrize("method", METHODS)
def test_a_storys_names_come_first_with_any_model(method):
    assert set(words_of(story(), segmenters.load(method), top=3)) == set(NAMES)


def test_neither_known_words_nor_phrases_nor_pieces_of_names_are_listed():
    found = set(words_of("".join(story()), segmenters.load("crf")))
    assert {word for word in found if set(word) & set("".join(NAMES))} == set(NAMES)
    assert not found & {"众人", "房门", "推开房门", "明天一早"}


def test_the_more_frequent_of_two_like_words_is_first_and_the_top_counts_after_the_known():
    model, texts = PairModel({"丘疹": -3, "鳞屑": -3}), in_contexts("丘疹", 3) + in_contexts("鳞屑", 6)
    found = discover(iter(texts), model, top=None)
    assert [(new.word, new.count) for new in found] == [("鳞屑", 6), ("丘疹", 3)]
    assert found[0].score > found[1].score
    assert words_of(texts, model, known={"鱗屑"}, top=1) == ["丘疹"]


def test_a_word_is_spelled_as_in_the_text_and_counted_in_either_script():
    texts = ["前文。\t見鱗\u200b屑的，又\n另起", "有鳞屑与", "有鳞屑与"]
    [found] = discover(texts, PairModel({"鱗屑": -3, "鳞屑": -3}))
    assert found[:3] == ("鱗屑", 3, "見鱗屑的，又")


@pytest.mark.parametrize("texts", [[], "", ["只有一句话。"], ["hello hello, 12 12"], "哈" * 5000])
def test_text_without_repeated_words_gives_none(texts):
    assert discover(texts, segmenters.load("crf")) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"top": 0}, "top"),
        ({"known": "丘疹"}, "list"),
        ({"texts": [None]}, "NoneType"),
        ({"texts": b"a"}, "bytes"),
    ],
)
def test_a_slip_is_named(arguments, words):
    with pytest.raises(InputError, match=words):
        discover(**{"texts": [], "model": PairModel({})} | arguments)


def test_the_file_reads_back_as_hints_whatever_the_examples_hold():
    found = [NewWord("丘疹", 0, '"丘疹", n 3\t# \\', 1.0), NewWord("词语", 12, '{"word": "别的"}', 0.5)]
    read = read_dictionary(write_hints(found))
    assert (read.entries, read.warnings) == ([Entry("丘疹", "hint"), Entry("词语", "hint")], [])
    assert read_dictionary(write_hints([])).entries == []


def test_the_hints_keep_the_names_whole_in_other_text():
    model = segmenters.load("crf")
    gaps = model.analyse(["昨天沈砚舟去了北京"])
    Dictionary(read_dictionary(write_hints(discover(story(), model))).entries).apply(gaps)
    assert "沈砚舟" in gaps.words()[0]


@pytest.mark.parametrize("term", ["生物医药板块", "新能源汽车", "供应链金融平台", "推开房门", "我们一起去"])
def test_a_term_of_known_words_is_listed_and_a_phrase_is_not(term):
    texts = [f"{term}很好", f"看看{term}", f"关于{term}的消息", f"昨天{term}又来了", f"这是{term}吗"]
    expected = [] if term in ("推开房门", "我们一起去") else [term]
    assert words_of(texts, segmenters.load("crf")) == expected


def test_a_pipeline_leaves_out_the_words_that_it_was_taught_without_listing_them(monkeypatch):
    pipeline = Pipeline(hints=[NAMES[0]], corrections=[[NAMES[1], "来", "了"]])
    monkeypatch.delattr(Dictionary, "entries")
    assert {new.word for new in pipeline.discover(story())} & set(NAMES) == {NAMES[2]}

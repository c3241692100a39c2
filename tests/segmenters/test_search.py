import random

import pytest

import segmenters
from segmenters.learning.dictionary import Dictionary, Entry
from segmenters.search import search_offsets, search_spans, search_tokens, search_words
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.text.tokens import Token
from segmenters.training import Sentence, TrainingData, train


@pytest.mark.parametrize("kind", ["word", "hint"])
def test_the_users_own_words_are_given_inside_longer_ones(kind):
    dictionary = Dictionary([Entry("云杉堡", kind), Entry("云杉堡二期", kind), Entry("Blue Harbor", kind)])
    assert "云杉堡" not in search_words(["云杉堡二期"])
    assert {"云杉堡", "云杉堡二期", "云杉"} <= set(search_words(["云杉堡二期"], dictionary))
    assert "雲杉堡" in search_words(["雲杉堡二期"], dictionary)
    assert ("blue harbor", 3, 14) in search_offsets(["在", "新的blue harbor店"], dictionary)


@pytest.mark.parametrize("word", ["哈" * 100, "哈" * 1000, "".join(map(chr, range(0x5000, 0x5064)))])
def test_nested_entries_cannot_multiply_a_word(word):
    parts = {word[start:end] for start in range(100) for end in range(start + 2, 101)}
    found = search_words([word], Dictionary([Entry(part, "hint") for part in parts]))
    assert word in found and word[:2] in found
    assert sum(map(len, found)) <= 9 * len(word)


def test_an_entry_is_not_found_inside_a_latin_word():
    assert search_words(["restart"], Dictionary([Entry("art", "hint")])) == ["restart"]


def test_strings_to_split_are_left_out():
    dictionary, word = Dictionary([Entry("华人", "split")]), "中华人民共和国"
    assert "华人" in search_words([word])
    assert search_words([word], dictionary) == [each for each in search_words([word]) if each != "华人"]
    tokens = search_tokens([Token(word, 5, 12, "word", 0.5, "model")], dictionary)
    assert [token[:3] for token in tokens] == search_offsets([word], dictionary, 5)


def test_the_inner_words_are_all_those_of_the_crfs_lexicon():
    model, chance = segmenters.load("crf"), random.Random(0)
    for _ in range(300):
        word = "".join(
            chance.choices(["中华", "人民", "共和国", "大", "学", "生", "圖書", "1", "年", "𠮷"], k=5)
        )
        han = kinds(code_points(word)) == Kind.HAN
        inner = {(start, end) for start, end in model.words_in(word, 6) if han[start:end].all()}
        assert search_spans(word) == sorted(inner | {(0, len(word))})


def test_the_default_model_does_not_change_the_inner_words(monkeypatch):
    expected = search_words(["中华人民共和国"])
    monkeypatch.setenv("QIEFEN_MODEL", "hmm")
    assert search_words(["中华人民共和国"]) == expected


def test_a_model_with_a_full_lexicon_gives_its_own_words_and_any_other_those_of_crf():
    general, sentences = segmenters.load("general"), [Sentence(["云", "杉堡", "开业"])]
    assert "镕基" in search_words(["朱镕基"]) and "镕基" not in search_words(["朱镕基"], model=general)
    for model in (segmenters.load("hmm"), train("crf", TrainingData(sentences))):
        assert search_words(["朱镕基", "图书馆"], model=model) == search_words(["朱镕基", "图书馆"])


@pytest.mark.parametrize("name", ["crf", "general"])
def test_pieces_of_words_are_not_given(name):
    found = search_words(["中科院", "新华社", "工程师"], model=segmenters.load(name))
    assert {"新华", "工程"} <= set(found) and not {"科院", "华社", "程师"} & set(found)


@pytest.mark.parametrize("hidden", ["\u200b", "\xad", "\ufeff\u2060"])
def test_an_invisible_character_hides_no_inner_word(hidden):
    word, more = f"图{hidden}书馆", len(hidden)
    assert search_offsets(["在", word]) == [
        ("在", 0, 1),
        ("图书", 1, 3 + more),
        (word, 1, 4 + more),
        ("图书馆", 1, 4 + more),
        ("书馆", 2 + more, 4 + more),
    ]
    assert search_spans(word) == [(0, 2 + more), (0, 3 + more), (1 + more, 3 + more)]
    assert search_words([f"学{hidden}生"]) == [f"学{hidden}生", "学生"]
    assert search_words([f"Py{hidden}thon"]) == [f"Py{hidden}thon", "Python"]


@pytest.mark.parametrize("word", ["👩\u200d👩\u200d👧", "می\u200cخواهم", "\u200b" * 3])
def test_a_joiner_that_means_something_stays(word):
    assert search_words([word]) == [word]


def test_one_character_repeated_gives_each_inner_word_once():
    found = search_words(["哈" * 10_000])
    assert {"哈哈", "哈" * 10_000} <= set(found)
    assert len(found) == len(set(found))


def test_one_string_is_not_taken_for_a_list_of_words():
    with pytest.raises(TypeError, match="cut the text first"):
        search_words("中华人民共和国")

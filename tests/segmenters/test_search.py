import random

import pytest

import segmenters
from segmenters.learning.dictionary import Dictionary, Entry
from segmenters.search import search_offsets, search_spans, search_tokens, search_words
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.text.tokens import Token


@pytest.mark.parametrize("kind", ["word", "hint"])
def test_the_users_own_words_are_given_inside_longer_ones(kind):
    dictionary = Dictionary([Entry("云杉堡", kind), Entry("云杉堡二期", kind), Entry("Blue Harbor", kind)])
    assert "云杉堡" not in search_words(["云杉堡二期"])
    assert {"云杉堡", "云杉堡二期", "云杉"} <= set(search_words(["云杉堡二期"], dictionary))
    assert "雲杉堡" in search_words(["雲杉堡二期"], dictionary)
    assert ("blue harbor", 3, 14) in search_offsets(["在", "新的blue harbor店"], dictionary)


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
    segmenters.search._searcher.cache_clear()
    assert search_words(["中华人民共和国"]) == expected


def test_one_character_repeated_gives_each_inner_word_once():
    found = search_words(["哈" * 10_000])
    assert {"哈哈", "哈" * 10_000} <= set(found)
    assert len(found) == len(set(found))


def test_one_string_is_not_taken_for_a_list_of_words():
    with pytest.raises(TypeError, match="cut the text first"):
        search_words("中华人民共和国")

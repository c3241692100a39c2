import itertools
import pickle
import random
import threading

import numpy as np
import pytest

import segmenters
from segmenters.errors import InputError
from segmenters.learning import Correction, Dictionary, Learner
from segmenters.learning.dictionary import Entry
from segmenters.pipeline import Pipeline
from segmenters.text.gaps import Stage
from segmenters.text.invisible import visible


def holding(*words, split=()):
    dictionary = Dictionary()
    dictionary.add(words)
    dictionary.add(split, split=True)
    return dictionary


def analysed(dictionary, texts):
    gaps = segmenters.load("crf").analyse(texts)
    dictionary.apply(gaps)
    return gaps


def cut(dictionary, text):
    return analysed(dictionary, [text]).words()[0]


@pytest.mark.parametrize(
    ("entry", "text", "word"),
    [
        ("究生", "研究生命", "究生"),
        ("济", "发展经济", "济"),
        ("New York", "去new york玩", "new york"),
        ("C++", "学Ｃ＋＋吧", "Ｃ＋＋"),
        ("发展经济", "大力發展經濟", "發展經濟"),
        ("𠮷野家😀", "去𠮷野家😀吃", "𠮷野家😀"),
        ("タワー", "東京タワーへ", "タワー"),
        ("长" * 100, "很" + "长" * 100 + "的", "长" * 100),
    ],
)
def test_an_entry_is_one_word_in_any_case_width_or_script(entry, text, word):
    assert word in cut(holding(entry), text)


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("AI", "他说SAID了"),
        ("app", "一个apple"),
        ("ple树", "一棵apple树"),
        ("12", "共3125个"),
        ("14", "约3.14米"),
        ("第1", "第12名"),
        ("cafe", "去cafe\u0301吧"),
    ],
)
def test_no_entry_matches_inside_a_latin_word_or_number(entry, text):
    gaps = analysed(holding(entry), [text])
    assert Stage.DICTIONARY not in gaps.stages
    assert gaps.words() == [segmenters.load("crf").cut(text)]


def test_no_entry_matches_across_two_texts():
    assert Stage.DICTIONARY not in analysed(holding("经济", "经\x00济"), ["发展经", "济南"]).stages


def test_the_model_chooses_between_equal_overlapping_entries():
    assert cut(holding("展经", "经济"), "发展经济") == ["发展", "经济"]


@pytest.mark.parametrize("seed", range(20))
def test_overlapping_entries_cover_the_most_characters_with_the_fewest_words(seed):
    chance = random.Random(seed)
    entries = {"".join(chance.choices("甲乙丙", k=chance.randint(2, 4))) for _ in range(12)}
    text = "".join(chance.choices("甲乙丙", k=14))

    def best(rest):
        choices = [best(rest[1:])] if rest else [(0, 0)]
        for entry in filter(rest.startswith, entries):
            covered, words = best(rest[len(entry) :])
            choices.append((covered + len(entry), words - 1))
        return max(choices)

    gaps = analysed(holding(*entries), [text])
    cuts = gaps.cuts(0)
    kept = [
        word for start, word in zip(cuts, *gaps.words(), strict=False)
        if len(word) > 1 and gaps.stages[start + 1] == Stage.DICTIONARY
    ]  # fmt: skip
    assert set(kept) <= entries
    assert (sum(map(len, kept)), -len(kept)) == best(text)


def test_a_split_entry_is_never_a_word_but_may_be_part_of_one():
    dictionary = holding(split=["经济", "iPhone15"])
    assert cut(dictionary, "发展经济") == ["发展", "经", "济"]
    assert "经济学" in cut(dictionary, "他研究经济学")
    assert cut(dictionary, "买iPhone15") == ["买", "iPhone", "15"]


def test_an_entry_can_change_its_kind_and_be_removed():
    dictionary = holding("发展经济", "經濟")
    dictionary.update([("发展经济", None), ("经济", False), ("从未有过", None)])
    assert (len(dictionary), cut(dictionary, "发展经济")) == (2, ["发展", "经", "济"])
    assert cut(dictionary, "發展經濟") == ["發展", "經濟"]
    dictionary.remove(["经济", "經濟"])
    assert (len(dictionary), cut(dictionary, "发展经济")) == (0, ["发展", "经济"])


def test_it_outranks_what_was_learned_but_not_a_corrected_sentence():
    learner = Learner(segmenters.load("crf"))
    learner.learn([Correction.from_words(["我", "看", "小", "红", "书"])] * 3)
    gaps = learner.model.analyse(["我看小红书", "你也看小红书"])
    learner.apply(gaps)
    holding("小红书").apply(gaps)
    assert [words[-1] for words in gaps.words()] == ["书", "小红书"]


@pytest.mark.parametrize(
    ("word", "split", "cause"),
    [
        ("", False, "empty"),
        (" ", False, "whitespace"),
        ("长" * 101, False, "100"),
        ("长", True, "one character"),
    ],
)
def test_a_bad_entry_is_refused_with_all_its_batch(word, split, cause):
    dictionary = Dictionary()
    with pytest.raises(InputError, match=cause):
        dictionary.add(["好词", word], split=split)
    assert len(dictionary) == 0


def test_half_a_million_entries_all_match():
    alphabet = [chr(0x4E00 + 20 * k) for k in range(1000)]
    chance = random.Random(0)
    entries = list({"".join(chance.choices(alphabet, k=chance.randint(3, 6))) for _ in range(510_000)})
    dictionary = holding(*entries)
    assert len(dictionary) == len(entries) > 500_000
    assert analysed(dictionary, entries).words() == [[entry] for entry in entries]
    assert dictionary.nbytes < 100e6


@pytest.mark.parametrize("method", ["add", "add_hints", "remove", "update", "change"])
def test_one_string_is_not_taken_for_a_list_of_its_characters(method):
    dictionary = Dictionary()
    with pytest.raises(InputError, match=r"not one string; write \['小红书'\]"):
        getattr(dictionary, method)("小红书")
    assert len(dictionary) == 0


def test_subclasses_of_str_are_words():
    dictionary = Dictionary()
    dictionary.add(np.array(["发展经济"]))
    assert cut(dictionary, "发展经济") == ["发展经济"]
    assert dictionary.kind_of(np.str_("发展经济")) == "word"


def test_a_pickled_dictionary_keeps_kinds_and_tags():
    entries = [Entry("发展经济", "hint", "vn"), Entry("大力", "split"), Entry("𠮷 a", "word", "名词")]
    dictionary = Dictionary([Entry("删去", "word"), Entry("发展经济", "word", "n")])
    dictionary.change(entries, removed=["删去"])
    copy = pickle.loads(pickle.dumps(dictionary))
    assert copy.entries() == entries
    assert cut(copy, "大力发展经济") == ["大", "力", "发展经济"]


def test_a_tag_follows_the_spelling_whatever_the_order_of_the_entries():
    entries = [Entry("iPhone", "word", "nz"), Entry("iphone", "hint", "n"), Entry("IPHONE", "word")]
    answers = {
        tuple(map(Dictionary(order).tag_of, ["iPhone", "iphone", "IPHONE", "IPhone", "iPad"]))
        for order in itertools.permutations(entries)
    }
    ((first, second, third, fourth, absent),) = answers
    assert (first, second, absent) == ("nz", "n", None)
    assert third == fourth is not None


def test_a_reader_sees_all_of_a_change_or_none():
    words = [f"甲{chr(0x4E00 + k)}乙丙" for k in range(3000)]
    texts, dictionary, seen = [words[0] + "。" * 300, words[-1]], Dictionary(), set()

    def flip():
        for _ in range(20):
            dictionary.add(words)
            dictionary.remove(words)

    writer = threading.Thread(target=flip)
    writer.start()
    while writer.is_alive() or not seen:
        gaps = analysed(dictionary, texts)
        seen.add(tuple(gaps.stages[gaps.starts[:2] + 1] == Stage.DICTIONARY))
    assert seen <= {(True, True), (False, False)}


@pytest.mark.parametrize("entry", ["经\u200b济", "经济学\u200d家", "inter\u00adnational"])
def test_a_split_that_spells_an_invisible_character_applies_to_that_spelling(entry):
    pipeline, plain = Pipeline(split=[entry]), visible(entry)
    assert entry in Pipeline().cut(f"发展{entry}很快")
    assert entry not in pipeline.cut(f"发展{entry}很快")
    assert plain in pipeline.cut(f"发展{plain}很快")


def test_a_copy_has_the_same_entries_and_changes_apart():
    entries = [Entry("发展经济", "hint", "vn"), Entry("大力", "split")]
    original = Dictionary(entries)
    copy = original.copy()
    assert (copy.entries(), cut(copy, "大力发展经济")) == (entries, ["大", "力", "发展经济"])
    copy.change([Entry("云杉堡", "word", "ns")], removed=["大力"])
    assert (copy.tag_of("云杉堡"), len(copy), original.entries()) == ("ns", 2, entries)

import random

import numpy as np
import pytest

from segmenters import InputError, ModelFileError
from segmenters.lookup import Snippet, TextIndex, _suffixes
from segmenters.modelfile import ModelData
from segmenters.text.characters import code_points, fold


def highlighted(snippets):
    return [snippet.text[start:end] for snippet in snippets for start, end in snippet.highlights]


@pytest.mark.parametrize("seed", range(20))
def test_the_suffix_array_finds_what_a_scan_finds(seed):
    pick = random.Random(seed)
    alphabet = "天天天天地aＡ體体𠮷\0\n"[: pick.randint(4, 12)]
    text = "".join(pick.choices(alphabet, k=400)) + "\n"
    order = np.arange(len(text), dtype=np.uint32)
    _suffixes.sort(code_points(text), order)
    suffixes = _suffixes.Suffixes(code_points(text), order)
    folded = fold(text)
    for _ in range(20):
        phrase = "".join(pick.choices(alphabet.strip(), k=_suffixes.DEPTH))
        prefixes = [fold(phrase[:length]) for length in range(1, len(phrase) + 1)]
        scans = [[at for at in range(len(text)) if folded.startswith(prefix, at)] for prefix in prefixes]
        found = [sorted(order[low:high]) for low, high in suffixes.ranges(phrase)]
        assert found == [scan for scan in scans if scan]


def test_the_whole_query_comes_first_and_then_its_parts():
    index = TextIndex.build(["港姐选举结束\n她应邀出席\n港姐应邀访问\n毫不相干"])
    assert index.search("港姐应邀") == [
        Snippet("港姐应邀访问", ((0, 4),)),
        Snippet("港姐选举结束", ((0, 2),)),
        Snippet("她应邀出席", ((1, 3),)),
    ]


def test_parts_are_highlighted_when_the_whole_query_does_not_occur():
    index = TextIndex.build(["准港姐应约而来", "得主嘉碧仪是香港人"])
    assert sorted(highlighted(index.search("港姐嘉碧仪"))) == ["嘉碧仪", "港姐"]


def test_matching_ignores_width_case_and_script_but_snippets_are_as_written():
    assert TextIndex.build(["𠮷說皮膚ＣＴ"]).search("皮肤ct") == [Snippet("𠮷說皮膚ＣＴ", ((2, 6),))]


def test_a_snippet_stays_in_its_line_and_near_its_match():
    index = TextIndex.build(["上一行皮\n肤下一行\r\n" + "左" * 500 + "皮肤" + "右" * 500])
    (snippet,) = [snippet for snippet in index.search("皮肤") if "皮肤" in snippet.text]
    assert set(snippet.text) == set("左皮肤右")
    assert len(snippet.text) < 100


def test_a_common_part_does_not_crowd_out_a_rare_one():
    index = TextIndex.build([*(f"皮肤{chr(0x5000 + n)}" for n in range(1000)), "真菌感染"])
    snippets = index.search("皮肤真菌", 20)
    assert 10 <= len(snippets) <= 20
    assert set(highlighted(snippets)) == {"皮肤", "真菌"}


@pytest.mark.parametrize(
    ("query", "limit"), [("", 100), ("山水", 100), (" \n", 100), ("天地", 0), ("\ud800", 5)]
)
def test_nothing_found_is_an_empty_list(query, limit):
    assert TextIndex.build(["天地 人\n天"]).search(query, limit) == []


def test_a_repeated_line_counts_once():
    assert len(TextIndex.build(["天地人\n天地人", " 天地人 "]).search("天地")) == 1


def test_one_repeated_character_is_indexed_and_found():
    snippets = TextIndex.build(["哈" * 200_000]).search("哈" * 100, 5)
    assert 1 <= len(snippets) <= 5


def test_a_saved_index_answers_the_same(tmp_path):
    built = TextIndex.build(["天地人", "人山人海"])
    built.save(tmp_path / "index")
    opened = TextIndex.open(tmp_path / "index")
    assert opened.search("地人山") == built.search("地人山") != []
    assert opened.fingerprint == built.fingerprint != TextIndex.build(["天地"]).fingerprint


def test_blank_text_is_refused():
    with pytest.raises(InputError, match="no text"):
        TextIndex.build(["", " \n\u3000"])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (ModelData("crf", {}, {}), "holds a 'crf' model"),
        (ModelData("index", {"version": 3}, {}), "another release"),
    ],
)
def test_another_kind_of_file_is_refused(tmp_path, data, message):
    data.save(tmp_path / "file")
    with pytest.raises(ModelFileError, match=message):
        TextIndex.open(tmp_path / "file")


def test_offsets_outside_the_text_are_never_read():
    arrays = {"text": code_points("天地"), "suffixes": np.array([0, 2**32 - 1], np.uint32)}
    index = TextIndex(ModelData("index", {"version": 1}, arrays))
    assert all(snippet.text == "天地" for snippet in index.search("天地人"))

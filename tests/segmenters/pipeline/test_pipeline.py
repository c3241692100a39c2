"""A Pipeline as a user builds and calls it."""

import json
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import segmenters
from qiefen import Correction, Entry, InputError, Pipeline, QiefenWarning
from segmenters.lattice import word_confidences
from segmenters.registry import METHODS
from segmenters.text.gaps import CERTAIN, Stage
from segmenters.text.tokens import tokens

TEXT = "我们今天去云杉堡二期看房。"
ODD = ["我", "们今", "天去", "图书馆"]

seeded = settings(derandomize=True, max_examples=80, deadline=None, database=None)
pieces = st.sampled_from(
    ["中华人民共和国", "云杉堡", "的", "𠀀", "👨‍👩‍👧", " ", "\n", "\r\n", "3.5%", "。", "\u200b"]
)
texts = st.lists(st.one_of(pieces, st.text(max_size=2)), max_size=8).map("".join)


@pytest.fixture(scope="module")
def configured():
    return Pipeline(hints=["云杉堡"], split=["看房"], corrections=[["我", "在", "霸王茶姬", "排队"]])


@pytest.mark.parametrize("name", METHODS)
def test_an_empty_pipeline_cuts_as_its_model(name):
    assert Pipeline(name).cut(TEXT) == segmenters.load(name).cut(TEXT)


def test_the_environment_chooses_the_default_model(monkeypatch):
    assert Pipeline().model is segmenters.load("crf")
    monkeypatch.setenv("QIEFEN_MODEL", "md")
    assert (Pipeline().model.method, Pipeline("hmm").model.method) == ("md", "hmm")


@pytest.mark.filterwarnings("ignore::qiefen.QiefenWarning")
def test_a_corrected_sentence_outranks_the_dictionary_which_outranks_lookup():
    class CutsEverything:
        def apply(self, gaps):
            gaps.scores[:], gaps.stages[:] = CERTAIN, Stage.LOOKUP

    pipeline = Pipeline(words=["今天"], corrections=[ODD])
    assert pipeline.cut("".join(ODD), lookup=CutsEverything()) == ODD
    assert pipeline.cut("今天刮风", lookup=CutsEverything()) == ["今天", "刮", "风"]


@seeded
@given(text=texts, mode=st.sampled_from(["default", "search"]), unwrap=st.booleans(), drop=st.booleans())
def test_every_form_of_the_result_has_the_same_words(configured, text, mode, unwrap, drop):
    options = {"mode": mode, "unwrap": unwrap, "drop": ["space", "punctuation"] * drop}
    words, analysis = configured.cut(text, **options), configured.analyse(text, tags=True, **options)
    assert configured.cut_many(["另一句", text], **options)[1] == words == analysis["words"]
    assert configured.tag(text, **options) == list(zip(words, analysis["tags"], strict=True))
    placed = [(token["text"], token["start"], token["end"]) for token in analysis["tokens"]]
    assert configured.tokenize(text, **options) == placed
    for word, start, end in placed:
        assert word in (text[start:end], "".join(text[start:end].split()) if unwrap else None)
    if mode == "default" and not (unwrap or drop):
        assert "".join(words) == text


def test_confidences_are_the_calibrated_ones():
    model = segmenters.load("crf")
    expected = word_confidences(model, model.analyse([TEXT]), 0)
    (*_, detail) = Pipeline().details(["", "今天", TEXT])
    found = [token["confidence"] for token in detail.as_dict()["tokens"]]
    assert found == pytest.approx(expected, abs=1e-4)
    assert [token.confidence for token in tokens(model, model.analyse([TEXT]), 0)] == expected


def test_tokens_are_written_alike_from_cuts_and_from_objects(configured):
    text = f"{TEXT}CFO说18%的霸王茶姬🎉"
    assert configured.analyse(text, tags=True) == configured.analyse(text, tags=True, drop=["space"])


@seeded
@given(st.text(st.characters(exclude_categories=())))
def test_any_character_comes_back_from_the_json_of_tokens(text):
    text = '\\"é\U00020000' + " ".join(text)
    analysis = Pipeline().analyse(text)
    assert [token["text"] for token in analysis["tokens"]] == analysis["words"]


def test_an_analysis_is_plain_json_with_offsets_in_any_unit():
    analysis = Pipeline().analyse("𠮷 是字", offsets="utf16")
    assert json.loads(json.dumps(analysis)) == analysis
    assert [(token["start"], token["end"]) for token in analysis["tokens"]][:2] == [(0, 2), (2, 3)]


def test_dropping_keeps_offsets_into_the_text():
    text = "我的 书包，很重。"
    assert Pipeline().cut(text, drop="space") == ["我", "的", "书包", "，", "很", "重", "。"]
    assert Pipeline(stopwords=["很", "書包"]).tokenize(text, drop=["stopwords", "punctuation", "space"]) == [
        ("我", 0, 1),
        ("的", 1, 2),
        ("重", 7, 8),
    ]
    assert {"的", "书包"} & set(Pipeline().cut(text, drop=["stopwords"])) == {"书包"}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_unwrapping_joins_a_word_across_a_line(newline):
    text = f"法院通知原{newline}告{newline}出庭{newline}{newline}第二段"
    size = len(newline)
    found = Pipeline().tokenize(text, unwrap=True)
    assert found[2:5] == [
        ("原告", 4, 6 + size),
        ("出庭", 6 + 2 * size, 8 + 2 * size),
        (newline * 2, 8 + 2 * size, 8 + 4 * size),
    ]
    assert "原告" not in Pipeline().cut(text)
    assert Pipeline().cut("ab\ncd。\n好", unwrap=True) == ["ab", "\n", "cd", "。", "\n", "好"]


@pytest.mark.parametrize("mark", ["\u200b", "\u00ad", "\ufeff", "\u2060", "\u200e\u200b", "\u200d"])
def test_every_stage_reads_an_invisible_character_as_absent(configured, mark):
    assert f"云杉{mark}堡" in configured.cut(f"去云杉{mark}堡看看")
    assert f"霸王{mark}茶姬" in configured.cut(f"霸王{mark}茶姬开业了")
    assert f"inter{mark}national" in configured.cut(f"是inter{mark}national的")


def test_an_invisible_character_between_words_stands_alone_and_is_dropped_as_space():
    assert Pipeline().cut("\ufeff今天\u200b下雨") == ["\ufeff", "今天", "\u200b", "下雨"]
    assert Pipeline().cut("\ufeff今天\u200b下雨", drop=["space"]) == ["今天", "下雨"]


@pytest.mark.filterwarnings("ignore::qiefen.QiefenWarning")
def test_corrections_and_entries_that_spell_an_invisible_character_hold():
    words = ["中", "\u200b", "国", "经济"]
    assert Pipeline(corrections=[words]).cut("".join(words)) == words
    assert Pipeline(words=["去\u200b看"]).cut("我去\u200b看书")[1] == "去\u200b看"


def test_lists_and_files_give_the_same_pipeline(tmp_path):
    (tmp_path / "hints.txt").write_bytes("云杉堡 3 ns\r\n".encode("utf-16"))
    (tmp_path / "corpus.txt").write_text("我 在 霸王茶姬 排队\n", "utf-8")
    (tmp_path / "export.jsonl").write_text('{"text": "去多邻国", "spans": [[1, 4]]}\n\n', "utf-8")
    from_files = Pipeline(hints=tmp_path / "hints.txt", corrections=tmp_path / "corpus.txt")
    from_files.correct_many(tmp_path / "export.jsonl")
    from_lists = Pipeline(hints=[("云杉堡", "ns")])
    from_lists.correct(["我", "在", "霸王茶姬", "排队"])
    from_lists.correct_spans("去多邻国", [(1, 4)])
    assert from_files.entries == from_lists.entries == [Entry("云杉堡", "hint", "ns")]
    assert from_files.corrections == from_lists.corrections
    assert from_files.corrections[1] == Correction("去多邻国", ((1, 4),))
    assert ("云杉堡", "ns") in from_files.tag(TEXT)


def test_an_entry_can_be_taken_out():
    pipeline = Pipeline(words=["去云杉"])
    assert "去云杉" in pipeline.cut(TEXT)
    pipeline.remove_words(["去云杉"])
    assert pipeline.cut(TEXT) == Pipeline().cut(TEXT)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Pipeline(words="小红书"),
        lambda: Pipeline(hints="hints.txt"),
        lambda: Pipeline(split="看房"),
        lambda: Pipeline(stopwords="的"),
        lambda: Pipeline(corrections="今天 下雨"),
        lambda: Pipeline(corrections=["今天", "下雨"]),
        lambda: Pipeline().add_words("小红书"),
        lambda: Pipeline().correct("今天 下雨"),
        lambda: Pipeline().cut_many("今天下雨"),
        lambda: Pipeline().cut_many("今天下雨", unwrap=True),
        lambda: Pipeline().tag_many("今天下雨"),
    ],
)
def test_one_string_is_not_taken_for_a_list(call):
    with pytest.raises(InputError, match="not one string"):
        call()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda p: p.cut(None), "must be a str, not NoneType"),
        (lambda p: p.cut(["今天"]), "must be a str, not list"),
        (lambda p: p.cut_many(["今天", float("nan")], unwrap=True), "must be a str, not float"),
        (lambda p: p.cut("今天", mode="all"), "mode is default, coarse or search"),
        (lambda p: p.tag("今天", mode="all"), "mode is default, coarse or search"),
        (lambda p: p.cut("", drop=["stop"]), "drop takes any of stopwords"),
        (lambda p: p.cut("今天", lookup="web"), "lookup is"),
        (lambda p: p.analyse("今天", offsets="bytes"), "offsets"),
        (lambda p: p.add_hints([3]), "each of hints is a string"),
        (lambda p: p.correct_many([{"text": "今天"}]), "correction 0: it needs"),
        (lambda p: Pipeline(["云杉堡"]), "write words="),
    ],
)
def test_a_bad_argument_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call(Pipeline())


def test_a_bad_line_is_named_and_changes_nothing(tmp_path):
    (tmp_path / "export.jsonl").write_text('{"words": ["今天"]}\n{"words": [\n', "utf-8")
    pipeline = Pipeline()
    with pytest.raises(InputError, match=r"export\.jsonl: line 2"):
        pipeline.correct_many(tmp_path / "export.jsonl")
    assert pipeline.corrections == []


def test_numpy_strings_work_everywhere():
    pipeline = Pipeline(hints=np.array(["云杉堡"]), corrections=[np.array(["我", "在", "霸王茶姬", "排队"])])
    lines = np.array([TEXT, "霸王茶姬", "ok"])
    found = pipeline.cut_many(lines)
    assert found == [pipeline.cut(line) for line in lines] == pipeline.cut_many(lines.tolist())
    assert {type(word) for words in found for word in words} == {str}
    assert pipeline.analyse(lines[0], "search", tags=True) == pipeline.analyse(TEXT, "search", tags=True)
    assert pipeline.keywords(lines[0]) == pipeline.keywords(TEXT)


def test_slips_and_forceful_words_warn_at_the_callers_line():
    pipeline = Pipeline()
    with pytest.warns(QiefenWarning) as caught:
        pipeline.correct(["我们今天去图书馆看了一本很有意思的书"])
        pipeline.add_words(["美的"])
    assert [each.filename for each in caught] == [__file__] * 2
    assert "完美" in str(caught[1].message)
    with warnings.catch_warnings(action="error"):
        pipeline.add_hints(["京东"])


def test_threads_may_correct_while_others_cut():
    pipeline = Pipeline()

    def work(number):
        pipeline.correct(["第", str(number), "家", "霸王茶姬"])
        pipeline.add_hints([f"云杉堡{number}期"])
        return pipeline.cut_many(["去霸王茶姬"] * 100)[-1]

    with ThreadPoolExecutor(4) as pool:
        assert set(map(tuple, pool.map(work, range(24)))) == {("去", "霸王茶姬")}
    assert Pipeline(corrections=pipeline.corrections).learner.snapshot() == pipeline.learner.snapshot()
    assert len(pipeline.entries) == 24

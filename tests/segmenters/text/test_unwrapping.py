import random

import pytest

from segmenters.errors import InputError
from segmenters.text.unwrapping import original_offsets, unwrapped, unwrapped_stream
from tests.support.command import qiefen


@pytest.mark.parametrize("between", [" \n", "\n ", " \r\n    ", "\t\n\u3000", "\xa0\n"])
def test_spaces_beside_the_break_go_with_it(between):
    assert unwrapped(f"原{between}告") == "原告"


@pytest.mark.parametrize("text", ["原 告", "原 \n \n告", "标题\n\u3000\u3000正文", "好。 \n他", "a \nb"])
def test_other_whitespace_stays(text):
    assert unwrapped(text) == text


@pytest.mark.parametrize(
    ("spaced", "text"),
    [
        (" ".join("用户在2024年付了3.5元，见PDF。") + " ", "用户在2024年付了3.5元，见PDF。"),
        (" ".join("他去New York 姓名"), "他去New   York   姓名"),
        ("用 户 在 2024 年 去 New York ， 原 \n告 ⽤ 户", "用户在2024年去New York，原告⽤户"),
        ("第 一 段 。 \n\n第 二 段", "第一段。\n\n第二段"),
    ],
)
def test_ocr_text_loses_the_spaces_between_its_characters(spaced, text):
    assert unwrapped(spaced, "ocr") == text


def test_an_unknown_way_is_refused():
    with pytest.raises(InputError, match='"ocr"'):
        unwrapped("好", "pdf")


@pytest.mark.parametrize("how", [True, "ocr"])
def test_a_stream_and_the_offsets_agree_with_the_whole(how):
    rng = random.Random(1)
    for _ in range(3000):
        text = "".join(rng.choices("好好a1。   \u3000\n\n", k=rng.randrange(12)))
        size, read = rng.randint(1, 4), unwrapped(text, how)
        chunks = [text[start : start + size] for start in range(0, len(text), size)]
        assert "".join(unwrapped_stream(chunks, how)) == read, chunks
        starts, ends = original_offsets(text, how)
        assert [text[starts[k] : ends[k + 1]] for k in range(len(read))] == list(read)


def test_a_finished_sentence_is_not_held_back():
    assert next(unwrapped_stream(["好 。 \n", "他"], "ocr")) == "好。\n"


def test_the_command_takes_ocr_text(tmp_path):
    (path := tmp_path / "text").write_text("通 知 原 \n告 出 庭 。 \n", "utf-8")
    assert qiefen("segment", "--ocr", path).stdout == "通知 原告 出庭 。\n"

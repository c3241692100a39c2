import subprocess
import sys
from pathlib import Path

import pytest

from examples import bm25

TEXTS = [
    "我们提供产品和服务",
    "她穿着和服参加婚礼",
    "市图书馆今天闭馆",
    "图书涨价了，买图书要趁早",
    "",
    "新款iPhone上市",
]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("图书", [3, 2]),
        ("圖書館", [2, 3]),
        ("参加婚礼穿什么", [1]),
        ("IPHONE多少钱", [5]),
        ("火锅", []),
        ("，", []),
        ("", []),
    ],
)
def test_texts_are_ranked_by_their_terms(query, expected):
    assert bm25.search(TEXTS, query) == [TEXTS[k] for k in expected]


def test_nothing_is_found_among_no_words():
    assert bm25.search([], "图书") == bm25.search(["", "。"], "图书") == []


def test_it_runs_as_a_script(tmp_path):
    Path(tmp_path, "lines.txt").write_text("\r\n".join(TEXTS[1:]), "gb18030")
    command = [sys.executable, bm25.__file__, tmp_path / "lines.txt", "和服"]
    assert (
        subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout == TEXTS[1] + "\n"
    )

import random
import subprocess
import sys

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qiefen
from qiefen import InputError, Pipeline
from segmenters.pipeline import arrow
from segmenters.pipeline._words_utf8 import joined_lines
from segmenters.text.gaps import Gaps
from tests.support.users import TERMS

pytestmark = pytest.mark.filterwarnings("ignore::segmenters.notices.QiefenWarning")

SENTENCES = [text for term in TERMS for text in term.others]
ODD = [
    "",
    None,
    " ",
    "\x00",
    "霸王\u200b茶姬在云杉\u00ad堡",
    "\ufeff",
    "é👩‍👩‍👧𠀀 a\u3000\n b",
    "通知原\n告出庭",
    "哈" * 700,
]
TEXTS = [*SENTENCES[:60], *ODD * 2, "云杉堡的北京大学也有霸王茶姬", "我在霸王茶姬排队"]
random.Random(0).shuffle(TEXTS)
OPTIONS = [
    {},
    {"mode": "coarse"},
    {"mode": "search"},
    {"drop": ["stopwords", "punctuation", "space"]},
    {"drop": "punctuation", "mode": "coarse"},
    {"lookup": "text"},
    {"unwrap": True},
    {"unwrap": "ocr", "mode": "search", "drop": ["stopwords"]},
]


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(arrow, "_BATCH_BYTES", 600)


def taught(model="crf", **more):
    corrections = [["我", "在", "霸王茶姬", "排队"]]
    return Pipeline(model, ["出庭"], [("云杉堡", "ns")], ["北京大学"], corrections, **more)


def expected(pipeline, texts, **options):
    lists = iter(pipeline.cut_many([text for text in texts if text is not None], **options))
    return [None if text is None else next(lists) for text in texts]


def cut(pipeline, column, *threads, **options):
    words = pipeline.cut_arrow(column, *threads, **options)
    words.validate(full=True)
    assert words.type == pa.list_(pa.string())
    return words.to_pylist()


def raw(data, offsets, valid=None):
    buffers = [valid, np.array(offsets, np.int32), data]
    return pa.Array.from_buffers(
        pa.string(), len(offsets) - 1, [b if b is None else pa.py_buffer(b) for b in buffers]
    )


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize(
    "make", [Pipeline, taught, lambda: taught("hmm", stopwords=["霸王茶", "也有", "的"])]
)
def test_it_gives_what_cut_many_gives_on_any_number_of_threads(make, options):
    pipeline = make()
    for threads in (1, 3, None):
        assert cut(pipeline, pa.array(TEXTS), threads, **options) == expected(pipeline, TEXTS, **options)


@pytest.mark.parametrize("kind", [pa.string(), pa.large_string(), pa.string_view()])
def test_slices_chunks_and_dictionaries_of_each_kind_of_string(kind):
    whole, words = pa.array(TEXTS, kind), expected(qiefen, TEXTS)
    for start, end in [(0, 0), (1, 2), (3, 50), (8, 16), (13, len(TEXTS))]:
        assert cut(qiefen, whole[start:end]) == words[start:end]
    chunked = pa.chunked_array([whole[:11], whole[:0], whole[11:]])
    assert cut(qiefen, chunked[5:]) == words[5:]
    assert cut(qiefen, pa.DictionaryArray.from_arrays([9, None, 2], whole)) == [words[9], None, words[2]]
    assert isinstance(qiefen.cut_arrow(whole), pa.Array)
    assert isinstance(qiefen.cut_arrow(chunked), pa.ChunkedArray)


def test_columns_with_little_in_them():
    assert cut(qiefen, pa.chunked_array([], pa.string())) == cut(qiefen, []) == []
    assert cut(qiefen, pa.nulls(400)) == [None] * 400
    assert cut(qiefen, pa.nulls(400), mode="search") == [None] * 400
    sparse = [None] * 400 + ["下雨。"] + [""] * 400 + ["。"]
    assert cut(qiefen, sparse, drop="punctuation") == expected(qiefen, sparse, drop="punctuation")
    assert cut(qiefen, ["", "下雨", None]) == [[], ["下雨"], None]


def test_the_bytes_under_a_null_are_not_read():
    assert cut(qiefen, raw(b"a\xff\xe4b" + "雨".encode(), [0, 1, 4, 7], b"\5")) == [["a"], None, ["雨"]]


def test_an_iterator_of_kinds_to_drop_holds_for_every_batch():
    assert cut(qiefen, TEXTS, drop=iter(["punctuation"])) == expected(qiefen, TEXTS, drop=["punctuation"])


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_invalid_utf8_names_its_row(options):
    halves = raw("下雨".encode(), [0, 3, 5, 6])
    with pytest.raises(InputError, match=f"row {len(SENTENCES) + 1} is not valid UTF-8, from its byte 0"):
        qiefen.cut_arrow(pa.chunked_array([pa.array(SENTENCES), halves]), 2, **options)


@pytest.mark.parametrize(
    ("column", "options", "message"),
    [
        ("今天下雨", {}, "one column of strings, not a str"),
        (pa.table({"text": ["雨"]}), {}, "one column of strings, not a Table"),
        (pa.array([1]), {}, "not of int64"),
        (pa.array([b"a"]), {}, "not of binary"),
        (["雨", 1], {}, "only strings and nulls"),
        (None, {}, "only strings and nulls"),
        (["雨"], {"threads": 0}, "threads is 1 or more"),
        (["雨"], {"threads": "search"}, "threads is 1 or more"),
        (["雨"], {"mode": "fine"}, "mode is default"),
        ([], {"mode": "fine"}, "mode is default"),
        (["雨"], {"drop": ["verbs"]}, "drop takes"),
    ],
)
def test_a_slip_is_named(column, options, message):
    with pytest.raises(InputError, match=message):
        qiefen.cut_arrow(column, **options)


def test_without_pyarrow_the_error_names_the_extra():
    program = "import sys, qiefen; sys.modules['pyarrow'] = None; qiefen.cut('雨'); qiefen.cut_arrow([])"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "pip install 'qiefen[arrow]'" in done.stderr.splitlines()[-1]


ANY_TEXTS = st.lists(
    st.text(st.characters(codec="utf-8") | st.sampled_from("霸王茶姬 \u3000\u200b\u0301\x1c"))
)
PIPELINE = Pipeline(hints=["茶姬"], corrections=[["我", "在", "霸王茶姬", "排队"]])


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(ANY_TEXTS, st.sampled_from(["default", "coarse"]), st.sampled_from(["", " ", " ／ "]))
def test_any_texts_as_a_column_and_as_lines(texts, mode, separator):
    lists = PIPELINE.cut_many(texts, mode)
    assert cut(PIPELINE, texts, mode=mode) == lists
    assert cut(PIPELINE, texts, mode="search", drop="space") == PIPELINE.cut_many(texts, "search", "space")
    lines = "".join(separator.join(word for word in words if not word.isspace()) + "\n" for words in lists)
    assert joined_lines(PIPELINE.decided(Gaps(texts), mode), separator.encode()) == lines.encode()

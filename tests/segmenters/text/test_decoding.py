import codecs
import gzip
import itertools
import random

import pytest

from segmenters import InputError
from segmenters.text.decoding import decode, decode_stream, numbered_lines

SIMPLIFIED = "今天天气很好。\r\n我们去图书馆看书，花了3.5元。\n"
TRADITIONAL = "今天天氣很好。\r\n我們去圖書館看書，花了3.5元。\n"
UNICODE_FORMS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
SAVED = [
    *(
        (text, codec)
        for text in (SIMPLIFIED, TRADITIONAL, "古书里有𠀀这样的字🎉\n")
        for codec in UNICODE_FORMS
    ),
    (TRADITIONAL, "big5"),
    ("圖書館\n週末\n", "big5"),
    ("我哋今日去圖書館睇書，好開心\n", "big5hkscs"),
    ("图书馆\n周末\n", "gbk"),
    ("\ufeff你", "gb18030"),
    ("plain ASCII\n", "utf-16-le"),
]


@pytest.mark.parametrize(("text", "codec"), SAVED)
def test_a_file_is_read_in_whatever_encoding_it_was_saved(text, codec):
    assert decode(text.encode(codec)) == text.removeprefix("\ufeff")


@pytest.mark.parametrize(("text", "codec"), SAVED)
def test_a_stream_gives_the_same_text_however_it_is_chunked(text, codec):
    data, rng = (text * 3).encode(codec), random.Random(1)
    for _ in range(20):
        edges = [0, *sorted(rng.randrange(2, len(data)) for _ in range(4)), len(data)]
        chunks = [data[start:end] for start, end in itertools.pairwise(edges)]
        assert "".join(decode_stream(chunks)) == decode(data)


@pytest.mark.parametrize(
    "text", ["", "a", "\0", "a\0b你好", "café", "Привет", "3×4=12°", "αβ", "مرحبا", "한국어"]
)
def test_utf8_that_is_not_chinese_stays_utf8(text):
    assert decode(text.encode()) == text


def test_chinese_far_below_ascii_lines_still_decides():
    text = "id,name\n" * 30_000 + TRADITIONAL
    assert decode(text.encode("big5")) == text


def test_short_texts_are_read_rightly_or_refused_but_never_misread():
    text = "這間圖書館週末開放嗎我們明天下午一起去看電影然後到夜市吃東西聽說那裡的小吃非常有名"
    read = 0
    for codec in ("big5", "gb18030"):
        for start in range(len(text) - 3):
            try:
                assert decode(text[start : start + 3].encode(codec)) == text[start : start + 3]
                read += 1
            except InputError as error:
                assert "--encoding" in str(error)
    assert read > 60


@pytest.mark.parametrize(("text", "codec"), [("first\n地", "gb18030"), ("1\n茅台", "gbk")])
def test_an_ambiguous_file_is_refused_with_its_line_until_the_encoding_is_named(text, codec):
    with pytest.raises(InputError, match=r"ambiguous: line 2 is .* in GB18030.*--encoding"):
        decode(text.encode(codec))
    assert decode(text.encode(codec), codec) == text


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        ("ok\nun café très naïf\n", "cp1252"),
        ("ok\nこれは日本語の文章です\n", "shift_jis"),
        ("ok\nПривет мир\n", "cp1251"),
    ],
)
def test_other_code_pages_are_refused_unless_named(text, codec):
    with pytest.raises(InputError, match="line 2 is not UTF-8"):
        decode(text.encode(codec))
    assert decode(text.encode(codec), codec) == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (SIMPLIFIED.encode() + b"\xff\n", "line 3 is not valid UTF-8"),
        (SIMPLIFIED.encode()[:-3], "line 2 is not valid UTF-8"),
        (SIMPLIFIED.encode() * 5000 + b"\xff", "line 10001 is not valid UTF-8"),
        (SIMPLIFIED.encode() + SIMPLIFIED.encode("gbk"), "line 3 .* mixes encodings"),
        (SIMPLIFIED.encode("gbk") + SIMPLIFIED.encode(), "line 1 .* mixes encodings"),
        (SIMPLIFIED.encode("gbk") + b"\xff\n", "line 3 is not valid GB18030"),
        (SIMPLIFIED.encode("utf-16") + b"\x00\xd8a\x00", "line 3 is not valid UTF-16"),
        (gzip.compress(SIMPLIFIED.encode()), "gzip"),
        (b"PK\x03\x04\x14\x00\x06\x00", "save it as text or CSV"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_is_refused_with_the_cause_and_the_line(data, message):
    with pytest.raises(InputError, match=message):
        decode(data)


def test_a_byte_order_mark_outranks_the_named_encoding():
    assert decode(codecs.BOM_UTF8 + "你好".encode(), "gbk") == "你好"


def test_names_stand_for_what_windows_writes_under_them():
    assert decode("朱镕基".encode("gbk") + b"\x80", "GB2312") == "朱镕基€"
    assert decode("碁盤".encode("cp950"), "Big5") == "碁盤"
    assert decode(SIMPLIFIED.encode("utf-16-be"), "UTF-16") == SIMPLIFIED


@pytest.mark.parametrize("name", ["klingon", "unicode_escape", "zlib", "utf-7", "a\0b"])
def test_a_name_that_is_no_character_set_is_refused(name):
    with pytest.raises(InputError, match="there is no encoding"):
        decode(b"text", name)


def test_any_bytes_give_text_or_an_input_error():
    rng, outcomes = random.Random(2), set()
    for _ in range(1500):
        data = bytearray(rng.choice([SIMPLIFIED, TRADITIONAL]).encode(rng.choice(UNICODE_FORMS)))
        for _ in range(rng.randrange(6)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            decode(
                bytes(data[: rng.randrange(len(data))]), rng.choice([None, None, "utf-16", "big5"])
            ).encode()
            outcomes.add("read")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_lines_are_numbered_as_an_editor_does():
    assert list(numbered_lines("a\r\n\ufeffb\rc\u2028d\n\x1a")) == [
        (1, "a"),
        (2, "b"),
        (3, "c\u2028d"),
        (4, ""),
    ]


@pytest.mark.parametrize("encoding", [None, "utf-16"])
def test_a_sogou_cell_dictionary_is_called_by_its_name(encoding):
    with pytest.raises(InputError, match=r"Sogou.*\.scel.*convert it"):
        decode(b"\x40\x15\x00\x00DCS\x01\x01" + bytes(300) + "云杉堡".encode("utf-16-le"), encoding)

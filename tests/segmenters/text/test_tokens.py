import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import segmenters
from segmenters.text.gaps import Stage
from segmenters.text.search import search_tokens, search_words
from segmenters.text.tokens import TOKEN_TYPES, offset_table, tokens

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
pieces = st.sampled_from(["中华人民共和国", "计算机", "𠀀", "é", "👨‍👩‍👧", " ", "3.5%", "圖書館", "。"])
texts = st.lists(st.one_of(pieces, st.text(max_size=3)), max_size=8).map("".join)


def tokens_of(text):
    model = segmenters.load()
    return tokens(model, model.analyse(["另一句", text]), 1)


@seeded
@given(texts)
def test_offsets_slice_the_text_in_each_unit(text):
    found = tokens_of(text)
    assert "".join(token.text for token in found) == text
    assert all(token.type in TOKEN_TYPES and 0 < token.confidence <= 1 for token in found)
    for unit, encoding, width in (
        ("codepoint", "utf-32-le", 4),
        ("utf16", "utf-16-le", 2),
        ("utf8", "utf-8", 1),
    ):
        table, encoded = offset_table(text, unit), text.encode(encoding)
        for token in found:
            assert (
                encoded[table[token.start] * width : table[token.end] * width].decode(encoding) == token.text
            )


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("图书馆", "word"),
        ("CFO", "latin"),
        ("１２．５％", "number"),
        ("三百", "number"),
        ("壹万贰仟", "number"),
        ("−0.5", "number"),
        ("拾", "word"),
        ("2024-03-15", "date"),
        ("1998年", "date"),
        ("12:30", "time"),
        ("https://example.com/a@b", "url"),
        ("example.com", "url"),
        ("me@example.com", "email"),
        ("。", "punctuation"),
        ("\r\n", "space"),
        ("👨‍👩‍👧", "emoji"),
        ("1️⃣", "emoji"),
        ("=", "symbol"),
        ("\x00", "symbol"),
    ],
)
def test_a_token_has_the_type_of_its_characters(word, expected):
    assert [(token.text, token.type) for token in tokens_of(word)] == [(word, expected)]


def test_a_token_names_the_highest_stage_that_decided_it():
    model = segmenters.load()
    gaps = model.analyse(["今天CFO来图书馆开会"])
    gaps.stages[7] = Stage.DICTIONARY
    stages = {token.text: token.stage for token in tokens(model, gaps, 0)}
    assert stages == {"今天": "model", "CFO": "atom", "来": "model", "图书馆": "dictionary", "开会": "model"}


@pytest.mark.parametrize(
    ("text", "inner"), [("中华人民共和国成立", {"中华", "人民", "共和国"}), ("去圖書館", {"圖書"})]
)
def test_search_mode_adds_the_words_inside_long_ones(text, inner):
    assert inner <= {token.text for token in search_tokens(tokens_of(text))}


@seeded
@given(texts)
def test_search_mode_keeps_every_token_in_order_of_start(text):
    default = tokens_of(text)
    found = search_tokens(default)
    assert set(default) <= set(found)
    assert search_words(token.text for token in default) == [token.text for token in found]
    assert [token.start for token in found] == sorted(token.start for token in found)
    assert len({(token.start, token.end) for token in found}) == len(found)
    assert all(text[token.start : token.end] == token.text for token in found)

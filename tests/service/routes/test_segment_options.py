"""The options of POST /segment that go beyond cutting: tags, drop, unwrap and lookup in the text."""

import pytest

from segmenters.pipeline import Pipeline
from service.schemas.segment import TextAnswer
from tests.support.problems import refusal

TEXT = "他在 北京的大学里教书，也写小说。"
WRAPPED = "𠮷说：本案的原\n告已经到\r\n庭。\n\n下一段"
NOVEL = [
    "白小纯说道：“我们走吧。”",
    "白小纯，你来了。",
    "她看着白小纯的脸，没有说话。",
    "只见白小纯站在门口。",
    "这时白小纯心中一动。",
    "大家都望着白小纯。",
    "他对白小纯点了点头。",
    "“白小纯！”她叫道。",
]


def segment(client, text=TEXT, **options):
    response = client.post("/segment", json={"text": text, **options})
    assert response.status_code == 200, response.json
    TextAnswer.model_validate_json(response.data, strict=True)
    return response.json


@pytest.mark.parametrize("options", [{}, {"mode": "search"}, {"drop": ["stopwords", "space"]}])
def test_each_word_has_the_tag_that_the_library_gives_it(client, options):
    plain, detailed = (segment(client, tags=True, detail=detail, **options) for detail in (False, True))
    assert list(zip(plain["words"], plain["tags"], strict=True)) == Pipeline().tag(TEXT, **options)
    assert [token["tag"] for token in detailed["tokens"]] == detailed["tags"] == plain["tags"]


def test_an_entrys_own_tag_wins(client):
    client.post("/dictionary", json={"hints": [{"word": "小说", "tag": "genre"}]})
    answer = segment(client, tags=True)
    assert answer["tags"][answer["words"].index("小说")] == "genre"


def test_no_tag_is_given_unless_it_is_asked_for(client):
    answer = segment(client, detail=True)
    assert "tags" not in answer and "tag" not in answer["tokens"][0]


@pytest.mark.parametrize(("drop", "gone"), [("space", " "), ("punctuation", "，"), ("stopwords", "的")])
def test_what_is_dropped_leaves_the_offsets_pointing_into_the_text(client, drop, gone):
    answer = segment(client, drop=[drop], detail=True)
    assert {" ", "，", "的"} - set(answer["words"]) == {gone}
    assert [TEXT[token["start"] : token["end"]] for token in answer["tokens"]] == answer["words"]
    assert segment(client, drop=[drop])["words"] == answer["words"]


def test_the_users_own_stop_words_replace_the_shipped_ones(client):
    for options in ({}, {"drop": ["stopwords"]}):
        words = segment(client, stopwords=["小说", ""], **options)["words"]
        assert ("小说" in words, "的" in words) == (False, True)


def test_a_query_gives_lists_with_commas(client):
    answer = client.post(
        "/segment?drop=space,punctuation&stopwords=他，也", data=TEXT, content_type="text/plain"
    )
    assert answer.json == segment(client, drop=["space", "punctuation"], stopwords=["他", "也"])


def test_unwrap_joins_wrapped_words_and_keeps_the_originals_offsets(client):
    assert "原告" not in segment(client, WRAPPED)["words"]
    answer = segment(client, WRAPPED, unwrap=True, detail=True, offsets="utf8")
    [token] = [token for token in answer["tokens"] if token["text"] == "原告"]
    assert WRAPPED.encode()[token["start"] : token["end"]].decode() == "原\n告"
    assert segment(client, WRAPPED, unwrap=True)["words"] == answer["words"]


def test_a_requests_own_texts_are_evidence_without_an_engine(client, valkey):
    expected = Pipeline("hmm").cut_many(NOVEL, lookup="text")
    assert expected != Pipeline("hmm").cut_many(NOVEL)
    for query, body in (("", {"lookup": "text"}), ("?lookup=text", {})):
        results = client.post(f"/segment{query}", json={"texts": NOVEL, "model": "hmm", **body}).json[
            "results"
        ]
        assert [result["words"] for result in results] == expected
    assert refusal(client.post("/segment?lookup=true", json={"text": TEXT}))[1] == "no_search_engine"
    assert valkey.client.keys() == []


@pytest.mark.parametrize(
    ("options", "field", "says"),
    [
        ({"lookup": "true"}, "lookup", "'text'"),
        ({"lookup": 1}, "lookup", "'text'"),
        ({"tags": ["n"]}, "tags", "boolean"),
        ({"drop": "space"}, "drop", "array"),
        ({"drop": ["space", "stop"]}, "drop[1]", "'stopwords'"),
        ({"stopwords": "的"}, "stopwords", "array"),
        ({"stopwords": ["的"] * 60_000}, "stopwords", "100,000"),
        ({"unwrap": "yes"}, "unwrap", "true, false or"),
    ],
)
def test_a_bad_option_is_named(client, options, field, says):
    response = client.post("/segment", json={"text": TEXT, **options})
    assert refusal(response) == (422, "invalid_field", field)
    assert says in response.json["detail"]


def test_ocr_text_is_read_without_its_spaces(client):
    asked = {"text": "原 告 出 庭", "unwrap": "ocr"}
    assert client.post("/segment", json=asked).json["words"] == ["原告", "出庭"]
    assert (
        client.post("/segment?unwrap=ocr", data=asked["text"], content_type="text/plain").json["words"][0]
        == "原告"
    )
    assert "原告" in client.post("/terms", json=asked).json["terms"]
    assert "true, false or 'ocr'" in client.post("/segment", json=asked | {"unwrap": "pdf"}).text

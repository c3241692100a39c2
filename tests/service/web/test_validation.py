import pytest

from tests.support.problems import refusal

UNREADABLE = [
    (b"", "invalid_json", "empty"),
    (b'{"text": "a",}', "invalid_json", "line 1 column 14"),
    (b'{"text": "a"} x', "invalid_json", "trailing"),
    (rb'{"text": "\ud83d"}', "lone_surrogate", "surrogate"),
    (rb'{"text": "a\ude00b"}', "lone_surrogate", "surrogate"),
    (rb'{"text": "\ud83d\u4e2d"}', "lone_surrogate", "surrogate"),
    (rb'{"\ud83d": 1}', "lone_surrogate", "surrogate"),
    (b'{"text": "\xed\xa0\xbd"}', "lone_surrogate", "byte 10"),
    ('{"text": "中文"}'.encode("gbk"), "invalid_encoding", "charset"),
    (b'{"text": ' + b"[" * 100_000, "too_deep", "200"),
]
INVALID = [
    ("/segment", [], "invalid_field", None, "JSON object"),
    ("/segment", {}, "invalid_field", None, "'text'"),
    ("/segment", {"text": None}, "invalid_field", None, "'text'"),
    ("/segment", {"text": "a", "texts": []}, "invalid_field", None, "exactly one"),
    ("/segment", {"text": 5}, "invalid_field", "text", "string"),
    ("/segment", {"texts": "好"}, "invalid_field", "texts", "array"),
    ("/segment", {"texts": ["好", 5]}, "invalid_field", "texts[1]", "string"),
    ("/segment", {"text": "好", "detail": "true"}, "invalid_field", "detail", "boolean"),
    ("/segment", {"text": "好", "mode": "full"}, "invalid_field", "mode", "'search'"),
    ("/segment", {"text": "好", "namespace": "a}b"}, "invalid_field", "namespace", "letters"),
    ("/segment", {"text": "好", "namespace": "ab\n"}, "invalid_field", "namespace", "letters"),
    ("/segment", {"txet": "好"}, "unknown_field", "txet", "texts"),
    ("/segment", {"text": "好", "model": "bert"}, "unknown_model", "model", "GET /models"),
    (
        "/segment",
        {"text": "好", "model": "segmenters/models/crf.qfm"},
        "unknown_model",
        "model",
        "GET /models",
    ),
    ("/segment?modle=md", {"text": "好"}, "unknown_field", "modle", "model"),
    ("/segment?mode=search&mode=default", {"text": "好"}, "invalid_field", "mode", "once"),
    ("/segment?model=%ff", {"text": "好"}, "invalid_field", None, "UTF-8"),
    ("/feedback", {"words": "你好"}, "invalid_field", "words", "array"),
    ("/feedback", {"words": ["你", 5]}, "invalid_field", "words[1]", "string"),
    ("/feedback", {"words": ["你", "好"], "by": "me"}, "unknown_field", "by", "words"),
    ("/feedback", {"words": ["你", "好"], "model": "bert"}, "unknown_model", "model", "GET /models"),
    ("/feedback?namespace=", {"words": ["你", "好"]}, "invalid_field", "namespace", "at least 1"),
]


@pytest.mark.parametrize("path", ["/segment", "/feedback", "/dictionary"])
@pytest.mark.parametrize(("data", "code", "named"), UNREADABLE, ids=range(len(UNREADABLE)))
def test_unreadable_json_is_refused_by_cause_and_stores_nothing(client, valkey, path, data, code, named):
    response = client.post(path, data=data, content_type="application/json")
    assert refusal(response) == (400, code, None)
    assert named in response.json["detail"]
    assert valkey.client.keys() == []


@pytest.mark.parametrize(("path", "body", "code", "field", "named"), INVALID)
def test_an_invalid_field_is_named_and_stores_nothing(client, valkey, path, body, code, field, named):
    response = client.post(path, json=body)
    assert refusal(response) == (422, code, field)
    assert named in response.json["detail"]
    assert valkey.client.keys() == []


@pytest.mark.parametrize(("count", "width"), [(1000, 1000), (20_000, 1)])
def test_many_faults_make_a_short_answer(client, count, width):
    response = client.post("/segment", json={str(number) * width: 0 for number in range(count)})
    assert refusal(response)[0] == 422
    assert "known: namespace" in response.json["detail"]
    assert len(response.data) < 2000


def test_unknown_routes_and_methods_are_problems_too(client):
    assert refusal(client.get("/segments")) == (404, "not_found", None)
    response = client.get("/segment")
    assert refusal(response) == (405, "method_not_allowed", None)
    assert "POST" in response.headers["Allow"]

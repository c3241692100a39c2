import pytest

from qiefen import Pipeline
from service.schemas.teaching import Changes, Suggestions
from tests.support.problems import refusal

TEXTS = ["😀送餐太慢了，等了一个小时。", "今天送餐很快，欢迎学生前来。", "我们欢迎学生代表"]
CORRECTION = ["欢迎学生", "前来", "参观"]


def rows(found):
    return [each._asdict() for each in found]


def test_the_answers_are_those_of_a_pipeline_with_the_same_teaching(client):
    pipeline, body = Pipeline(hints=["送餐"], corrections=[CORRECTION]), {"texts": TEXTS, "namespace": "shop"}
    client.post("/dictionary?namespace=shop", json={"hints": ["送餐"]})
    client.post("/feedback?namespace=shop", json={"words": CORRECTION})
    suggested, changed = client.post("/suggest?top=3", json=body), client.post("/changes", json=body)
    assert Suggestions.model_validate_json(suggested.data, strict=True).revision == 2
    Changes.model_validate_json(changed.data, strict=True)
    assert suggested.json["suggestions"] == rows(pipeline.suggest(TEXTS, 3)) != []
    assert changed.json["changes"] == rows(pipeline.changes(TEXTS)) != []
    assert client.post("/changes", json={"texts": TEXTS}).json["changes"] == []


@pytest.mark.parametrize(
    ("path", "field", "words"), [("/suggest", "suggestions", "words"), ("/changes", "changes", "after")]
)
def test_places_count_in_the_unit_asked_for_and_in_the_wrapped_text(client, path, field, words):
    client.post("/dictionary", json={"words": ["欢迎学生"]})
    text = "😀好\n的，我们欢迎\n学生"
    answer = client.post(f"{path}?offsets=utf8&unwrap=true", data=text.encode(), content_type="text/plain")
    assert answer.json[field]
    for each in answer.json[field]:
        assert text.encode()[each["start"] : each["end"]].decode().replace("\n", "") == "".join(each[words])


@pytest.mark.parametrize("path", ["/suggest", "/changes"])
def test_nothing_is_stored_and_the_limits_hold(make_client, valkey, path):
    client = make_client(max_text_length=20)
    assert client.post(path, json={"text": TEXTS[0]}).status_code == 200
    assert client.post(path, json={"texts": []}).status_code == 200
    assert refusal(client.post(path, json={"texts": TEXTS})) == (413, "text_too_long", "texts")
    assert refusal(client.post(path, json={"text": "好", "top": 0})) == (422, "invalid_field", "top")
    assert valkey.client.keys() == []


def test_a_dry_run_foretells_the_changes(client):
    texts = [*TEXTS, TEXTS[2]]
    tried = client.post("/feedback", json={"words": CORRECTION, "dry_run": True, "compare": texts})
    client.post("/feedback", json={"words": CORRECTION})
    changes = client.post("/changes", json={"texts": texts}).json["changes"]
    assert tried.json["preview"]["changes"] == changes and changes[0]["count"] == 3

import pytest

from segmenters.pipeline import Pipeline
from tests.support.corrections import ODD_TEXT, ODD_WORDS, PROBES, sentences
from tests.support.problems import refusal


def test_namespaces_are_made_by_a_write_listed_and_deleted(client):
    client.post("/segment", json={"text": ODD_TEXT, "namespace": "only-read"})
    client.delete("/dictionary?namespace=unchanged", json={"words": ["没有"]})
    client.post("/feedback?namespace=b", json={"words": ODD_WORDS})
    client.post("/dictionary?namespace=a", json={"words": ["云计算"]})
    assert client.get("/namespaces").json["namespaces"] == [
        {"name": "a", "revision": 1, "corrections": 0},
        {"name": "b", "revision": 1, "corrections": 1},
    ]
    assert client.delete("/namespaces/b").status_code == 204
    assert client.delete("/namespaces/b").json["code"] == "unknown_namespace"
    answer = client.post("/segment", json={"text": ODD_TEXT, "namespace": "b"}).json
    assert (answer["words"] != ODD_WORDS, answer["revision"]) == (True, 0)
    assert [each["name"] for each in client.get("/namespaces").json["namespaces"]] == ["a"]


def test_a_key_lists_only_its_own_namespaces(make_client):
    for name in ("mine", "theirs"):
        make_client().post(f"/feedback?namespace={name}", json={"words": ODD_WORDS})
    key = "0123456789abcdef"
    answer = make_client(api_keys=f"{key}:read:mine").get(
        "/namespaces", headers={"Authorization": f"Bearer {key}"}
    )
    assert [each["name"] for each in answer.json["namespaces"]] == ["mine"]


def test_a_namespace_past_the_limit_is_a_clear_refusal(make_client):
    client = make_client(max_namespaces=1)
    answers = [client.post(f"/feedback?namespace={name}", json={"words": ODD_WORDS}) for name in "aba"]
    assert [answer.status_code for answer in answers] == [201, 413, 201]
    assert "QIEFEN_MAX_NAMESPACES" in answers[1].json["detail"]


@pytest.mark.parametrize("model", ["crf", "hmm"])
def test_a_downloaded_pipeline_cuts_as_its_revision_does(client, model):
    lesson = [*sentences(20), ODD_WORDS]
    client.post("/feedback?namespace=shop", json={"corrections": [{"words": words} for words in lesson]})
    client.post("/dictionary?namespace=shop", json={"hints": ["云杉堡"], "split": ["我们"]})
    answer = client.get(f"/namespaces/shop/pipeline?model={model}")
    assert answer.headers["Qiefen-Revision"] == "2"
    probes = [*PROBES, ODD_TEXT, "我们搬到云杉堡住了"]
    served = client.post(
        "/segment", json={"texts": probes, "namespace": "shop", "model": model, "detail": True}
    )
    pipeline = Pipeline.from_bytes(answer.data)
    assert [pipeline.analyse(text) for text in probes] == served.json["results"]


def test_the_pipeline_of_an_empty_namespace_is_the_model_alone_and_stores_nothing(make_client, valkey):
    client = make_client(model="hmm")
    pipeline = Pipeline.from_bytes(client.get("/namespaces/new/pipeline").data)
    assert (pipeline.model.method, pipeline.origin["revision"], valkey.client.keys()) == ("hmm", 0, [])
    assert refusal(client.get("/namespaces/new/pipeline?model=none")) == (422, "unknown_model", "model")

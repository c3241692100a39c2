"""What /models answers without a worker."""

import pytest

import segmenters
from segmenters.registry import METHODS, SHIPPED, SHIPPED_DIR
from service.context import EXTENSION
from tests.support.jobs import CORPUS, cut, submit


def test_every_shipped_model_has_a_card_that_says_when_to_choose_it(client):
    listed = client.get("/models").json
    assert list(listed) == ["models"]
    assert [card["name"] for card in listed["models"]] == [
        name for name in SHIPPED if (SHIPPED_DIR / f"{name}.qfm").exists()
    ]
    for card in listed["models"]:
        assert card["shipped"] and card["choose_when"] and card["sources"]
        assert client.get(f"/models/{card['name']}?namespace=any").json == card


@pytest.mark.parametrize("model", METHODS)
def test_corrections_and_the_dictionary_apply_over_every_shipped_model(client, model):
    text = "师父看着陆雪琪走了，回到青云门下"
    assert {"琪走", "青云门下"}.isdisjoint(cut(client, text, model=model))
    client.post("/feedback", json={"words": ["他", "看着", "陆雪", "琪走", "了"], "model": model})
    client.post("/dictionary", json={"words": ["青云门下"]})
    assert {"琪走", "青云门下"} <= set(cut(client, text, model=model))


def test_elus_gives_its_types_to_the_tokens(client):
    answer = client.post("/segment", json={"text": "克林顿3月访问哈尔滨", "model": "elus", "detail": True})
    assert [token["type"] for token in answer.json["tokens"]] == ["person", "date", "word", "place"]


@pytest.mark.parametrize("path", ["/models/none", "/jobs/none", "/models/pyproject.toml"])
def test_what_does_not_exist_is_not_found(client, path):
    assert client.get(path).status_code == client.delete(path).status_code == 404
    assert client.post("/models/none/evaluate", json={"corpus": CORPUS}).status_code == 404


def test_a_models_name_is_never_a_path(client):
    with pytest.raises(segmenters.UnknownModelError):
        client.application.extensions[EXTENSION].models.get(str(SHIPPED_DIR / "hmm.qfm"))


def test_a_shipped_model_cannot_be_replaced_or_deleted(client):
    for response in (
        client.post("/models", json={"name": "crf", "corpus": CORPUS}),
        client.delete("/models/crf"),
    ):
        assert (response.status_code, response.json["code"]) == (409, "shipped_model")


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"corpus": None}, None, "to train from"),
        ({"name": "../x"}, "name", "name"),
        ({"method": "bert"}, "method", "hmm"),
        ({"base": "none"}, "base", "no model 'none'"),
        ({"base": "hmm", "method": "crf"}, "base", "cannot continue"),
        ({"method": "hmm", "options": {"speed": 1}}, "options", "no option 'speed'"),
        ({"method": "hdp", "options": {"sweeps": -1}}, "options", "sweeps"),
        ({"method": "crf", "options": {"epochs": 0}}, "options", "epochs"),
        ({"corrections": True}, "corrections", "has no corrections"),
    ],
)
def test_a_bad_request_is_refused_and_nothing_is_stored(client, valkey, fields, field, cause):
    response = client.post("/models", json={"name": "mine", "corpus": CORPUS, **fields})
    assert (response.status_code, response.json.get("field")) == (422, field)
    assert cause in response.json["detail"]
    assert not valkey.client.keys("*models*")


def test_a_file_needs_a_name_in_the_query_and_json_may_not_have_one(client):
    assert client.post("/models", data=CORPUS, content_type="text/plain").json["field"] == "name"
    assert client.post("/models?name=a", json={"name": "b", "corpus": CORPUS}).json["field"] == "name"
    assert "empty" in client.post("/models?name=a", data="", content_type="text/plain").json["detail"]


@pytest.mark.parametrize(
    ("settings", "name", "corpus", "status"),
    [
        ({}, "mine", CORPUS, 409),
        ({"max_jobs": 1}, "other", CORPUS, 429),
        ({"max_models": 1}, "other", CORPUS, 413),
        ({"max_training_characters": len(CORPUS)}, "other", CORPUS + "甲", 413),
    ],
    ids=["same name", "jobs", "models", "characters"],
)
def test_a_job_past_a_limit_is_refused_and_leaves_nothing(
    make_client, valkey, settings, name, corpus, status
):
    client = make_client(**settings)
    submit(client)
    before = set(valkey.client.keys())
    assert client.post("/models", json={"name": name, "corpus": corpus}).status_code == status
    assert set(valkey.client.keys()) == before


def test_deleting_a_model_cancels_the_job_that_would_make_it(client):
    job = submit(client)
    assert job["status"] == "queued"
    assert client.delete("/models/mine").status_code == 204
    assert client.get(job["url"]).json["status"] == "cancelled"


def test_only_an_admin_of_all_namespaces_may_train(make_client):
    keys = {"a" * 16: "admin", "b" * 16: "admin:default", "c" * 16: "write"}
    client = make_client(api_keys=",".join(f"{key}:{scope}" for key, scope in keys.items()))
    for key, allowed in zip(keys, (True, False, False), strict=True):
        headers = {"Authorization": f"Bearer {key}"}
        posted = client.post("/models", json={"name": "mine", "corpus": CORPUS}, headers=headers)
        others = client.get("/jobs", headers=headers), client.delete("/models/mine", headers=headers)
        assert [each.status_code for each in (posted, *others)] == ([202, 200, 204] if allowed else [403] * 3)


def test_a_model_is_scored_alone_or_with_a_namespaces_corrections(client):
    sample = "我们 的 经济发展"
    client.post("/feedback", json={"words": sample.split()})
    scores = client.post("/models/hmm/evaluate", json={"corpus": sample}).json
    assert (scores["precision"], scores["recall"], scores["words"]) == (50, pytest.approx(200 / 3), 3)
    assert client.post("/models/hmm/evaluate", data=sample, content_type="text/plain").json == scores
    assert client.post("/models/hmm/evaluate", json={"corpus": sample, "corrections": True}).json["f1"] == 100


@pytest.mark.parametrize(
    ("sample", "status", "cause"),
    [
        ("甲/n 乙/n\n甲/n 乙\n", 422, "line 2"),
        ("\n", 422, "no sentences"),
        ("甲 " * 51, 413, "100 characters"),
    ],
)
def test_a_bad_sample_is_refused(make_client, sample, status, cause):
    response = make_client(max_text_length=100).post("/models/hmm/evaluate", json={"corpus": sample})
    assert response.status_code == status
    assert cause in response.json["detail"]


def test_a_sample_is_answered_with_its_form_its_skipped_lines_and_its_crossings(client):
    client.post("/dictionary", json={"words": ["红奶"]})
    file = {"data": "网红/n 奶茶店/n\n甲/n 乙\n好/a 。/w\n", "content_type": "text/plain"}
    scores = client.post("/models/hmm/evaluate?skip_bad_lines=true&corrections=true", **file).json
    assert (scores["words"], scores["crossings"], scores["skipped"][0]["line"]) == (4, 250, 2)
    assert scores["form"] and scores["warnings"]

"""Jobs that run to their end, on one worker."""

import pytest

from service.context import EXTENSION
from tests.support.jobs import (
    CORPUS,
    ENDLESS,
    OTHER_CORPUS,
    cut,
    ended,
    sampling,
    submit,
    trained,
    worker_process,
)
from tests.support.problems import refusal
from tests.support.valkey import Valkey


@pytest.fixture(scope="module")
def worked_valkey():
    with Valkey() as server, worker_process(server.url):
        yield server


@pytest.fixture
def valkey(worked_valkey):
    worked_valkey.flush()
    return worked_valkey


def test_a_model_is_served_replaced_and_deleted_on_every_worker(client, make_client, valkey):
    other = make_client()
    trained(client, method="hmm", corpus=CORPUS, description="第一个")
    assert cut(client) == cut(other) == ["甲乙", "丙丁", "戊"]
    card = other.get("/models/mine").json
    assert (card["method"], card["shipped"], card["description"]) == ("hmm", False, "第一个")
    assert card["training"]["sentences"] == 10
    assert other.get("/models").json["models"][-1] == card

    trained(client, method="hmm", corpus=OTHER_CORPUS)
    assert cut(client) == cut(other) == ["甲", "乙丙", "丁戊"]
    assert len(valkey.client.keys("*:blob:*")) == 1

    assert client.delete("/models/mine").status_code == 204
    assert other.post("/segment", json={"text": "甲", "model": "mine"}).json["code"] == "unknown_model"
    assert not valkey.client.keys("*:blob:*")


@pytest.mark.parametrize("method", ["crf", "hmm", "hdp", "elus", "unigram"])
def test_each_supervised_method_trains_as_a_job(client, method):
    trained(client, method=method, corpus=CORPUS * 5)
    assert cut(client) == ["甲乙", "丙丁", "戊"]


def test_a_file_in_a_legacy_encoding_is_a_corpus(client):
    response = client.post(
        "/models?name=mine&method=hmm", data=CORPUS.encode("gbk"), content_type="text/plain; charset=gbk"
    )
    assert response.headers["Location"] == response.json["url"]
    assert ended(client, response.json)["status"] == "succeeded"
    assert cut(client) == ["甲乙", "丙丁", "戊"]


def test_a_trained_model_is_adapted_to_a_file_of_raw_text(client):
    trained(client, "first")
    response = client.post(
        "/models?name=mine&base=first&content=raw", data="甲乙己丁", content_type="text/plain"
    )
    assert ended(client, response.json)["status"] == "succeeded"
    card = client.get("/models/mine").json
    assert (card["method"], card["base"], card["training"]["raw_characters"]) == ("hmm", "first", 4)


def test_the_last_corrections_of_a_namespace_adapt_the_crf(client):
    overruled, words = ["我们喜欢", "云", "原生架构"], ["我们", "喜欢", "云原生架构"]
    corrections = [{"words": overruled}, {"words": words}, {"text": "用云原生架构", "spans": [[1, 6]]}]
    client.post("/feedback", json={"namespace": "team", "corrections": corrections})
    assert cut(client, "".join(words), model="crf") != words
    trained(client, base="crf", corrections=True, namespace="team")
    assert client.get("/models/mine").json["training"]["words"] == 4
    assert cut(client, "".join(words)) == words


def test_corrections_and_the_dictionary_apply_over_a_trained_model(client):
    trained(client)
    client.post("/feedback", json={"words": ["甲乙丙", "丁戊"], "model": "mine"})
    client.post("/dictionary", json={"words": ["戊甲"]})
    assert cut(client) == ["甲乙丙", "丁戊"]
    assert "戊甲" in cut(client, "丙丁戊甲乙")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"corpus": "我们/r 好/a\n你们/r 好/a\n他们/r 好\n"}, "corpus: line 3"),
        ({"corpus": " \n"}, "corpus: it holds no text"),
        ({"method": "crf", "raw": "我们好"}, "segmented corpus"),
    ],
)
def test_a_job_with_bad_data_says_why_and_keeps_the_old_model(client, valkey, fields, cause):
    trained(client)
    job = ended(client, submit(client, **fields))
    assert job["status"] == "failed"
    assert cause in job["error"]
    assert cut(client) == ["甲乙", "丙丁", "戊"]
    assert len(valkey.client.keys("*:blob:*")) == 1
    assert client.delete(job["url"]).status_code == 409


def test_cancelled_jobs_publish_nothing_and_free_the_worker(client):
    running, waiting = submit(client, "long", **ENDLESS), submit(client, "waiting")
    progress = sampling(client, running)["progress"]
    assert 0 < progress["done"] < progress["total"] == 100_000
    for job in (waiting, running):
        assert client.delete(job["url"]).json["status"] == "cancelled"
    trained(client)
    jobs = [(job["name"], job["status"]) for job in client.get("/jobs").json["jobs"]]
    assert jobs == [("mine", "succeeded"), ("waiting", "cancelled"), ("long", "cancelled")]
    assert [card["name"] for card in client.get("/models").json["models"] if not card["shipped"]] == ["mine"]


def test_a_restricted_model_and_its_descendants_do_not_exist_for_other_keys(client, make_client):
    client.post("/feedback", json={"words": ["甲乙丙", "丁戊"], "namespace": "team"})
    fields = {"method": "hmm", "corrections": True, "namespace": "team"}
    trained(client, restricted=True, **fields)
    trained(client, "child", base="mine", raw="甲乙丙丁戊")
    assert submit(client, "open", **fields)["warnings"][0]["code"] == "model_not_restricted"
    moved = {"name": "x", "base": "mine", "raw": "甲", "namespace": "other", "restricted": True}
    assert refusal(client.post("/models", json=moved)) == (422, "invalid_field", "base")

    guarded = make_client(api_keys=",".join(f"{name * 4}:write:{name}" for name in ("team", "other")))
    for model in ("mine", "child"):
        requests = [
            ("GET", f"/models/{model}", None),
            ("POST", f"/models/{model}/evaluate", {"corpus": "甲乙丙 丁戊"}),
            ("POST", "/segment", {"text": "甲乙丙", "model": model}),
            ("POST", "/feedback", {"words": ["甲乙"], "model": model}),
        ]
        for namespace, is_open in (("team", True), ("other", False)):
            options = {"auth": ("", namespace * 4), "query_string": {"namespace": namespace}}
            for method, path, body in requests:
                answer = guarded.open(path, method=method, json=body, **options)
                assert answer.status_code < 300 if is_open else answer.json["code"] == "unknown_model", path
            cards = {card["name"]: card for card in guarded.get("/models", **options).json["models"]}
            assert cards[model]["restricted_to"] == "team" if is_open else model not in cards


def test_a_restricted_model_stays_so_until_a_request_says_otherwise(client):
    def owner():
        return client.get("/models/mine").json.get("restricted_to")

    fields = {"method": "hmm", "corpus": OTHER_CORPUS}
    trained(client, restricted=True, namespace="team", **fields)
    trained(client, **fields)
    assert owner() == "team"
    job = client.post("/models?name=mine&method=hmm", data=OTHER_CORPUS, content_type="text/plain").json
    assert (ended(client, job)["status"], owner()) == ("succeeded", "team")
    client.post("/feedback", json={"words": ["甲乙丙", "丁戊"]})
    foreign = client.post("/models", json={"name": "mine", "method": "hmm", "corrections": True})
    assert refusal(foreign) == (422, "invalid_field", "restricted")
    trained(client, restricted=False, **fields)
    assert owner() is None


def test_a_model_that_was_trained_as_general_keeps_that_name(client, make_client):
    trained(client)
    stored = client.application.extensions[EXTENSION].models.trained
    stored.publish(stored.card("mine") | {"name": "general"}, stored.file("mine")[1])
    client = make_client()
    cards = [card for card in client.get("/models").json["models"] if card["name"] == "general"]
    assert [(card["shipped"], card["method"]) for card in cards] == [(False, "hmm")]
    trained(client, "general", method="hmm", corpus=OTHER_CORPUS)
    assert cut(client, model="general") == ["甲", "乙丙", "丁戊"]
    assert [client.delete("/models/general").status_code for _ in range(2)] == [204, 409]


def test_the_card_says_how_the_corpus_was_read_and_which_lines_were_skipped(client):
    file = {"data": "甲乙/n 丙/v\n丁/n 戊\n丙/v 甲乙/n\n", "content_type": "text/plain"}
    job = client.post("/models?name=mine&method=hmm&skip_bad_lines=true", **file).json
    assert ended(client, job)["status"] == "succeeded"
    card = client.get("/models/mine").json
    assert (card["training"]["sentences"], card["corpus"]["skipped"][0]["line"]) == (2, 2)
    assert card["corpus"]["form"]

import pytest

import qiefen
from qiefen.search import elasticsearch, postgres, sqlite
from service.schemas.terms import BatchTerms, TextTerms

TEXT, PIPELINE = "她穿著和服參加ＶＩＰ婚禮", qiefen.Pipeline()
ENGINES = {
    "sqlite": sqlite,
    "postgres": postgres,
    "elasticsearch": elasticsearch,
    "opensearch": elasticsearch,
}


def ask(client, text=TEXT, **options):
    response = client.post("/terms", json={"text": text, **options})
    TextTerms.model_validate_json(response.data, strict=True)
    return response.json


def test_the_terms_and_weights_are_those_of_the_library(client):
    assert ask(client) == {"terms": qiefen.terms(TEXT), "model": "crf", "revision": 0}
    weighted = ask(client, query=True)["query_terms"]
    assert [(each["term"], each["weight"]) for each in weighted] == qiefen.query_terms(TEXT)


@pytest.mark.parametrize("name", ENGINES)
def test_an_engines_strings_are_those_of_the_library(client, name):
    assert ask(client, engine=name)["document"] == ENGINES[name].document(PIPELINE, TEXT)
    for exact in (False, True):
        answer = ask(client, "和服 婚礼", engine=name, query=True, exact=exact)
        assert answer["query"] == ENGINES[name].query(PIPELINE, "和服 婚礼", exact)


def test_a_batch_and_a_wrapped_file_give_what_one_text_does(client):
    batch = client.post("/terms", json={"texts": [TEXT, ""]})
    BatchTerms.model_validate_json(batch.data, strict=True)
    assert batch.json["results"] == [{"terms": qiefen.terms(TEXT)}, {"terms": []}]
    wrapped = TEXT.replace("和服", "和\n服").encode()
    answer = client.post("/terms?engine=sqlite&unwrap=true", data=wrapped, content_type="text/plain").json
    assert answer == ask(client, engine="sqlite")


def test_the_namespaces_words_move_the_edges(client):
    client.post("/dictionary", json={"words": ["和服"]})
    assert "和.sx 服.xe" in ask(client, "产品和服务", engine="sqlite")["document"]["edges_1"]


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        ({"text": TEXT, "engine": "mysql"}, 422, "engine"),
        ({"text": TEXT, "exact": True, "engine": "sqlite"}, 422, "exact"),
        ({"texts": ["和" * 10_001] * 2, "query": True}, 413, "texts"),
        ({"text": "和" * 300, "query": True, "exact": True, "engine": "opensearch"}, 422, None),
    ],
)
def test_a_request_that_cannot_be_answered_is_refused(client, body, status, field):
    response = client.post("/terms", json=body)
    assert (response.status_code, response.json.get("field")) == (status, field)

import json
import uuid

import pytest

import segmenters
from service.client import Client, ClientError, DegradedWarning, ServiceError
from tests.support.relay import Relay
from tests.support.server import Server
from tests.support.valkey import Valkey

KEY = "a-key-for-the-client-tests"
WORDS = ["欢迎各", "校学", "生前", "来参观"]
TEXT = "".join(WORDS)

# These words are wrong on purpose, so that no model gives them by itself.
pytestmark = pytest.mark.filterwarnings("ignore::qiefen.QiefenWarning")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("client"), api_keys=f"{KEY}:write") as running:
        yield running


@pytest.fixture
def relay(server):
    with Relay(server) as running:
        yield running


@pytest.fixture
def namespace():
    return uuid.uuid4().hex


@pytest.fixture
def qiefen(relay, namespace):
    with Client(relay.url, api_key=KEY, namespace=namespace, batch_size=3, retries=2) as client:
        yield client


@pytest.fixture
def stored(server, namespace):
    options = {"params": {"namespace": namespace}, "headers": {"Authorization": f"Bearer {KEY}"}}
    return lambda: server.get("/feedback", **options).json()["total"]


def test_many_texts_go_in_batches_and_come_back_in_order(qiefen, relay):
    texts = [f"第{number}批学生前来参观" for number in range(7)] + ["好" * 200_000, ""]
    assert qiefen.cut_many(iter(texts)) == segmenters.load().cut_many(texts)
    assert [len(json.loads(body)["texts"]) for body in relay.bodies] == [3, 3, 1, 2]
    assert qiefen.cut_many([]) == []


def test_an_analysis_has_offsets_that_slice_the_text(qiefen):
    text = "🎉周末我在小红书种草了一家螺蛳粉店，张小凡御剑飞向青云门"
    analysis = qiefen.analyse(text)
    assert [text[token.start : token.end] for token in analysis.tokens] == analysis.words == qiefen.cut(text)
    span = analysis.uncertain[0]
    assert "".join(span.alternatives[0].words) == text[span.start : span.end]
    assert "人民" in qiefen.cut("中华人民共和国", mode="search")


def test_a_correction_holds_until_it_is_undone(qiefen):
    before = qiefen.cut(TEXT)
    receipt = qiefen.correct(WORDS)
    assert qiefen.cut(TEXT) == WORDS
    qiefen.undo(receipt.ids[0])
    assert qiefen.cut(TEXT) == before


def test_spans_and_batches_are_stored(qiefen, stored):
    qiefen.correct_spans(TEXT, [(3, 5)])
    assert "校学" in qiefen.cut(TEXT)
    assert len(qiefen.correct_many([["你", "好"], ["再", "见"]]).ids) == 2
    assert stored() == 3


def test_dictionary_words_are_joined_split_and_removed(qiefen):
    before = qiefen.cut(TEXT)
    qiefen.add_words(["各校学生"])
    qiefen.add_words(["参观"], split=True)
    assert qiefen.cut(TEXT) == ["欢迎", "各校学生", "前来", "参", "观"]
    qiefen.remove_words(["各校学生", "参观"])
    assert qiefen.cut(TEXT) == before


def test_writes_whose_answers_were_lost_happen_once(qiefen, relay, stored):
    relay.faults = ["lose", 502]
    receipt = qiefen.correct(WORDS)
    assert (len(relay.bodies), stored()) == (3, 1)
    relay.faults = ["lose"]
    qiefen.undo(receipt.ids[0])
    assert stored() == 0
    with pytest.raises(ServiceError, match="404 unknown_correction"):
        qiefen.undo(receipt.ids[0])


def test_a_timed_out_correction_can_be_sent_again_under_its_key(qiefen, relay, namespace, stored):
    relay.faults = ["stall"]
    impatient = Client(relay.url, api_key=KEY, namespace=namespace, timeout=0.5, retries=0)
    with impatient, pytest.raises(ClientError, match="timed out"):
        impatient.correct(WORDS, idempotency_key="row-17")
    relay.faults = []
    qiefen.correct(WORDS, idempotency_key="row-17")
    assert stored() == 1


def test_retries_end(qiefen, relay):
    relay.faults = [503] * 5
    with pytest.raises(ServiceError) as caught:
        qiefen.cut(TEXT)
    assert (caught.value.status, caught.value.code, len(relay.bodies)) == (503, "http_error", 3)


def test_a_refusal_names_its_cause_and_is_not_retried(relay):
    with Client(relay.url, api_key=KEY, model="nonesuch") as client, pytest.raises(ServiceError) as caught:
        client.cut(TEXT)
    assert (caught.value.code, caught.value.field, len(relay.bodies)) == ("unknown_model", "model", 1)
    with Client(relay.url) as client, pytest.raises(ServiceError, match="401 key_required"):
        client.cut(TEXT)


def test_one_string_is_not_taken_for_a_list_of_words(qiefen):
    for call in (qiefen.correct, qiefen.cut_many, qiefen.add_words):
        with pytest.raises(TypeError):
            call(TEXT)


def test_words_made_without_the_store_come_with_a_warning(serve):
    with Valkey() as store, Client(serve(workers=1, redis_url=store.url).url) as client:
        store.kill()
        with pytest.warns(DegradedWarning, match="store"):
            assert "".join(client.cut(TEXT)) == TEXT

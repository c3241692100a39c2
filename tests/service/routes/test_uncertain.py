import pytest

from segmenters.lattice import Alternative, Span
from service.context import EXTENSION
from tests.support.engine import DOUBTFUL_TEXT, EngineServer, wiki_page
from tests.support.valkey import Valkey, wait_for


def see(client, substring, times=1, text=None, namespace="default"):
    """Records what a request would, whatever the shipped model happens to doubt."""
    text = text or f"见{substring}了"
    start = text.index(substring)
    readings = (Alternative((substring,), 0.6), Alternative(tuple(substring), 0.4))
    queue = client.application.extensions[EXTENSION].uncertain
    queue.record(namespace, [text] * times, [[Span(start, start + len(substring), readings)]] * times)


def listed(client, order="frequency", **query):
    query["order"] = order
    return [
        (each["text"], each["count"])
        for each in client.get("/uncertain", query_string=query).json["uncertain"]
    ]


def test_a_detailed_request_fills_the_queue_of_its_namespace_for_every_worker(make_client):
    request = {"text": DOUBTFUL_TEXT, "detail": True, "namespace": "clinic"}
    spans = make_client().post("/segment", json=request).json["uncertain"]
    other = make_client()
    entries = other.get("/uncertain?namespace=clinic").json["uncertain"]
    assert spans
    assert {each["text"]: each["alternatives"] for each in entries} == {
        span["text"]: span["alternatives"] for span in spans
    }
    for entry in entries:
        example = entry["example"]
        assert example["text"][example["start"] : example["end"]] == entry["text"]
    assert listed(other) == []


def test_a_lookup_request_fills_the_queue(make_client):
    with EngineServer() as engine:
        engine.always(wiki_page())
        client = make_client(**engine.settings())
        client.post("/segment", json={"text": DOUBTFUL_TEXT, "lookup": True})
    assert listed(client)


@pytest.mark.parametrize(("size", "detail"), [(1000, False), (0, True)])
def test_nothing_is_stored_by_a_plain_request_or_when_the_queue_is_off(make_client, valkey, size, detail):
    client = make_client(uncertain_queue_size=size)
    assert client.post("/segment", json={"text": DOUBTFUL_TEXT, "detail": detail}).status_code == 200
    assert valkey.client.keys() == []
    assert client.get("/uncertain").json == {"uncertain": [], "total": 0, "enabled": size > 0}


def test_the_most_frequent_come_first_in_pages(client):
    for substring, times in [("甲乙", 1), ("丙丁", 3), ("戊\0", 2), ("甲乙", 3)]:
        see(client, substring, times)
    assert listed(client) == [("甲乙", 4), ("丙丁", 3), ("戊\0", 2)]
    assert listed(client, offset=1, limit=1) == [("丙丁", 3)]
    assert client.get("/uncertain?limit=1").json["total"] == 3
    assert client.get("/uncertain?limit=0").status_code == 422


def test_unless_asked_otherwise_those_that_would_teach_most_come_first(client):
    see(client, "经济", 5, "经济发展")
    see(client, "带货", 4, "他靠带货火了")
    see(client, "货火", 3, "她也靠带货火了")
    see(client, "踩雷", 2, "杨枝甘露不踩雷")
    order = [each["text"] for each in client.get("/uncertain").json["uncertain"]]
    assert order.index("踩雷") < min(order.index("经济"), max(map(order.index, ["带货", "货火"])))
    assert [text for at in range(5) for text, _ in listed(client, "worth", offset=at, limit=1)] == order
    assert client.get("/uncertain?model=absent").json["code"] == "unknown_model"


@pytest.mark.parametrize(
    ("text", "example"),
    [
        ("前句。 😀见甲乙了，后句。", {"text": "😀见甲乙了，", "start": 2, "end": 4}),
        ("长" * 999 + "甲乙" + "长" * 999, {"text": "长" * 40 + "甲乙" + "长" * 40, "start": 40, "end": 42}),
    ],
    ids=["clause", "no punctuation"],
)
def test_the_example_is_the_latest_clause_and_is_short(client, text, example):
    see(client, "甲乙")
    see(client, "甲乙", text=text)
    assert client.get("/uncertain").json["uncertain"][0]["example"] == example


def test_a_full_queue_keeps_the_frequent_and_lets_a_new_frequent_one_in(make_client, valkey):
    client = make_client(uncertain_queue_size=4)
    for substring, times in [("常见", 100), ("旧一", 3), ("旧二", 3), ("旧三", 3)]:
        see(client, substring, times)
    for number in range(20):
        see(client, "新词")
        see(client, f"偶{number}")
    assert [text for text, _ in listed(client)][:2] == ["常见", "新词"]
    assert len(listed(client)) == valkey.client.hlen("qiefen:{ns:default}:uncertain:details") == 4


def test_the_queue_left_unfilled_longest_makes_room_for_another_namespace(make_client):
    client = make_client(uncertain_max_queues=2)
    for namespace in "abac":
        see(client, "甲乙", namespace=namespace)
    assert [len(listed(client, namespace=namespace)) for namespace in "abc"] == [1, 0, 1]


def test_entries_expire_one_by_one_and_then_nothing_is_left(make_client, valkey):
    client = make_client(uncertain_queue_ttl=1)
    see(client, "旧词", 50)
    wait_for(lambda: see(client, "新词") or [text for text, _ in listed(client)] == ["新词"])
    wait_for(lambda: not valkey.client.keys())


@pytest.mark.parametrize(
    ("correction", "left"),
    [
        ({"words": ["服", "奥司他韦", "和", "布", "地"]}, {"他们"}),
        ({"text": "服奥司他韦和布地", "spans": [[1, 5]]}, {"布地", "他们"}),
        ({"text": "服奥司他韦和布地", "spans": [[0, 1], [5, 6]]}, {"奥司", "布地", "他们"}),
        ({"corrections": [{"words": ["奥司"]}, {"words": ["他们"]}]}, {"布地"}),
        ({"words": ["奥司"], "namespace": "other"}, {"奥司", "布地", "他们"}),
    ],
)
def test_a_correction_clears_the_entries_that_it_judges(client, correction, left):
    for substring in ("奥司", "布地", "他们"):
        see(client, substring)
    assert client.post("/feedback", json=correction).status_code == 201
    assert set(dict(listed(client))) == left


def test_a_corrected_text_does_not_come_back(client):
    request = {"text": DOUBTFUL_TEXT, "detail": True}
    words = client.post("/segment", json=request).json["words"]
    assert listed(client)
    client.post("/feedback", json={"words": words})
    client.post("/segment", json=request)
    assert listed(client) == []


def test_a_dictionary_word_clears_its_entry(client):
    see(client, "奥司")
    see(client, "布地")
    client.post("/dictionary", json={"words": ["奥司"]})
    assert listed(client) == [("布地", 1)]


def test_deleting_a_namespace_deletes_its_queue_even_if_it_holds_nothing_else(client, valkey):
    see(client, "奥司", namespace="clinic")
    client.delete("/namespaces/clinic")
    assert valkey.client.keys("*clinic*") == []


def test_entries_can_be_dismissed_singly_or_all_at_once(client):
    for substring in ("奥司", "布地", "他们"):
        see(client, substring)
    assert [client.delete("/uncertain?text=奥司").json["removed"] for _ in range(2)] == [1, 0]
    assert client.delete("/uncertain?text=").status_code == 422
    assert client.delete("/uncertain").json == {"removed": 2}
    assert listed(client) == []


def test_without_redis_requests_go_on_and_the_queue_is_there_afterwards(make_client):
    with Valkey() as own:
        client = make_client(redis_url=own.url)
        see(client, "奥司")
        own.stop()
        assert client.post("/segment", json={"text": DOUBTFUL_TEXT, "detail": True}).json["uncertain"]
        assert client.get("/uncertain").status_code == 503
        own.start()
        wait_for(lambda: client.get("/uncertain").status_code == 200)
        assert listed(client) == [("奥司", 1)]

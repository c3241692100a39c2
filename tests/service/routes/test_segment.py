import pytest

import segmenters
from segmenters.registry import METHODS
from service.schemas.segment import BatchAnswer, TextAnswer
from tests.support.problems import refusal
from tests.support.valkey import free_port

TEXT = "𠮷田说：他在 Qiefen 2.0 里看到了😀中华人民共和国的乒乓球拍卖完了。"
DOUBTFUL = "碧瑶与鬼厉并肩立于狐岐山巅，噬魂棒上青光流转，伏龙鼎嗡然作响。"


def segment(client, **body):
    response = client.post("/segment", json=body)
    assert response.status_code == 200, response.json
    (BatchAnswer if "texts" in body else TextAnswer).model_validate_json(response.data, strict=True)
    return response.json


def test_a_text_is_cut_as_the_library_cuts_it(client):
    assert segment(client, text=TEXT) == {"words": segmenters.load().cut(TEXT), "model": "crf", "revision": 0}


def test_the_answer_is_unescaped_utf8(client):
    assert '["我们","今天","学习"]'.encode() in client.post("/segment", json={"text": "我们今天学习"}).data


@pytest.mark.parametrize("options", [{}, {"detail": True}, {"mode": "search"}])
def test_a_batch_gives_each_text_the_result_it_gets_alone(client, options):
    texts = [TEXT, "", " \n", DOUBTFUL, 'a\0"\\b\x1f']
    for text, result in zip(texts, segment(client, texts=texts, **options)["results"], strict=True):
        assert segment(client, text=text, **options) == result | {"model": "crf", "revision": 0}
    assert segment(client, texts=[], **options)["results"] == []


@pytest.mark.parametrize("model", METHODS)
def test_every_model_gives_the_same_words_with_and_without_detail(client, model):
    answer = segment(client, text=TEXT, model=model, detail=True)
    assert answer["model"] == model
    assert answer["words"] == [token["text"] for token in answer["tokens"]]
    assert answer["words"] == segment(client, text=TEXT, model=model)["words"]
    assert "".join(answer["words"]) == TEXT


@pytest.mark.parametrize("mode", ["default", "search"])
@pytest.mark.parametrize(
    ("unit", "codec", "width"),
    [("codepoint", "utf-32-le", 4), ("utf16", "utf-16-le", 2), ("utf8", "utf-8", 1)],
)
def test_offsets_slice_the_text_in_the_unit_asked_for(client, mode, unit, codec, width):
    text = (TEXT + DOUBTFUL) * 100
    answer = segment(client, text=text, detail=True, offsets=unit, mode=mode)
    assert len(answer["tokens"]) == len(answer["words"]) > 2000
    assert answer["uncertain"]
    data = text.encode(codec)
    for part in answer["tokens"] + answer["uncertain"]:
        assert data[part["start"] * width : part["end"] * width].decode(codec) == part["text"]


def test_an_uncertain_span_has_alternatives_that_spell_it(client):
    spans = segment(client, text=DOUBTFUL, detail=True)["uncertain"]
    assert spans
    for span in spans:
        assert len(span["alternatives"]) > 1
        assert {"".join(reading["words"]) for reading in span["alternatives"]} == {span["text"]}


def test_one_candidate_leaves_nothing_uncertain(make_client):
    assert segment(make_client(lattice_candidates=1), text=DOUBTFUL, detail=True)["uncertain"] == []


def test_search_mode_adds_inner_words_to_the_default_ones(client):
    client.post("/dictionary", json={"words": ["中华人民共和国"]})
    words = segment(client, text=TEXT, mode="search")["words"]
    assert {*segment(client, text=TEXT)["words"], "中华人民共和国", "中华", "人民", "共和国"} <= set(words)
    assert words == segment(client, text=TEXT, mode="search", detail=True)["words"]


def test_a_correction_settles_its_own_namespace_only(client):
    words = list(DOUBTFUL)
    revision = client.post("/feedback", json={"words": words, "namespace": "novel"}).json["revision"]
    answer = segment(client, text=DOUBTFUL, namespace="novel", detail=True)
    assert (answer["words"], answer["revision"], answer["uncertain"]) == (words, revision, [])
    assert {token["stage"] for token in answer["tokens"]} == {"sentence"}
    assert client.post("/segment?namespace=novel", json={"text": DOUBTFUL}).json["words"] == words
    assert segment(client, text=DOUBTFUL)["words"] != words


def test_lookup_without_an_engine_is_refused(client):
    response = client.post("/segment", json={"text": TEXT, "lookup": True})
    assert refusal(response) == (422, "no_search_engine", "lookup")
    assert "QIEFEN_SEARCH_INDEX" in response.json["detail"]


def test_a_dead_engine_leaves_the_models_answer_and_says_why(make_client):
    client = make_client(search_engine="searxng", search_url=f"http://127.0.0.1:{free_port()}")
    answer = segment(client, text=DOUBTFUL, lookup=True)
    assert (answer["words"], answer["degraded"]) == (segmenters.load().cut(DOUBTFUL), ["lookup"])
    assert answer["lookup_error"]


def test_only_detailed_requests_that_allow_it_fill_the_queue(client):
    segment(client, text=DOUBTFUL)
    segment(client, text=DOUBTFUL, detail=True, record=False)
    assert client.get("/uncertain").json["total"] == 0
    segment(client, text=DOUBTFUL, detail=True)
    assert client.get("/uncertain").json["total"] > 0


def test_without_redis_the_answer_is_marked_degraded(make_client, tmp_path):
    client = make_client(redis_url=f"unix://{tmp_path}/absent")
    answer = segment(client, text=DOUBTFUL, detail=True)
    assert (answer["words"], answer["degraded"]) == (segmenters.load().cut(DOUBTFUL), ["store"])
    assert client.get("/readyz").json == {"status": "degraded"}
    assert client.get("/healthz").json == {"status": "ok"}
    assert b"qiefen_store_up 0.0" in client.get("/metrics").data


def test_plain_text_takes_its_options_from_the_query(client):
    response = client.post("/segment?detail=true&offsets=utf8", data=TEXT, content_type="text/plain")
    assert response.json == segment(client, text=TEXT, detail=True, offsets="utf8")


def test_the_query_may_add_to_a_json_body_but_not_contradict_it(client):
    assert "tokens" in client.post("/segment?detail=true", json={"text": TEXT}).json
    for field, value in {"mode": "search", "namespace": "other"}.items():
        response = client.post(f"/segment?{field}={value}", json={"text": TEXT, field: "default"})
        assert refusal(response) == (422, "invalid_field", field)


def test_a_million_characters_are_within_the_limit(client):
    text = "我们今天学习中文。" * 111_112
    assert "".join(segment(client, text=text)["words"]) == text


def test_limits_are_exact_and_named(make_client):
    client = make_client(max_text_length=6, max_batch_size=3)
    segment(client, texts=["😀好", "你好", "你好"])
    for body, expected, limit in [
        ({"text": "好" * 7}, (413, "text_too_long", "text"), 6),
        ({"texts": ["好" * 4, "好" * 3]}, (413, "text_too_long", "texts"), 6),
        ({"texts": [""] * 4}, (413, "batch_too_large", "texts"), 3),
    ]:
        response = client.post("/segment", json=body)
        assert refusal(response) == expected
        assert f"limit of {limit}" in response.json["detail"]

"""`lookup: true`, from request to answer."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from segmenters.lookup import TextIndex
from tests.support.engine import DOUBTFUL_TEXT, Answer, EngineServer, wiki_page

REQUEST = {"text": DOUBTFUL_TEXT, "lookup": True}


def ask(client, **others):
    response = client.post("/segment", json=REQUEST | others)
    assert response.status_code == 200
    return response.json


@pytest.fixture
def index(tmp_path):
    """Each three characters of the text, in several other contexts."""
    pieces = [DOUBTFUL_TEXT[start : start + 3] for start in range(len(DOUBTFUL_TEXT))]
    lines = [f"{left}{piece}{right}" for piece in pieces for left, right in ("的是", "和在", "（）")]
    TextIndex.build([DOUBTFUL_TEXT, *lines]).save(tmp_path / "index")
    return tmp_path / "index"


def test_lookup_without_an_engine_is_refused(client):
    response = client.post("/segment", json=REQUEST)
    assert response.status_code == 422
    assert (response.json["code"], response.json["field"]) == ("no_search_engine", "lookup")


def test_the_engine_is_called_only_for_lookup_and_only_at_the_operators_address(engine, make_client):
    client = make_client(**engine.settings())
    ask(client, lookup=False, detail=True)
    assert client.post("/segment", json=REQUEST | {"search_url": engine.url}).status_code == 422
    assert engine.calls == []


def test_the_local_index_decides_words(make_client, index):
    answer = ask(make_client(search_index=index, lookup_timeout=60), detail=True)
    assert "degraded" not in answer
    assert "".join(answer["words"]) == DOUBTFUL_TEXT
    assert "lookup" in {token["stage"] for token in answer["tokens"]}


@pytest.mark.parametrize(
    ("limit", "words"),
    [({"lookup_timeout": 1e-9}, "LOOKUP_TIMEOUT"), ({"lookup_max_queries": 1}, "MAX_QUERIES")],
)
def test_the_local_index_is_held_to_the_deadline_and_the_cap(make_client, index, limit, words):
    answer = ask(make_client(search_index=index, **{"lookup_timeout": 60, **limit}))
    assert answer["degraded"] == ["lookup"]
    assert words in answer["lookup_error"]


def test_a_remote_engines_snippets_change_the_words(engine, make_client):
    client = make_client(**engine.settings(lookup_strategy="frequency"))
    before, after = ask(client, lookup=False)["words"], ask(client)["words"]
    # The engine marks each whole query as one word.
    joined = set(after) - set(before)
    assert joined and joined <= set(engine.queries)
    assert "".join(after) == DOUBTFUL_TEXT


def test_an_engine_that_finds_nothing_leaves_the_models_answer_and_is_no_fault(engine, make_client):
    engine.always(wiki_page())
    client = make_client(**engine.settings())
    assert ask(client) == ask(client, lookup=False)
    assert engine.calls


@pytest.mark.parametrize("kind", ["elasticsearch", "searxng", "mediawiki"])
@pytest.mark.parametrize(
    "answer",
    [
        Answer(status=502),
        Answer(b"<html>Log in</html>"),
        Answer({}),
        Answer({"hits": {"hits": [7]}, "results": [{"content": 7}], "query": {"search": None}}),
        Answer(b"[" * 100_000),
        Answer(b"\xff\xfe", headers={"Content-Encoding": "gzip"}),
        Answer(b'{"results"', headers={"Content-Length": "99"}),
        Answer(b"not HTTP\r\n", status=None),
        Answer(b"", status=None),
    ],
    ids=["502", "html", "no results", "wrong types", "deep", "bad gzip", "cut short", "not http", "hang-up"],
)
def test_nonsense_leaves_the_models_answer_and_trips_the_breaker(engine, make_client, kind, answer):
    engine.always(answer)
    client = make_client(**engine.settings(kind, lookup_concurrency=1))
    plain = ask(client, lookup=False)["words"]
    for _ in range(4):
        answer = ask(client)
        assert (answer["words"], answer["degraded"]) == (plain, ["lookup"])
    assert len(engine.calls) == 3


def test_a_dead_or_hung_engine_leaves_the_models_answer(engine, make_client):
    with EngineServer() as dead:
        pass
    engine.gate.clear()
    for settings in (dead.settings(), engine.settings(lookup_timeout=0.2)):
        client = make_client(**settings)
        answer = ask(client)
        assert (answer["words"], answer["degraded"]) == (ask(client, lookup=False)["words"], ["lookup"])
        assert "127.0.0.1" not in answer["lookup_error"]


def test_the_answer_says_that_searxng_needs_json_enabled(engine, make_client):
    engine.always(Answer(status=403))
    assert "JSON is enabled" in ask(make_client(**engine.settings("searxng")))["lookup_error"]


def test_real_workers_fetch_each_substring_once_and_then_make_no_call(engine, serve):
    server = serve(**engine.settings())
    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(lambda _: server.post("/segment", json=REQUEST).json(), range(6)))
    fetched = engine.queries
    assert len(fetched) == len(set(fetched)) > 2
    answers += [server.post("/segment", json=REQUEST).json() for _ in range(6)]
    assert engine.queries == fetched
    assert answers == [answers[0]] * 12 and "degraded" not in answers[0]
    metrics = server.get("/metrics").text
    assert f'qiefen_lookup_queries_total{{outcome="cached"}} {11 * len(fetched)}.0' in metrics
    assert not any(query in server.log() for query in fetched)

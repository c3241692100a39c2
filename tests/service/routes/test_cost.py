"""A request's cost follows its own size: not the namespace's, and not its square on repetitive text.

Cost is counted as lines of Python run and bytes held, so a busy machine cannot change it. Neither sees the
loops of a kernel, which `python -m benchmarks.http_isolation` times.
"""

import gc
import sys
import threading
import tracemalloc
from typing import NamedTuple

import pytest

from service.app import BLUEPRINTS, create_app
from service.context import EXTENSION
from service.routing import operations
from service.settings import Settings
from tests.support.valkey import REDIS_TIMEOUT, Valkey

TEXT = "你好，云杉堡的王小明在北京大学学习。"
ON_TEXT = [
    ("/segment", {}),
    ("/segment", {"mode": "coarse", "tags": True}),
    ("/segment", {"mode": "search", "detail": True, "record": False}),
    ("/segment", {"lookup": "text", "stopwords": ["哈哈哈", "你好"]}),
    ("/entities", {}),
    ("/keywords", {}),
    ("/keywords", {"method": "textrank"}),
    ("/discover", {}),
    ("/terms", {"engine": "sqlite"}),
    ("/terms", {"engine": "postgres", "query": True, "exact": True}),
    ("/suggest", {}),
    ("/changes", {}),
]
SMALL_REQUESTS = [
    *(("POST", path, {"text": TEXT, **options}) for path, options in ON_TEXT),
    ("POST", "/models/crf/evaluate", {"corpus": "你好 世界", "corrections": True}),
    ("POST", "/feedback", {"words": ["你", "好"], "dry_run": True, "compare": [TEXT]}),
    ("POST", "/feedback", {"words": ["再", "来"]}),
    ("GET", "/feedback?limit=2", None),
    ("POST", "/dictionary", {"hints": ["云杉堡"]}),
    ("DELETE", "/dictionary", {"hints": ["云杉堡"]}),
    ("GET", "/dictionary?limit=2", None),
    ("GET", "/dictionary?limit=2&prefix=哈&cursor=哈哈", None),
    ("HEAD", "/dictionary/ik", None),
    ("GET", "/uncertain", None),
    ("DELETE", "/uncertain", {"texts": ["你好"]}),
]
#: These give or learn again all that a namespace holds, or delete it, so it is their size.
WHOLE = {
    "GET /dictionary/export",
    "GET /feedback/export",
    "GET /namespaces/<namespace>/pipeline",
    "DELETE /feedback/<id>",
    "DELETE /namespaces/<namespace>",
}


class Cost(NamedTuple):
    lines: int
    peak: int


def cost(request):
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    earlier = sys.gettrace()
    gc.collect()  # empties Python's free lists, whose reuse tracemalloc does not see
    tracemalloc.start()
    threading.settrace(count)
    sys.settrace(count)
    try:
        answer = request()
    finally:
        sys.settrace(earlier)
        threading.settrace(earlier)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    assert answer.status_code < 300, answer.text
    return Cost(lines, peak)


def invented(number):
    return chr(0x5000 + number % 997) + chr(0x6000 + number // 997) + "坊"


@pytest.fixture(scope="module")
def client():
    with Valkey() as server:
        app = create_app(Settings(redis_url=server.url, redis_timeout=REDIS_TIMEOUT, relearn_wait=60))
        client = app.test_client()
        for namespace, entries, corrections in (("tiny", 10, 5), ("huge", 50_000, 2000)):
            hints = [*map(invented, range(entries)), *("哈" * length for length in range(2, 101))]
            corpus = "".join(f"{invented(number)} 开业 了\n" for number in range(corrections))
            assert client.post("/dictionary", json={"hints": hints, "namespace": namespace}).json["changed"]
            assert client.post(
                f"/feedback?namespace={namespace}", data=corpus, content_type="text/plain"
            ).json["ids"]
        yield client
        app.extensions[EXTENSION].close()


def test_every_route_that_reads_a_namespace_is_counted():
    counted = {f"{method} {path.split('?')[0]}" for method, path, _ in SMALL_REQUESTS}
    counted |= {"GET /dictionary/ik", "POST /models/<name>/evaluate"}
    taking = {
        f"{operation.method} {operation.path}"
        for _, operation in operations(BLUEPRINTS)
        if "namespace" in operation.handler.__annotations__
    }
    # Training is a job, and runs in a process of its own.
    assert taking - counted == WHOLE | {"POST /models"}


@pytest.mark.parametrize(("method", "path", "body"), SMALL_REQUESTS)
def test_a_small_request_costs_no_more_in_a_huge_namespace(client, method, path, body):
    def cost_in(namespace):
        url = f"{path}{'&' if '?' in path else '?'}namespace={namespace}"
        # The first request makes the worker's copy, and a table may double at any one.
        client.open(url, method=method, json=body)
        costs = []
        for _ in range(2):
            # Each request meets a namespace that has just changed, and a write has something to do.
            if method != "HEAD":
                change = {"hints": ["云杉堡"], "namespace": namespace}
                for each in ("POST", "DELETE") if method == "POST" else ("DELETE", "POST"):
                    client.open("/dictionary", method=each, json=change)
            costs.append(cost(lambda: client.open(url, method=method, json=body)))
        return Cost(*map(min, zip(*costs, strict=True)))

    tiny, huge = cost_in("tiny"), cost_in("huge")
    assert huge.lines < 1.5 * tiny.lines + 1000
    allowed = 100_000
    if body and body.get("dry_run"):
        # It copies the learned tables in one block, and test_budget.py checks that such copies take turns.
        context = client.application.extensions[EXTENSION]
        with context.namespaces.view("huge", context.models.get(None)).state() as state:
            allowed += state.learner.nbytes
    assert huge.peak < 1.5 * tiny.peak + allowed


def test_a_change_beside_a_slow_reader_does_not_build_the_dictionary_again(client):
    context = client.application.extensions[EXTENSION]

    def cost_in(namespace):
        with context.namespaces.view(namespace, context.models.get(None)).state() as before:
            client.post(
                "/dictionary", json={"words": [{"word": "白桦岭的", "tag": "ns"}], "namespace": namespace}
            )
            found = cost(lambda: client.post("/segment", json={"text": TEXT, "namespace": namespace}))
            with context.namespaces.view(namespace, context.models.get(None)).state() as after:
                assert set(after.dictionary.entries()) - set(before.dictionary.entries()) == {
                    ("白桦岭的", "word", "ns")
                }
                assert len(after.dictionary) == len(before.dictionary) + 1
        text = f"白桦岭的{invented(3)}"
        assert client.post("/segment", json={"text": text, "namespace": namespace}).json["words"] == [
            text[:4],
            text[4:],
        ]
        return found

    assert cost_in("huge").lines < 2 * cost_in("tiny").lines


@pytest.mark.parametrize("unit", ["哈", "哈哈，", "王小明"])
@pytest.mark.parametrize(("path", "options"), ON_TEXT)
def test_four_times_as_much_repetitive_text_costs_about_four_times_as_much(client, path, options, unit):
    def request(length):
        return client.post(path, json={"text": unit * (length // len(unit)), "namespace": "huge", **options})

    request(100)
    short, long = cost(lambda: request(300)), cost(lambda: request(1200))
    assert long.lines < 6 * short.lines
    assert long.peak < 6 * short.peak


@pytest.mark.parametrize(("path", "options"), ON_TEXT)
def test_nested_hints_do_not_multiply_the_cost_of_repetitive_text(client, path, options):
    def cost_of(text):
        return cost(lambda: client.post(path, json={"text": text[:1000], "namespace": "huge", **options}))

    ordinary, repetitive = cost_of(TEXT * 100), cost_of("哈" * 1000)
    assert repetitive.lines < 5 * ordinary.lines
    assert repetitive.peak < 5 * ordinary.peak


def test_a_list_of_stop_words_is_paid_for_once_and_not_for_each_text(client):
    def request(path, texts, count):
        stopwords = list(map(invented, range(count)))
        body = {"texts": ["你好"] * texts, "stopwords": stopwords}
        client.post(path, json=body)
        return cost(lambda: client.post(path, json=body))

    for path in ("/segment", "/keywords"):
        assert (
            request(path, 100, 10_000).lines
            < request(path, 1, 10_000).lines + 2 * request(path, 100, 1).lines
        )


@pytest.mark.parametrize("path", ["/dictionary/export", "/feedback/export"])
def test_an_export_holds_little_more_than_its_answer(client, path):
    size = len(client.get(f"{path}?namespace=huge").data)
    assert cost(lambda: client.get(f"{path}?namespace=huge")).peak < 5 * size + 2_000_000

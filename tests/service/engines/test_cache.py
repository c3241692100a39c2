"""What workers share: snippets, single fetches, and the limits on calls."""

import time
from concurrent.futures import ThreadPoolExecutor

from service.store.servers.connection import connect
from service.store.transient.snippets import SnippetCache
from tests.support.engine import DOUBTFUL_TEXT, wiki_page
from tests.support.topologies import cluster
from tests.support.valkey import Valkey, wait_for

QUERIES = [f"词{number}" for number in range(12)]


def bulky(call, snippets=10):
    """About 1.5 KB for each snippet."""
    return wiki_page(*(f"{number}{'长' * 490}" for number in range(snippets)))


def test_one_workers_snippets_serve_another(engine, make_lookup):
    first = make_lookup().snippets(QUERIES)
    assert make_lookup().snippets(QUERIES) == first
    assert first.snippets["词1"][0].highlights == ((2, 4),)
    assert sorted(engine.queries) == sorted(QUERIES)


def test_an_empty_result_is_cached(engine, make_lookup):
    engine.always(wiki_page())
    assert [make_lookup().snippets(["甲"]) for _ in range(2)] == [({"甲": []}, None)] * 2
    assert engine.queries == ["甲"]


def test_another_engine_has_other_snippets(engine, make_lookup):
    for path in ("a", "b"):
        make_lookup(search_url=f"{engine.url}/{path}").snippets(["甲"])
    assert engine.queries == ["甲", "甲"]


def test_snippets_expire_even_while_others_are_added(engine, make_lookup, valkey):
    make_lookup().snippets(["乙"])
    brief = make_lookup(lookup_cache_ttl=1)
    wait_for(lambda: brief.snippets(["甲", "乙"]) and engine.queries.count("甲") == 2)
    assert engine.queries.count("乙") == 1
    assert -1 not in [valkey.client.pttl(key) for key in valkey.client.scan_iter()]


def test_a_full_cache_drops_its_oldest_snippets(engine, make_lookup, valkey):
    engine.respond = bulky
    lookup = make_lookup(lookup_cache_mb=0.05)
    for query in QUERIES:
        assert lookup.snippets([query]).fault is None
    assert 30_000 < sum(map(len, valkey.client.hvals("qiefen:{lookup}:snippets"))) < 0.05 * 2**20
    lookup.snippets([QUERIES[0], QUERIES[-1]])
    assert engine.queries == [*QUERIES, QUERIES[0]]


def test_snippets_too_large_to_cache_are_still_used(engine, make_lookup):
    engine.respond = bulky
    assert len(make_lookup(lookup_cache_mb=0.001).snippets(["甲"]).snippets["甲"]) == 10


def test_the_cache_never_makes_redis_evict_a_correction(engine, make_lookup, make_client):
    engine.always(bulky(None, snippets=80))
    with Valkey("maxmemory 4mb", "maxmemory-policy allkeys-lru") as small:
        client = make_client(redis_url=small.url)
        assert client.post("/feedback", json={"words": ["奥司", "他韦"]}).status_code == 201
        lookup = make_lookup(redis_url=small.url)
        assert lookup.snippets([f"词{number}" for number in range(50)]).fault is None
        assert small.client.info("stats")["evicted_keys"] == 0
        assert client.get("/feedback").json["total"] == 1


def test_concurrent_askers_share_one_fetch(engine, make_lookup, valkey):
    def polls():
        return valkey.client.info("commandstats").get("cmdstat_zremrangebyscore", {}).get("calls", 0)

    workers = [make_lookup() for _ in range(4)]
    before = polls()
    engine.gate.clear()
    with ThreadPoolExecutor(8) as pool:
        answers = pool.map(lambda worker: worker.snippets(["甲"]), workers * 2)
        wait_for(lambda: polls() > before + 40)
        engine.gate.set()
        assert [(len(found["甲"]), fault) for found, fault in answers] == [(1, None)] * 8
    assert engine.queries == ["甲"]


def test_the_claim_of_a_worker_that_died_passes_to_another(valkey):
    cache = SnippetCache(connect(valkey.url), "engine", ttl=60, most_bytes=1000, most_claims=4, pause=60)
    [abandoned] = cache.poll(["甲"], lease=0.05).claims
    wait_for(lambda: cache.poll(["甲"], lease=600).claims)
    cache.release(abandoned)
    assert cache.poll(["甲"], lease=600).claims == []


def test_calls_run_concurrently_up_to_a_limit_that_workers_share(engine, make_lookup):
    workers = [make_lookup(lookup_concurrency=3) for _ in range(2)]
    engine.gate.clear()
    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(lambda worker, part: worker.snippets(part), workers, (QUERIES[:6], QUERIES[6:]))
        wait_for(lambda: len(engine.calls) >= 3)
        time.sleep(0.2)
        in_flight = len(engine.calls)
        engine.gate.set()
        assert [fault for _, fault in answers] == [None, None]
    assert in_flight == 3


def test_workers_share_the_rate_limit(engine, make_lookup):
    assert make_lookup(lookup_rate=0.001).snippets(["甲"]).fault is None
    found, fault = make_lookup(lookup_rate=0.001).snippets(["甲", *QUERIES])
    assert list(found) == engine.queries == ["甲"]
    assert "QIEFEN_LOOKUP_RATE" in fault


def test_calls_wait_for_the_rate_limit_when_there_is_time(engine, make_lookup):
    began = time.monotonic()
    assert make_lookup(lookup_rate=8).snippets(QUERIES).fault is None
    # Eight go at once, and the other four an eighth of a second apart.
    assert engine.calls[-1].at - began > 0.45


def test_each_page_counts_against_the_rate_limit(engine, make_lookup):
    engine.always(wiki_page("甲", **{"continue": {"sroffset": 1}}))
    assert len(make_lookup(lookup_rate=0.001).snippets(["甲"]).snippets["甲"]) == 1
    assert len(engine.calls) == 1


def test_the_cap_keeps_the_first_queries_and_says_so(engine, make_lookup):
    found, fault = make_lookup(lookup_max_queries=2).snippets(QUERIES)
    assert sorted(found) == sorted(engine.queries) == QUERIES[:2]
    assert "only 2 of 12" in fault


def test_lookup_and_the_queue_work_on_a_cluster(engine, make_client):
    with cluster() as servers:
        client = make_client(redis_url=servers.url, **engine.settings(uncertain_max_queues=1))
        engine.always(wiki_page())
        for namespace in "ab":
            request = {"text": DOUBTFUL_TEXT, "lookup": True, "namespace": namespace}
            assert "degraded" not in client.post("/segment", json=request).json
        assert len(engine.queries) == len(set(engine.queries)) > 0
        totals = [client.get(f"/uncertain?namespace={namespace}").json["total"] for namespace in "ab"]
        assert totals[0] == 0 < totals[1]

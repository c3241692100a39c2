"""Engines that are slow, dead or overloaded, and the breaker that they trip."""

import gzip
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from service.engines.base import EngineError
from service.engines.mediawiki import MediaWiki
from service.engines.settings import LookupSettings
from service.engines.transport import LARGEST_REPLY, seconds_to_wait
from tests.support.engine import Answer, wiki_echo
from tests.support.valkey import Valkey, wait_for

QUERIES = [f"词{number}" for number in range(12)]


def pause_seconds(valkey):
    keys = valkey.client.keys("*:pause")
    return valkey.client.ttl(keys[0]) if keys else 0


def trickle(engine, start):
    """A byte at a time, until the test ends by opening the gate."""
    engine.gate.clear()
    yield start
    while not engine.gate.wait(0.02):
        yield b" "


def test_three_failures_in_a_row_stop_every_workers_calls_but_not_the_cache(engine, make_lookup):
    make_lookup().snippets(["甲"])
    engine.always(Answer(status=500))
    assert make_lookup(lookup_concurrency=1).snippets(QUERIES) == ({}, "MediaWiki answered 500")
    found, fault = make_lookup().snippets(["甲", "乙"])
    assert (list(found), fault) == (["甲"], "MediaWiki answered 500")
    assert make_lookup().snippets(["甲"]).fault is None
    assert engine.queries == ["甲", *QUERIES[:3]]


def test_failures_between_successes_do_not_trip_the_breaker(engine, make_lookup):
    engine.respond = lambda call: wiki_echo(call) if len(engine.calls) % 3 == 0 else Answer(status=500)
    assert list(make_lookup(lookup_concurrency=1).snippets(QUERIES).snippets) == QUERIES[2::3]


def test_after_the_pause_one_call_tries_the_engine_and_then_all_go_on(engine, make_lookup, valkey):
    engine.always(Answer(status=500))
    make_lookup(lookup_concurrency=1, lookup_pause=0.05).snippets(QUERIES[:3])
    wait_for(lambda: not valkey.client.keys("*:pause"))
    engine.respond = wiki_echo
    engine.gate.clear()
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(make_lookup().snippets, QUERIES)
        wait_for(lambda: len(engine.calls) > 3)
        time.sleep(0.2)
        trials = len(engine.calls) - 3
        engine.gate.set()
        assert (trials, answer.result().fault) == (1, None)


@pytest.mark.parametrize(
    ("answer", "seconds"),
    [
        (Answer(status=429, headers={"Retry-After": "3000"}), 3000),
        (Answer(status=503, headers={"Retry-After": "200"}), 200),
        (Answer({"error": {"code": "maxlag"}}, headers={"Retry-After": "200"}), 200),
        (Answer(status=429), 600),
        (Answer({"error": {"code": "ratelimited"}}), 600),
    ],
)
def test_an_engine_that_asks_for_a_rest_gets_it_at_once(engine, make_lookup, valkey, answer, seconds):
    engine.always(answer)
    assert make_lookup().snippets(["甲"]).fault
    assert make_lookup().snippets(["乙"]).fault
    assert engine.queries == ["甲"]
    assert seconds - 60 < pause_seconds(valkey) <= seconds


def test_retry_after_is_read_as_seconds_or_a_date_and_bounded():
    in_an_hour = format_datetime(datetime.now(UTC) + timedelta(hours=1), usegmt=True)
    assert 3500 < seconds_to_wait(in_an_hour) <= 3600
    headers = ["7", "9" * 400, "Thu, 01 Jan 1970 00:00:00 GMT", "soon", "-1", ""]
    assert list(map(seconds_to_wait, headers)) == [7, 86_400, 1, None, None, None]


def test_a_hung_engine_is_left_at_the_deadline_and_trips_the_breaker(engine, make_lookup, valkey):
    engine.gate.clear()
    lookup = make_lookup(lookup_timeout=0.3)
    found, fault = lookup.snippets(QUERIES)
    assert found == {} and "within" in fault
    wait_for(lambda: lookup.snippets(QUERIES) and pause_seconds(valkey))
    assert "did not answer within 0.3 s" in lookup.snippets(QUERIES).fault


def test_headers_that_never_end_trip_the_breaker(engine, make_lookup, valkey):
    def endless_header():
        yield b"HTTP/1.1 200 OK\r\nX-Slow: "
        while not done:
            time.sleep(0.02)
            yield b"x"

    done = False
    engine.respond = lambda call: Answer(endless_header(), status=None)
    lookup = make_lookup(lookup_timeout=0.2)
    try:
        wait_for(lambda: lookup.snippets(QUERIES).fault and pause_seconds(valkey))
    finally:
        done = True


def test_a_body_that_never_ends_is_given_up(engine):
    engine.always(Answer(trickle(engine, b"{")))
    with pytest.raises(EngineError, match="did not answer within"):
        MediaWiki(LookupSettings(**engine.settings(lookup_timeout=0.3))).search("甲")


def test_a_body_that_unpacks_to_too_much_is_given_up(engine, make_lookup):
    engine.always(Answer(gzip.compress(b" " * 2 * LARGEST_REPLY, 1), headers={"Content-Encoding": "gzip"}))
    assert "more than 8 MB" in make_lookup().snippets(["甲"]).fault


def test_a_redirect_is_not_followed(engine, make_lookup):
    engine.always(Answer(status=307, headers={"Location": f"{engine.url}/elsewhere"}))
    assert "redirects are not followed" in make_lookup().snippets(["甲"]).fault
    assert len(engine.calls) == 1


def test_without_redis_the_engine_is_not_called_unmetered(engine, make_lookup):
    with Valkey() as own:
        lookup = make_lookup(redis_url=own.url)
        own.stop()
        assert "Redis" in lookup.snippets(["甲"]).fault
        assert engine.calls == []
        own.start()
        wait_for(lambda: lookup.snippets(["甲"]).fault is None)


def test_a_call_that_cannot_be_made_is_not_reported_as_a_timeout(engine, make_lookup, monkeypatch):
    # The library writes a proxy's password in Latin-1, and raises no error of its own if it cannot.
    monkeypatch.delenv("no_proxy")
    monkeypatch.delenv("NO_PROXY", raising=False)
    monkeypatch.setenv("http_proxy", engine.url.replace("//", "//user:密码@"))
    fault = make_lookup(lookup_timeout=5).snippets(["甲"]).fault
    assert fault == "the search failed (UnicodeEncodeError)"

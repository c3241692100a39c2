import json

import pytest

from service.store.errors import StoredFormatError, StoreError, StoreUnavailable
from service.store.servers import startup
from service.store.servers.script import Script
from service.store.servers.startup import FORMAT_KEY, check_store
from tests.support.corrections import ODD_TEXT, ODD_WORDS, expected, sentences
from tests.support.valkey import wait_for

LESSON = sentences(12)


def recovered(worker):
    wait_for(lambda: not worker.view().degraded)
    return worker


@pytest.mark.parametrize(("fault", "cure"), [("stop", "start"), ("kill", "start"), ("freeze", "thaw")])
def test_segmentation_goes_on_from_the_last_known_state_and_recovers(new_worker, own_valkey, fault, cure):
    new_worker(own_valkey.url).correct(*LESSON)
    worker = recovered(new_worker(own_valkey.url, redis_timeout=1))
    getattr(own_valkey, fault)()

    view, words = worker.answer()
    assert (view.degraded, view.revision, words) == (True, 1, expected(LESSON))
    view, words = worker.answer(namespace="never-seen")
    assert (view.degraded, view.revision, words) == (True, 0, expected([]))
    with pytest.raises(StoreUnavailable):
        worker.correct(ODD_WORDS)
    assert not worker.store.is_available()

    getattr(own_valkey, cure)()
    assert recovered(worker).logged() == LESSON
    new_worker(own_valkey.url).correct(ODD_WORDS)
    assert recovered(worker).cut([ODD_TEXT]) == [ODD_WORDS]


def test_only_one_request_waits_for_a_frozen_server(new_worker, own_valkey):
    worker = recovered(new_worker(own_valkey.url, redis_timeout=0.5))
    own_valkey.freeze()
    assert worker.view().degraded
    attempts = []
    for _ in range(100):
        with pytest.raises(StoreUnavailable):
            worker.store.call("tag", attempts.append)
    assert attempts == []


def test_a_worker_that_starts_without_redis_finds_it_later(new_worker, own_valkey):
    new_worker(own_valkey.url).correct(*LESSON)
    own_valkey.stop()
    worker = new_worker(own_valkey.url)
    assert worker.view().degraded
    own_valkey.start()
    assert recovered(worker).cut() == expected(LESSON)


def test_a_restart_between_two_requests_goes_unnoticed(new_worker, own_valkey):
    worker = new_worker(own_valkey.url)
    worker.correct(*LESSON)
    own_valkey.kill()
    own_valkey.start()
    assert worker.cut() == expected(LESSON)
    assert worker.correct(ODD_WORDS).revision == 2


@pytest.mark.parametrize("written_since", [0, 1, 3])
def test_workers_forget_what_an_emptied_server_forgot(new_worker, own_valkey, written_since):
    stale = new_worker(own_valkey.url)
    stale.correct(*LESSON)
    stale.namespaces.change_words("default", {"了在": True})
    own_valkey.restart_empty()
    others = sentences(written_since, seed=1)
    for words in others:
        new_worker(own_valkey.url).correct(words)
    assert stale.cut() == expected(others)
    assert stale.namespaces.word_page("default", "", 10).entries == []


@pytest.mark.parametrize("written_since", [0, 2, 5])
def test_workers_follow_a_server_restored_to_an_earlier_revision(new_worker, own_valkey, written_since):
    """With 2, the revision number comes back to the one the worker has, with other corrections."""
    stale = new_worker(own_valkey.url)
    stale.correct(*LESSON[:6])
    own_valkey.save_copy()
    stale.correct(LESSON[6])
    stale.namespaces.change_words("default", {"我们": False, "他们": False})
    assert stale.view().revision == 3
    own_valkey.restart_from_copy()
    others = sentences(written_since, seed=1)
    for words in others:
        new_worker(own_valkey.url).correct(words)
    assert stale.cut() == expected(LESSON[:6] + others)
    assert stale.view().revision == 1 + written_since


def test_a_full_server_refuses_writes_whole_and_still_serves(new_worker, own_valkey):
    worker = new_worker(own_valkey.url)
    worker.correct(*LESSON)
    own_valkey.client.config_set("maxmemory", 1)
    with pytest.raises(StoreUnavailable, match="maxmemory"):
        worker.correct(ODD_WORDS, key="k")
    with pytest.raises(StoreUnavailable, match="maxmemory"):
        worker.namespaces.change_words("default", {"词语": True})
    assert "maxmemory" in worker.store.fault()
    assert worker.logged() == LESSON
    assert new_worker(own_valkey.url).cut(model="md") == expected(LESSON, model="md")
    assert worker.namespaces.delete("default")


@pytest.mark.parametrize(
    ("head", "message"),
    [(json.dumps({"format": 3}), "'default' has stored format 3.*upgrade"), ("{", "'default' is damaged")],
)
def test_a_namespace_that_cannot_be_read_is_refused_by_name_and_left_alone(worker, valkey, head, message):
    [mark] = worker.correct(ODD_WORDS).ids
    valkey.client.set("qiefen:{ns:default}:head", head)
    before = {key: valkey.client.dump(key) for key in valkey.client.scan_iter()}
    for action in (
        worker.view,
        worker.logged,
        lambda: worker.correct(ODD_WORDS),
        lambda: worker.undo(mark),
        lambda: worker.namespaces.change_words("default", {"词语": True}),
        lambda: worker.namespaces.delete("default"),
    ):
        with pytest.raises(StoredFormatError, match=message):
            action()
    assert {key: valkey.client.dump(key) for key in valkey.client.scan_iter()} == before


def test_a_store_of_a_newer_format_is_refused_at_start(worker, valkey):
    check_store(worker.store)
    assert valkey.client.incrby(FORMAT_KEY, 2) == 3
    with pytest.raises(StoredFormatError, match="stored format 3, but this release reads up to 2"):
        check_store(worker.store)


@pytest.mark.parametrize(
    ("config", "warning"),
    [
        ({}, None),
        ({"maxmemory-policy": "allkeys-lru"}, "may evict corrections"),
        ({"maxmemory-policy": "volatile-lru", "maxmemory": "1gb"}, "may evict idempotency keys"),
        ({"appendonly": "no"}, "set appendonly yes"),
        ({"appendfsync": "everysec"}, "appendfsync is everysec"),
        ({"no-appendfsync-on-rewrite": "yes"}, "no-appendfsync-on-rewrite"),
    ],
)
def test_settings_that_could_lose_corrections_are_warned_of(new_worker, own_valkey, config, warning):
    for name, value in ({"appendfsync": "always"} | config).items():
        own_valkey.client.config_set(name, value)
    warnings = check_store(new_worker(own_valkey.url).store)
    assert [warning in each for each in warnings] == [True] * bool(warning)


def test_a_server_that_refuses_undeclared_keys_is_refused_at_start(worker, monkeypatch):
    # Valkey cannot be made to refuse them, so the script gives the answer that Dragonfly documents.
    refusal = Script("return redis.error_reply('ERR script tried accessing undeclared key')")
    monkeypatch.setattr(startup, "_USE_AN_UNDECLARED_KEY", refusal)
    with pytest.raises(StoreError, match="allow-undeclared-keys"):
        check_store(worker.store)


def test_a_server_that_hides_its_settings_is_warned_of(new_worker, own_valkey):
    own_valkey.client.execute_command("ACL", "SETUSER", "default", "-config", "-cluster")
    [warning] = check_store(new_worker(own_valkey.url).store)
    assert "appendfsync was not checked" in warning

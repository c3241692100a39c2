from urllib.parse import quote

import pytest
from redis.crc import key_slot

from service.store.archive.backup import write_backup
from service.store.archive.restore import Backup
from service.store.errors import StoreError, StoreUnavailable
from service.store.servers.connection import connect
from service.store.servers.url import RedisUrl
from service.store.transient.ratelimit import RateLimiter
from tests.support.corrections import ODD_TEXT, ODD_WORDS, expected, sentences
from tests.support.topologies import cluster, moving_slot, sentinel_set, tls_server
from tests.support.valkey import Valkey, eventually, wait_for


def test_a_url_names_hosts_master_database_and_passwords():
    url = RedisUrl.parse("rediss+sentinel://me:p%40ss@a:1,[::1]:2,c/main/3?sentinel_password=other")
    assert (url.addresses, url.master) == ((("a", 1), ("::1", 2), ("c", 26379)), "main")
    assert (url.options["username"], url.options["password"], url.options["db"]) == ("me", "p@ss", 3)
    assert url.sentinel_options["password"] == "other"
    assert "p@ss" not in repr(url)


@pytest.mark.parametrize(
    "url",
    [
        "localhost:6379",
        "http://:secret@localhost",
        "redis://:secret@localhost:port",
        "redis://:secret/1@localhost",
        "redis://:secret@localhost/zero",
        "redis://:secret@localhost?colour=red",
        "redis+sentinel://:secret@localhost",
        "unix://",
    ],
)
def test_a_bad_url_is_refused_without_its_password(url):
    with pytest.raises(StoreError, match="redis://HOST:PORT/DB") as refusal:
        connect(url)
    assert "secret" not in str(refusal.value)


def test_tls_and_a_password_are_used_and_checked(new_worker, tmp_path):
    with tls_server(tmp_path, password="p@ss/word") as server:
        address = f"127.0.0.1:{server.port}/2"
        url = f"rediss://:{quote('p@ss/word', safe='')}@{address}"
        trusted = f"?ssl_ca_certs={server.certificate}"
        writer, lesson = new_worker(url + trusted), sentences(5)
        first, *_ = writer.correct(*lesson).ids
        writer.undo(first)
        writer.namespaces.change_words("default", {"无关的词": True})
        assert new_worker(url + trusted).cut() == expected(lesson[1:])
        with pytest.raises(StoreUnavailable, match="certificate verify failed"):
            new_worker(url).correct(ODD_WORDS)
        with pytest.raises(StoreUnavailable, match="password"):
            new_worker(f"rediss://:wrong@{address}{trusted}").correct(ODD_WORDS)


def test_a_sentinel_failover_loses_no_acknowledged_correction(new_worker):
    with sentinel_set() as servers:
        writer, reader = new_worker(servers.url, redis_min_replicas=1), new_worker(servers.url)
        lesson = sentences(10)
        for words in lesson:
            writer.correct(words)
        assert reader.cut() == expected(lesson)

        servers.master.kill()
        assert reader.answer()[1] == expected(lesson)
        assert eventually(lambda: reader.correct(ODD_WORDS, key="k")).revision == 11
        assert servers.replica.client.info("replication")["role"] == "master"
        for sentinel in servers.sentinels:
            wait_for(
                lambda each=sentinel: each.client.sentinel_master("main")["port"] == servers.replica.port
            )
        servers.sentinels[0].kill()
        assert new_worker(servers.url).logged() == [*lesson, ODD_WORDS]
        wait_for(lambda: not writer.view().degraded)
        assert writer.cut([ODD_TEXT]) == [ODD_WORDS]


def test_a_write_is_not_acknowledged_until_the_required_replica_has_it(new_worker):
    with Valkey(tcp=True) as master:
        with pytest.raises(StoreUnavailable):
            new_worker(master.url, redis_min_replicas=1, redis_timeout=0.5).correct(ODD_WORDS, key="k")
        with Valkey(f"replicaof 127.0.0.1 {master.port}") as replica:
            assert new_worker(master.url, redis_min_replicas=1).correct(ODD_WORDS, key="k").revision == 1
            assert new_worker(replica.url).logged() == [ODD_WORDS]
            with pytest.raises(StoreUnavailable, match=r"read only|READONLY"):
                new_worker(replica.url).correct(ODD_WORDS)


@pytest.fixture(scope="module")
def three_nodes():
    with cluster() as servers:
        yield servers


def test_a_cluster_spreads_namespaces_over_its_nodes(new_worker, three_nodes, tmp_path):
    # One node's plain URL is enough to find the others.
    writer, reader = new_worker(three_nodes.url), new_worker(three_nodes.nodes[1].url)
    lessons = {f"n{index}": sentences(4, seed=index) for index in range(9)}
    for name, lesson in lessons.items():
        writer.undo(writer.correct(*lesson, namespace=name, key="k").ids[1], name)
        writer.namespaces.change_words(name, {"无关的词": True})
        assert reader.cut(namespace=name) == expected([lesson[0], *lesson[2:]])
        assert RateLimiter(writer.store).take(name, per_second=1) == 0
    assert all(node.client.keys("*:head") for node in three_nodes.nodes)
    assert set(reader.namespaces.names()) == set(lessons)

    with (tmp_path / "backup").open("wb") as file:
        write_backup(writer.store, file)
    assert all(map(writer.namespaces.delete, lessons))
    assert not any(node.client.keys("*{ns:*") for node in three_nodes.nodes)
    Backup(tmp_path / "backup").restore(writer.store, replace=False)
    assert all(reader.logged(name) == [lesson[0], *lesson[2:]] for name, lesson in lessons.items())


def test_a_namespace_is_followed_to_another_cluster_node(new_worker, three_nodes):
    writer, reader = new_worker(three_nodes.url), new_worker(three_nodes.url)
    writer.correct(["第一", "句"], namespace="moving")
    reader.cut(namespace="moving")
    source, target, _ = sorted(three_nodes.nodes, key=lambda node: not node.client.keys("*{ns:moving}*"))
    with moving_slot(key_slot(b"ns:moving"), source, target, three_nodes.nodes):
        assert reader.cut(["第一句"], "moving") == [["第一", "句"]]
        with pytest.raises(StoreUnavailable):
            writer.correct(["不", "存"], namespace="moving", key="k")
    assert writer.correct(ODD_WORDS, namespace="moving").revision == 2
    assert reader.cut([ODD_TEXT], "moving") == [ODD_WORDS]
    assert writer.namespaces.delete("moving")

"""What is acknowledged outlives its master, and workers find the new one."""

import pytest

from service.store.errors import StoreUnavailable
from service.store.servers import node
from service.store.training.jobs import Jobs
from service.store.training.models import TrainedModels
from tests.support.corrections import ODD_TEXT, ODD_WORDS, expected, sentences
from tests.support.topologies import cluster, one_address, replicated
from tests.support.valkey import eventually, wait_for

CARD = {"name": "mine", "method": "md"}


def test_no_repeated_write_is_acknowledged_while_the_replica_lacks_the_first(new_worker):
    with replicated() as servers:
        patient = new_worker(servers.master.url, redis_min_replicas=1)
        [mark] = patient.correct(ODD_WORDS).ids
        patient.correct(ODD_WORDS, namespace="doomed")
        patient.namespaces.change_words("default", {"旧词": True})
        TrainedModels(patient.store).publish(CARD, b"model")
        job = Jobs(patient.store).submit("other", "md", b"input", most_jobs=5, most_models=5)
        writes = [
            lambda worker: worker.namespaces.change_words("default", {"新词": True}),
            lambda worker: worker.namespaces.change_words("default", {"旧词": None}),
            lambda worker: worker.undo(mark),
            lambda worker: worker.correct(["新", "的"], key="k"),
            lambda worker: worker.namespaces.delete("doomed"),
            lambda worker: TrainedModels(worker.store).delete("mine"),
            lambda worker: Jobs(worker.store).cancel(job.id),
        ]
        assert patient.store.fault() is None

        servers.replica.freeze()
        for write in writes:
            write(new_worker(servers.master.url))
            # On a connection that has written nothing, as when another worker gets the repeat.
            repeater = new_worker(servers.master.url, redis_min_replicas=1)
            with pytest.raises(StoreUnavailable, match="reached 0 of the 1 replicas"):
                write(impatient(repeater))
        assert "replicas" in impatient(new_worker(servers.master.url, redis_min_replicas=1)).store.fault()

        servers.replica.thaw()
        for write in writes:
            write(patient)
        servers.master.kill()
        survivor = new_worker(servers.replica.url)
        assert survivor.namespaces.word_page("default", "", 10).entries == [("新词", True)]
        assert (survivor.logged(), survivor.namespaces.names()) == ([["新", "的"]], ["default"])


def impatient(worker):
    """Shortens the wait for replicas, but not that of its sockets, which have been set up by then."""
    worker.namespaces.names()
    worker.store.settings.redis_timeout = 0.02
    return worker


@pytest.mark.parametrize("first_request", ["write", "read"])
def test_workers_leave_a_master_that_was_demoted_behind_its_address(new_worker, monkeypatch, first_request):
    monkeypatch.setattr(node, "_SECONDS_BETWEEN_ROLE_CHECKS", 600 if first_request == "write" else 0.05)
    with replicated() as servers, one_address(servers.master) as address:
        worker = new_worker(address.url)
        new_worker(address.url, redis_min_replicas=1).correct(["第一", "句"])
        assert worker.cut(["第一句"]) == [["第一", "句"]]

        servers.replica.client.replicaof("NO", "ONE")
        # It follows the new master, which lets nobody copy it, so what it answers stays old.
        servers.replica.client.execute_command("ACL", "SETUSER", "default", "-psync", "-sync")
        servers.master.client.replicaof("127.0.0.1", servers.replica.port)
        if first_request == "write":
            assert "read only" in worker.store.fault()
        address.target = servers.replica

        (worker if first_request == "write" else new_worker(address.url)).correct(ODD_WORDS)
        wait_for(lambda: worker.cut([ODD_TEXT]) == [ODD_WORDS], 20)
        assert worker.store.fault() is None


def test_a_cluster_failover_loses_no_acknowledged_correction(new_worker):
    with cluster() as servers:
        writer, reader = new_worker(servers.url, redis_min_replicas=1), new_worker(servers.url)
        lessons = {f"n{index}": sentences(3, seed=index) for index in range(6)}
        for name, lesson in lessons.items():
            writer.correct(*lesson, namespace=name)
            reader.cut(namespace=name)
        assert all(each.client.keys("*:head") for each in servers.nodes)

        for master, replica in zip(servers.nodes, servers.replicas, strict=True):
            master.kill()
            assert not reader.store.is_available()
            replica.client.execute_command("CLUSTER", "FAILOVER", "TAKEOVER")
            wait_for(reader.store.is_available)
        assert reader.namespaces.names() == list(lessons)
        for name, lesson in lessons.items():
            assert (
                eventually(lambda name=name: reader.correct(ODD_WORDS, namespace=name, key="k")).revision == 2
            )
            assert new_worker(servers.replicas[0].url).cut(namespace=name) == expected([*lesson, ODD_WORDS])

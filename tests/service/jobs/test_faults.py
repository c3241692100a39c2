"""Jobs that meet a limit or a fault, and workers on each kind of Redis."""

import subprocess

import psutil
from click.testing import CliRunner

from service.cli import main
from tests.support import topologies
from tests.support.jobs import CORPUS, ENDLESS, cut, ended, sampling, submit, trained, worker_process
from tests.support.server import is_running
from tests.support.valkey import Valkey, wait_for

WORDS = ["甲乙", "丙丁", "戊"]


def failure(client, job):
    job = ended(client, job)
    assert job["status"] == "failed"
    assert client.get(f"/models/{job['name']}").status_code == 404
    return job["error"]


def test_a_killed_job_fails_and_its_worker_goes_on(client, valkey):
    with worker_process(valkey.url) as worker:
        job = sampling(client, submit(client, **ENDLESS))
        psutil.Process(worker.pid).children()[0].kill()
        assert "killed by signal 9" in failure(client, job)
        trained(client)


def test_a_job_does_not_outlive_its_killed_worker(client, valkey):
    with worker_process(valkey.url) as worker:
        job = sampling(client, submit(client, **ENDLESS))
        [child] = psutil.Process(worker.pid).children()
        worker.kill()
        assert "worker was killed" in failure(client, job)
        wait_for(lambda: not is_running(child))


def test_sigterm_fails_the_running_job_and_leaves_the_queued_one(client, valkey):
    with worker_process(valkey.url, stderr=subprocess.PIPE) as worker:
        running, waiting = submit(client, **ENDLESS), submit(client, "waiting")
        sampling(client, running)
        worker.terminate()
        log = worker.communicate(timeout=120)[1].decode()
        assert worker.returncode == 0
    assert "worker was stopped" in failure(client, running)
    assert client.get(waiting["url"]).json["status"] == "queued"
    assert f"Job {running['id']} ended: failed" in log
    assert '"level":"error"' not in log


def test_a_job_is_held_to_the_time_limit(client, valkey):
    with worker_process(valkey.url, job_timeout=1):
        assert "time limit of 1 s" in failure(client, submit(client, **ENDLESS))


def test_a_job_is_held_to_the_size_limits(client, valkey):
    client.post("/feedback", json={"words": ["甲乙"] * 100})
    with worker_process(valkey.url, max_model_bytes=100, max_training_characters=150):
        assert "QIEFEN_MAX_MODEL_BYTES" in failure(client, submit(client))
        assert "at most 150 characters" in failure(client, submit(client, method="hmm", corrections=True))


def test_a_model_in_hand_is_served_while_redis_is_away_and_the_worker_returns_with_it(make_client):
    with Valkey() as server, worker_process(server.url):
        client, newcomer = make_client(redis_url=server.url), make_client(redis_url=server.url)
        trained(client)
        assert cut(client) == WORDS
        server.kill()
        assert cut(client) == WORDS
        assert newcomer.post("/segment", json={"text": "甲", "model": "mine"}).status_code == 503
        assert client.post("/models", json={"name": "x", "corpus": CORPUS}).status_code == 503
        listed = client.get("/models").json
        assert listed["degraded"] == ["store"]
        assert listed["models"][0]["name"] == "crf"
        server.restart_empty()
        wait_for(lambda: client.get("/jobs").status_code == 200)
        assert cut(client) is None
        trained(client)


def test_jobs_run_on_a_cluster(make_client):
    with topologies.cluster() as cluster, worker_process(cluster.url):
        client = make_client(redis_url=cluster.url)
        trained(client)
        trained(client, base="mine", raw="甲乙丙丁戊")
        assert cut(make_client(redis_url=cluster.url)) == WORDS
        assert client.delete("/models/mine").status_code == 204


def test_a_running_job_and_its_worker_survive_a_sentinel_failover(make_client):
    with topologies.sentinel_set() as servers, worker_process(servers.url):
        client = make_client(redis_url=servers.url)
        job = sampling(client, submit(client, **ENDLESS))
        wait_for(lambda: servers.master.client.wait(1, 100))
        servers.master.kill()
        wait_for(lambda: servers.sentinels[0].client.sentinel_master("main")["port"] == servers.replica.port)
        done = sampling(client, job)["progress"]["done"]
        wait_for(lambda: sampling(client, job)["progress"]["done"] > done)
        assert client.delete(job["url"]).json["status"] == "cancelled"
        trained(client)
        assert cut(client) == WORDS


def test_jobs_run_over_tls_with_a_password(make_client, tmp_path):
    with topologies.tls_server(tmp_path, "secret") as server:
        url = f"rediss://:secret@127.0.0.1:{server.port}?ssl_ca_certs={server.certificate}"
        with worker_process(url):
            client = make_client(redis_url=url)
            trained(client)
            assert cut(client) == WORDS


def test_serve_runs_a_worker_of_its_own_and_keeps_models_over_a_kill(serve):
    server = serve(workers=2)
    trained(server)
    assert [cut(server) for _ in range(10)] == [WORDS] * 10
    job = sampling(server, submit(server, **ENDLESS))
    family = server.descendants()
    server.process.kill()
    server.process.wait()
    wait_for(lambda: not any(map(is_running, family)))
    server.start()
    assert ended(server, job)["status"] == "failed"
    assert cut(server) == WORDS


def test_a_worker_without_a_redis_url_says_what_to_set():
    result = CliRunner().invoke(main, ["worker"])
    assert result.exit_code == 1
    assert "QIEFEN_REDIS_URL" in result.output

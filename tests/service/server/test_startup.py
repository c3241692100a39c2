"""`qiefen serve` from start to stop, with real workers."""

import contextlib
import os
import signal
import socket
import subprocess
import sys

import psutil
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.server import ROOT, is_running
from tests.support.valkey import wait_for

WORDS = ["南京", "市长", "江大桥", "来", "了"]
TEXT = {"text": "".join(WORDS)}


@contextlib.contextmanager
def only_worker(server, pid):
    """Suspends the other workers, so that this one gets the next connection."""
    others = [psutil.Process(other) for other in server.worker_pids() if other != pid]
    for other in others:
        other.suspend()
    try:
        wait_for(lambda: all(other.status() == psutil.STATUS_STOPPED for other in others))
        yield
    finally:
        for other in others:
            other.resume()


def answers_of_all_workers(server):
    wait_for(lambda: len(server.worker_pids()) == server.settings["workers"])
    answers = []
    for pid in server.worker_pids():
        with only_worker(server, pid):
            response = server.post("/segment", json=TEXT)
        (line,) = [
            one for one in server.log_records() if one.get("request_id") == response.headers["X-Request-Id"]
        ]
        assert line["pid"] == pid
        answers.append((response.json()["words"], response.json()["revision"]))
    return answers


def test_a_correction_comes_back_from_every_worker_at_once_and_after_kill_9(serve):
    server = serve(workers=3)
    assert all(words != WORDS for words, _ in answers_of_all_workers(server))
    revision = server.post("/feedback", json={"words": WORDS}).json()["revision"]
    assert answers_of_all_workers(server) == [(WORDS, revision)] * 3
    server.kill()
    server.start()
    assert answers_of_all_workers(server) == [(WORDS, revision)] * 3


def test_killing_only_the_master_leaves_nothing_behind_and_loses_nothing(serve):
    server = serve()
    assert server.post("/feedback", json={"words": WORDS}).status_code == 201
    family = server.descendants()
    server.process.kill()
    server.process.wait()
    wait_for(lambda: not any(map(is_running, family)))
    assert server.start().post("/segment", json=TEXT).json()["words"] == WORDS


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT])
def test_the_store_and_the_job_worker_stop_with_the_service(serve, ending):
    server = serve()
    wait_for(lambda: any("worker" in process.cmdline() for process in server.descendants()))
    family = server.descendants()
    assert any("valkey" in process.name() for process in family)
    server.process.send_signal(ending)
    assert server.process.wait(120) == 0
    wait_for(lambda: not any(map(is_running, family)))
    assert len(server.log_records()) == len(server.log().splitlines())


def test_metrics_add_up_over_workers_and_outlive_one(serve, valkey):
    server = serve(redis_url=valkey.url)
    answers_of_all_workers(server)
    victim = server.worker_pids()[0]
    os.kill(victim, signal.SIGKILL)
    wait_for(lambda: victim not in server.worker_pids())
    answers_of_all_workers(server)
    families = text_string_to_metric_families(server.get("/metrics").text)
    samples = [sample for family in families for sample in family.samples]
    values = {one.name: one.value for one in samples if one.labels.get("route", "/segment") == "/segment"}
    assert values["qiefen_requests_total"] == values["qiefen_request_duration_seconds_count"] == 4
    assert values["qiefen_segmented_characters_total"] == 4 * len(TEXT["text"])
    assert values["qiefen_store_up"] == 1
    warnings = [line["message"] for line in server.log_records() if line["level"] == "warning"]
    assert any("appendfsync" in warning for warning in warnings)


def test_it_starts_degraded_while_redis_is_down(serve, tmp_path):
    server = serve(workers=1, redis_url=f"unix://{tmp_path}/absent")
    assert server.post("/segment", json=TEXT).json()["degraded"] == ["store"]


def refusal_to_start(*arguments):
    command = [sys.executable, "-m", "service.cli", "serve", *map(str, arguments)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert run.returncode == 1
    assert "Traceback" not in run.stderr
    return run.stderr


def test_without_keys_it_refuses_to_listen_beyond_loopback():
    assert "QIEFEN_ALLOW_ANONYMOUS" in refusal_to_start("--host", "0.0.0.0", "--port", 0)


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"cannot listen on 127.0.0.1:{port}" in refusal_to_start("--port", port)

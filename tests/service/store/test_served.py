"""The store's promises, kept by a real `qiefen serve` with several workers."""

import contextlib
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import requests

from service.store.servers.startup import FORMAT_KEY
from tests.support.corrections import ODD_TEXT, ODD_WORDS, PROBES, expected, sentences
from tests.support.server import ROOT
from tests.support.valkey import free_port, wait_for


def segment(server, texts):
    answer = server.post("/segment", json={"texts": texts}).json()
    return [result["words"] for result in answer["results"]], answer.get("degraded")


def failure_to_serve(*options, **variables):
    command = [sys.executable, "-m", "service.cli", "serve", "--port", str(free_port()), *options]
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | variables, capture_output=True, text=True, timeout=120
    )
    assert run.returncode == 1
    assert "Traceback" not in run.stderr
    return run.stderr


def test_workers_killed_during_600_corrections_lose_none_and_halve_none(serve):
    server, lesson = serve(workers=3), sentences(600)
    pairs = [lesson[start : start + 2] for start in range(0, 600, 2)]
    acknowledged = {}

    def send(index):
        body = {"corrections": [{"words": words} for words in pairs[index]]}
        with contextlib.suppress(requests.RequestException):
            answer = server.post("/feedback", json=body, headers={"Idempotency-Key": str(index)})
            assert answer.status_code == 201, answer.text
            acknowledged.update(zip(answer.json()["ids"], pairs[index], strict=True))
            return True

    def send_and_sometimes_kill(index):
        if index % 40 == 20:
            with contextlib.suppress(ProcessLookupError):
                os.kill(wait_for(server.worker_pids)[0], signal.SIGKILL)
        return send(index)

    def stored():
        return {
            each["id"]: each["words"] for each in server.get("/feedback?limit=1000").json()["corrections"]
        }

    with ThreadPoolExecutor(16) as pool:
        answered = list(pool.map(send_and_sometimes_kill, range(300)))
    assert not all(answered)
    found = stored()
    assert acknowledged.items() <= found.items()
    log = list(found.values())
    assert all(log[start : start + 2] in pairs for start in range(0, len(log), 2))

    for index in range(300):
        if not answered[index]:
            wait_for(lambda index=index: send(index))
    assert stored() == acknowledged
    assert sorted(acknowledged.values()) == sorted(lesson)

    answers = (expected(stored().values()), None)
    assert [segment(server, PROBES) for _ in range(10)] == [answers] * 10
    server.kill()
    server.start()
    assert [segment(server, PROBES) for _ in range(10)] == [answers] * 10
    assert stored() == acknowledged
    assert "is in use by another Qiefen" in failure_to_serve("--data-dir", server.data_dir)


def test_two_instances_share_a_store_and_outlast_its_absence(serve, own_valkey):
    first, second = (serve(workers=1, redis_url=own_valkey.url) for _ in range(2))
    assert "appendfsync is no" in first.log()
    first.post("/feedback", json={"words": ODD_WORDS})
    assert segment(second, [ODD_TEXT]) == ([ODD_WORDS], None)

    own_valkey.stop()
    for server in (first, second):
        assert segment(server, [ODD_TEXT]) == ([ODD_WORDS], ["store"])
        for path in ("/feedback", "/dictionary"):
            refusal = server.post(path, json={"words": ["没有", "存下"]})
            assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "1")

    own_valkey.start()
    wait_for(lambda: second.post("/dictionary", json={"words": ["气很"]}).ok)
    wait_for(lambda: segment(first, ["天气很好"]) == ([["天", "气很", "好"]], None))
    assert first.get("/feedback").json()["total"] == 1


def test_the_service_does_not_start_on_a_newer_stored_format(valkey):
    valkey.client.set(FORMAT_KEY, 3)
    assert "stored format 3" in failure_to_serve(QIEFEN_REDIS_URL=valkey.url)

"""A real `qiefen worker`, and ways to follow its jobs."""

import contextlib
import os
import subprocess
import sys

import psutil

from tests.support.server import ROOT
from tests.support.valkey import wait_for

CORPUS = "甲乙 丙丁 戊\n丙丁 甲乙 戊\n" * 5
OTHER_CORPUS = "甲 乙丙 丁戊\n丁戊 甲 乙丙\n" * 5
#: Would run for many minutes.
ENDLESS = {"method": "hdp", "raw": "我们研究生活和工作的问题\n" * 5000, "options": {"sweeps": 100_000}}


@contextlib.contextmanager
def worker_process(redis_url, stderr=None, root=ROOT, **settings):
    variables = {f"QIEFEN_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "service.cli", "worker"]
    environment = {**os.environ, **variables, "QIEFEN_REDIS_URL": redis_url}
    with subprocess.Popen(command, cwd=root, env=environment, stderr=stderr) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(psutil.NoSuchProcess):
                for child in psutil.Process(process.pid).children():
                    child.kill()
            process.kill()


def answer(response):
    """Of Flask's test client, or of requests."""
    return response.json() if callable(response.json) else response.json


def submit(client, name="mine", **fields):
    response = client.post("/models", json={"name": name, **(fields or {"method": "hmm", "corpus": CORPUS})})
    assert response.status_code == 202, response.text
    return answer(response)


def follow(client, job, until):
    def reached():
        latest = answer(client.get(job["url"]))
        assert until(latest) or not latest.get("ended_at"), latest
        return until(latest) and latest

    return wait_for(reached, 120)


def ended(client, job):
    return follow(client, job, lambda latest: latest.get("ended_at"))


def sampling(client, job):
    """Waits until an ENDLESS job is under way."""
    return follow(client, job, lambda latest: (latest.get("progress") or {}).get("step") == "sampling")


def trained(client, name="mine", **fields):
    job = ended(client, submit(client, name, **fields))
    assert job["status"] == "succeeded", job
    return job


def cut(client, text="甲乙丙丁戊", **fields):
    return answer(client.post("/segment", json={"text": text, "model": "mine", **fields})).get("words")

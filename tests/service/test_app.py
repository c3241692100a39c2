"""The application under a WSGI server other than `qiefen serve`."""

import contextlib
import os
import subprocess
import sys

import pytest
import requests

from segmenters.errors import InputError
from service.app import create_app
from service.context import EXTENSION
from tests.support.problems import refusal
from tests.support.server import ROOT
from tests.support.valkey import REDIS_TIMEOUT, free_port, wait_for

KEY = "sixteen-letters-"
TEXT = {"text": "我们学习"}
SERVERS = {
    "gunicorn": "gunicorn service.app:create_app() --no-control-socket --bind 127.0.0.1:{port}",
    "flask": "flask --app service.app run --port {port}",
}


def command(server, port):
    return [sys.executable, "-m", *SERVERS[server].format(port=port).split()]


@pytest.fixture
def from_environment(monkeypatch, valkey):
    monkeypatch.setattr("service.app.configure_logging", lambda level: None)
    with contextlib.ExitStack() as stack:

        def make(**settings):
            for name, value in {"redis_url": valkey.url, "redis_timeout": REDIS_TIMEOUT, **settings}.items():
                monkeypatch.setenv(f"QIEFEN_{name.upper()}", str(value))
            app = create_app()
            stack.callback(app.extensions[EXTENSION].close)
            return app.test_client()

        yield make


@pytest.mark.parametrize("server", SERVERS)
def test_a_usual_server_runs_it_from_the_environment(server, valkey):
    port = free_port()
    variables = {"QIEFEN_REDIS_URL": valkey.url, "QIEFEN_API_KEYS": f"{KEY}:read"}

    def segment(**options):
        assert process.poll() is None
        with contextlib.suppress(requests.ConnectionError):
            return [session.post(f"http://127.0.0.1:{port}/segment", json=TEXT, timeout=120, **options)]

    with (
        subprocess.Popen(command(server, port), cwd=ROOT, env=os.environ | variables) as process,
        requests.Session() as session,
    ):
        session.trust_env = False
        try:
            assert wait_for(segment)[0].status_code == 401
            assert segment(auth=("", KEY))[0].json()["words"] == ["我们", "学习"]
        finally:
            process.terminate()


@pytest.mark.parametrize("server", SERVERS)
def test_without_a_store_it_stops_and_says_what_to_set(server):
    run = subprocess.run(command(server, 0), cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert run.returncode != 0
    assert "QIEFEN_REDIS_URL is not set" in run.stderr
    assert "Traceback" not in run.stderr


def test_without_keys_only_this_host_is_served(from_environment):
    def segment(client, caller, **options):
        return client.post("/segment", json=TEXT, environ_base={"REMOTE_ADDR": caller}, **options)

    client, other_host = from_environment(), "192.0.2.7"
    for caller in ("127.0.0.1", "::1", "::ffff:127.0.0.1", ""):
        assert segment(client, caller).status_code == 200
    assert refusal(segment(client, other_host)) == (403, "address_not_allowed", None)
    assert segment(from_environment(allow_anonymous=True), other_host).status_code == 200
    guarded = from_environment(allow_anonymous=False, api_keys=f"{KEY}:read")
    assert segment(guarded, other_host, auth=("", KEY)).status_code == 200


def test_the_default_model_comes_from_the_environment_and_is_checked_at_start(from_environment):
    client = from_environment(model="hmm")
    assert client.post("/segment", json=TEXT).json["model"] == "hmm"
    assert client.post("/segment", json=TEXT | {"model": "crf"}).json["model"] == "crf"
    assert [card["name"] for card in client.get("/models").json["models"] if card["default"]] == ["hmm"]
    with pytest.raises(InputError, match=r"QIEFEN_MODEL: 'genral' is not a shipped model.*general"):
        from_environment(model="genral")

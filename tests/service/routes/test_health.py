"""The probes tell what is true of the store."""

import psutil
import pytest

from service.store.servers.embedded import EmbeddedServer
from tests.support.problems import refusal
from tests.support.valkey import Valkey, wait_for


def test_a_store_that_answers_but_refuses_writes_is_degraded(make_client):
    with Valkey() as server:
        client = make_client(redis_url=server.url)
        assert client.get("/readyz").json == {"status": "ok"}
        server.client.config_set("min-replicas-to-write", 1)
        assert client.post("/dictionary", json={"hints": ["云计算"]}).status_code == 503
        assert client.get("/readyz").json == {"status": "degraded"}
        assert b"qiefen_store_up 0.0" in client.get("/metrics").data
        assert client.get("/healthz").status_code == 200
        server.client.config_set("min-replicas-to-write", 0)
        assert client.get("/readyz").json == {"status": "ok"}


@pytest.mark.parametrize(
    "config",
    [
        *(
            f"user default on nopass ~* &* +@all -{barred}"
            for barred in ("@scripting", "eval", "evalsha", "xadd")
        ),
        'rename-command EVALSHA ""',
    ],
)
def test_a_store_that_bars_what_writes_need_is_degraded(make_client, config):
    with Valkey(config) as server:
        client = make_client(redis_url=server.url)
        assert client.post("/dictionary", json={"words": ["云计算"]}).status_code >= 500
        assert client.get("/readyz").json == {"status": "degraded"}
        assert b"qiefen_store_up 0.0" in client.get("/metrics").data


def test_the_service_is_not_alive_once_its_embedded_store_cannot_come_back(make_client, tmp_path):
    earlier = set(psutil.Process().children(recursive=True))
    with EmbeddedServer(tmp_path) as server:
        client = make_client(redis_url=server.url)
        assert client.get("/healthz").json == {"status": "ok"}
        # The keeper goes first, or it would start the server again.
        for process in psutil.Process().children(recursive=True):
            if process not in earlier:
                process.kill()
        wait_for(lambda: client.get("/healthz").status_code != 200)
        assert refusal(client.get("/healthz")) == (503, "store_lost", None)

"""The default limits fit the memory that the manifests give the service."""

import random
import tracemalloc

import pytest

from service.app import create_app
from service.context import EXTENSION
from service.settings import MEBIBYTE, Settings
from tests.deploy.test_deployment import POD_ENVIRONMENT, container
from tests.support.valkey import REDIS_TIMEOUT, Valkey

#: What docs/operations.md tells operators to allow for a character, and for a process at rest.
BYTES_FOR_A_CHARACTER, BYTES_AT_REST = 900, 150_000_000
LENGTH = 10_000
#: A model is less sure of these than of any real text, classical text included.
RARE = "".join(random.Random(0).choices([chr(point) for point in range(0x4E00, 0x9FA0)], k=LENGTH))
EVERYTHING = {"detail": True, "mode": "search", "tags": True, "offsets": "utf8", "lookup": "text"}


@pytest.fixture(scope="module")
def client():
    with Valkey() as server:
        app = create_app(Settings(redis_url=server.url, redis_timeout=REDIS_TIMEOUT))
        yield app.test_client()
        app.extensions[EXTENSION].close()


@pytest.mark.parametrize("text", [RARE, "a,😀," * (LENGTH // 4)], ids=["rare characters", "tiny tokens"])
def test_the_dearest_request_stays_within_what_a_character_is_allowed(client, text):
    body = {"text": text, "record": False, **EVERYTHING}
    client.post("/segment", json=body)
    tracemalloc.start()
    try:
        assert client.post("/segment", json=body).status_code == 200
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < BYTES_FOR_A_CHARACTER * LENGTH


def test_workers_with_full_caches_and_the_longest_requests_fit_their_pod():
    settings = Settings(
        **{
            name.removeprefix("QIEFEN_").lower(): value
            for name, value in POD_ENVIRONMENT.items()
            if name.startswith("QIEFEN_")
        }
    )
    # The books, and beside them the short and the long lane of both budgets.
    characters = settings.max_text_length + 4 * settings.max_characters_in_flight
    caches = (settings.namespace_cache_mb + settings.model_cache_mb) * MEBIBYTE
    worker = BYTES_AT_REST + caches + characters * BYTES_FOR_A_CHARACTER
    limit = int(container("Deployment/qiefen")["resources"]["limits"]["memory"].removesuffix("Gi")) << 30
    assert BYTES_AT_REST + settings.workers * worker <= limit

import contextlib

import pytest

from service.engines.lookup import open_lookup
from service.engines.settings import LookupSettings
from service.store.servers.connection import connect
from service.store.settings import StoreSettings
from tests.support.engine import EngineServer
from tests.support.valkey import REDIS_TIMEOUT


@pytest.fixture
def engine(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with EngineServer() as server:
        yield server


@pytest.fixture
def make_lookup(valkey, engine):
    """The lookup of one more worker that calls `engine`."""
    with contextlib.ExitStack() as stack:

        def make(*kind, redis_url=valkey.url, **settings):
            store = connect(redis_url, StoreSettings(redis_timeout=REDIS_TIMEOUT))
            stack.callback(store.close)
            return open_lookup(LookupSettings(**engine.settings(*kind, **settings)), store)

        yield make

import contextlib

import pytest

from service.app import create_app
from service.context import EXTENSION
from service.settings import Settings
from tests.support.server import Server
from tests.support.valkey import REDIS_TIMEOUT, Valkey


@pytest.fixture(scope="session")
def shared_valkey():
    with Valkey() as server:
        yield server


@pytest.fixture
def valkey(shared_valkey):
    """An empty server. A test that stops or freezes one starts its own."""
    shared_valkey.flush()
    return shared_valkey


@pytest.fixture
def make_app(valkey, tmp_path):
    """`make_app(**settings)`. Two apps share the store and nothing else, as two workers do."""
    with contextlib.ExitStack() as stack:

        def make(**settings):
            defaults = {"redis_url": valkey.url, "redis_timeout": REDIS_TIMEOUT, "data_dir": tmp_path}
            app = create_app(Settings(**defaults | settings))
            stack.callback(app.extensions[EXTENSION].close)
            return app

        yield make


@pytest.fixture
def make_client(make_app):
    return lambda **settings: make_app(**settings).test_client()


@pytest.fixture
def client(make_client):
    return make_client()


@pytest.fixture
def serve(tmp_path_factory):
    """`serve(workers=2, **settings)` starts a real `qiefen serve`, which ends with the test."""
    with contextlib.ExitStack() as stack:
        yield lambda **settings: stack.enter_context(Server(tmp_path_factory.mktemp("serve"), **settings))

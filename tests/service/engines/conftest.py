import pytest

from service.context import EXTENSION
from tests.support.engine import EngineServer


@pytest.fixture
def engine(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with EngineServer() as server:
        yield server


@pytest.fixture
def make_lookup(make_app, engine):
    """The lookup of one more worker that calls `engine`."""
    return lambda *kind, **settings: (
        make_app(**engine.settings(*kind, **settings)).extensions[EXTENSION].lookup
    )

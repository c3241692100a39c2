import contextlib

import pytest

import segmenters
from segmenters.learning import Correction
from service.store.copies.namespaces import Namespaces
from service.store.servers.connection import connect
from service.store.settings import StoreSettings
from tests.support.corrections import PROBES
from tests.support.valkey import REDIS_TIMEOUT, Valkey


class Worker:
    """What one worker process has of the store."""

    def __init__(self, url, **settings):
        self.store = connect(
            url, StoreSettings(**{"redis_timeout": REDIS_TIMEOUT, "relearn_wait": 60, **settings})
        )
        self.namespaces = Namespaces(self.store)

    def correct(self, *sentences, namespace="default", model="crf", key=None):
        corrections = [Correction.from_words(words) for words in sentences]
        return self.namespaces.add_corrections(namespace, segmenters.load(model), corrections, key)

    def undo(self, mark, namespace="default"):
        return self.namespaces.undo(namespace, segmenters.load("crf"), str(mark))

    def view(self, namespace="default", model="crf"):
        return self.namespaces.view(namespace, segmenters.load(model))

    def answer(self, texts=PROBES, namespace="default", model="crf"):
        view = self.view(namespace, model)
        gaps = segmenters.load(model).analyse(texts)
        with view.state() as state:
            for stage in (state.learner, state.dictionary):
                if stage is not None:
                    stage.apply(gaps)
        view.revision = state.revision
        return view, gaps.words()

    def cut(self, texts=PROBES, namespace="default", model="crf"):
        view, words = self.answer(texts, namespace, model)
        assert not view.degraded
        return words

    def logged(self, namespace="default"):
        return [correction.words for correction in self.namespaces.corrections(namespace)]


@pytest.fixture
def new_worker(valkey):
    with contextlib.ExitStack() as stack:

        def make(url=valkey.url, **settings):
            worker = Worker(url, **settings)
            stack.callback(worker.store.close)
            return worker

        yield make


@pytest.fixture
def worker(new_worker):
    return new_worker()


@pytest.fixture
def own_valkey():
    """A server that the test may stop, freeze or reconfigure."""
    with Valkey() as server:
        yield server

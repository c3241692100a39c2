"""Readers do not wait while a long log is learned again."""

import threading

import pytest

import segmenters
from segmenters.learning import STATE_FORMAT, Learner
from segmenters.learning.dictionary import Entry
from segmenters.training import TrainingData, train
from service.store.namespace import learned
from service.store.training.models import TrainedModels
from tests.support.corrections import ODD_TEXT, ODD_WORDS, expected, sentences, texts
from tests.support.valkey import wait_for

LESSON = sentences(60)


@pytest.fixture(autouse=True)
def small_logs_are_long(monkeypatch):
    monkeypatch.setattr(learned, "QUICK_CHARACTERS", 100)


@pytest.fixture
def learning(monkeypatch):
    """Counts the corrections that are learned from the log, and holds that up while `allowed` is clear."""

    class Learning:
        count = 0
        allowed = threading.Event()

    def learn(learner, corrections, unwatched=Learner.learn):
        assert Learning.allowed.wait(60)
        Learning.count += len(corrections)
        return unwatched(learner, corrections)

    Learning.allowed.set()
    monkeypatch.setattr(Learner, "learn", learn)
    yield Learning
    Learning.allowed.set()


def answers_without_learning(learning, worker, model):
    before, words = learning.count, worker.cut(model=model)
    assert learning.count == before
    return words


@pytest.mark.parametrize("index", [0, 30, 59])
def test_an_undo_learns_over_every_model_in_use_before_it_commits(new_worker, learning, index):
    ids, reader = new_worker().correct(*LESSON).ids, new_worker()
    reader.cut(model="md")
    assert new_worker().undo(ids[index]) == 2
    for model in ("crf", "md"):
        answer = expected(LESSON[:index] + LESSON[index + 1 :], model=model)
        for each in (reader, new_worker()):
            assert answers_without_learning(learning, each, model) == answer


def test_an_undo_also_learns_over_a_trained_model(client, make_client, worker, learning, tmp_path):
    train("md", TrainingData(raw=texts(LESSON))).save(tmp_path / "model")
    TrainedModels(worker.store).publish({"name": "mine", "method": "md"}, (tmp_path / "model").read_bytes())
    [mark, *_] = worker.correct(*LESSON).ids
    request = {"texts": texts(LESSON[1:]), "model": "mine"}
    client.post("/segment", json=request)
    assert make_client().delete(f"/feedback/{mark}").json["revision"] == 2
    before, answer = learning.count, make_client().post("/segment", json=request).json
    assert ([each["words"] for each in answer["results"]], learning.count) == (LESSON[1:], before)


def test_a_large_batch_is_learned_over_every_model_in_use(new_worker, learning):
    new_worker().correct(LESSON[0], model="md")
    new_worker().correct(*LESSON[1:])
    assert answers_without_learning(learning, new_worker(), "md") == expected(LESSON, model="md")


def test_the_earlier_revision_is_served_and_labelled_while_the_log_is_learned_again(
    new_worker, valkey, learning
):
    writer, reader = new_worker(), new_worker(relearn_wait=0.05)
    [mark, *_], before, after = writer.correct(*LESSON).ids, expected(LESSON), expected(LESSON[1:])
    reader.cut()
    writer.undo(mark)
    valkey.client.delete(*valkey.client.keys("*:learned*"))
    learning.allowed.clear()
    for _ in range(3):
        view, words = reader.answer()
        assert (view.degraded, view.revision, words) == (True, 1, before)
    learning.allowed.set()
    wait_for(lambda: not reader.view().degraded)
    assert (reader.cut(), reader.view().revision) == (after, 2)


def test_a_slow_reader_keeps_its_revision_and_holds_up_nobody(worker):
    worker.correct(*LESSON[:2])
    worker.namespaces.change_entries("default", [Entry("无关的词", "word")])
    with worker.view().state() as held:
        worker.correct(ODD_WORDS)
        worker.namespaces.change_entries("default", [Entry("天气很", "word")])
        assert worker.cut([ODD_TEXT, "天气很好"]) == [ODD_WORDS, ["天气很", "好"]]
        assert (held.revision, held.learner.count, len(held.dictionary)) == (2, 2, 1)


def test_an_upgrade_learns_ahead_and_lets_the_earlier_state_expire(new_worker, valkey, learning, monkeypatch):
    new_worker().correct(*LESSON)
    new_worker().cut(model="md")
    earlier = valkey.client.keys("*:learned:*:deltas")
    monkeypatch.setattr(learned, "STATE_FORMAT", STATE_FORMAT + 1)

    namespaces = new_worker().namespaces
    assert [namespaces.learn_ahead(segmenters.load("crf")) for _ in range(2)] == [1, 0]
    for model in ("crf", "md"):
        assert answers_without_learning(learning, new_worker(), model) == expected(LESSON, model=model)
    assert [valkey.client.ttl(key) > 0 for key in earlier] == [True, True]
    assert [valkey.client.ttl(key) for key in valkey.client.keys("*:latest")] == [-1, -1]

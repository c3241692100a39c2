import random
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile

import pytest

from service.store.copies import feedback
from service.store.errors import IdempotencyConflict, LimitExceeded
from service.store.namespace import learned
from tests.support.corrections import ODD_TEXT, ODD_WORDS, PROBES, expected, sentences, texts
from tests.support.valkey import wait_for


def learned_keys(valkey, part="*"):
    return valkey.client.keys(f"qiefen:*:learned:*:{part}")


def commands_sent(valkey, action):
    """The commands that clients send during `action`, but for those that set up or watch a connection."""
    with valkey.client.monitor() as monitor:
        action()
        valkey.client.echo("done")
        seen = list(takewhile(lambda each: each["command"] != "ECHO done", monitor.listen()))
    commands = [each["command"] for each in seen if each["client_type"] != "lua"]
    return [command for command in commands if not command.startswith(("CLIENT", "DEL qiefen:{meta}:absent"))]


def test_a_correction_reaches_another_worker_at_its_next_request(new_worker):
    writer, reader = new_worker(), new_worker()
    assert reader.cut([ODD_TEXT]) != [ODD_WORDS]
    assert writer.correct(ODD_WORDS).revision == 1
    assert reader.cut([ODD_TEXT]) == [ODD_WORDS]
    assert reader.view().revision == 1


def test_an_unchanged_namespace_costs_one_command(worker, valkey):
    worker.correct(ODD_WORDS)
    assert commands_sent(valkey, worker.cut) == ["GET qiefen:{ns:default}:head"]


def test_other_workers_read_what_was_learned_and_not_the_log(new_worker, valkey):
    writer, reader = new_worker(), new_worker()
    for words in sentences(5):
        writer.correct(words)
    assert not [command for command in commands_sent(valkey, reader.cut) if command.startswith("XRANGE")]
    assert reader.cut() == expected(sentences(5)) != expected([])


def test_corrections_are_replayed_on_another_model_once(new_worker, valkey):
    lesson = sentences(40)
    new_worker().correct(*lesson)
    assert new_worker().cut(model="md") == expected(lesson, model="md") != expected([], model="md")
    commands = commands_sent(valkey, lambda: new_worker().cut(model="md"))
    assert not [command for command in commands if command.startswith("XRANGE")]


def test_a_new_worker_starts_from_a_checkpoint(new_worker, valkey):
    writer, lagging, lesson = new_worker(), new_worker(), sentences(700)
    writer.correct(lesson[0])
    lagging.cut()
    for words in lesson[1:]:
        writer.correct(words)
    wait_for(lambda: learned_keys(valkey, "previous"))
    assert valkey.client.zcard(*learned_keys(valkey, "deltas")) < 600
    assert new_worker().cut() == lagging.cut() == expected(lesson)


def test_a_very_large_batch_is_stored_with_its_checkpoint(new_worker, valkey, monkeypatch):
    monkeypatch.setattr(feedback, "_CHARACTERS_IN_PLACE", 2000)
    monkeypatch.setattr(learned, "QUICK_CHARACTERS", 1000)
    monkeypatch.setattr(learned, "_CHUNK_BYTES", 4096)
    lesson = sentences(300)
    new_worker().correct(*lesson)
    assert int(valkey.client.hget(*learned_keys(valkey, "latest"), "chunks")) > 1
    assert not valkey.client.keys("*upload*")
    assert new_worker().cut() == expected(lesson)


@pytest.mark.parametrize("damage", ["deleted", "corrupt"])
def test_lost_learned_state_is_rebuilt_from_the_log(new_worker, valkey, damage):
    lesson = sentences(20)
    new_worker().correct(*lesson)
    [deltas] = learned_keys(valkey, "deltas")
    [(member, score)] = valkey.client.zpopmax(deltas)
    if damage == "corrupt":
        valkey.client.zadd(deltas, {member[:-40]: score})
    assert new_worker().cut() == expected(lesson)


@pytest.mark.parametrize("seed", range(3))
def test_any_mix_of_corrections_and_undos_gives_the_answers_of_the_remaining_log(
    new_worker, monkeypatch, seed
):
    monkeypatch.setattr(feedback, "_CHARACTERS_IN_PLACE", 150)
    monkeypatch.setattr(learned, "QUICK_CHARACTERS", 100)
    monkeypatch.setattr(learned, "_CHARACTERS_IN_A_LESSON", 200)
    chance, unused, log = random.Random(seed), sentences(600, seed), {}
    workers = [new_worker() for _ in range(3)]
    for revision in range(1, 41):
        writer = chance.choice(workers)
        if log and chance.random() < 0.4:
            mark = chance.choice([chance.choice(list(log)), max(log)])
            assert writer.undo(mark) == revision
            del log[mark]
        else:
            batch = [unused.pop() for _ in range(chance.choice((1, 1, 3, 15)))]
            receipt = writer.correct(*batch, model=chance.choice(("crf", "md")))
            log.update(zip(receipt.ids, batch, strict=True))
        model, reader = chance.choice(("crf", "md")), chance.choice([*workers, new_worker()])
        assert reader.cut(model=model) == expected(log.values(), model=model)
    assert workers[0].logged() == list(log.values())


def test_undo_removes_the_exact_sentence_and_works_only_once(new_worker):
    writer, reader = new_worker(), new_worker()
    [mark] = writer.correct(ODD_WORDS).ids
    reader.cut()
    assert writer.undo(mark, namespace="other") is None
    assert writer.undo(mark) == 2
    assert reader.cut([ODD_TEXT]) == expected([], [ODD_TEXT])
    assert writer.undo(mark) is None


def test_concurrent_writers_lose_nothing_and_a_revision_has_one_answer(new_worker):
    workers, lesson = [new_worker() for _ in range(3)], sentences(150)

    def correct_then_read(index):
        receipt = workers[index % 3].correct(lesson[index])
        view, words = workers[(index + 1) % 3].answer(PROBES[:10])
        assert view.revision >= receipt.revision
        return receipt.revision, view.revision, words

    with ThreadPoolExecutor(9) as pool:
        results = list(pool.map(correct_then_read, range(150)))
    log = workers[0].logged()
    assert [log[written - 1] for written, _, _ in results] == lesson
    for _, revision, words in results:
        assert words == expected(log[:revision], PROBES[:10])
    assert all(worker.cut(texts(lesson)) == lesson for worker in workers)


def test_concurrent_retries_with_one_key_count_once(new_worker):
    workers = [new_worker() for _ in range(4)]
    with ThreadPoolExecutor(4) as pool:
        receipts = list(pool.map(lambda worker: worker.correct(ODD_WORDS, key="k"), workers))
    assert all(receipt == receipts[0] for receipt in receipts)
    with pytest.raises(IdempotencyConflict):
        workers[0].correct(["别的"], key="k")
    assert workers[0].logged() == [ODD_WORDS]


def test_a_deleted_namespace_leaves_nothing_and_starts_afresh(new_worker, valkey):
    writer, reader = new_worker(), new_worker()
    writer.correct(ODD_WORDS, key="k")
    writer.namespaces.change_words("default", {"命的": True})
    reader.cut()
    assert writer.namespaces.delete("default")
    assert valkey.client.keys() == []
    writer.correct(["别的"], key="k")
    writer.correct(["句子"])
    assert reader.cut([ODD_TEXT]) == expected([["别的"], ["句子"]], [ODD_TEXT])


def test_the_number_of_namespaces_is_limited(new_worker):
    worker = new_worker(max_namespaces=2)
    for name in "ab":
        worker.correct(ODD_WORDS, namespace=name)
    with pytest.raises(LimitExceeded, match="QIEFEN_MAX_NAMESPACES"):
        worker.correct(ODD_WORDS, namespace="c")
    with pytest.raises(LimitExceeded):
        worker.namespaces.change_words("c", {"词语": True})
    assert worker.view("c").is_empty
    worker.namespaces.delete("a")
    worker.correct(ODD_WORDS, namespace="c")
    assert worker.namespaces.names() == ["b", "c"]


def test_the_log_is_limited_and_a_longer_one_still_serves_and_shrinks(new_worker):
    worker, lesson = new_worker(max_corrections=3), sentences(5)
    with pytest.raises(LimitExceeded, match="has 0 corrections, and 4 more"):
        worker.correct(*lesson[:4])
    assert worker.namespaces.names() == []
    worker.correct(lesson[0])
    receipt = worker.correct(*lesson[1:3], key="k")
    with pytest.raises(LimitExceeded, match=r"limit of 3;.*QIEFEN_MAX_CORRECTIONS"):
        worker.correct(lesson[3])
    assert worker.correct(*lesson[1:3], key="k") == receipt

    stricter = new_worker(max_corrections=1)
    assert stricter.cut() == expected(lesson[:3])
    assert stricter.undo(receipt.ids[0]) == 3


def test_a_receipt_has_the_warnings_also_when_it_is_repeated(worker):
    slip = ["我们今天去北京，他们明天在上海研究市场经济的问题"]
    first, repeat = (worker.correct(["我们", "的"], slip, key="k") for _ in range(2))
    assert [notice.index for notice in first.warnings] == [1]
    assert repeat == first


def test_the_cache_is_bounded_and_a_dropped_namespace_comes_back(new_worker):
    worker = new_worker(namespace_cache_mb=1)
    for index, words in enumerate(sentences(40)):
        worker.correct(words, namespace=f"n{index}")
    assert len(worker.namespaces.cache) < 20
    assert worker.namespaces.cache.nbytes <= 1 << 20
    assert worker.cut(texts(sentences(1)), "n0") == sentences(1)


def test_reading_unknown_namespaces_stores_and_caches_nothing(worker, valkey):
    assert all(worker.view(f"n{index}").is_empty for index in range(20))
    assert len(worker.namespaces.cache) == 0
    assert valkey.client.keys() == []

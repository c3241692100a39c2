import contextlib
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import segmenters
from segmenters.learning import Dictionary
from service.store.copies import wordlist
from service.store.errors import LimitExceeded
from tests.support.corrections import PROBES


def listed(worker):
    return dict(worker.namespaces.word_page("default", "", 1000).entries)


def cut_with(entries):
    dictionary = Dictionary()
    dictionary.update(entries.items())
    gaps = segmenters.load("crf").analyse(PROBES)
    dictionary.apply(gaps)
    return gaps.words()


def test_workers_agree_however_far_they_lag_behind_merged_changes(new_worker, valkey, monkeypatch):
    monkeypatch.setattr(wordlist, "_MOST_UNMERGED", 5)
    chance, entries = random.Random(0), {}
    strings = [text[start : start + 3] for text in PROBES[:10] for start in (1, 6)]
    workers, seldom = [new_worker(), new_worker()], new_worker()
    for step in range(80):
        changes = {word: chance.choice((True, False, None)) for word in chance.sample(strings, 3)}
        outcome = chance.choice(workers).namespaces.change_words("default", changes)
        entries = {word: kind for word, kind in (entries | changes).items() if kind is not None}
        assert outcome.total == len(entries)
        reader = seldom if step % 25 == 0 else chance.choice([*workers, new_worker()])
        assert listed(reader) == entries
        assert reader.cut() == cut_with(entries)
    assert valkey.client.xlen("qiefen:{ns:default}:words") <= 11


def test_a_change_past_the_limit_is_refused_whole(new_worker):
    worker = new_worker(max_dictionary_entries=3)
    worker.namespaces.change_words("default", {"一一": True, "二二": True})
    with pytest.raises(LimitExceeded, match="4 entries, and the limit is 3"):
        worker.namespaces.change_words("default", {"三三": True, "四四": False})
    assert worker.namespaces.change_words("default", {"二二": False, "三三": True}).total == 3


def test_concurrent_writers_fill_the_dictionary_to_its_limit_and_no_further(new_worker):
    workers = [new_worker(max_dictionary_entries=30) for _ in range(4)]

    def add(index):
        with contextlib.suppress(LimitExceeded):
            workers[index % 4].namespaces.change_words("default", {f"词{index}": True})
            return f"词{index}"

    with ThreadPoolExecutor(8) as pool:
        accepted = set(pool.map(add, range(60))) - {None}
    assert len(accepted) == 30
    assert listed(workers[0]).keys() == accepted

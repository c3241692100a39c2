import contextlib
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import segmenters
from segmenters.errors import InputError
from segmenters.learning.dictionary import Dictionary, Entry
from service.store.copies import ordering, wordlist
from service.store.errors import LimitExceeded
from tests.support.corrections import PROBES


def listed(worker):
    return {entry.word: entry for entry in worker.namespaces.entry_page("default", "", 1000).entries}


def cut_with(entries):
    dictionary = Dictionary(entries.values())
    gaps = segmenters.load("crf").analyse(PROBES)
    dictionary.apply(gaps)
    return gaps.words()


def test_workers_agree_however_far_they_lag_behind_merged_changes(new_worker, valkey, monkeypatch):
    monkeypatch.setattr(wordlist, "_MOST_UNMERGED", 5)
    chance, entries = random.Random(0), {}
    strings = [text[start : start + 3] for text in PROBES[:10] for start in (1, 6)]
    workers, seldom = [new_worker(), new_worker()], new_worker()
    for step in range(80):
        *added, removed = chance.sample(strings, 3)
        added = [
            Entry(word, chance.choice(("word", "hint", "split")), chance.choice((None, "n")))
            for word in added
        ]
        outcome = chance.choice(workers).namespaces.change_entries("default", added, [removed])
        entries |= {entry.word: entry for entry in added}
        entries.pop(removed, None)
        assert outcome.total == len(entries)
        reader = seldom if step % 25 == 0 else chance.choice([*workers, new_worker()])
        assert listed(reader) == entries
        assert reader.cut() == cut_with(entries)
    assert valkey.client.xlen("qiefen:{ns:default}:words") <= 11


def test_a_tag_alone_is_a_change_and_reaches_other_workers(new_worker):
    writer, reader = new_worker(), new_worker()
    for revision, tag in enumerate((None, "nz", "nt", None), 1):
        for changed in (1, 0):
            assert writer.namespaces.change_entries("default", [Entry("美的", "hint", tag)]) == (
                changed,
                1,
                revision,
            )
        with reader.view().state() as state:
            assert (state.learner, state.dictionary.tag_of("美的"), state.revision) == (None, tag, revision)


def test_the_contents_are_those_of_one_revision(worker):
    assert worker.namespaces.contents("default") == (0, [], [])
    worker.correct(["我们", "的"])
    entries = [Entry("乙乙", "hint", "nz"), Entry("甲甲", "split")]
    worker.namespaces.change_entries("default", reversed(entries))
    revision, [correction], stored = worker.namespaces.contents("default")
    assert (revision, correction.words, stored) == (2, ["我们", "的"], entries)


@pytest.mark.parametrize("entry", [Entry("", "word"), Entry("词语", "hints"), Entry("词语", "hint", "")])
def test_an_entry_that_no_worker_could_load_is_not_stored(worker, valkey, entry):
    with pytest.raises(InputError):
        worker.namespaces.change_entries("default", [Entry("好的", "word"), entry])
    assert valkey.client.keys() == []


def test_the_feed_has_hints_and_keeps_its_date_while_its_words_stay(new_worker, own_valkey):
    writer, reader = new_worker(own_valkey.url), new_worker(own_valkey.url)
    writer.namespaces.change_entries("default", [Entry("美的", "hint")])
    first = writer.namespaces.feed("default")
    assert first.content.decode() == "美的\n"
    writer.namespaces.change_entries("default", [Entry("美的", "word", "nz"), Entry("我们", "split")])
    writer.correct(["美的", "好"])
    same = reader.namespaces.feed("default")
    assert (same.digest, same.modified, same.head.revision) == (first.digest, first.modified, 3)
    writer.correct(["种草"])
    other = reader.namespaces.feed("default")
    assert other.digest != first.digest
    assert other.modified > first.modified
    own_valkey.kill()
    assert reader.namespaces.feed("default") == other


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


def test_pages_stay_in_order_through_changes_small_and_large(new_worker, monkeypatch):
    monkeypatch.setattr(ordering, "AT_ONCE", 7)
    monkeypatch.setattr(wordlist, "_MOST_IN_PLACE", 10)
    chance, writer, reader, held = random.Random(0), new_worker(), new_worker(), set()

    def some(most):
        return "".join(chance.choices("甲乙丙𠀀", k=chance.randint(most - 2, most)))

    for _ in range(60):
        changes = {some(4): chance.choice((True, True, None)) for _ in range(chance.choice((1, 3, 20)))}
        writer.namespaces.change_words("default", changes)
        held = (held - changes.keys()) | {word for word, whole in changes.items() if whole}
        prefix, after = some(2), some(2)
        matches = sorted(word for word in held if word.startswith(prefix))
        rest = [word for word in matches if word > after]
        page = reader.namespaces.entry_page("default", after, 3, prefix)
        assert [entry.word for entry in page.entries] == rest[:3]
        assert (page.has_more, page.total) == (len(rest) > 3, len(matches))
        assert [entry.word for entry in reader.namespaces.all_entries("default")] == sorted(held)


def test_an_export_and_the_feed_never_sort_a_whole_dictionary_in_one_call(client, monkeypatch):
    """Such a call keeps the interpreter from every other request."""
    monkeypatch.setattr(ordering, "AT_ONCE", 50)
    words = [f"词{number * 7919 % 1000}" for number in range(1000)]
    client.post("/dictionary", json={"words": words})
    real, sizes = sorted, []

    def counting(items, **options):
        sizes.append(len(ordered := real(items, **options)))
        return ordered

    monkeypatch.setattr("builtins.sorted", counting)
    exported = client.get("/dictionary/export").text.splitlines()
    assert (
        [line.split('"')[3] for line in exported] == client.get("/dictionary/ik").text.split() == real(words)
    )
    assert client.get("/namespaces/default/pipeline").status_code == 200
    assert 50 <= max(sizes) < 1000

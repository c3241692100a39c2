"""Every release must open the files in format_2/: never remake them."""

import io
import json
import shutil
import zipfile
from pathlib import Path

import pytest

from segmenters.learning.dictionary import Entry
from service.store.archive.backup import write_backup
from service.store.archive.restore import Backup
from service.store.servers.embedded import EmbeddedServer
from service.store.servers.startup import FORMAT_KEY, check_store
from service.store.training.models import TrainedModels
from tests.support.corrections import ODD_TEXT, ODD_WORDS

FIXTURES = Path(__file__).parent / "format_2"
ENTRIES = [
    Entry("云计", "word", "nz"),
    Entry("得物", "hint"),
    Entry("我们", "split"),
    Entry("美的", "hint", "nt"),
]


def backup_of(store):
    write_backup(store, file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("source", ["data-dir.zip", "backup.zip"])
def test_stored_format_2_opens_and_is_backed_up_whole(tmp_path, new_worker, source):
    if source == "data-dir.zip":
        shutil.unpack_archive(FIXTURES / source, tmp_path)
    with EmbeddedServer(tmp_path) as server:
        worker = new_worker(server.url)
        assert check_store(worker.store) == []
        if source == "backup.zip":
            Backup(FIXTURES / source).restore(worker.store, replace=False)

        revision, corrections, entries = worker.namespaces.contents("default")
        assert (revision, len(corrections), entries) == (9, 3, ENTRIES)
        assert worker.cut([ODD_TEXT, "云计算"]) == [ODD_WORDS, ["云计", "算"]]
        assert TrainedModels(worker.store).card("tiny")["restricted_to"] == "default"
        with zipfile.ZipFile(FIXTURES / "backup.zip") as archive:
            member = "namespaces/0/dictionary.json"
            assert json.loads(backup_of(worker.store)[member]) == json.loads(archive.read(member))


@pytest.mark.parametrize("entry", [Entry("美的", "hint"), Entry("美的", "word", "nt")])
def test_only_what_needs_format_2_is_closed_to_the_first_release(worker, valkey, entry):
    """That release refuses a head of another format, and takes one with another field for damaged."""

    def formats():
        heads = [json.loads(valkey.client.get(f"qiefen:{{ns:{name}}}:head")) for name in ("old", "new")]
        for head in heads:
            assert (
                " ".join(sorted(head))
                == "corrections epoch format last modified revision sequence token words"
            )
        return [each["format"] for each in (*heads, json.loads(backup_of(worker.store)["manifest.json"]))]

    for name in ("old", "new"):
        worker.correct(ODD_WORDS, namespace=name)
        worker.namespaces.change_entries(name, [Entry("云计", "word"), Entry("我们", "split")])
    assert formats() == [1, 1, 1]
    worker.namespaces.change_entries("new", [entry])
    worker.correct(["再", "来"], namespace="new")
    assert formats() == [1, 2, 2]
    assert valkey.client.get(FORMAT_KEY) == b"1"


def test_a_restricted_model_is_closed_to_the_first_release(worker, valkey):
    for name, namespace in (("open", None), ("private", "shop")):
        TrainedModels(worker.store).publish({"name": name, "restricted_to": namespace}, b"model")
    pointers = valkey.client.mget("qiefen:{models}:file:open", "qiefen:{models}:file:private")
    assert [pointer[:2] for pointer in pointers] == [b"1:", b"2:"]
    assert json.loads(backup_of(worker.store)["manifest.json"])["format"] == 2

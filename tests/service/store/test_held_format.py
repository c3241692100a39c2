"""Held at format 1, the store gets nothing that the first release cannot read.

tests/deploy/beside_release.py checks the same against that release itself.
"""

import json
from pathlib import Path

import pytest

from service.store.archive.restore import Backup
from service.store.errors import FormatHeld
from service.store.training.models import TrainedModels
from tests.support.problems import refusal


@pytest.fixture
def held(make_client):
    return make_client(stored_format=1)


def upload(client):
    return client.post("/dictionary", data="云杉堡 3 ns\n我们 0 r\n", content_type="text/plain").json


def test_a_file_of_an_unchanged_client_is_stored_without_tags_until_the_hold_ends(held, client, valkey):
    def stored():
        page, head = client.get("/dictionary").json, valkey.client.get("qiefen:{ns:default}:head")
        return page["words"], page["split"], page.get("tags", {}).get("云杉堡"), json.loads(head)["format"]

    assert upload(held)["warnings"][0]["code"] == "tags_left_out"
    assert stored() == (["云杉堡"], ["我们"], None, 1)
    upload(client)
    assert stored() == (["云杉堡"], ["我们"], "ns", 2)
    assert held.post("/segment", json={"text": "云杉堡", "tags": True}).json["tags"] == ["ns"]


@pytest.mark.parametrize(
    ("path", "options"),
    [
        ("/dictionary", {"json": {"hints": ["云杉堡"], "words": ["小红书"]}}),
        ("/dictionary", {"json": {"words": [{"word": "云杉堡", "tag": "ns"}]}}),
        ("/dictionary?kind=hints", {"data": "云杉堡\n", "content_type": "text/plain"}),
        ("/models", {"json": {"name": "mine", "method": "hmm", "corpus": "甲乙 丙", "restricted": True}}),
    ],
)
def test_a_request_for_a_newer_feature_is_refused_and_stores_nothing(held, valkey, path, options):
    answer = held.post(path, **options)
    assert refusal(answer) == (409, "format_held", None)
    assert "QIEFEN_STORED_FORMAT" in answer.json["detail"]
    assert valkey.client.keys() == []


def test_neither_a_restore_nor_a_job_worker_gets_past_the_hold(new_worker):
    worker, here = new_worker(stored_format=1), Path(__file__).parent
    with pytest.raises(FormatHeld):
        Backup(here / "format_2" / "backup.zip").restore(worker.store, replace=False)
    with pytest.raises(FormatHeld):
        TrainedModels(worker.store).publish({"name": "mine", "restricted_to": "team"}, b"model")
    assert worker.namespaces.names() == TrainedModels(worker.store).cards() == []
    Backup(here / "format_1" / "backup.zip").restore(worker.store, replace=False)
    assert worker.namespaces.names()

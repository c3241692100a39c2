"""The first release wrote the files in format_1/. Every release must open them: never remake them."""

import shutil
from pathlib import Path

import pytest

from service.store.archive.restore import Backup
from service.store.servers.embedded import EmbeddedServer
from service.store.servers.startup import check_store

FIXTURES = Path(__file__).parent / "format_1"


@pytest.mark.parametrize("source", ["data-dir.zip", "backup.zip"])
def test_stored_format_1_opens_and_takes_more(tmp_path, new_worker, make_client, caplog, source):
    if source == "data-dir.zip":
        shutil.unpack_archive(FIXTURES / source, tmp_path)
    with EmbeddedServer(tmp_path) as server:
        store = new_worker(server.url).store
        assert check_store(store) == []
        if source == "backup.zip":
            Backup(FIXTURES / source).restore(store, replace=False)
        client = make_client(redis_url=server.url)

        assert client.get("/namespaces").json["namespaces"] == [
            {"name": "default", "revision": 8, "corrections": 3},
            {"name": "words.only", "revision": 1, "corrections": 0},
        ]
        stored = client.get("/feedback").json["corrections"]
        assert [(each["text"], each["spans"]) for each in stored] == [
            ("研究生命的起源", [[0, 1], [1, 4], [4, 6], [6, 7]]),
            ("𠮷在小红书种草", [[2, 5]]),
            ("New York 很大", [[0, 8], [8, 9], [9, 11]]),
        ]
        dictionary = client.get("/dictionary").json
        assert (dictionary["words"], dictionary["split"]) == (["C++语", "云计"], ["我们"])
        assert client.get("/models/tiny").json["method"] == "md"
        for model in ("tiny", "crf"):
            answer = client.post(
                "/segment", json={"texts": ["研究生命的起源", "云计算"], "model": model}
            ).json
            assert [each["words"] for each in answer["results"]] == [
                ["研", "究生命", "的起", "源"],
                ["云计", "算"],
            ]

        assert client.post("/feedback", json={"words": ["新", "的"], "model": "tiny"}).json["revision"] == 9
        assert client.delete(f"/feedback/{stored[0]['id']}").json["revision"] == 10
        assert client.post("/dictionary", json={"words": ["新词"]}).json["total"] == 4
        # Learned state of another layout must have another STATE_FORMAT; it must not look damaged.
        assert "again from its log" not in caplog.text

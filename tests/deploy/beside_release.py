"""An earlier release beside this one on one Redis. .ci/check-upgrade builds it in RELEASE_DIR."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.jobs import CORPUS, cut, trained, worker_process
from tests.support.server import ROOT, Server
from tests.support.valkey import Valkey

RELEASE = Path(os.environ["RELEASE_DIR"])
IS_FIRST = not (RELEASE / "service" / "routes" / "keywords.py").exists()
HOLD = {"stored_format": 1} if IS_FIRST else {}


@pytest.fixture(scope="module")
def redis_url():
    with Valkey() as server:
        yield server.url


@pytest.fixture(scope="module")
def old(redis_url, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("old"), 1, RELEASE, redis_url=redis_url) as server:
        assert server.post("/entities", json={"text": "北京"}).status_code == 404
        yield server


@pytest.fixture(scope="module")
def new(redis_url, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("new"), 1, redis_url=redis_url, **HOLD) as server:
        yield server


def command(root, redis_url, *arguments):
    environment = os.environ | {"QIEFEN_REDIS_URL": redis_url}
    return subprocess.run(
        [sys.executable, "-m", "service.cli", *arguments], cwd=root, env=environment
    ).returncode


def words(server, text):
    answer = server.post("/segment", json={"text": text, "detail": True}).json()
    assert "degraded" not in answer and "words" in answer, answer
    return answer["words"]


def upload(server, text):
    return server.post("/dictionary", data=text.encode(), headers={"Content-Type": "text/plain"})


def test_each_follows_and_undoes_the_corrections_of_the_other(old, new, redis_url):
    for writer, reader, taught in ((old, new, ["今", "天天", "气好"]), (new, old, ["我", "们学", "习"])):
        request = {"json": {"words": taught}, "headers": {"Idempotency-Key": str(writer.port)}}
        [mark] = writer.post("/feedback", **request).json()["ids"]
        assert reader.post("/feedback", **request).json()["ids"] == [mark]
        assert command(ROOT, redis_url, "relearn") == 0
        assert words(reader, "".join(taught)) == words(writer, "".join(taught)) == taught
        assert reader.delete(f"/feedback/{mark}").ok
        assert words(writer, "".join(taught)) != taught


def test_each_reads_the_dictionary_files_and_the_queue_of_the_other(old, new):
    for writer, reader, word in ((new, old, "云杉堡的"), (old, new, "青石湾的")):
        assert upload(writer, f"{word} 3 ns\n").ok
        assert words(reader, f"{word}人") == [word, "人"]
        assert word in reader.get("/dictionary").json()["words"]
        assert word in reader.get("/dictionary/ik").text.split()
        words(writer, "子曰学而时习之不亦说乎有朋自远方来")
        assert reader.get("/uncertain").json()["total"]


@pytest.mark.parametrize("root", [RELEASE, ROOT], ids=["old worker", "new worker"])
def test_either_worker_trains_for_either_instance_and_both_serve_the_model(old, new, redis_url, root):
    with worker_process(redis_url, root=root, **HOLD):
        for server in (old, new):
            for fields in ({"method": "hmm"}, {"base": "crf"}):
                job = trained(server, corpus=CORPUS, **fields)
                assert cut(old) == cut(new) == ["甲乙", "丙丁", "戊"]
                for path in ("/models", "/models/mine", "/jobs", job["url"]):
                    assert old.get(path).ok and new.get(path).ok, path


def test_the_old_release_backs_up_what_the_new_one_wrote(new, redis_url, tmp_path):
    assert upload(new, "白桦岭 3 ns\n").ok and new.post("/feedback", json={"words": ["再", "来"]}).ok
    assert new.post("/dictionary", json={"hints": ["得物"]}).status_code == (409 if IS_FIRST else 200)
    assert command(RELEASE, redis_url, "backup", tmp_path / "old.zip") == 0
    assert command(ROOT, redis_url, "restore", "--replace", tmp_path / "old.zip") == 0
    assert "白桦岭" in new.get("/dictionary").json()["words"]


def test_without_the_hold_only_the_first_release_loses_a_namespace_with_a_tag(old, redis_url, tmp_path):
    with Server(tmp_path, 1, redis_url=redis_url) as final:
        assert upload(final, "云杉堡 3 ns\n").ok
    assert old.post("/segment", json={"text": "云杉堡"}).status_code == (503 if IS_FIRST else 200)

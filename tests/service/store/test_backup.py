import json
import zipfile

import pytest
from click.testing import CliRunner

from segmenters.training import TrainingData, train
from service.cli import main
from service.store.servers.embedded import EmbeddedServer
from service.store.training.models import TrainedModels
from tests.support.corrections import ODD_WORDS, PROBES, sentences, texts


def qiefen(*arguments, url=None):
    return CliRunner().invoke(main, list(map(str, arguments)), env={"QIEFEN_REDIS_URL": url})


def everything(client):
    """All that users can see of what they stored, but for revision numbers."""
    seen = {"models": client.get("/models/mine").json}
    for name in (each["name"] for each in client.get("/namespaces").json["namespaces"]):
        seen[name] = [client.get(f"/{route}?namespace={name}").json for route in ("feedback", "dictionary")]
        for model in ("crf", "mine"):
            seen[name].append(
                client.post("/segment", json={"texts": PROBES, "namespace": name, "model": model}).json
            )
        for answer in seen[name]:
            del answer["revision"]
    return seen


@pytest.fixture
def backup(client, worker, valkey, tmp_path):
    train("md", TrainingData(raw=texts(sentences(50)))).save(tmp_path / "model")
    card = {"name": "mine", "method": "md", "shipped": False}
    TrainedModels(worker.store).publish(card, (tmp_path / "model").read_bytes())
    ids = worker.correct(*sentences(20)).ids
    worker.undo(ids[3])
    worker.undo(ids[-1])
    client.post("/feedback?namespace=a.b", json={"text": "在\n小红书", "spans": [[2, 5]]})
    client.post("/dictionary", json={"words": ["了在"], "split": ["我们"]})
    client.post("/dictionary?namespace=words", json={"words": ["New York"]})
    saved = qiefen("backup", tmp_path / "backup.zip", url=valkey.url)
    assert "namespaces: 3, corrections: 19, dictionary entries: 3, trained models: 1" in saved.output
    return tmp_path / "backup.zip"


def rewritten(backup, name, change):
    with zipfile.ZipFile(backup) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    with zipfile.ZipFile(backup, "w") as archive:
        for each, content in members.items():
            archive.writestr(each, change(content) if each == name else content)


def test_a_backup_carries_everything_into_an_embedded_store_and_out_again(
    backup, client, make_client, valkey, tmp_path
):
    original, data_dir = everything(client), tmp_path / "data"
    assert qiefen("restore", backup, "--data-dir", data_dir).exit_code == 0
    with EmbeddedServer(data_dir) as running:
        assert everything(make_client(redis_url=running.url)) == original
        assert qiefen("backup", backup, "--data-dir", data_dir).exit_code == 0
    valkey.flush()
    assert qiefen("restore", backup, url=valkey.url).exit_code == 0
    assert everything(client) == original
    assert client.post("/feedback", json={"words": ODD_WORDS}).json["ids"][0].startswith("21-")
    assert not valkey.client.keys("*upload*")


def test_a_restore_overwrites_only_when_told_to_and_running_workers_follow(backup, client, valkey):
    original = everything(client)
    revision = client.post("/feedback", json={"words": [PROBES[0]]}).json["revision"]
    changed = everything(client)
    refused = qiefen("restore", backup, url=valkey.url)
    assert (refused.exit_code, everything(client)) == (1, changed)
    assert "--replace" in refused.output
    assert qiefen("restore", backup, "--replace", url=valkey.url).exit_code == 0
    assert everything(client) == original
    assert client.get("/feedback").json["revision"] == revision + 1


def test_relearn_stores_what_a_restore_left_out(worker, valkey, tmp_path):
    worker.correct(*sentences(900))
    qiefen("backup", tmp_path / "backup.zip", url=valkey.url)
    qiefen("restore", tmp_path / "backup.zip", "--replace", url=valkey.url)
    assert not valkey.client.keys("*:learned*")
    assert [qiefen("relearn", url=valkey.url).output.split()[-1] for _ in range(2)] == ["1", "0"]
    assert valkey.client.keys("*:learned:*:latest")


def newer(manifest):
    return json.dumps(json.loads(manifest) | {"format": 3})


def flip_a_byte_of_the_model(backup):
    with zipfile.ZipFile(backup) as archive:
        position = archive.getinfo("models/0.qfm").header_offset + 200
    content = bytearray(backup.read_bytes())
    content[position] ^= 1
    backup.write_bytes(content)


@pytest.mark.parametrize(
    ("damage", "says"),
    [
        (lambda backup: backup.write_bytes(backup.read_bytes()[:-200]), "damaged"),
        (flip_a_byte_of_the_model, "damaged"),
        (lambda backup: rewritten(backup, "namespaces/1/corrections.jsonl", lambda _: b""), "'default'"),
        (lambda backup: rewritten(backup, "manifest.json", newer), "stored format 3"),
    ],
)
def test_a_damaged_or_newer_backup_is_refused_by_name_before_anything_is_written(
    backup, valkey, damage, says
):
    damage(backup)
    valkey.flush()
    refused = qiefen("restore", backup, url=valkey.url)
    assert refused.exit_code == 1
    assert str(backup) in refused.output
    assert says in refused.output
    assert valkey.client.keys() == []


def test_a_backup_that_fails_leaves_the_earlier_one(backup, tmp_path):
    before, files = backup.read_bytes(), sorted(tmp_path.iterdir())
    assert "not available" in qiefen("backup", backup, url=f"unix://{tmp_path}/none").output
    assert "there is no store" in qiefen("backup", backup, "--data-dir", tmp_path / "mistyped").output
    assert (backup.read_bytes(), sorted(tmp_path.iterdir())) == (before, files)

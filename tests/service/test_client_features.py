"""The client's hints, warnings, options and `pull`, against a real service whose default model is hmm."""

import json
import subprocess
import sys
import uuid

import numpy as np
import pytest

import qiefen
from qiefen import Client, Entry, Pipeline, QiefenWarning
from tests.support.command import qiefen as run
from tests.support.relay import Relay
from tests.support.server import Server
from tests.support.valkey import free_port, wait_for

KEY = "a-key-for-the-client-tests"
CLAUSE = "我们今天下午一起去图书馆看书"
STORY = ["曾书书说道：走吧。", "她看着曾书书的脸。", "曾书书没有回答。", "只见曾书书转过身去。"]
TEXTS = ["我在霸王茶姬排队", "霸王茶姬很完美的", "云杉堡二期欢迎各校学生前来参观", "", *STORY]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(
        tmp_path_factory.mktemp("client"), workers=1, api_keys=f"{KEY}:admin", model="hmm"
    ) as running:
        yield running


@pytest.fixture
def connect(server):
    namespace = uuid.uuid4().hex
    return lambda url=server.url, **options: Client(url, **{"api_key": KEY, "namespace": namespace} | options)


@pytest.fixture
def client(connect):
    with connect(model="crf") as opened:
        yield opened


def teach(client):
    client.correct(["我", "在", "霸王茶姬", "排队"])
    client.undo(client.correct_spans("欢迎各校学生", [(2, 6)]).ids[0])
    client.add_hints([("云杉堡", "ns"), "美的"])
    client.add_words(["参观"], split=True)


def test_importing_the_client_loads_no_numpy_and_no_service():
    script = "import sys, qiefen; qiefen.Client(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "requests" in loaded and not {"numpy", "segmenters", "service"} & set(loaded)


def test_the_service_chooses_the_model_unless_the_user_did(server, connect):
    with Relay(server) as relay, connect(relay.url) as client:
        assert client.cut_many(TEXTS) == Pipeline("hmm").cut_many(TEXTS) != Pipeline("crf").cut_many(TEXTS)
        client.correct(["你", "好"])
        assert not any("model" in json.loads(body) for body in relay.bodies)
    assert connect().pull().model.method == "hmm"


def test_hints_keep_their_tags_and_their_export_reads_back(client, connect, tmp_path):
    receipt = client.add_hints([("云杉堡", "nz"), np.str_("美的"), Entry("参观", "split")])
    assert (receipt.changed, receipt.total, receipt.warnings) == (3, 3, [])
    assert ("云杉堡", "nz") in client.tag("云杉堡很完美的") and "完美" in client.cut("最完美的")
    (exported := tmp_path / "terms.jsonl").write_text(client.export_dictionary(), "utf-8")
    other = connect(namespace=uuid.uuid4().hex)
    assert other.add_words(exported).total == 3
    assert other.export_dictionary() == client.export_dictionary()
    assert client.remove_words(exported).total == 0


def test_a_file_is_sent_in_its_own_encoding_and_may_have_bad_lines(client, tmp_path):
    (path := tmp_path / "terms.txt").write_bytes("云杉堡 3 ns\n好 0\n霸王茶姬 5\n".encode("gbk"))
    with pytest.raises(qiefen.ServiceError, match="line 2"):
        client.add_hints(path)
    with pytest.warns(QiefenWarning, match="line 2"):
        assert "jieba" in client.add_hints(path, skip_bad_lines=True).form
    assert client.pull().entries == [Entry("云杉堡", "hint", "ns"), Entry("霸王茶姬", "hint")]


def test_warnings_are_on_the_receipt_and_blame_the_callers_line(client):
    with pytest.warns(QiefenWarning) as caught:
        receipts = [client.correct([CLAUSE]), client.add_words(["美的"])]
    assert [each.message.notice for each in caught] == [receipt.warnings[0] for receipt in receipts]
    assert [each.message.notice.code for each in caught] == ["clause_as_word", "cuts_common_words"]
    assert {each.filename for each in caught} == {__file__}


@pytest.mark.filterwarnings("error::qiefen.QiefenWarning")
def test_a_dry_run_shows_what_would_change_and_stores_nothing(client):
    before = client.cut(TEXTS[1])
    preview = client.correct(["我", "在", "霸王茶姬", "排队"], dry_run=True, compare=TEXTS[1:3]).preview
    assert (preview.sentences[0].text, preview.compared, preview.moved) == (TEXTS[0], 2, 1)
    assert preview.others[0].before == before and "霸王茶姬" in preview.others[0].after
    assert client.correct([CLAUSE], dry_run=True).warnings[0].code == "clause_as_word"
    assert client.pull().origin["revision"] == 0


def test_options_give_what_a_pipeline_gives(client):
    local, text = Pipeline("crf"), "原\n告在北京的大学里教书， 他很忙。"
    options = {"drop": ("stopwords", "punctuation", "space"), "unwrap": True, "mode": "search"}
    assert client.cut(text, **options) == local.cut(text, **options) != local.cut(text)
    assert client.tag(text, drop="space") == local.tag(text, drop="space")
    assert [(token.text, token.tag) for token in client.analyse(text, tags=True).tokens] == local.tag(text)
    assert "北京" not in client.cut(text, stopwords={"北京"})
    assert (
        client.cut_many(STORY, lookup="text") == local.cut_many(STORY, lookup="text") != local.cut_many(STORY)
    )
    assert [word for word, _ in client.keywords(text, 2)] == [word for word, _ in local.keywords(text, 2)]
    assert [word for word, _ in client.keywords(text, tags=["ns"], method="textrank")] == ["北京"]


def test_discovered_words_are_no_longer_new_once_they_are_hints(client):
    found = client.discover(STORY)
    assert (found[0].word, found[0].count) == ("曾书书", 4)
    client.add_hints(new.word for new in found)
    assert client.discover("".join(STORY)) == []


def test_numpys_strings_and_numbers_work_and_slips_are_type_errors(client):
    assert client.cut_many(np.array(TEXTS)) == client.cut_many(TEXTS)
    assert client.correct_spans(np.str_(TEXTS[0]), np.array([[2, 6]])).ids
    for slip in (
        lambda: client.add_hints("云杉堡"),
        lambda: client.add_hints([("云杉堡", 3)]),
        lambda: client.tag_many("云杉堡"),
        lambda: client.cut_many(["云杉堡", float("nan")]),
        lambda: client.cut("云杉堡", stopwords="云杉"),
        lambda: client.cut("云杉堡", detail=True),
        lambda: client.correct_many(["云杉堡"]),
    ):
        with pytest.raises(TypeError):
            slip()


def test_a_pulled_pipeline_cuts_as_its_revision_does(client):
    teach(client)
    pulled = client.pull()
    assert pulled.tag_many(TEXTS) == client.tag_many(TEXTS) != Pipeline("crf").tag_many(TEXTS)
    assert pulled.cut_many(TEXTS, "search") == client.cut_many(TEXTS, mode="search")
    assert client.add_hints(["鬼厉"]).revision == pulled.origin["revision"] + 1


def test_a_trained_model_is_in_the_pulled_pipeline(server, connect):
    access = {"headers": {"Authorization": f"Bearer {KEY}"}}
    body = {"name": "pairs", "method": "crf", "corpus": "欢迎 各校 学生 前来 参观\n鬼厉 说道 走吧\n" * 5}
    started = server.post("/models", json=body, **access)
    assert started.status_code == 202, started.text
    wait_for(lambda: server.get("/models/pairs", **access).ok, 120)
    teach(client := connect(model="pairs"))
    assert client.pull().cut_many(TEXTS) == client.cut_many(TEXTS) != connect(model="crf").cut_many(TEXTS)


def test_the_command_pulls_a_file_that_segment_reads(server, connect, tmp_path, monkeypatch):
    teach(client := connect(namespace="shop"))
    monkeypatch.chdir(tmp_path)
    for name, value in {"URL": server.url, "NAMESPACE": "shop", "API_KEY": KEY, "MODEL": "crf"}.items():
        monkeypatch.setenv(f"QIEFEN_{name}", value)
    assert "Wrote shop.qfp" in run("pull").stderr
    (tmp_path / "in").write_text("\n".join(TEXTS), "utf-8")
    output = run("segment", "--pipeline", "shop.qfp", "in").stdout
    assert [line.split() for line in output.splitlines()] == client.cut_many(TEXTS)
    assert "nothing is stored in 'shpo'" in run("pull", "--namespace", "shpo").stderr


def test_a_failed_pull_says_why_and_keeps_the_earlier_file(server, tmp_path, monkeypatch):
    monkeypatch.setattr("qiefen._connection._FIRST_PAUSE", 0)
    (out := tmp_path / "shop.qfp").write_text("earlier")
    for arguments, message in [
        (["--url", server.url], "QIEFEN_API_KEY"),
        (["--url", server.url, "--api-key", KEY, "--model", "nonesuch"], "unknown_model"),
        (["--url", f"http://127.0.0.1:{free_port()}"], "Connection refused"),
        (["--url", "shop"], "http://"),
    ]:
        result = run("pull", "--out", out, *arguments)
        assert result.exit_code and message in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("batch_size", [2, 500])
def test_suggestions_and_changes_are_those_of_the_pulled_pipeline(connect, batch_size):
    client, correction = connect(model="crf", batch_size=batch_size), ["我", "在", "霸王茶姬", "排队"]
    tried = client.correct(correction, dry_run=True, compare=TEXTS).preview.changes
    client.correct(correction)
    pipeline = client.pull()
    assert client.suggest(iter(TEXTS), top=5) == pipeline.suggest(TEXTS, top=5) != []
    assert client.changes(TEXTS) == pipeline.changes(TEXTS) == tried != []


def test_names_and_coarse_words_are_those_of_the_library(client):
    texts = ["王晓岚在杭州加入了中国人民银行。", ""]
    assert client.entities_many(texts, lookup="text") == Pipeline().entities_many(texts)
    assert client.entities(texts[0]) == qiefen.entities(texts[0]) != []
    assert client.cut(texts[0], mode="coarse") == qiefen.cut(texts[0], "coarse")

"""With `general`, nothing that is made directly from People's Daily is loaded."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import segmenters
from tests.support.stories import story

PACKAGE = Path(segmenters.__file__).parent
#: Every data file but the models in SHIPPED. Whoever adds one must say here that it is not from that corpus.
OPEN_FILES = {
    "entities/finder.json",
    "entities/finder.qfm",
    "keywords/idf.txt",
    "keywords/stopwords.txt",
    "learning/common.txt",
    "learning/measures.txt",
    "learning/roles.json",
    "models/general.qfm",
    "models/reranker.qfm",
    "search/fragments.txt",
    "tagging/tagger.json",
    "tagging/tagger.qfm",
    "text/character_costs.json",
    "text/characters.json",
    "text/common_words.json",
}
PROGRAM = """
import json, sys
from pathlib import Path
opened = set()
sys.addaudithook(lambda event, arguments: event == "open" and opened.add(str(arguments[0])))

from click.testing import CliRunner
import qiefen.jieba as jieba
from segmenters.lookup import TextIndex
from service.app import create_app
from service.cli import main

lines = json.loads(sys.argv[1])
text = "".join(lines)
TextIndex.build(lines).save("index")
client = create_app().test_client()
for path, body in [
    ("/dictionary", {"hints": ["云杉堡"]}),
    ("/feedback", {"words": ["霸王茶姬", "开业", "了"]}),
    *(("/segment", {"text": text, "mode": m, "tags": True, "detail": True}) for m in ("coarse", "search")),
    *(("/segment", {"text": text, "lookup": how}) for how in (True, "text")),
    ("/terms", {"text": text, "query": True}),
    *((f"/{name}", {"text": text}) for name in ("entities", "keywords", "discover", "suggest", "changes")),
]:
    assert client.post(path, json=body).status_code < 300, path
assert client.get("/uncertain").status_code == client.get("/models").status_code == 200
Path("story").write_text(text, "gbk")
for command in ("segment --mode search", "keywords", "count", "entities"):
    assert CliRunner().invoke(main, f"{command} story").exit_code == 0, command
assert jieba.lcut_for_search(text) and jieba.lcut(text, cut_all=True) and jieba.analyse.extract_tags(text)
print(json.dumps(sorted(opened)))
"""


@pytest.mark.parametrize(("model", "others"), [("general", set()), ("crf", {"models/crf.qfm"})])
def test_every_door_opens_only_the_open_files_and_the_chosen_model(
    valkey, tmp_path, monkeypatch, model, others
):
    for name, value in {"MODEL": model, "REDIS_URL": valkey.url, "SEARCH_INDEX": "index"}.items():
        monkeypatch.setenv(f"QIEFEN_{name}", value)
    command = [sys.executable, "-c", PROGRAM, json.dumps(story())]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    paths = [Path(path) for path in json.loads(run.stdout) if path.endswith((".qfm", ".json", ".txt"))]
    opened = {path.relative_to(PACKAGE).as_posix() for path in paths if path.is_relative_to(PACKAGE)}
    cards = {f"models/{name}.json" for name in segmenters.registry.SHIPPED}
    assert opened - cards - OPEN_FILES == others
    assert {"models/reranker.qfm", "entities/finder.qfm", "learning/roles.json"} <= opened


def test_the_re_ranker_and_the_learners_tables_are_not_from_that_corpus():
    sources = segmenters.modelfile.read(PACKAGE / "models/reranker.qfm").card["sources"]
    assert sources and not any("People's Daily" in source["name"] for source in sources)
    assert "People's Daily" not in json.loads((PACKAGE / "learning/roles.json").read_bytes())["source"]

"""Whatever a read key sends, all that was stored stays."""

import re

from segmenters.registry import SHIPPED_DIR
from service.app import BLUEPRINTS
from service.context import EXTENSION
from service.routing import operations
from tests.support.engine import DOUBTFUL_TEXT
from tests.support.jobs import CORPUS, submit
from tests.support.problems import refusal

READER = "read-" * 4
NEW_DOUBTS = "碧瑶与鬼厉并肩立于狐岐山巅，噬魂棒上青光流转，伏龙鼎嗡然作响。"
#: What any request may add to: the queues, and what a worker derived and shares with the others.
GROWING = re.compile(rb":(uncertain|learned|feed)\b|\{uncertain\}")
BODIES = {
    "/segment": {"text": NEW_DOUBTS, "detail": True, "model": "mine"},
    "/feedback": {"words": ["你", "好"]},
    "/dictionary": {"words": ["云计算"]},
    "/models": {"name": "mine", "corpus": CORPUS},
    "/models/<name>/evaluate": {"corpus": CORPUS, "corrections": True},
}


def queue(client):
    return {
        entry["text"]: entry["count"] for entry in client.get("/uncertain?namespace=shop").json["uncertain"]
    }


def contents(valkey):
    return {key: valkey.client.dump(key) for key in valkey.client.keys("*") if not GROWING.search(key)}


def test_a_read_key_removes_and_changes_nothing(make_client, valkey):
    limits = {"uncertain_max_queues": 1, "uncertain_queue_size": 1}
    admin, reader = make_client(**limits), make_client(api_keys=f"{READER}:read", **limits)
    [correction] = admin.post("/feedback?namespace=shop", json={"words": ["我们", "学习"]}).json["ids"]
    admin.post("/dictionary?namespace=shop", json={"words": ["云计算"]})
    admin.post("/segment?namespace=shop", json={"text": DOUBTFUL_TEXT, "detail": True})
    trained = admin.application.extensions[EXTENSION].models.trained
    trained.publish({"name": "mine", "method": "hmm"}, (SHIPPED_DIR / "hmm.qfm").read_bytes())
    names = {"<namespace>": "shop", "<name>": "mine", "/feedback/<id>": f"/feedback/{correction}"}
    names["/jobs/<id>"] = submit(admin, "next")["url"]
    stored, queued = contents(valkey), queue(admin)
    assert queued

    for namespace in ("shop", "invented", "invented-too"):
        for _, operation in operations(BLUEPRINTS):
            path = re.sub("|".join(names), lambda found: names[found[0]], operation.path)
            body = BODIES.get(operation.path, {"text": NEW_DOUBTS}) if operation.body else None
            query = {"namespace": namespace} if "namespace" in operation.query.model_fields else {}
            answer = reader.open(
                path, method=operation.method, json=body, query_string=query, auth=("", READER)
            )
            if operation.scope in (None, "read"):
                assert answer.status_code == 200, path
            else:
                assert refusal(answer) == (403, "insufficient_scope", None)

    assert contents(valkey) == stored
    assert all(queue(admin).get(text, 0) >= count for text, count in queued.items())


def test_a_read_key_still_fills_a_queue_that_has_room(make_client):
    reader = make_client(api_keys=f"{READER}:read")
    reader.post("/segment?namespace=shop", json={"text": NEW_DOUBTS, "detail": True}, auth=("", READER))
    assert queue(make_client())

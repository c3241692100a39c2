import json
import logging

import pytest

from service.web.logs import JsonHandler

KEY = "a-key-that-is-secret"
SECRET = "绝密"


@pytest.fixture
def read_log(capfd):
    handler = JsonHandler()
    logging.getLogger().addHandler(handler)
    yield lambda: [json.loads(line) for line in capfd.readouterr().err.splitlines()]
    logging.getLogger().removeHandler(handler)


def test_each_request_is_logged_without_its_text_or_key(make_client, read_log):
    client = make_client(api_keys=f"{KEY}:admin")
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"
    responses = [
        client.post("/segment", json={"text": SECRET}),
        client.post("/segment", json={SECRET: SECRET}),
        client.get(f"/dictionary?prefix={SECRET}"),
        client.get(f"/dictionary/ik?key={KEY}"),
        client.open(f"/{SECRET}", method="SECRET"),
    ]
    client.get("/healthz")
    lines = read_log()
    assert [line["request_id"] for line in lines] == [one.headers["X-Request-Id"] for one in responses]
    assert [
        (line["method"], line["route"], line["status"], line.get("code"), line.get("key")) for line in lines
    ] == [
        ("POST", "/segment", 200, None, 1),
        ("POST", "/segment", 422, "unknown_field", 1),
        ("GET", "/dictionary", 200, None, 1),
        ("GET", "/dictionary/ik", 200, None, 1),
        ("other", "unknown", 404, "not_found", None),
    ]
    text = json.dumps(lines, ensure_ascii=False)
    assert KEY not in text and SECRET not in text and "%" not in text


def test_a_callers_request_id_is_kept_only_if_it_is_plain(client):
    assert client.get("/healthz", headers={"X-Request-Id": "trace-1"}).headers["X-Request-Id"] == "trace-1"
    assert client.get("/healthz", headers={"X-Request-Id": '<"a b">'}).headers["X-Request-Id"].isalnum()


def test_a_failure_is_logged_by_its_place_and_not_by_its_message(make_app, read_log):
    app = make_app()

    @app.get("/broken")
    def broken():
        raise KeyError(SECRET)

    response = app.test_client().get("/broken")
    failure, request = read_log()
    assert (response.json["code"], request["status"]) == ("internal_error", 500)
    assert (failure["exception"], failure["request_id"]) == ("KeyError", response.headers["X-Request-Id"])
    assert failure["stack"][-1].endswith(" broken")
    assert SECRET not in json.dumps(failure, ensure_ascii=False) + response.text


def test_the_warning_level_leaves_requests_out(make_client, read_log):
    assert make_client(log_level="warning").post("/segment", json={"text": "好"}).status_code == 200
    assert read_log() == []

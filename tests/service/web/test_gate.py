import pytest

from service.app import BLUEPRINTS
from service.routing import PATH_VARIABLE, operations
from tests.support.problems import refusal

READER, WRITER, ADMIN, TIED = (name * 4 for name in ("read-", "write", "admin", "tied-"))
KEYS = f"{READER}:read, {WRITER}:write, {ADMIN}:admin, {TIED}:admin:news:law"
TEXT = {"text": "你好"}
CORRECTION = {"words": ["你", "好"]}
OTHER_SITE = "https://other.example"
DECLARED = [operation for _, operation in operations(BLUEPRINTS)]


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


def send(client, operation, headers):
    return client.open(PATH_VARIABLE.sub("x", operation.path), method=operation.method, headers=headers)


@pytest.fixture
def guarded(make_client):
    return make_client(api_keys=KEYS)


def test_only_probes_and_the_reference_are_public(guarded):
    public = {operation.path for operation in DECLARED if send(guarded, operation, {}).status_code != 401}
    assert public == {"/healthz", "/readyz", "/openapi.yaml", "/openapi.json"}


def test_each_scope_includes_the_lower_ones(guarded):
    assert guarded.post("/segment", json=TEXT, headers=bearer(WRITER)).status_code == 200
    assert guarded.post("/feedback", json=CORRECTION, headers=bearer(WRITER)).status_code == 201
    assert guarded.post("/feedback", json=CORRECTION, headers=bearer(ADMIN)).status_code == 201
    assert guarded.delete("/namespaces/default", headers=bearer(WRITER)).status_code == 403
    assert guarded.delete("/namespaces/default", headers=bearer(ADMIN)).status_code == 204


@pytest.mark.parametrize("header", [f"Bearer {READER[:-1]}", f"Bearer {READER}x", "Bearer é", "Basic ?é"])
def test_a_wrong_key_is_refused(guarded, header):
    response = guarded.post("/segment", json=TEXT, headers={"Authorization": header})
    assert refusal(response) == (401, "invalid_key", "Authorization")
    assert response.headers["WWW-Authenticate"].startswith("Bearer")


def test_a_key_may_be_a_basic_password_but_not_on_behalf_of_another_site(guarded):
    assert guarded.post("/segment", json=TEXT, auth=("", READER)).status_code == 200
    response = guarded.post("/segment", json=TEXT, auth=("", READER), headers={"Origin": OTHER_SITE})
    assert refusal(response) == (403, "origin_not_allowed", "Origin")


def test_a_key_in_the_query_counts_only_where_it_is_declared(guarded):
    assert guarded.get(f"/dictionary/ik?key={READER}").status_code == 200
    assert refusal(guarded.get(f"/dictionary?key={READER}"))[:2] == (401, "key_required")


def test_a_tied_key_reaches_only_its_namespaces(guarded):
    headers = bearer(TIED)
    assert (
        guarded.post("/feedback", json=CORRECTION | {"namespace": "law"}, headers=headers).status_code == 201
    )
    for response in (
        guarded.post("/segment", json=TEXT, headers=headers),
        guarded.post("/feedback", json=CORRECTION | {"namespace": "sport"}, headers=headers),
        guarded.get("/feedback?namespace=sport", headers=headers),
        guarded.get("/dictionary/export?namespace=sport", headers=headers),
        guarded.get("/namespaces/sport/pipeline", headers=headers),
        guarded.delete("/namespaces/sport", headers=headers),
        guarded.delete("/models/shared", headers=headers),
    ):
        assert refusal(response)[:2] == (403, "namespace_forbidden")


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": OTHER_SITE},
        {"Origin": "null"},
        {"Origin": "http://localhost:3000"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "script"},
    ],
)
def test_without_keys_a_page_of_another_origin_can_neither_write_nor_read(client, valkey, headers):
    for response in (
        client.post("/feedback", data="你 好", content_type="text/plain", headers=headers),
        client.get("/feedback", headers=headers),
    ):
        assert refusal(response) == (403, "origin_not_allowed", "Origin")
        assert "Access-Control-Allow-Origin" not in response.headers
    assert valkey.client.keys() == []


def test_the_services_own_page_is_let_in_also_behind_a_proxy(client):
    for headers in (
        {"Origin": "http://localhost"},
        {"Origin": "https://a.example", "Sec-Fetch-Site": "same-origin"},
    ):
        assert client.post("/feedback", json=CORRECTION, headers=headers).status_code == 201


@pytest.mark.parametrize(
    "host", ["rebound.example:8000", "localhost.example", "127.0.0.1.example", "example."]
)
def test_without_keys_a_public_name_must_be_allowed(client, make_client, guarded, host):
    headers = {"Host": host, "Origin": f"http://{host}"}
    assert refusal(client.get("/feedback", headers=headers)) == (403, "host_not_allowed", "Host")
    assert make_client(allowed_hosts=host).get("/feedback", headers=headers).status_code == 200
    assert guarded.get("/feedback", headers=headers | bearer(READER)).status_code == 200


@pytest.mark.parametrize(
    "host", ["127.0.0.1:8000", "[::1]:8000", "qiefen:8000", "qiefen.nlp.svc.cluster.local"]
)
def test_addresses_and_private_names_need_no_setting(client, host):
    assert client.get("/feedback", headers={"Host": host}).status_code == 200


def test_cors_opens_the_service_to_the_listed_origins_only(make_client):
    client = make_client(cors_origins=f"{OTHER_SITE}/, http://localhost:3000")
    preflight = client.options("/segment", headers={"Origin": OTHER_SITE})
    assert preflight.status_code == 200
    assert "Authorization" in preflight.headers["Access-Control-Allow-Headers"]
    for body, status in ((TEXT, 200), ({}, 422)):
        response = client.post("/segment", json=body, headers={"Origin": OTHER_SITE})
        assert response.status_code == status
        assert (response.access_control_allow_origin, response.headers["Vary"]) == (OTHER_SITE, "Origin")
    response = client.post("/segment", json=TEXT, headers={"Origin": OTHER_SITE + ".evil.example"})
    assert (response.status_code, response.access_control_allow_origin) == (403, None)


def test_the_rate_limit_is_for_each_key_and_shared_by_workers(make_client):
    first, second = (make_client(api_keys=KEYS, rate_limit=0.001, rate_burst=2) for _ in range(2))
    answers = [one.post("/segment", json=TEXT, headers=bearer(READER)) for one in (first, second, first)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 0 < int(answers[-1].headers["Retry-After"]) <= 1000
    assert second.post("/segment", json=TEXT, headers=bearer(WRITER)).status_code == 200


def test_the_rate_limit_does_not_stop_segmentation_while_redis_is_down(make_client, tmp_path):
    client = make_client(rate_limit=1, redis_url=f"unix://{tmp_path}/absent")
    assert client.post("/segment", json=TEXT).json["degraded"] == ["store"]

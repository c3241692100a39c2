"""Connections as clients really use and misuse them."""

import contextlib
import http.client
import json
import socket

import pytest

from tests.support.server import Server
from tests.support.valkey import wait_for

BODY = json.dumps({"text": "我们学习"}).encode()
HEAD = b"POST /segment HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n" % len(BODY)
CHUNKED = b"POST /segment HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
WORDS = ["我们", "学习"]
LIMIT = 100_000
UNFINISHED = [b"", HEAD[:20], HEAD + BODY[:5], CHUNKED + b"5\r\n{"]


@pytest.fixture(scope="module")
def server(tmp_path_factory, shared_valkey):
    settings = {"redis_url": shared_valkey.url, "max_body_bytes": LIMIT, "client_timeout": 600}
    with Server(tmp_path_factory.mktemp("serve"), workers=1, **settings) as server:
        yield server


@pytest.fixture
def connect(valkey):
    """`connect(server, data)` gives a socket on which `data` has been sent."""
    with contextlib.ExitStack() as stack:

        def open_socket(server, data):
            sock = stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=60))
            sock.sendall(data)
            return sock

        yield open_socket


def read_answer(sock):
    response = http.client.HTTPResponse(sock)
    response.begin()
    return response, json.loads(response.read())


def read_to_end(sock):
    with sock.makefile("rb") as stream:
        return stream.read()


def refuses_connections(server):
    with socket.socket() as sock:
        return sock.connect_ex(("127.0.0.1", server.port)) != 0


def test_one_connection_carries_many_requests_also_after_a_refusal(server, connect):
    sock = connect(server, HEAD + b"x" * len(BODY))
    assert read_answer(sock)[1]["code"] == "invalid_json"
    sock.sendall((HEAD + BODY) * 3)
    sock.shutdown(socket.SHUT_WR)
    assert read_to_end(sock).count(b"200 OK") == 3


def test_a_chunked_body_is_read(server, valkey):
    assert server.post("/segment", data=iter([BODY[:9], BODY[9:]])).json()["words"] == WORDS


def test_a_url_may_hold_chinese_that_is_not_percent_encoded(server, connect):
    server.post("/dictionary", json={"words": ["小红书", "大众点评"]})
    sock = connect(server, "GET /dictionary?prefix=小 HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
    assert read_answer(sock)[1]["words"] == ["小红书"]
    body = '{"text": "小红书"}'.encode()
    sock.sendall(HEAD.replace(b"%d" % len(BODY), b"%d" % len(body)) + body)
    assert read_answer(sock)[1]["words"] == ["小红书"]


def test_a_client_that_waits_for_100_continue_gets_it(server, connect):
    sock = connect(server, HEAD[:-2] + b"Expect: 100-continue\r\n\r\n")
    assert sock.recv(100).startswith(b"HTTP/1.1 100")
    sock.sendall(BODY)
    assert read_answer(sock)[1]["words"] == WORDS


@pytest.mark.parametrize(
    "start",
    [HEAD.replace(b"%d" % len(BODY), b"9999999999"), CHUNKED + b"fffffff\r\n" + b"a" * 2 * LIMIT],
    ids=["declared", "chunked"],
)
def test_a_body_over_the_limit_is_refused_before_it_ends(server, connect, start):
    response, problem = read_answer(connect(server, start))
    assert (response.status, problem["code"], response.will_close) == (413, "body_too_large", True)


def test_a_client_that_sends_all_of_a_huge_body_still_gets_the_refusal(server):
    assert server.post("/segment", data=b"a" * 30_000_000).json()["code"] == "body_too_large"


@pytest.mark.parametrize(
    ("data", "status", "code"),
    [
        (b"secret words\r\n\r\n", 400, "bad_request"),
        (b"GET /?secret=" + b"a" * 10_000 + b" HTTP/1.1\r\n\r\n", 414, "uri_too_long"),
        (b"GET /?secret=" + b"a" * 1_000_000 + b" HTTP/1.1\r\n\r\n", 414, "uri_too_long"),
        (b"GET / HTTP/1.1\r\nsecret: " + b"a" * 10_000 + b"\r\n\r\n", 431, "headers_too_large"),
        (HEAD + BODY[:5], 400, "incomplete_body"),
        (CHUNKED + b"secret\r\n", 400, "incomplete_body"),
        (CHUNKED + b"1\r\na\r\n0\r\nsecret\r\n\r\n", 400, "incomplete_body"),
    ],
    ids=["line", "url", "huge url", "header", "short", "chunk", "trailer"],
)
def test_malformed_http_gets_problem_details_and_stays_out_of_the_log(server, connect, data, status, code):
    sock = connect(server, data)
    sock.shutdown(socket.SHUT_WR)
    response, problem = read_answer(sock)
    assert (response.status, problem["code"]) == (status, code)
    assert "secret" not in server.log()


def test_slow_clients_hold_up_nobody_else_and_are_served_in_the_end(server, connect):
    slow = [connect(server, start) for start in UNFINISHED * 25]
    assert server.post("/segment", data=BODY).json()["words"] == WORDS
    slow[2].sendall(BODY[5:])
    assert read_answer(slow[2])[1]["words"] == WORDS


def test_a_full_worker_drops_a_slow_client_for_a_new_one(serve, valkey, connect):
    server = serve(workers=1, redis_url=valkey.url, max_connections=3, client_timeout=600)
    for start in UNFINISHED:
        connect(server, start)
    assert server.post("/segment", data=BODY).json()["words"] == WORDS


def test_a_stalled_client_is_cut_off(serve, valkey, connect):
    server = serve(workers=1, redis_url=valkey.url, client_timeout=1)
    assert [read_to_end(sock) for sock in [connect(server, start) for start in UNFINISHED]] == [b""] * 4


def test_sigterm_finishes_the_request_in_flight_and_closes_idle_connections(serve, connect):
    server = serve(workers=1, shutdown_timeout=100, client_timeout=100)
    idle = connect(server, HEAD + BODY)
    read_answer(idle)
    correction = json.dumps({"words": list("我们学习")}).encode()
    head = b"POST /feedback HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n" % len(correction)
    busy = connect(server, head + b"Expect: 100-continue\r\n\r\n")
    assert busy.recv(100).startswith(b"HTTP/1.1 100")

    server.process.terminate()
    assert read_to_end(idle) == b""
    wait_for(lambda: refuses_connections(server))
    busy.sendall(correction)
    response, _ = read_answer(busy)
    assert (response.status, response.will_close) == (201, True)
    assert server.process.wait(120) == 0
    assert server.start().post("/segment", data=BODY).json()["words"] == list("我们学习")

import contextlib
import functools
import threading
import types
import uuid

import pytest
from playwright.sync_api import expect, sync_playwright
from werkzeug.serving import make_server

from tests.support.programs import program
from tests.support.server import Server

PATIENCE_MS = 60_000
OFF_THE_NETWORK = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
DEVICES = {
    "desktop": {"locale": "en-US"},
    "phone": {
        "locale": "zh-CN",
        "viewport": {"width": 360, "height": 740},
        "has_touch": True,
        "is_mobile": True,
    },
}


@pytest.fixture(scope="package")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", *OFF_THE_NETWORK])


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("page")) as running:
        yield running


@pytest.fixture
def serve_app(make_app):
    """The application with other settings, on a thread: much sooner up than a second `qiefen serve`."""

    def start(**settings):
        listener = make_server("127.0.0.1", 0, make_app(**settings), threaded=True)
        threading.Thread(target=listener.serve_forever, args=[0.01], daemon=True).start()
        cleanup.callback(listener.shutdown)
        return types.SimpleNamespace(url=f"http://127.0.0.1:{listener.port}")

    with contextlib.ExitStack() as cleanup:
        yield start


@pytest.fixture
def namespace():
    return uuid.uuid4().hex


@pytest.fixture(scope="package")
def tab_on(browser):
    """One tab for each device, since opening one costs more than most tests do."""

    @functools.cache
    def open_tab(device):
        context = browser.new_context(**DEVICES[device], permissions=["clipboard-read", "clipboard-write"])
        context.set_default_timeout(PATIENCE_MS)
        return context.new_page()

    return open_tab


@pytest.fixture
def visit(tab_on, namespace):
    """Opens a page. A script error, a breach of the policy or a request to another host fails the test."""
    faults = []

    def open_page(server, path="/", device="desktop"):
        page = tab_on(device)
        # The browser remembers nothing but the test's namespace.
        page.goto(f"{server.url}/healthz")
        page.evaluate("() => { sessionStorage.clear(); localStorage.clear() }")
        page.evaluate("name => localStorage.setItem('qiefen.namespace', name)", namespace)
        listeners = {
            "pageerror": lambda error: faults.append(error),
            "console": lambda note: "Content Security Policy" in note.text and faults.append(note.text),
            "request": lambda request: server.url in request.url or faults.append(request.url),
        }
        for event, listener in listeners.items():
            page.on(event, listener)
            cleanup.callback(page.remove_listener, event, listener)
        cleanup.callback(page.context.set_offline, False)
        cleanup.callback(page.unroute_all)
        page.goto(server.url + path)
        return page

    with contextlib.ExitStack() as cleanup:
        yield open_page
    assert faults == []


@pytest.fixture
def page(visit, server):
    return visit(server)


@pytest.fixture
def phone(visit, server):
    """A Chinese one."""
    return visit(server, device="phone")


@pytest.fixture
def corrections(server, namespace):
    return lambda: server.get("/feedback", params={"namespace": namespace}).json()["corrections"]


@pytest.fixture
def entries(server, namespace):
    return lambda: server.get("/dictionary", params={"namespace": namespace}).json()

"""A small HTTP server on loopback that answers as a search engine would, or as a broken one."""

import contextlib
import json
import threading
import time
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

#: Full of rare terms, so that any model doubts several parts of it.
DOUBTFUL_TEXT = (
    "患儿口服奥司他韦后咽峡疱疹消退，予布地奈德雾化，查肌钙蛋白及降钙素原均正常。"
    "苔藓样丘疹伴甲襞毛细血管襻迂曲，外搽卡泊三醇，鳞屑渐薄。"
    "胫前黏液水肿者腓肠肌压痛，跟腱反射迟钝，睑裂增宽。"
)


@dataclass
class Call:
    path: str
    headers: object
    body: bytes
    at: float = field(default_factory=time.monotonic)

    @property
    def form(self):
        return dict(parse_qsl(self.body.decode()))

    @property
    def json(self):
        return json.loads(self.body)


@dataclass
class Answer:
    #: Bytes, an iterator of bytes, or anything for JSON. With no status the bytes are the whole response.
    body: object = b""
    status: int | None = 200
    headers: dict = field(default_factory=dict)


def wiki_page(*snippets, **others):
    return Answer({"query": {"search": [{"title": "页", "snippet": each} for each in snippets]}, **others})


def wiki_echo(call):
    return wiki_page(f'据说<span class="searchmatch">{call.form["srsearch"]}</span>很常见')


class EngineServer:
    """Set `.respond` to a function from a Call to an Answer. Calls hang while `.gate` is clear."""

    def __init__(self):
        self.respond = wiki_echo
        self.calls = []
        self.gate = threading.Event()
        self.gate.set()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.engine = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def always(self, answer):
        self.respond = lambda call: answer

    def settings(self, kind="mediawiki", **others):
        """Limits that a loaded machine will not hit, unless `others` lowers them."""
        roomy = {"lookup_timeout": 60, "lookup_rate": 10_000, "lookup_pause": 600}
        return {"search_engine": kind, "search_url": self.url, **roomy, **others}

    @property
    def queries(self):
        return [call.form["srsearch"] for call in self.calls]

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.gate.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        engine = self.server.engine
        call = Call(self.path, self.headers, self.rfile.read(int(self.headers.get("Content-Length", 0))))
        engine.calls.append(call)
        engine.gate.wait(120)
        answer = engine.respond(call)
        body = json.dumps(answer.body).encode() if isinstance(answer.body, dict | list) else answer.body
        with contextlib.suppress(ConnectionError):
            if answer.status:
                self.send_response(answer.status)
                for name, value in answer.headers.items():
                    self.send_header(name, value)
                self.end_headers()
            for chunk in [body] if isinstance(body, bytes) else body:
                self.wfile.write(chunk)

    do_GET = do_POST

    def log_message(self, *_):
        pass

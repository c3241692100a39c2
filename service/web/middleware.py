"""What happens round every request: its id, the CORS headers, the metrics and the log line."""

import random
import re
import time
from collections.abc import Callable, Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from service.access.gate import KEY_NUMBER, Gate
from service.errors import CODE_KEY
from service.settings import Settings
from service.web import logs, metrics
from service.web.direct import ROUTE_KEY

_METHODS = frozenset(("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"))
_PLAIN_ID = re.compile(r"[A-Za-z0-9_.:=/+-]{1,128}")
_PROBES = ("/healthz", "/readyz")
_EXPOSED = ("Access-Control-Expose-Headers", "ETag, Location, Qiefen-Revision, Retry-After, X-Request-Id")
_PREFLIGHT = (
    ("Access-Control-Allow-Methods", "GET, HEAD, POST, DELETE"),
    ("Access-Control-Allow-Headers", "Authorization, Content-Type, Idempotency-Key, X-Request-Id"),
    ("Access-Control-Max-Age", "600"),
)


class Middleware:
    def __init__(self, app: WSGIApplication, settings: Settings, gate: Gate) -> None:
        self._app = app
        self._gate = gate
        self._has_cors = bool(settings.cors_origins)
        self._logs_requests = settings.log_level in ("debug", "info")
        self._logs_probes = settings.log_level == "debug"

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()
        request_id = environ.get("HTTP_X_REQUEST_ID")
        if not (request_id and _PLAIN_ID.fullmatch(request_id)):
            request_id = f"{random.getrandbits(64):016x}"

        def start(
            status: str, headers: list[tuple[str, str]], exc_info: Any = None
        ) -> Callable[[bytes], Any]:
            headers.append(("X-Request-Id", request_id))
            if self._has_cors:
                headers += self._cors_headers(environ)
            self._record(environ, request_id, int(status[:3]), time.perf_counter() - started)
            return start_response(status, headers, exc_info)

        token = logs.request_id.set(request_id)
        try:
            return self._app(environ, start)
        finally:
            logs.request_id.reset(token)

    def _cors_headers(self, environ: WSGIEnvironment) -> list[tuple[str, str]]:
        headers = [("Vary", "Origin")]
        origin = environ.get("HTTP_ORIGIN")
        if origin and self._gate.allows_origin(origin):
            headers += [("Access-Control-Allow-Origin", origin), _EXPOSED]
            if environ["REQUEST_METHOD"] == "OPTIONS":
                headers += _PREFLIGHT
        return headers

    def _record(self, environ: WSGIEnvironment, request_id: str, status: int, seconds: float) -> None:
        # The pattern of the route, never the path or the query: those are the user's text.
        route = environ.get(ROUTE_KEY) or _flask_route(environ)
        method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in _METHODS else "other"
        metrics.count_request(method, route, status, seconds)
        if self._logs_probes if route in _PROBES else self._logs_requests:
            fields = {
                "request_id": request_id,
                "method": method,
                "route": route,
                "status": status,
                "duration_ms": round(seconds * 1000, 2),
                "client": environ.get("REMOTE_ADDR"),
            }
            if KEY_NUMBER in environ:
                fields["key"] = environ[KEY_NUMBER]
            if CODE_KEY in environ:
                fields["code"] = environ[CODE_KEY]
            logs.write_line("info", "request", fields)


def _flask_route(environ: WSGIEnvironment) -> str:
    rule = getattr(environ.get("werkzeug.request"), "url_rule", None)
    return rule.rule if rule else "unknown"

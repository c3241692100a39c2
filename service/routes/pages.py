"""The correcting page and the API reference. They hold no data, so they need no key."""

from pathlib import Path

from flask import Blueprint, Response, abort, request

blueprint = Blueprint("pages", __name__)

_STATIC = Path(__file__).parent.parent / "static"
# Not left to `mimetypes`, which trusts the host's tables: a browser refuses a module of the wrong type.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_ASSETS = {path.name for path in _STATIC.iterdir() if path.suffix in (".css", ".js", ".svg")}
_HEADERS = {
    # Trusted Types with no policy make the browser refuse every way of turning a string into markup.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'; trusted-types 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


@blueprint.get("/")
def correcting_page() -> Response:
    return _file("index.html")


@blueprint.get("/docs")
def reference_page() -> Response:
    return _file("reference.html")


@blueprint.get("/static/<name>")
def asset(name: str) -> Response:
    if name not in _ASSETS:
        abort(404)
    return _file(name)


def _file(name: str) -> Response:
    path = _STATIC / name
    response = Response(path.read_bytes(), headers=_HEADERS, mimetype=_MEDIA_TYPES[path.suffix])
    response.add_etag()
    response.make_conditional(request)
    return response

"""Reads a request's body, within its limit, as JSON or as a file."""

import codecs
import functools
import re
from dataclasses import dataclass
from wsgiref.types import WSGIEnvironment

from gunicorn.http.errors import ParseException
from pydantic import BaseModel
from werkzeug.http import parse_options_header

from segmenters.errors import InputError
from segmenters.text.decoding import decode
from service.errors import Problem
from service.reading.validation import from_json

_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
#: What curl and others send when they are not told a type.
_UNLABELLED = ("", "application/x-www-form-urlencoded")
_STARTS_LIKE_JSON = re.compile(rb"""[\s\0\xef\xbb\xbf\xfe\xff]*+['"]?[{\[]""")
#: One object after another, which no single JSON value holds.
_JSON_LINES = re.compile(rb"\}\r?\n\{")
#: The export of a dictionary with one entry, which has no second object to tell it by.
_ONE_ENTRY = re.compile(rb'\{"word": ".{1,1000}", "kind": "[^\n]{1,1000}\}\r?\n')
_FILE_HINT = "; to send plain text or a file, set 'Content-Type: text/plain'"


@dataclass(frozen=True)
class Upload:
    """A body that is a file or plain text."""

    data: bytes
    media_type: str
    charset: str | None

    def text(self) -> str:
        try:
            return decode(self.data, self.charset)
        except InputError as error:
            raise Problem(400, "invalid_encoding", str(error)) from None


def too_large(limit: int) -> Problem:
    return Problem(413, "body_too_large", f"the body is over the limit of {limit:,} bytes; send it in parts")


def read_body(
    environ: WSGIEnvironment, limit: int, model: type[BaseModel] | None, takes_file: bool
) -> BaseModel | Upload:
    media_type, charset = _parse_content_type(environ.get("CONTENT_TYPE", ""))
    if environ.get("HTTP_CONTENT_ENCODING", "identity").lower() != "identity":
        raise Problem(415, "unsupported_media_type", "send the body uncompressed", "Content-Encoding")
    if media_type.startswith("multipart/"):
        detail = "forms are not read; send the JSON or the file itself as the body (curl --data-binary)"
        raise Problem(415, "unsupported_media_type", detail, "Content-Type")
    data = _read_bytes(environ, limit)
    if model is None or (takes_file and not _is_json(media_type, data)):
        return Upload(data, media_type, charset)
    hint = _FILE_HINT if takes_file and media_type in _UNLABELLED else ""
    if data.startswith(_MARKS) or charset not in (None, "utf-8"):
        return from_json(model, Upload(data, media_type, charset).text(), hint)
    return from_json(model, data, hint)


@functools.lru_cache(maxsize=32)
def _parse_content_type(header: str) -> tuple[str, str | None]:
    media_type, options = parse_options_header(header)
    return media_type.lower(), options.get("charset", "").lower() or None


def _is_json(media_type: str, data: bytes) -> bool:
    if media_type not in _UNLABELLED:
        return media_type.endswith(("/json", "+json"))
    if _STARTS_LIKE_JSON.match(data):
        return not (_JSON_LINES.search(data) or _ONE_ENTRY.fullmatch(data))
    # `curl -d @FILE` strips line ends. Refused as bad JSON, such a file is not stored as one long line.
    return b"\n" not in data and b"\r" not in data


def _read_bytes(environ: WSGIEnvironment, limit: int) -> bytes:
    declared = environ.get("CONTENT_LENGTH", "")
    length = int(declared) if declared.isdecimal() else None
    if length is None and not environ.get("wsgi.input_terminated"):
        return b""
    if length is not None and length > limit:
        raise too_large(limit)
    try:
        data: bytes = environ["wsgi.input"].read(limit + 1 if length is None else length)
    except (OSError, ParseException):
        raise Problem(400, "incomplete_body", "the body broke off, or its chunks are malformed") from None
    if len(data) > limit:
        raise too_large(limit)
    if length is not None and len(data) < length:
        raise Problem(400, "incomplete_body", f"the body ended after {len(data):,} of {length:,} bytes")
    return data

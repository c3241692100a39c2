"""Errors as RFC 9457 problem details, formatted in one place."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from wsgiref.types import WSGIEnvironment

import orjson
from flask import Response
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from segmenters.errors import InputError, ModelFileError, UnknownModelError
from service.schemas.common import Schema
from service.store.errors import (
    FormatHeld,
    IdempotencyConflict,
    LimitExceeded,
    StoredFormatError,
    StoreUnavailable,
)

log = logging.getLogger(__name__)

PROBLEM_TYPE = "application/problem+json"
#: Where the code of a refusal is left in the WSGI environment, for the log.
CODE_KEY = "qiefen.code"


class ProblemDetails(Schema):
    """An error, as in RFC 9457."""

    type: str
    title: str
    status: int
    code: str
    """A stable name for the kind of error, such as `invalid_json`."""
    detail: str
    """What is wrong, and how to mend it."""
    field: str | None = None
    """The part of the request at fault, such as `texts[2]`."""


class Problem(Exception):
    """Raise it in a route to answer with an error. `detail` names the cause and the remedy."""

    def __init__(
        self,
        status: int,
        code: str,
        detail: str,
        field: str | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(detail)
        self.status = status
        self.code = code
        self.detail = detail
        self.field = field
        self.headers = dict(headers or {})

    def to_json(self) -> bytes:
        details = {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "code": self.code,
            "detail": _encodable(self.detail),
        }
        if self.field is not None:
            details["field"] = _encodable(self.field)
        return orjson.dumps(details)


def _encodable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()


def as_problem(error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case UnknownModelError():
            return Problem(422, "unknown_model", str(error), "model")
        case InputError():
            return Problem(422, "invalid_input", str(error))
        case LimitExceeded():
            return Problem(413, "limit_exceeded", str(error))
        case IdempotencyConflict():
            return Problem(409, "idempotency_conflict", str(error), "Idempotency-Key")
        case FormatHeld():
            return Problem(409, "format_held", str(error))
        case StoreUnavailable():
            return Problem(
                503, "store_unavailable", str(error), None, {"Retry-After": str(error.retry_after)}
            )
        case StoredFormatError():
            return Problem(503, "stored_format", str(error))
        case ModelFileError():
            return Problem(503, "model_file", str(error))
        case NotFound():
            return Problem(404, "not_found", "there is no such route; GET /docs lists those there are")
        case MethodNotAllowed():
            allowed = ", ".join(sorted(error.valid_methods or ()))
            return Problem(405, "method_not_allowed", f"this route takes {allowed}", None, {"Allow": allowed})
        case HTTPException(code=int(status)) if status < 500:
            return Problem(status, "bad_request", error.description or error.name)
    log.error("unexpected error", exc_info=error)
    return Problem(500, "internal_error", "the service failed; its log has more, under this X-Request-Id")


def error_response(error: Exception, environ: WSGIEnvironment) -> Response:
    problem = as_problem(error)
    environ[CODE_KEY] = problem.code
    return Response(problem.to_json(), problem.status, problem.headers, content_type=PROBLEM_TYPE)

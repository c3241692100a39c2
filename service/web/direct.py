"""Calls the busiest operations past Flask, whose contexts and routing cost more than cutting a sentence."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Blueprint

from service.context import Context
from service.errors import error_response
from service.routing import JSON_TYPE, operations

#: Where the route is left in the WSGI environment, for the metrics and the log.
ROUTE_KEY = "qiefen.route"


class DirectDispatch:
    def __init__(self, flask_app: WSGIApplication, context: Context, blueprints: Iterable[Blueprint]) -> None:
        self._flask_app = flask_app
        self._context = context
        self._operations = {
            (operation.method, operation.path): operation
            for _, operation in operations(blueprints)
            if operation.direct
        }

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        operation = self._operations.get((environ["REQUEST_METHOD"], environ.get("PATH_INFO", "")))
        if operation is None:
            return self._flask_app(environ, start_response)
        environ[ROUTE_KEY] = operation.path
        try:
            answer: bytes = operation.call(self._context, environ, {})
        except Exception as error:
            return error_response(error, environ)(environ, start_response)
        start_response("200 OK", [("Content-Type", JSON_TYPE), ("Content-Length", str(len(answer)))])
        return [answer]

"""The one way to declare a route. Validation, access and openapi.yaml all follow from it.

A handler asks for what it needs by the names and annotations of its parameters:

    body: Model, Model | Upload or Upload    query: Model    headers: Model (fields have aliases)
    namespace: str    access: Access    context: Context    and each <variable> of the path

It returns a model, a dict, JSON as bytes, a Response or None.
Its docstring is the summary, then the description.
"""

import functools
import re
import typing
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar
from urllib.parse import parse_qsl
from wsgiref.types import WSGIEnvironment

import orjson
from flask import Blueprint, Response, request
from pydantic import BaseModel, create_model
from werkzeug.datastructures import EnvironHeaders

from service.access.keys import Access, Scope
from service.context import Context, current
from service.errors import Problem
from service.reading.bodies import Upload, read_body
from service.reading.validation import from_strings
from service.schemas.common import DEFAULT_NAMESPACE, Namespaced, Schema
from service.settings import Settings

__all__ = ["Access", "Operation", "Routes", "Upload", "download", "json_response"]

Handler = TypeVar("Handler", bound=Callable[..., Any])

JSON_TYPE = "application/json"
JSON_LINES_TYPE = "application/x-ndjson"
BINARY_TYPE = "application/octet-stream"
PATH_VARIABLE = re.compile(r"<(?:\w+:)?(\w+)>")


def json_response(
    answer: BaseModel | Mapping[str, Any], status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    """For a handler that sets headers."""
    data = answer.model_dump_json(by_alias=True) if isinstance(answer, BaseModel) else orjson.dumps(answer)
    return Response(data, status, headers, content_type=JSON_TYPE)


def download(content: bytes, media_type: str, file_name: str) -> Response:
    """`file_name` must need no escaping."""
    content_type = media_type if media_type == BINARY_TYPE else f"{media_type}; charset=utf-8"
    headers = {"Content-Disposition": f'attachment; filename="{file_name}"'}
    return Response(content, headers=headers, content_type=content_type)


@dataclass
class Operation:
    method: str
    path: str
    handler: Callable[..., Any]
    scope: Scope | None
    status: int
    answer: type[BaseModel] | Sequence[str] | None
    others: Mapping[int, str]
    files: Sequence[str]
    large: bool
    key_in_query: bool
    direct: bool
    rate_limited: bool = True

    def __post_init__(self) -> None:
        hints = typing.get_type_hints(self.handler, include_extras=True)
        returned = hints.pop("return", None)
        if self.answer is None and isinstance(returned, type) and issubclass(returned, BaseModel):
            self.answer = returned
        bodies = typing.get_args(hints.get("body")) or (hints.get("body"),)
        self.takes_file = Upload in bodies
        self.body: type[BaseModel] | None = next((kind for kind in bodies if kind is not Upload), None)
        self.headers: type[BaseModel] | None = hints.get("headers")
        variables = {name: (hints[name], ...) for name in PATH_VARIABLE.findall(self.path)}
        self.variables: type[BaseModel] = (
            create_model("Path", **variables) if variables else Schema  # type: ignore[call-overload]
        )
        self.namespaced = "namespace" in hints
        self.query: type[BaseModel] = hints.get("query", Schema)
        self._wanted = frozenset(hints)
        if self.namespaced and "namespace" not in {*variables, *self.query.model_fields}:
            self.query = _with_namespace(self.query) if "query" in hints else Namespaced

    @functools.cached_property
    def _no_query(self) -> BaseModel:
        return from_strings(self.query, {}, "query parameter")

    def body_limit(self, settings: Settings) -> int:
        return settings.max_upload_bytes if self.large else settings.max_body_bytes

    def respond(self, **variables: str) -> Response:
        """The Flask view."""
        return self._response(self.call(current(), request.environ, variables))

    def call(self, context: Context, environ: WSGIEnvironment, variables: Mapping[str, str]) -> Any:
        """Admits and validates the request, and returns what the handler does."""
        parameters = _query_parameters(environ) if environ.get("QUERY_STRING") else {}
        query_key = parameters.pop("key", None) if self.key_in_query else None
        access = None
        if self.scope:
            access = context.gate.admit(environ, query_key, rate_limited=self.rate_limited)
            access.require_scope(self.scope)

        arguments: dict[str, Any] = self._path_arguments(variables) if variables else {}
        if "body" in self._wanted:
            limit = self.body_limit(context.settings)
            arguments["body"] = body = read_body(environ, limit, self.body, self.takes_file)
        else:
            body = None
        if "query" in self._wanted or (parameters and self.scope):
            query = from_strings(self.query, parameters, "query parameter") if parameters else self._no_query
            if "query" in self._wanted:
                arguments["query"] = query
        if self.headers:
            names = (field.alias or name for name, field in self.headers.model_fields.items())
            sent = EnvironHeaders(environ)
            given = {name: sent[name] for name in names if name in sent}
            arguments["headers"] = from_strings(self.headers, given, "header")
        if self.namespaced and "namespace" not in arguments:
            arguments["namespace"] = _namespace(body, parameters.get("namespace"))
        if access and self.namespaced:
            access.require_namespace(arguments["namespace"])
        elif access and self.scope != "read":
            access.require_all_namespaces()
        if "access" in self._wanted:
            arguments["access"] = access
        if "context" in self._wanted:
            arguments["context"] = context
        return self.handler(**arguments)

    def _path_arguments(self, variables: Mapping[str, str]) -> dict[str, Any]:
        try:
            return dict(from_strings(self.variables, variables, "path variable"))
        except Problem as problem:
            raise Problem(404, "not_found", f"nothing has that path: {problem}", problem.field) from None

    def _response(self, answer: Response | BaseModel | Mapping[str, Any] | bytes | None) -> Response:
        if isinstance(answer, Response):
            return answer
        if isinstance(answer, bytes):
            return Response(answer, self.status, content_type=JSON_TYPE)
        if answer is not None:
            return json_response(answer, self.status)
        response = Response(status=self.status)
        del response.headers["Content-Type"]
        return response


@functools.cache
def _with_namespace(query: type[BaseModel]) -> type[BaseModel]:
    return create_model("Query", __base__=(query, Namespaced))


def _query_parameters(environ: WSGIEnvironment) -> dict[str, str]:
    try:
        pairs = parse_qsl(environ["QUERY_STRING"].encode("latin-1").decode(), True, errors="strict")
    except UnicodeError:
        raise Problem(422, "invalid_field", "the query is not UTF-8; percent-encode it as UTF-8") from None
    parameters: dict[str, str] = {}
    for name, value in pairs:
        if name in parameters:
            detail = (
                f"give the query parameter {name!r} only once; the items of a list are separated by commas"
            )
            raise Problem(422, "invalid_field", detail, name)
        parameters[name] = value
    return parameters


def _namespace(body: object, in_query: str | None) -> str:
    if not isinstance(body, BaseModel) or "namespace" not in body.model_fields_set:
        return in_query or DEFAULT_NAMESPACE
    in_body: str = vars(body)["namespace"]
    if in_query not in (None, in_body):
        detail = "the body and the query name different namespaces; give only one"
        raise Problem(422, "invalid_field", detail, "namespace")
    return in_body


class Routes(Blueprint):
    """The routes of one feature. Its name is their tag in the OpenAPI document."""

    def __init__(self, name: str) -> None:
        super().__init__(name, __name__)
        self.operations: list[Operation] = []

    def operation(
        self,
        method: str,
        path: str,
        *,
        scope: Scope | None,
        status: int = 200,
        answer: type[BaseModel] | Sequence[str] | None = None,
        others: Mapping[int, str] | None = None,
        files: Sequence[str] = ("text/plain",),
        large: bool = False,
        key_in_query: bool = False,
        direct: bool = False,
        rate_limited: bool = True,
    ) -> Callable[[Handler], Handler]:
        """Declares a route. A `scope` of None makes it public.

        answer: the model of the answer, if the handler's annotation is not that, or its media types
        others: when each further status is given, beyond the refusals that all routes share
        files: the media types to document for an Upload
        large: the body is held to max_upload_bytes, not max_body_bytes
        key_in_query: `?key=` is accepted, for a client that cannot send headers
        direct: the handler needs nothing of Flask and returns JSON as bytes, so it is called past Flask
        rate_limited: False for a client that takes a refusal for an answer
        """

        def declare(handler: Handler) -> Handler:
            operation = Operation(
                method,
                path,
                handler,
                scope,
                status,
                answer,
                others or {},
                files,
                large,
                key_in_query,
                direct,
                rate_limited,
            )
            self.operations.append(operation)
            self.add_url_rule(path, handler.__name__, operation.respond, methods=[method])
            return handler

        return declare


def operations(blueprints: Iterable[Blueprint]) -> list[tuple[str, Operation]]:
    """Each declared operation, with the name of its feature."""
    features = [routes for routes in blueprints if isinstance(routes, Routes)]
    return [(routes.name, operation) for routes in features for operation in routes.operations]

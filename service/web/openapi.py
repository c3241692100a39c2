"""The OpenAPI document, made from the routes' declarations."""

import inspect
from collections.abc import Iterator, Sequence
from http import HTTPStatus
from typing import Any

import yaml
from flask import Blueprint
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, JsonSchemaValue, models_json_schema

from service.errors import PROBLEM_TYPE, ProblemDetails
from service.routing import BINARY_TYPE, JSON_TYPE, PATH_VARIABLE, Operation, operations

Json = dict[str, Any]

YAML_TYPE = "application/yaml"

_REFERENCE = "#/components/schemas/{model}"
_BYTES = {"type": "string", "format": "binary"}
_HEADING = "# Made from the code by `python -m service.web > openapi.yaml`.\n"
_REFUSALS = {
    400: "The request cannot be read: bad JSON, or text in an unknown encoding.",
    401: "The API key is missing or not known.",
    403: "The key, the origin or the host name is not allowed this.",
    404: "There is no such thing.",
    413: "The request is over a limit.",
    414: "The URL is too long.",
    415: "The body is a form, or compressed.",
    422: "A field or parameter is not valid.",
    429: "The key is over its rate limit. See Retry-After.",
    503: "The store is not available (see Retry-After), or stored data cannot be read.",
}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value


def document(blueprints: Sequence[Blueprint]) -> Json:
    declared = operations(blueprints)
    models: list[tuple[type[BaseModel], JsonSchemaMode]] = [(ProblemDetails, "serialization")]
    for _, operation in declared:
        if operation.body:
            models.append((operation.body, "validation"))
        if isinstance(operation.answer, type):
            models.append((operation.answer, "serialization"))
    references, schemas = models_json_schema(models, ref_template=_REFERENCE, schema_generator=_Generator)

    paths: dict[str, Json] = {}
    for tag, operation in declared:
        path = PATH_VARIABLE.sub(r"{\1}", operation.path)
        paths.setdefault(path, {})[operation.method.lower()] = _operation(tag, operation, references)
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Qiefen",
            "version": "1",
            "description": "Chinese word segmentation that learns from its users' corrections.",
        },
        "paths": paths,
        "components": {
            "schemas": dict(sorted(schemas["$defs"].items())),
            "responses": {_response_name(status): _refusal(why) for status, why in _REFUSALS.items()},
            "securitySchemes": {
                "apiKey": {
                    "type": "http",
                    "scheme": "bearer",
                    "description": "Needed when the operator has set keys. Scopes: read, write, admin.",
                }
            },
        },
    }


def _operation(tag: str, operation: Operation, references: dict[Any, Json]) -> Json:
    summary, _, description = (inspect.getdoc(operation.handler) or "").partition("\n\n")
    content: Json = {}
    if operation.body:
        content[JSON_TYPE] = {"schema": references[operation.body, "validation"]}
    if operation.takes_file:
        content |= {kind: {"schema": _BYTES} for kind in operation.files}
    fields = {
        "tags": [tag],
        "operationId": operation.handler.__name__,
        "summary": _unwrap(summary),
        "description": _unwrap(description),
        "security": operation.scope and [{"apiKey": [operation.scope]}, {}],
        "parameters": list(_parameters(operation)),
        "requestBody": content and {"required": True, "content": content},
        "responses": _responses(operation, references),
    }
    return {name: value for name, value in fields.items() if value}


def _parameters(operation: Operation) -> Iterator[Json]:
    places = {"path": operation.variables, "query": operation.query, "header": operation.headers}
    for place, model in places.items():
        whole = model.model_json_schema(schema_generator=_Generator) if model else {}
        for name, schema in whole.get("properties", {}).items():
            parameter = {"name": name, "in": place, "required": name in whole.get("required", ())}
            if "description" in schema:
                parameter["description"] = _unwrap(schema.pop("description"))
            schema = _without_null(schema)
            yield (
                parameter | ({"explode": False} if schema.get("type") == "array" else {}) | {"schema": schema}
            )
    if operation.key_in_query:
        about = "The API key, for a client that cannot send headers."
        yield {"name": "key", "in": "query", "description": about, "schema": {"type": "string"}}


def _without_null(schema: Json) -> Json:
    """A parameter can be left out, but never null."""
    kinds = [kind for kind in schema.get("anyOf", ()) if kind != {"type": "null"}]
    if len(kinds) == 1:
        schema = kinds[0] | {name: value for name, value in schema.items() if name != "anyOf"}
    return {name: value for name, value in schema.items() if value is not None}


def _responses(operation: Operation, references: dict[Any, Json]) -> Json:
    success: Json = {"description": HTTPStatus(operation.status).phrase}
    if isinstance(operation.answer, type):
        success["content"] = {JSON_TYPE: {"schema": references[operation.answer, "serialization"]}}
    elif operation.answer:
        success["content"] = _text_content(operation.answer)
    shared = [401, 403, 414, 422, 503] if operation.scope else []
    if operation.scope and operation.rate_limited:
        shared.append(429)
    if operation.body or operation.takes_file:
        shared += [400, 413, 415]
    if operation.variables.model_fields:
        shared.append(404)
    responses: dict[int, Json] = {
        status: {"$ref": f"#/components/responses/{_response_name(status)}"} for status in shared
    }
    for status, why in operation.others.items():
        if status >= 400:
            responses[status] = _refusal(why)
        else:
            responses[status] = (success if status in (200, 201, 202) else {}) | {"description": why}
    responses[operation.status] = success
    return {str(status): responses[status] for status in sorted(responses)}


def _text_content(media_types: Sequence[str]) -> Json:
    schemas = {JSON_TYPE: {"type": "object"}, YAML_TYPE: {"type": "object"}, BINARY_TYPE: _BYTES}
    return {kind: {"schema": schemas.get(kind, {"type": "string"})} for kind in media_types}


def _refusal(why: str) -> Json:
    schema = {"$ref": _REFERENCE.format(model=ProblemDetails.__name__)}
    return {"description": why, "content": {PROBLEM_TYPE: {"schema": schema}}}


def _response_name(status: int) -> str:
    return f"Problem{status}"


def _unwrap(text: str) -> str:
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def to_yaml(openapi: Json) -> str:
    return _HEADING + yaml.dump(openapi, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=110)

"""The OpenAPI document. It is made from the running code, so an installed service needs no copy."""

import functools

from flask import Blueprint, Response, current_app

from service.routing import JSON_TYPE, Routes, json_response
from service.web.openapi import YAML_TYPE, Json, document, to_yaml

blueprint = Routes("reference")


@functools.cache
def _renderings(features: tuple[Blueprint, ...]) -> tuple[Json, str]:
    openapi = document(features)
    return openapi, to_yaml(openapi)


@blueprint.operation("GET", "/openapi.yaml", scope=None, answer=(YAML_TYPE,))
def get_openapi_yaml() -> Response:
    """Read this document."""
    _, text = _renderings(tuple(current_app.blueprints.values()))
    return Response(text, content_type=f"{YAML_TYPE}; charset=utf-8")


@blueprint.operation("GET", "/openapi.json", scope=None, answer=(JSON_TYPE,))
def get_openapi_json() -> Response:
    """Read this document as JSON."""
    openapi, _ = _renderings(tuple(current_app.blueprints.values()))
    return json_response(openapi)

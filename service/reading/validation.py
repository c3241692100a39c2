"""Turns pydantic's findings into one problem that names the field and the remedy."""

import functools
import typing
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from service.errors import Problem
from service.schemas.common import AS_OBJECT, AS_STRING, NAME_PATTERN

Model = TypeVar("Model", bound=BaseModel)

#: The depth at which pydantic's parser gives up.
DEEPEST_NESTING = 200
_MOST_FAULTS = 5
#: A body can hold a million faults, and reading them out would take seconds and a gigabyte.
_MOST_FAULTS_TO_READ = 10_000
_LONGEST_QUOTE = 80


def from_json(model: type[Model], data: bytes | str, syntax_hint: str = "") -> Model:
    """Nothing is converted: "1" is not a number, and 1 is not true."""
    try:
        return model.model_validate_json(data, strict=True)
    except ValidationError as error:
        if (count := error.error_count()) > _MOST_FAULTS_TO_READ:
            detail = f"the body has {count:,} unknown or invalid fields (known: {_known_fields(model)})"
            raise Problem(422, "invalid_field", detail) from None
        faults = error.errors(include_url=False, include_input=False)
    if faults[0]["type"] == "json_invalid":
        raise _syntax_problem(faults[0]["ctx"]["error"], data, syntax_hint)
    raise _field_problem(model, faults, "field")


def from_strings(model: type[Model], values: Mapping[str, Any], noun: str) -> Model:
    """For a query or headers, where every value comes as text. Commas separate the items of a list."""
    lists = {name: _items(values[name]) for name in _list_fields(model) if name in values}
    try:
        return model.model_validate({**values, **lists}, strict=False)
    except ValidationError as error:
        raise _field_problem(model, error.errors(include_url=False, include_input=False), noun) from None


@functools.cache
def _list_fields(model: type[BaseModel]) -> list[str]:
    def is_list(kind: object) -> bool:
        return typing.get_origin(kind) is list or any(map(is_list, typing.get_args(kind)))

    return [name for name, field in model.model_fields.items() if is_list(field.annotation)]


def _items(value: str) -> list[str]:
    return [item.strip() for item in value.replace("，", ",").split(",")] if value else []


def _syntax_problem(reason: str, data: bytes | str, hint: str) -> Problem:
    what, _, where = reason.partition(" at line ")
    if "recursion limit" in what:
        return Problem(400, "too_deep", f"the JSON nests more than {DEEPEST_NESTING} levels deep; flatten it")
    if "surrogate" in what or "end of hex escape" in what:
        detail = f"the JSON has a lone surrogate at line {where}; send both halves of the pair, or neither"
        return Problem(400, "lone_surrogate", detail)
    if not data.strip():
        return Problem(400, "invalid_json", "the body is empty; send a JSON object")
    try:
        if isinstance(data, bytes):
            data.decode()
    except UnicodeDecodeError as error:
        if error.object[error.start] == 0xED:
            detail = f"the JSON has a lone surrogate at byte {error.start}; encode whole characters as UTF-8"
            return Problem(400, "lone_surrogate", detail)
        detail = (
            f"the body is not UTF-8 at byte {error.start}; convert it, or name its charset in Content-Type"
        )
        return Problem(400, "invalid_encoding", detail + hint)
    return Problem(400, "invalid_json", f"the body is not valid JSON: {reason}{hint}")


def _field_problem(model: type[BaseModel], faults: Sequence[ErrorDetails], noun: str) -> Problem:
    # A misspelt field is the likeliest cause of the other faults.
    faults = sorted(faults, key=lambda fault: fault["type"] != "extra_forbidden")
    sentences = [_describe(model, fault, noun) for fault in faults[:_MOST_FAULTS]]
    if len(faults) > _MOST_FAULTS:
        sentences.append(f"and {len(faults) - _MOST_FAULTS} more")
    code = "unknown_field" if faults[0]["type"] == "extra_forbidden" else "invalid_field"
    return Problem(422, code, "; ".join(sentences), _path(faults[0]["loc"]) or None)


def _describe(model: type[BaseModel], fault: ErrorDetails, noun: str) -> str:
    path = _path(fault["loc"])
    if fault["type"] == "extra_forbidden":
        known = f" (known: {_known_fields(model)})" if len(fault["loc"]) == 1 else ""
        return f"unknown {noun} {path!r}{known}"
    if fault["type"] == "missing":
        return f"the {noun} {path!r} is required"
    if fault["type"] == "model_type" and not path:
        return "the body must be a JSON object"
    message = fault["msg"].removeprefix("Value error, ")
    if fault.get("ctx", {}).get("pattern") == NAME_PATTERN:
        message = "use ASCII letters, digits, '_', '.' and '-', and do not start with '.' or '-'"
    return f"{path}: {message[:1].lower()}{message[1:]}" if path else message


def _known_fields(model: type[BaseModel]) -> str:
    return ", ".join(field.alias or name for name, field in model.model_fields.items()) or "none"


def _path(location: Sequence[int | str]) -> str:
    location = [step for step in location if step not in (AS_STRING, AS_OBJECT)]
    steps = (f"[{step}]" if isinstance(step, int) else f".{step[:_LONGEST_QUOTE]}" for step in location)
    return "".join(steps).removeprefix(".")

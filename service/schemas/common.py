"""The bases of every schema, and the names that several routes take."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

DEFAULT_NAMESPACE = "default"
NAME_PATTERN = r"^[A-Za-z0-9_][A-Za-z0-9_.-]*$"
LONGEST_NAME = 64

Name = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME, pattern=NAME_PATTERN)]


class Schema(BaseModel):
    """A body, a query or an answer. The docstring under a field is its description."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True)


class Namespaced(Schema):
    namespace: Name = DEFAULT_NAMESPACE
    """A separate set of corrections and words, made on first write."""
